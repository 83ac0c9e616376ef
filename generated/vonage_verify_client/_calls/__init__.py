# Generated from the generator's runtime/_calls/__init__.py. Do not edit.
"""One call, from its arguments through its retries to a result or an error."""
