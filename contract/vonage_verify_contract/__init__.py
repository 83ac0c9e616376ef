"""Hold traffic to the effective documents. Only `vcr_scrubber` is public.

PYTEST_DONT_REWRITE, as pytest warns if a package that ships with a plugin is imported before it.
"""

from typing import TYPE_CHECKING

__all__ = ["vcr_scrubber"]

if TYPE_CHECKING:
    from .recordings.vcr_hooks import vcr_scrubber
else:

    def __getattr__(name: str) -> object:
        # On demand, as reading an application's table must work without any extra.
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from .recordings.vcr_hooks import vcr_scrubber

        return vcr_scrubber
