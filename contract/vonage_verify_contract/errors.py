"""The error that stops a command."""


class InputError(ValueError):
    """Something that the user can put right. The message says what."""
