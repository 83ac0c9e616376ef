"""Give a download the names and the order of the spec that we have, so that overlays still fit.

Say that our `brand` field refers to the schema `Brand`, and the download's to `BrandName`, with a
higher `maxLength`. The result refers to `Brand`, which now has the higher limit:

1. `_survey` walks both from the operations down, and notes what they have where we use `Brand`.
2. `_choose_meanings` picks one of those to be the new `Brand`, as several places may now differ.
3. `_aligned` walks again, and writes the download's contract with our names and in our order.
"""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator
from typing import Any, NamedTuple

from vonage_verify_contract.documents.openapi import (
    NAME_MAPS,
    PATH_PARAMETER,
    Document,
    Json,
    is_data,
    merged,
    path_shape,
)

_COMPONENT = re.compile(r"#/components/(\w+)/([\w.-]+)")
_STRUCTURE = {"properties", "required", "items", "oneOf", "anyOf", "allOf"}
_NOT_CONTRACT = ("example", "examples", "description")
_SETS = ("required", "enum")
_UNIONS = ("oneOf", "anyOf")
_LEAST_OVERLAP = 0.5
_as_text = json.JSONEncoder(sort_keys=True).encode


def align(ours: Json, download: Json, reserved: Collection[str] = ()) -> tuple[Json, list[str]]:
    """Return the download as we would spell it, and what that took. `download` is used up.

    A new schema of the download's does not get a `reserved` name.
    """
    aligner = _Aligner(Document(ours), Document(download), reserved)
    aligned = aligner.document()
    return aligned, [f"{what}: {', '.join(sorted(names))}" for what, names in aligner.notes.items()]


class _Aligner:
    def __init__(self, ours: Document, theirs: Document, reserved: Collection[str]) -> None:
        self.notes: dict[str, set[str]] = defaultdict(set)
        self._ours = ours
        self._theirs = theirs
        self._pairing = Pairing(ours, theirs)
        # Each of these is keyed by a reference in the result.
        self._uses: dict[str, list[Json]] = defaultdict(list)
        self._meanings: dict[str, Json] = {f"#/components/schemas/{name}": {} for name in reserved}
        self._components: dict[str, Json] = {}
        # From a reference of the download's to the one in the result.
        self._renames: dict[str, str] = {}

    def document(self) -> Json:
        self._rename_paths()
        self._rename_webhooks()
        no_components: Json = {"components": {}}
        old, new = self._ours.data | no_components, self._theirs.data | no_components
        self._survey(old, new, frozenset())
        self._choose_meanings()
        aligned = self._aligned(old, new) | {"openapi": old["openapi"]}

        components = self._theirs.data.get("components", {})
        schemes = components.get("securitySchemes")
        kinds = {"securitySchemes": schemes} if schemes else {}
        for reference in self._theirs.unused_components():
            if reference not in self._meanings:
                self._carried(reference)
        for reference, component in self._components.items():
            kind, name = reference.split("/")[2:]
            kinds.setdefault(kind, {})[name] = component
        had = self._ours.data.get("components", {})
        if schemes and schemes == had.get("securitySchemes"):
            kinds["securitySchemes"] = had["securitySchemes"]
        ordered = {kind: in_our_order(had.get(kind, {}), named) for kind, named in kinds.items()}
        return aligned | {"components": in_our_order(had, ordered)}

    def _rename_paths(self) -> None:
        ours = {path_shape(path): path for path in self._ours.data["paths"]}
        paths = self._theirs.data["paths"]
        for path in list(paths):
            kept = ours.get(path_shape(path), path)
            if kept not in paths:
                names = dict(zip(*map(PATH_PARAMETER.findall, (path, kept)), strict=True))
                paths[kept] = paths.pop(path)
                for operation in paths[kept].values():
                    if "parameters" in operation:
                        listed = map(self._theirs.resolve, operation["parameters"])
                        operation["parameters"] = [
                            p | {"name": names[p["name"]]} if p["in"] == "path" else p
                            for p in listed
                        ]
                self.notes["kept our names for the parameters of"].add(kept)

    def _rename_webhooks(self) -> None:
        ours, theirs = self._ours.webhooks, self._theirs.webhooks
        hooks = self._theirs.data.get("x-webhooks", {})
        gone, come = [n for n in ours if n not in theirs], [n for n in theirs if n not in ours]
        for old, new in matched(
            gone, come, lambda a, b: self._pairing.likeness(ours[a], theirs[b])
        ):
            if old:
                hooks[old] = hooks.pop(new)
                self.notes["kept our names for renamed webhooks"].add(f"{old} (now {new})")

    def _counterpart(self, old: Json | None, new: Json) -> tuple[str | None, Json]:
        """Return our name for what stands where `new` does, if we have one, and its content."""
        if old is None:
            return None, {}
        body = self._ours.flatten(old)
        was_union, is_union = map(Document.alternatives, (body, self._theirs.flatten(new)))
        if is_union and not was_union:
            return None, {"anyOf": [old]}
        if was_union and not is_union:
            return self._counterpart(matched(was_union, [new], self._pairing.likeness)[0][0], new)
        reference = next(iter(old.get("allOf", [old])), old).get("$ref", "")
        if _COMPONENT.fullmatch(reference):
            return reference, self._ours.flatten({"$ref": reference})
        return None, body

    def _survey(self, old: Json | None, new: Json, above: frozenset[str]) -> None:
        """Note what the download has at each place that uses a name of ours."""
        reference, body = self._counterpart(old, new)
        if reference:
            self._uses[reference].append(new)
        if body and reference not in above:
            above |= {reference} if reference else set()
            for holder, key, ours in self._pairing.laid_out(body, self._theirs.flatten(new))[1]:
                self._survey(ours, holder[key], above)

    def _choose_meanings(self) -> None:
        claims: dict[str, set[str]] = defaultdict(set)
        for reference, uses in self._uses.items():
            contracts = [contract_of(self._theirs, use) for use in uses]
            counts, was = Counter(contracts), contract_of(self._ours, {"$ref": reference})
            ranks = [
                (use.get("$ref") == reference, counts[contract], contract == was)
                for use, contract in zip(uses, contracts, strict=True)
            ]
            best = ranks.index(max(ranks))
            self._meanings[reference] = uses[best]
            for use, contract in zip(uses, contracts, strict=True):
                if "$ref" in use and contract == contracts[best]:
                    claims[use["$ref"]].add(reference)
        for theirs, ours in claims.items():
            # If it stands for several of ours, nothing says which of them a new use of it is.
            if theirs in ours or len(ours) == 1:
                self._renames[theirs] = theirs if theirs in ours else ours.pop()

    def _aligned(self, old: Json | None, new: Json) -> Json:
        reference, body = self._counterpart(old, new)
        if reference and (use := self._use_of(reference, new)):
            return use
        if not body and "$ref" in new:
            if _COMPONENT.fullmatch(new["$ref"]):
                return {"$ref": self._carried(new["$ref"])}
            return self._aligned(None, self._theirs.resolve(new))
        if body and not reference and self._theirs.references(new):
            self.notes["kept inline, where the download refers to"] |= {
                _name(r) for r in self._theirs.references(new)
            }
        return self._content(body, new)

    def _content(self, body: Json, new: Json) -> Json:
        # What is new to us keeps its allOf, whose parts may be schemas that our overlays patch.
        content = self._theirs.flatten(new) if body else self._theirs.resolve(new)
        kept = {key: body[key] for key in ("operationId", "description") if key in body}
        if kept.get("operationId") not in (None, content.get("operationId")):
            change = f"{kept['operationId']} (now {content.get('operationId')})"
            self.notes["kept our operationIds"].add(change)
        if "oneOf" in body and "anyOf" in content and "oneOf" not in content:
            content = {"oneOf" if key == "anyOf" else key: v for key, v in content.items()}
            self.notes["kept our oneOf, where the download has"].add("anyOf")
        node, slots = self._pairing.laid_out(body, content | kept)
        for holder, key, ours in slots:
            holder[key] = self._aligned(ours, holder[key])
        for value, target in node.get("mapping", {}).items():
            if _COMPONENT.fullmatch(target):
                node["mapping"][value] = self._carried(target)
        return node

    def _use_of(self, reference: str, new: Json) -> Json | None:
        """Return `new` in terms of our name, if it says what the name now means, or more."""
        meaning = self._theirs.flatten(self._meanings.setdefault(reference, new))
        wanted, name = contract_of(self._theirs, new), _name(reference)
        if contract_of(self._theirs, self._meanings[reference]) == wanted:
            if new.get("$ref") != reference:
                now = f" (now {_name(new['$ref'])})" if "$ref" in new else ""
                how = "renamed" if now else "inlined or wrapped"
                self.notes[f"kept our names for what is {how}"].add(name + now)
            return {"$ref": self._defined(reference)}
        more = {k: v for k, v in self._theirs.flatten(new).items() if meaning.get(k) != v}
        more = {key: value for key, value in more.items() if key not in _STRUCTURE}
        if "/schemas/" in reference and contract_of(self._theirs, merged(meaning, more)) == wanted:
            return {"allOf": [{"$ref": self._defined(reference)}], **self._content({}, more)}
        self.notes["overlays no longer reach every place that used, as they now differ"].add(name)
        return None

    def _defined(self, reference: str) -> str:
        if reference not in self._components:
            self._components[reference] = {}  # So that a schema can hold itself.
            kind, name = reference.split("/")[2:]
            old = self._ours.data.get("components", {}).get(kind, {}).get(name, {})
            body = self._ours.flatten(old)
            self._components[reference] = self._content(body, self._meanings[reference])
        return reference

    def _carried(self, theirs: str) -> str:
        """Return the result's reference for one of the download's, in a place that is new."""
        if theirs not in self._renames:
            use, reference = {"$ref": theirs}, theirs
            wanted = contract_of(self._theirs, use)
            while contract_of(self._theirs, self._meanings.setdefault(reference, use)) != wanted:
                reference += "New"
            self._renames[theirs] = reference
        return self._defined(self._renames[theirs])


def _name(reference: str) -> str:
    return reference.rpartition("/")[2]


class Slot(NamedTuple):
    """Where a part of the download stands, and the part of ours that it answers to."""

    holder: Any
    key: str | int
    ours: Json | None


def contract_of(document: Document, node: Json) -> str:
    """Return text that is equal for two spellings of one contract."""
    return _as_text(_canonical(document, node, frozenset()))


def _canonical(document: Document, node: Any, above: frozenset[str]) -> Any:
    if isinstance(node, list):
        return sorted((_canonical(document, item, above) for item in node), key=_as_text)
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
    """Tells which part of a download is which part of the spec that we have.

    Fields pair by name, and the members of a union by `likeness`. So our `[Sms, Voice]` and their
    `[Call, Fax, Text]` give (Sms, Text) and (Voice, Call), by their channels, then (None, Fax).
    """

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
