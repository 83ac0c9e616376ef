"""Tell an action whose failure costs a caller nothing from one that must stop the build."""

import re
from typing import Any

from vonage_verify_contract.documents.openapi import NAME_MAPS, Json

_COSMETIC = ("description", "summary", "example", "examples")
_COSMETIC_TARGET = re.compile(
    rf"(?<!properties)(?<!properties'\])(\.|\[')({'|'.join(_COSMETIC)})\b"
)
_SCHEMAS = re.compile(r"\$\.components\.schemas(?:\.(\w+)|\[((?:\s*'[^']+'\s*,?)+)\]|$)")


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
