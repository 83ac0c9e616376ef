"""Specs and overlays in, a client out. Only its command is public."""
