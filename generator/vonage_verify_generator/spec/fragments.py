"""Tell a whole definition from a patch, so that a patch never re-creates what has been removed."""

from typing import Any

from vonage_verify_contract.documents.openapi import DATA_KEYS, HTTP_METHODS, Location

_SCHEMA = ("type", "$ref", "oneOf", "anyOf", "allOf")
# For an entry of each map, the keys of which a whole definition has at least one.
_MARKS = {
    "properties": _SCHEMA,
    "schemas": _SCHEMA,
    "parameters": ("in", "$ref"),
    "requestBodies": ("content", "$ref"),
    "responses": ("description", "$ref"),
}


def first_fragment(value: Any, location: Location) -> Location | None:
    """Return where, in a value about to be inserted, a definition is only part of one."""
    if not isinstance(value, dict):
        return None
    parent, key = ("", *location)[-2:]
    in_a_map = parent in _MARKS and not _is_a_name(location[:-1])
    if not in_a_map and (key in DATA_KEYS or key == "examples" or str(key).startswith("x-")):
        return None
    if in_a_map:
        marks = _MARKS[str(parent)]
    elif key in HTTP_METHODS and len(location) == 3 and location[0] == "paths":
        marks = ("responses",)
    else:
        marks = _SCHEMA if key in ("items", "schema") and parent != "properties" else ()
    if marks and not any(mark in value for mark in marks):
        return location
    found = (first_fragment(member, (*location, name)) for name, member in value.items())
    return next(filter(None, found), None)


def _is_a_name(location: Location) -> bool:
    """A field can itself be called `properties`."""
    return location[-2:-1] == ("properties",) and not _is_a_name(location[:-1])
