# Generated from the generator's runtime/_exports.py. Do not edit.
"""Have pickles and reprs name a class's public module, so that private files are free to move."""

import inspect
from typing import Any


def claim(namespace: dict[str, Any]) -> None:
    """Make a public module, given by its globals, the home of the classes in its `__all__`."""
    for name in namespace["__all__"]:
        export = namespace[name]
        if isinstance(export, type) and _is_private(export.__module__):
            # Annotations in strings are looked up in `__module__`, so read them before it changes.
            export.__annotations__ = inspect.get_annotations(export, locals={}, eval_str=True)
            export.__module__ = namespace["__name__"]


def _is_private(module: str) -> bool:
    return "._" in module.removeprefix(__name__.rpartition(".")[0])
