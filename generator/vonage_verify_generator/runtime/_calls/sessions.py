"""Kept only until the templates import these from `clients`."""

from .clients import AsyncSession, Session

__all__ = ["AsyncSession", "Session"]
