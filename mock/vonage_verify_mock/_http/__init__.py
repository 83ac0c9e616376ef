"""Serve both APIs over HTTP."""
