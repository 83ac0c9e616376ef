"""Moved into the package."""

from . import check_recordings

__all__ = ["check_recordings"]
