# Generated from the generator's runtime/_auth/__init__.py. Do not edit.
"""Credentials, and the signatures of webhooks."""
