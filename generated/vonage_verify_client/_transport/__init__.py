# Generated from the generator's runtime/_transport/__init__.py. Do not edit.
"""Connections: send one request, and read its whole reply by a deadline."""
