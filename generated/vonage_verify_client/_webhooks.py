# Generated from the generator's runtime/_webhooks.py. Do not edit.
"""Pickles made by release 0.1 name this module."""

from ._auth.webhooks import UnknownWebhook

__all__ = ["UnknownWebhook"]
