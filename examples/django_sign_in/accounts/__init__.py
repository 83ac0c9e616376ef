"""A Django sign-in by SMS and then a call. `make example` runs it against the mock."""
