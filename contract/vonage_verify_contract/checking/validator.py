"""Hold a value to a schema, naming each field that differs. No message quotes a value."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from typing import Any, NamedTuple

from jsonschema import Draft4Validator, Draft202012Validator

from ..documents.extensions import EXTENSIBLE_ENUM, KIND, KINDS, ONLY_FIRST, Marks
from ..documents.openapi import Document, Json, Location, python_pattern

UNKNOWN_FIELD = "unknown-field"
_MOST_UNKNOWN_FIELDS = 20
# A name that the sender made up is shown only if it cannot well be a code or a credential.
_PLAIN_NAME = re.compile(r"<?[A-Za-z_][A-Za-z_.\[\]-]{0,39}[0-9]?>?")
_STOCK_RULES = frozenset(
    "type enum format minLength maxLength minimum maximum exclusiveMinimum exclusiveMaximum "
    "multipleOf minItems maxItems uniqueItems minProperties maxProperties not allOf".split()
)


class Mismatch(NamedTuple):
    path: Location
    rule: str
    """The keyword that is broken, or a word such as UNKNOWN_FIELD."""
    problem: str
    schema: Json | None = None
    """The schema of the field."""
    value: Any = None
    """What the field holds, which may be secret. None if it is missing."""

    @property
    def field(self) -> str:
        steps = (f"[{step}]" if isinstance(step, int) else f".{step}" for step in self.path)
        return "".join(steps).removeprefix(".") or "body"

    def __repr__(self) -> str:
        return f"{self.field} {self.problem}"


@dataclass(frozen=True)
class Validator:
    document: Document
    strict: bool = True
    """Whether to go beyond OpenAPI: to our extensions, and to fields that no schema lists."""
    is_request: bool = False

    def mismatches(self, schema: Json, value: Any, path: Location = ()) -> Iterator[Mismatch]:
        schema = self.document.flatten(schema)
        if value is None and schema.get("nullable"):
            return
        if self.strict and self.is_request and schema.get("readOnly"):
            yield Mismatch(path, UNKNOWN_FIELD, "is only ever in a reply", schema, value)
        for rule, problem in self._own_problems(schema, value):
            yield Mismatch(path, rule, problem, schema, value)
        if self.document.alternatives(schema):
            yield from self._in_union(schema, value, path)
        if isinstance(value, dict):
            yield from self._in_object(schema, value, path)
        if isinstance(value, list):
            yield from self._in_array(schema, value, path)

    def matching(self, members: list[Json], value: Any) -> list[Json]:
        """Return the members of a union that the value is valid under, as OpenAPI sees it."""
        return [m for m in members if not any(self._lenient.mismatches(m, value))]

    @cached_property
    def _lenient(self) -> "Validator":
        return replace(self, strict=False)

    @cached_property
    def _stock(self) -> Draft4Validator:
        # With the document as its root, so that references can be followed.
        formats = Draft202012Validator.FORMAT_CHECKER
        return Draft4Validator(self.document.data, format_checker=formats)

    def _own_problems(self, schema: Json, value: Any) -> Iterator[tuple[str, str]]:
        rules = _STOCK_RULES if Document.alternatives(schema) else _STOCK_RULES | {"oneOf", "anyOf"}
        stock = {rule: limit for rule, limit in schema.items() if rule in rules}
        for error in self._stock.evolve(schema=stock).iter_errors(value):
            # jsonschema's own messages quote the value, which may be a code.
            yield str(error.validator), _wording(str(error.validator), error.validator_value)
        if not isinstance(value, str):
            return
        if not re.search(python_pattern(schema.get("pattern", "")) or "", value, re.ASCII):
            yield "pattern", f"must match {schema['pattern']}"
        if self.strict:
            yield from _extension_problems(Marks(schema), value)

    def _in_union(self, schema: Json, value: Any, path: Location) -> list[Mismatch]:
        members = self.document.alternatives(schema)
        tag, by_tag = self.document.tagged(members)
        if tag and isinstance(value, dict):
            # Once the tag has picked a member, the other members' complaints would mislead.
            picks = {"required": [tag], "properties": {tag: {"enum": list(by_tag)}}}
            wrong = list(self._lenient.mismatches(picks, value, path))
            return wrong or list(self.mismatches(by_tag[value[tag]], value, path))
        matching = self.matching(members, value)
        if "oneOf" in schema and len(matching) > 1:
            return [Mismatch(path, "oneOf", f"matches {len(matching)} members of a oneOf")]
        # With no match, the nearest member says best what is wrong.
        found = (list(self.mismatches(member, value, path)) for member in matching or members)
        return min(found, key=lambda mismatches: len({m.path for m in mismatches}))

    def _in_object(self, schema: Json, value: Json, path: Location) -> Iterator[Mismatch]:
        known, others = schema.get("properties", {}), schema.get("additionalProperties")
        for name in schema.get("required", []):
            if name not in value:
                member = self.document.flatten(known.get(name, {}))
                if not member.get("readOnly" if self.is_request else "writeOnly"):
                    yield Mismatch((*path, name), "required", "is required", member)
        for name, member in known.items():
            if name in value:
                yield from self.mismatches(member, value[name], (*path, name))
        unknown = (name for name in value if name not in known)
        if isinstance(others, dict):
            for name in unknown:
                yield from self.mismatches(others, value[name], (*path, _shown(name)))
        elif others is False or (self.strict and others is None and "properties" in schema):
            rule = "additionalProperties" if others is False else UNKNOWN_FIELD
            for name in islice(unknown, _MOST_UNKNOWN_FIELDS):
                yield Mismatch((*path, _shown(name)), rule, "is not documented")

    def _in_array(self, schema: Json, items: list[Any], path: Location) -> Iterator[Mismatch]:
        first = Marks(schema).only_first if self.strict else None
        for index, item in enumerate(items):
            yield from self.mismatches(schema.get("items", {}), item, (*path, index))
            if first and index and isinstance(item, dict) and item.get("channel") == first:
                problem = f"can be {first} only in the first step"
                yield Mismatch((*path, index), ONLY_FIRST, problem)


def _extension_problems(marks: Marks, text: str) -> Iterator[tuple[str, str]]:
    # Nobody knows the full list of locales.
    if marks.extensible_enum and marks.kind != "locale" and text not in marks.extensible_enum:
        yield EXTENSIBLE_ENUM, _wording("enum", marks.extensible_enum)
    # A number that may be national is read together with its country.
    if marks.kind and not marks.national_with and (shape := KINDS[marks.kind].shape):
        pattern, problem = shape
        if not re.fullmatch(pattern, text, re.ASCII):
            yield KIND, problem


_WORDINGS: dict[str, Callable[[Any], str]] = {
    "type": "must be of type {}".format,
    "enum": lambda values: f"must be one of {', '.join(map(str, values))}",
    "format": "must be a valid {}".format,
}


def _wording(rule: str, limit: Any) -> str:
    return _WORDINGS[rule](limit) if rule in _WORDINGS else f"breaks the limit {rule} {limit}"


def _shown(name: str) -> str:
    return name if _PLAIN_NAME.fullmatch(name) else "(a name that is not shown)"
