"""Have pickles name a class's public module, so that private files are free to move."""

import dataclasses
import inspect
from typing import Any

import attrs


def claim(namespace: dict[str, Any]) -> None:
    """Make a public module, given by its globals, the home of the data classes in its `__all__`.

    Other classes, such as a client, are never pickled. They keep their own module, as that is
    where `inspect.getsource` looks.
    """
    for name in namespace["__all__"]:
        export = namespace[name]
        if isinstance(export, type) and _holds_data(export) and _is_private(export.__module__):
            # Annotations in strings are looked up in `__module__`, so read them before it changes.
            export.__annotations__ = inspect.get_annotations(export, locals={}, eval_str=True)
            export.__module__ = namespace["__name__"]


def _holds_data(export: type) -> bool:
    return attrs.has(export) or dataclasses.is_dataclass(export)


def _is_private(module: str) -> bool:
    return "._" in module.removeprefix(__name__.rpartition(".")[0])
