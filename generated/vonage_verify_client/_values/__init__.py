# Generated from the generator's runtime/_values/__init__.py. Do not edit.
"""Values and models: how each is checked, written and read."""
