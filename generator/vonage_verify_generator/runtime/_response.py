"""Pickles made by release 0.1 name this module."""

from ._transport.response import UnreadableResponse
from .errors import HttpResponse

__all__ = ["HttpResponse", "UnreadableResponse"]
