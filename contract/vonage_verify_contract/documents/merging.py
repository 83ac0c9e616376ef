"""Join two schemas into the one that demands all that either does."""

from collections.abc import Callable
from typing import Any

_JOINS: dict[str, Callable[[Any, Any], Any]] = {
    **dict.fromkeys(("minLength", "minimum", "minItems"), max),
    **dict.fromkeys(("maxLength", "maximum", "maxItems"), min),
    "required": lambda first, second: list(dict.fromkeys([*first, *second])),
    "enum": lambda first, second: [value for value in first if value in second],
    "allOf": lambda first, second: [*first, *second],
    "items": lambda first, second: {"allOf": [first, second]},
    "properties": lambda first, second: {
        **first,
        **{n: {"allOf": [first[n], s]} if first.get(n, s) != s else s for n, s in second.items()},
    },
}
# Two of these cannot be said as one, so the earlier stays behind in an allOf.
_UNJOINABLE = ("type", "pattern", "format", "multipleOf", "not", "oneOf", "anyOf")


def merged(first: dict[str, Any], second: dict[str, Any]) -> dict[str, Any]:
    joined = first | second
    clashing = [key for key in first if key in second and first[key] != second[key]]
    joined |= {key: _JOINS[key](first[key], second[key]) for key in clashing if key in _JOINS}
    if left := {key: first[key] for key in clashing if key in _UNJOINABLE}:
        joined["allOf"] = [*joined.get("allOf", []), left]
    return joined
