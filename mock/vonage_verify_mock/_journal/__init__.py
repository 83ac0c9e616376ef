"""What the mock was sent, with no credential in it."""
