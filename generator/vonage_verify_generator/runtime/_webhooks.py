"""Pickles made by release 0.1 name this module."""

from ._auth.webhooks import UnknownWebhook

__all__ = ["UnknownWebhook"]
