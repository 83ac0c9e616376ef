"""The operations of v2, and what its webhooks say."""
