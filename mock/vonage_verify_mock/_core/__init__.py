"""The rules of verification. Nothing here knows of HTTP, JSON or XML."""
