"""Pickles made by release 0.1 name this module."""

from ._transport.response import HttpResponse, UnreadableResponse

__all__ = ["HttpResponse", "UnreadableResponse"]
