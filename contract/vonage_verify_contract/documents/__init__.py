"""Read effective documents, and find the operation that a request is for."""
