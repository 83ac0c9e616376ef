"""Moved into the package."""

from . import probe

__all__ = ["probe"]
