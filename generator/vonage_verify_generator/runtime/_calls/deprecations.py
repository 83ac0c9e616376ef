"""Warn of what the documents mark as deprecated, at the caller's own line."""

import sys
import warnings
from collections.abc import Iterable
from typing import Any

from .._values.models import Field
from .operation import Operation

_PACKAGE = __name__.rsplit(".", 2)[0]


def warn_of_deprecations(operation: Operation[Any], sent: Iterable[tuple[Field, Any]] = ()) -> None:
    if operation.deprecated:
        _warn(f"Vonage has deprecated {operation.name}.")
    for name in dict.fromkeys(field.attribute for field, _ in sent if field.deprecated):
        _warn(f"Vonage has deprecated {name} in {operation.name}.")


def _warn(message: str) -> None:
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith(f"{_PACKAGE}."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, DeprecationWarning, stacklevel=level)
