"""Apply OpenAPI Overlay 1.1 files, and name each action that has lost its target."""

import copy
import json
import re
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import jsonpath_rfc9535 as jsonpath

from vonage_verify_contract.documents.extensions import EXTENSIBLE_ENUM
from vonage_verify_contract.documents.openapi import (
    DATA_KEYS,
    HTTP_METHODS,
    NAME_MAPS,
    Document,
    Json,
    Location,
    copied,
    pointer,
    show,
    target_of,
    walk,
)
from vonage_verify_contract.errors import InputError

from .reading import LARGEST_DOCUMENT, read_document
from .validating import well_formed

_SCHEMAS = ("components", "schemas")
_ACTION_KEYS = ("target", "description", "update", "copy", "remove")
# A repeat in these lists makes a document invalid, so a value that is there is not added again.
_SETS = ("required", "enum", EXTENSIBLE_ENUM, "oneOf")
_COSMETIC = ("description", "summary", "example", "examples")
_COSMETIC_TARGET = re.compile(
    rf"(?<!properties)(?<!properties'\])(\.|\[')({'|'.join(_COSMETIC)})\b"
)
_NAMED_SCHEMAS = re.compile(r"\$\.components\.schemas(?:\.(\w+)|\[((?:\s*'[^']+'\s*,?)+)\]|$)")
_SCHEMA = ("type", "$ref", "oneOf", "anyOf", "allOf")
# For an entry of each map, the keys of which a whole definition has at least one.
_DEFINING_KEYS = {
    "properties": _SCHEMA,
    "schemas": _SCHEMA,
    "parameters": ("in", "$ref"),
    "requestBodies": ("content", "$ref"),
    "responses": ("description", "$ref"),
}


@dataclass(frozen=True)
class Action:
    file: str
    number: int
    data: Json

    @property
    def evidence(self) -> str:
        return str(self.data.get("x-evidence", ""))

    def __str__(self) -> str:
        reason = " ".join(str(self.data.get("description", "no description")).split())
        return f"{self.file}, action {self.number} ({reason}), target {self.data.get('target')}"


@dataclass(frozen=True)
class Overlay:
    file: str
    title: str
    actions: list[Action]

    @property
    def is_ours(self) -> bool:
        return self.file.startswith("overlays/")


def read_overlay(path: Path, name: str) -> Overlay:
    overlay = read_document(path)
    if not str(overlay.get("overlay")).startswith(("1.0.", "1.1.")):
        raise InputError(f"{name}: it needs `overlay: 1.1.0`")
    info, listed = overlay.get("info"), overlay.get("actions")
    if not isinstance(info, dict) or "title" not in info:
        raise InputError(f"{name}: it needs `info` with a title and a version")
    if not listed or not isinstance(listed, list) or not all(isinstance(a, dict) for a in listed):
        raise InputError(f"{name}: it needs a list of `actions`")
    actions = [Action(name, number, action) for number, action in enumerate(listed, 1)]
    return Overlay(name, info["title"], actions)


class Applied(NamedTuple):
    document: Json
    problems: list[str]
    """The actions that failed, and must be fixed."""
    notices: list[str]


class _Miss(NamedTuple):
    """Something that an action was meant for, and that is not there."""

    message: str
    is_cosmetic: bool = False
    schemas: frozenset[str] = frozenset()
    is_mended: bool = False
    """Whether it was to be removed, and only it has gone."""
    is_merged: bool = False
    """Whether it was to replace a list, and has only added to it."""


def schemas_added(spec: Json, overlays: list[Overlay]) -> set[str]:
    actions = [action.data for overlay in overlays for action in overlay.actions]
    named = (schemas_named(a) for a in actions if a.get("target") == "$.components.schemas")
    return set().union(*named) - {*spec["components"]["schemas"]}


def apply_overlays(spec: Json, overlays: list[Overlay], *, in_application: bool = False) -> Applied:
    """Apply every action that can be, so that one run finds all that cannot.

    An application cannot edit our overlays, so their failures are only one notice there.
    """
    applied = Applied(copied(spec), [], [])
    outcomes = []
    for overlay in overlays:
        for action in overlay.actions:
            misses: list[_Miss] = []
            changed = False
            try:
                if in_application and overlay.is_ours:
                    _check_references(applied.document, action.data.get("update"))
                changed = _apply(applied.document, action.data, misses)
            except InputError as error:
                misses.append(_Miss(str(error)))
            outcomes.append((overlay, action, changed, misses))
    _drop_leftovers(applied.document)
    unused = _unused_schemas(applied.document)
    skipped: dict[str, list[str]] = defaultdict(list)
    for overlay, action, changed, misses in outcomes:
        mended = [f"Already mended: {action}: {miss.message}" for miss in misses if miss.is_mended]
        problems, notices = _judge(action, changed, misses, unused)
        applied.notices.extend(mended)
        if not (in_application and overlay.is_ours):
            applied.problems.extend(problems)
            applied.notices.extend(notices)
        elif problems:
            skipped[action.file].append(str(action.number))
    if skipped:
        listed = "; ".join(f"{file}, action {', '.join(n)}" for file, n in skipped.items())
        applied.notices.append(f"Skipped our own actions that no longer fit: {listed}.")
    return applied


def _judge(
    action: Action, changed: bool, misses: list[_Miss], unused: set[str]
) -> tuple[list[str], list[str]]:
    """Return what the author of an action must correct, and what they may like to."""
    problems, notices = [], []
    for miss in misses:
        if miss.is_mended:
            continue
        if miss.is_merged:
            notices.append(f"Merged, and not replaced: {action}: {miss.message}")
        elif miss.is_cosmetic or (miss.schemas and miss.schemas <= unused):
            notices.append(f"Skipped, as no caller would notice: {action}: {miss.message}")
        else:
            problems.append(f"{action}: {miss.message}")
    if not changed and not misses:
        notices.append(f"No longer needed, so it can be deleted: {action}")
    elif changed and (idle := sorted(schemas_named(action.data) & unused)):
        notices.append(f"Nothing uses {', '.join(idle)}, which this patches: {action}")
    return problems, notices


def _check_references(document: Json, update: Any) -> None:
    """Refuse to add a reference to a component that the document has dropped."""
    for _, node in walk(update):
        if "$ref" in node:
            Document(document).resolve(node)


def _drop_leftovers(document: Json) -> None:
    """Delete an empty `required`, which is not valid, and each mapping to a schema that is gone."""
    with suppress(InputError), well_formed():  # The validation that follows says what is wrong.
        for location, node in walk(document):
            if node.get("required") == []:
                del node["required"]
            if location[-1:] == ("discriminator",):
                for value, target in [*node.get("mapping", {}).items()]:
                    if target.startswith("#/") and Document(document).at(pointer(target)) is None:
                        del node["mapping"][value]


def _unused_schemas(document: Json) -> set[str]:
    try:
        with well_formed():
            unused = Document(document).unused_components()
    except InputError:
        return set()  # The validation that follows says what is wrong.
    return {reference.rpartition("/")[2] for reference in unused if "/schemas/" in reference}


def _apply(document: Json, action: Json, misses: list[_Miss]) -> bool:
    _check_shape(action)
    targets = _find(document, action.get("target"))
    if not targets and action.get("remove") and _has_parent(document, action["target"]):
        misses.append(_Miss("what it removes is not there.", is_mended=True))
        return False
    if not targets:
        message = "it matches nothing. Correct the target if that has moved, or delete the action."
        misses.append(_Miss(message, is_cosmetic(action), frozenset(schemas_named(action))))
        return False
    if action.get("remove"):
        _remove(document, targets)
        return True
    if "update" not in action and "copy" not in action:
        return False
    value = action["update"] if "update" in action else _copy_source(document, action["copy"])
    if len(repr(value)) * len(targets) > LARGEST_DOCUMENT:
        raise InputError("it would add more than a document may hold")
    if len({_shape(_at(document, target)) for target in targets}) > 1:
        raise InputError("it matches a mix of objects, arrays and primitives")
    changes = [_update(document, target, value, misses) for target in targets]
    return any(changes)


def _check_shape(action: Json) -> None:
    for key in action:
        if key not in _ACTION_KEYS and not key.startswith("x-"):
            raise InputError(f"`{key}` is not a field of an action")
    if not isinstance(action.get("remove", False), bool):
        raise InputError("`remove` must be true or false")
    if "update" in action and "copy" in action and not action.get("remove"):
        raise InputError("`update` and `copy` cancel each other; use two actions")


@cache
def _compile(query: str) -> jsonpath.JSONPathQuery:
    try:
        return jsonpath.compile(query)
    except jsonpath.JSONPathError as error:
        raise InputError(f"{query} is not RFC 9535 JSONPath: {error}") from None


def _find(document: Json, query: object) -> list[Location]:
    if not isinstance(query, str):
        raise InputError("`target` and `copy` must be JSONPath strings")
    return list(dict.fromkeys(node.location for node in _compile(query).find(document)))


def _has_parent(document: Json, query: str) -> bool:
    parent = copy.copy(_compile(query))
    parent.segments = parent.segments[:-1]
    return bool(parent.segments) and parent.find_one(document) is not None


def _at(document: Json, location: Location) -> Any:
    node: Any = document
    for step in location:
        node = node[step]
    return node


def _copy_source(document: Json, query: object) -> Any:
    sources = _find(document, query)
    if len(sources) != 1:
        raise InputError(f"`copy` must match one node, and {query} matches {len(sources)}")
    return copy.deepcopy(_at(document, sources[0]))


def _remove(document: Json, targets: list[Location]) -> None:
    if () in targets:
        raise InputError("the root cannot be removed")
    # Children before parents, and later items first, so that no location shifts.
    for target in sorted(targets, reverse=True):
        del _at(document, target[:-1])[target[-1]]


def _update(document: Json, target: Location, value: Any, misses: list[_Miss]) -> bool:
    node = _at(document, target)
    if isinstance(node, list) and not isinstance(value, list):
        value = [value]
    if not target:
        _check_compatible(node, value, target)
        return _merge_objects(node, value, target, misses)
    return _merge(_at(document, target[:-1]), value, target, misses)


def _merge(parent: Any, value: Any, location: Location, misses: list[_Miss]) -> bool:
    node = parent[location[-1]]
    _check_compatible(node, value, location)
    if isinstance(node, dict):
        return _merge_objects(node, value, location, misses)
    if isinstance(node, list):
        if message := _why_not_replaced(node, value, location):
            misses.append(_Miss(message, is_merged=True))
        added = [item for item in value if location[-1] not in _SETS or item not in node]
        node.extend(copy.deepcopy(added))
        return bool(added)
    parent[location[-1]] = value
    return bool(node != value or type(node) is not type(value))


def _why_not_replaced(listed: list[Any], given: list[Any], location: Location) -> str | None:
    """Say what happens to an update that reads as the whole of a list, and how to replace one."""
    target, kept = target_of(location), [item for item in listed if item not in given]
    if location[-1] == "servers" and kept:
        outcome = f"the client still calls the first of {target}"
    elif kept and (kept != listed or not given):
        outcome = f"{target} still has {json.dumps(kept, ensure_ascii=False):.200}"
    else:
        return None
    return (
        f"`update` only adds to a list, so {outcome}. To replace the list, remove {target}[*] in "
        "an action before this one. If you meant to add, list only what is new."
    )


def _merge_objects(node: Json, value: Json, location: Location, misses: list[_Miss]) -> bool:
    changed = False
    for key, member in value.items():
        if key in node:
            changed |= _merge(node, member, (*location, key), misses)
            continue
        if partial := first_partial(member, (*location, key)):
            message = (
                f"it patches {show(partial)}, which is not in the document. "
                "If the document has dropped it, drop it here too; to add it, define it whole."
            )
            schemas = frozenset(map(str, partial[2:3] if partial[:2] == _SCHEMAS else ()))
            misses.append(_Miss(message, only_describes(member, names=key in NAME_MAPS), schemas))
            continue
        node[key] = copy.deepcopy(member)
        changed = True
    return changed


def _shape(value: object) -> str:
    if isinstance(value, dict):
        return "an object"
    return "an array" if isinstance(value, list) else "a primitive"


def _check_compatible(node: object, value: object, location: Location) -> None:
    if _shape(node) != _shape(value):
        raise InputError(f"{_shape(value)} cannot update {_shape(node)} at {show(location) or '$'}")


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
    found = _NAMED_SCHEMAS.match(str(action.get("target")))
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
