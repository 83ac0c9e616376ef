"""The earlier home of these names."""

from .fields import identifier, methods_of

__all__ = ["identifier", "methods_of"]
