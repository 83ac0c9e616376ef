"""Pickles made by release 0.1 name this module."""

from ._values.models import EmptyResult

__all__ = ["EmptyResult"]
