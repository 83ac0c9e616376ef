"""One call, from its arguments through its retries to a result or an error."""
