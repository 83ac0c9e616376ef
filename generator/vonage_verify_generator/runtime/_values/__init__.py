"""Values and models: how each is checked, written and read."""
