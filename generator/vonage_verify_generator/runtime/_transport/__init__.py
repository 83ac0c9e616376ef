"""Connections: send one request, and read its whole reply by a deadline."""
