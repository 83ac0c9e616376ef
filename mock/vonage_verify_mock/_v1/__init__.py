"""The operations of v1, and its XML."""
