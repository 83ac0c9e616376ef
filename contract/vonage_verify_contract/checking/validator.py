"""Compare a value with a schema, naming each field that differs and quoting no value."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from jsonschema import Draft202012Validator
from openapi_schema_validator import OAS30Validator, OAS31Validator

from ..documents.openapi import Document, Json

_WALKED = ("properties", "required", "items", "oneOf", "anyOf", "discriminator")
_KIND_SHAPES = {
    "decimal": r"(\d+(\.\d+)?)?",
    "utc-time": r"(\d{4}-\d\d-\d\d \d\d:\d\d:\d\d)?",
}


class Mismatch(NamedTuple):
    field: str
    problem: str


@dataclass(frozen=True)
class Comparer:
    document: Document
    strict: bool = True
    """Whether to refuse the unknown fields and values that the client would keep."""

    def mismatches(self, schema: Json, value: Any, field: str = "") -> Iterator[Mismatch]:
        schema = self.document.flatten(schema)
        yield from self._own_mismatches(schema, value, field)
        if members := self.document.alternatives(schema):
            yield from self._union_mismatches(members, "oneOf" in schema, value, field)
        if isinstance(value, dict):
            yield from self._object_mismatches(schema, value, field)
        if isinstance(value, list):
            for index, item in enumerate(value):
                yield from self.mismatches(schema.get("items", {}), item, f"{field}[{index}]")

    def matching(self, members: list[Json], value: Any) -> list[Json]:
        """Return the members of a union that the value is valid under, as OpenAPI sees it."""
        lenient = replace(self, strict=False)
        return [member for member in members if not any(lenient.mismatches(member, value))]

    def _own_mismatches(self, schema: Json, value: Any, field: str) -> Iterator[Mismatch]:
        own = {key: limit for key, limit in schema.items() if key not in _WALKED}
        is_3_0 = self.document.data["openapi"].startswith("3.0")
        validator = (OAS30Validator if is_3_0 else OAS31Validator)(
            {**own, "components": self.document.data["components"]},
            format_checker=Draft202012Validator.FORMAT_CHECKER,
        )
        for error in validator.iter_errors(value):
            yield Mismatch(field, f"breaks `{error.validator}: {error.validator_value}`")
        if not self.strict or not isinstance(value, str):
            return
        kind, known = schema.get("x-kind"), schema.get("x-extensible-enum")
        if known and kind != "locale" and value not in known:
            yield Mismatch(field, f"has the undocumented value {value!r}")
        if kind in _KIND_SHAPES and not re.fullmatch(_KIND_SHAPES[kind], value, re.ASCII):
            yield Mismatch(field, f"is not a {kind}")

    def _union_mismatches(
        self, members: list[Json], exclusive: bool, value: Any, field: str
    ) -> list[Mismatch]:
        matching = self.matching(members, value)
        if exclusive and len(matching) > 1:
            return [Mismatch(field, f"matches {len(matching)} members of a oneOf")]
        # With no match, the nearest member says best what is wrong.
        return min((list(self.mismatches(m, value, field)) for m in matching or members), key=len)

    def _object_mismatches(self, schema: Json, value: Json, field: str) -> Iterator[Mismatch]:
        prefix, known = f"{field}." if field else "", schema.get("properties")
        for name in schema.get("required", []):
            if name not in value:
                yield Mismatch(prefix + name, "is missing")
        if known is None:
            return
        for name, member in value.items():
            if name in known:
                yield from self.mismatches(known[name], member, prefix + name)
            elif self.strict:
                yield Mismatch(prefix + name, "is not documented")
