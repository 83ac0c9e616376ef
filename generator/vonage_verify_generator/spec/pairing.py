"""Tell which part of a download is which part of the spec that we have.

Fields pair by name, and the members of a union by `likeness`. So our `[Sms, Voice]` and their
`[Call, Fax, Text]` give (Sms, Text) and (Voice, Call), by their channels, then (None, Fax).
"""

import json
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from vonage_verify_contract.documents.openapi import NAME_MAPS, Document, Json, is_data

_NOT_CONTRACT = ("example", "examples", "description")
_SETS = ("required", "enum")
_UNIONS = ("oneOf", "anyOf")
_LEAST_OVERLAP = 0.5


class Slot(NamedTuple):
    """Where a part of the download stands, and the part of ours that it answers to."""

    holder: Any
    key: str | int
    ours: Json | None


def contract_of(document: Document, node: Json) -> str:
    """Return text that is equal for two spellings of one contract."""
    return json.dumps(_canonical(document, node, frozenset()), sort_keys=True)


def _canonical(document: Document, node: Any, above: frozenset[str]) -> Any:
    if isinstance(node, list):
        return sorted(json.dumps(_canonical(document, n, above), sort_keys=True) for n in node)
    if not isinstance(node, dict):
        return node
    references = document.references(node)
    if references & above:
        return "recursive"
    above |= references
    canonical = {}
    for key, value in document.flatten(node).items():
        if key in _NOT_CONTRACT:
            continue
        if key in NAME_MAPS and isinstance(value, dict):
            canonical[key] = {name: _canonical(document, v, above) for name, v in value.items()}
        else:
            is_kept = is_data(key) and key not in _SETS
            canonical[key] = value if is_kept else _canonical(document, value, above)
    return canonical


def in_our_order(ours: Json, theirs: Json) -> Json:
    return {key: theirs[key] for key in (*ours, *theirs) if key in theirs}


class Pairing:
    def __init__(self, ours: Document, theirs: Document) -> None:
        self._ours = ours
        self._theirs = theirs

    def laid_out(self, ours: Json, theirs: Json) -> tuple[Json, list[Slot]]:
        """Return a copy of their object in our order, and the slots of the objects within it."""
        node = in_our_order(ours, theirs)
        return node, [slot for key in node for slot in self._slots(ours, node, key)]

    def _slots(self, ours: Json, node: Json, key: str) -> Iterator[Slot]:
        old, new = ours.get(key), node[key]
        if key in _SETS and isinstance(old, list) and isinstance(new, list):
            node[key] = [*(v for v in old if v in new), *(v for v in new if v not in old)]
        elif is_data(key) or key == "servers":  # The first server is the one that is used.
            node[key] = old if old == new else new
        elif isinstance(new, list) and all(isinstance(item, dict) for item in new):
            olds = Document.alternatives(ours) if key in _UNIONS else old or []
            score = self._same_parameter if key == "parameters" else self.likeness
            pairs = matched(olds, new, score)
            node[key] = [item for _, item in pairs]
            yield from (Slot(node[key], index, pair[0]) for index, pair in enumerate(pairs))
        elif key in NAME_MAPS and isinstance(new, dict):
            node[key] = in_our_order(old or {}, new)
            for name, entry in new.items():
                if isinstance(entry, dict):
                    yield Slot(node[key], name, (old or {}).get(name))
        elif isinstance(new, dict):
            yield Slot(node, key, old if isinstance(old, dict) else None)

    def _same_parameter(self, ours: Json, theirs: Json) -> float:
        old, new = self._ours.resolve(ours), self._theirs.resolve(theirs)
        return (old["in"], old["name"]) == (new["in"], new["name"])

    def likeness(self, ours: Json, theirs: Json) -> float:
        """Return 0 if two schemas are not versions of each other, and more the likelier it is."""
        old, new = self._ours.flatten(ours), self._theirs.flatten(theirs)
        old_tags, new_tags = self._ours.tags(old), self._theirs.tags(new)
        if any(new_tags.get(name, value) != value for name, value in old_tags.items()):
            return 0
        is_equal = contract_of(self._ours, ours) == contract_of(self._theirs, theirs)
        is_namesake = "$ref" in ours and ours["$ref"] == theirs.get("$ref")
        was, now = (set(s.get("properties") or [str(s.get("type"))]) for s in (old, new))
        overlap = len(was & now) / len(was | now)
        score = overlap if overlap >= _LEAST_OVERLAP else 0
        return score + (4 if is_equal else 0) + (2 if is_namesake else 0)


def matched(
    ours: list[Any], theirs: list[Any], score: Callable[[Any, Any], float]
) -> list[tuple[Any, Any]]:
    """Pair each of theirs with one of ours or with None, the best pairs first, in our order."""
    scored = ((-score(o, t), i, j) for i, o in enumerate(ours) for j, t in enumerate(theirs))
    partners: dict[int, int] = {}
    for badness, i, j in sorted(scored):
        if badness and i not in partners and j not in partners.values():
            partners[i] = j
    unpaired = (item for j, item in enumerate(theirs) if j not in partners.values())
    return [
        *((ours[i], theirs[partners[i]]) for i in sorted(partners)),
        *((None, t) for t in unpaired),
    ]
