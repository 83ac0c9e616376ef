"""Read, scrub and check recorded traffic."""
