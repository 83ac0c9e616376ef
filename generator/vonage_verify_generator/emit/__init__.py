"""From an effective document to Python."""
