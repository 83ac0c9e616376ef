# Generated from the generator's templates. Do not edit.
"""An unofficial client for the Vonage Verify API. Import the names in `__all__` from here.

PYTEST_DONT_REWRITE, as pytest warns if a package that ships with a plugin is imported before it.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = ["errors", "phone_number", "sign_in", "v1", "v2"]
__version__ = "0.4.0"

if TYPE_CHECKING:
    from . import errors, sign_in, v1, v2
    from ._values.phones import phone_number
else:

    def __getattr__(name: str) -> object:
        # On demand, so that nobody waits for a module that they do not use.
        if name == "phone_number":
            return import_module("._values.phones", __name__).phone_number
        if name in __all__:
            return import_module(f".{name}", __name__)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
