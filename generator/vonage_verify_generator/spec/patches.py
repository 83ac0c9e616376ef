"""Tell what an overlay's action patches: only prose, named schemas, or part of a definition."""

import re
from typing import Any

from vonage_verify_contract.documents.openapi import (
    DATA_KEYS,
    HTTP_METHODS,
    NAME_MAPS,
    Json,
    Location,
)

_COSMETIC = ("description", "summary", "example", "examples")
_COSMETIC_TARGET = re.compile(
    rf"(?<!properties)(?<!properties'\])(\.|\[')({'|'.join(_COSMETIC)})\b"
)
_SCHEMAS = re.compile(r"\$\.components\.schemas(?:\.(\w+)|\[((?:\s*'[^']+'\s*,?)+)\]|$)")
_SCHEMA = ("type", "$ref", "oneOf", "anyOf", "allOf")
# For an entry of each map, the keys of which a whole definition has at least one.
_DEFINING_KEYS = {
    "properties": _SCHEMA,
    "schemas": _SCHEMA,
    "parameters": ("in", "$ref"),
    "requestBodies": ("content", "$ref"),
    "responses": ("description", "$ref"),
}


def is_cosmetic(action: Json) -> bool:
    """Whether all that an action changes is examples and descriptions."""
    target = str(action.get("target"))
    is_within_names = target.rpartition(".")[2] in NAME_MAPS
    return bool(_COSMETIC_TARGET.search(target)) or only_describes(
        action.get("update"), names=is_within_names
    )


def only_describes(patch: Any, *, names: bool = False) -> bool:
    """With `names`, the keys are names, one of which could be `description`."""
    if not isinstance(patch, dict) or not patch or any(key.startswith("x-") for key in patch):
        return False
    return all(
        (key in _COSMETIC and not names) or only_describes(v, names=key in NAME_MAPS and not names)
        for key, v in patch.items()
    )


def schemas_named(action: Json) -> set[str]:
    """Return the schemas that an action patches by name."""
    found = _SCHEMAS.match(str(action.get("target")))
    if not found or (action.get("remove") and found.end() == len(found.string)):
        return set()
    if found[1] or found[2]:
        return {found[1]} if found[1] else set(re.findall("'([^']+)'", found[2]))
    return set(action["update"]) if isinstance(action.get("update"), dict) else set()


def first_partial(value: Any, location: Location) -> Location | None:
    """Return where, in a value about to be inserted, a definition is only part of one."""
    if not isinstance(value, dict):
        return None
    parent, key = ("", *location)[-2:]
    in_a_map = parent in _DEFINING_KEYS and not _is_a_name(location[:-1])
    if not in_a_map and (key in DATA_KEYS or key == "examples" or str(key).startswith("x-")):
        return None
    if in_a_map:
        defining = _DEFINING_KEYS[str(parent)]
    elif key in HTTP_METHODS and len(location) == 3 and location[0] == "paths":
        defining = ("responses",)
    else:
        defining = _SCHEMA if key in ("items", "schema") and parent != "properties" else ()
    if defining and not any(name in value for name in defining):
        return location
    found = (first_partial(member, (*location, name)) for name, member in value.items())
    return next(filter(None, found), None)


def _is_a_name(location: Location) -> bool:
    """A field can itself be called `properties`."""
    return location[-2:-1] == ("properties",) and not _is_a_name(location[:-1])
