"""Hold recorded traffic to the effective documents, and record it."""
