"""Hold traffic to the effective documents."""
