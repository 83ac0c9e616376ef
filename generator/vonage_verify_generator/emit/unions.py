"""Work out how a reply shows which member of a union it is, and a payload which webhook it is.

A reply is taken to have only the fields that its own member lists. So of `Sent {id}` and
`Failed {reason, required}`, one with `reason` is a Failed, and one without is a Sent.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any, NamedTuple

from vonage_verify_contract.documents.extensions import Marks, RootMarks
from vonage_verify_contract.documents.openapi import Document, Json, is_object, pointer
from vonage_verify_contract.errors import InputError

from ..spec.fields import all_fields

Tags = dict[str, tuple[Any, ...]]
"""The values that each of some fields can have. None stands for null, and for a missing field."""
_SINGLE_TYPES = ("string", "integer", "number", "boolean")


@dataclass(frozen=True)
class Member:
    schema: Json
    fields: dict[str, Json]
    required: list[str]
    """The fields that every reply of this member has, and that are not null."""
    tags: Tags

    def lists(self, name: str) -> bool:
        is_map = not self.fields or isinstance(self.schema.get("additionalProperties"), dict)
        return is_map or name in self.fields or name in self.required

    def deciding_tags(self, other: "Member") -> list[str]:
        """Return the fields that differ in every reply of the two."""
        return [n for n, values in self.tags.items() if _disjoint(values, other.tags.get(n))]

    def optional_tags(self, other: "Member") -> list[str]:
        """Return the fields that differ in any reply that has them."""
        given = {name: _set_values(values) for name, values in self.tags.items()}
        return [name for name, values in given.items() if _disjoint(values, other.tags.get(name))]

    def excludes(self, other: "Member") -> bool:
        """Whether no reply of the other's can pass for one of this."""
        if not self.fields:
            return False  # It is read as a plain dict, which asks nothing of a reply.
        return bool(self.deciding_tags(other)) or not all(map(other.lists, self.required))


class Signs(NamedTuple):
    """What a reply must show to be read as one member."""

    required: list[str]
    tags: Tags


def members_of(document: Document, union: Json) -> list[Member]:
    """Return the members of a flattened union, but not null. Anything else is a union of one."""
    written = [s for s in Document.alternatives(union) if not _is_null(document.flatten(s))]
    members = [_member(document, schema) for schema in written or [union]]
    if not (written and "discriminator" in union):
        return members
    name = union["discriminator"]["propertyName"]
    mapping = union["discriminator"].get("mapping", {})
    enums = [_set_values(member.tags.get(name, ())) for member in members]
    tagged = []
    for index, (schema, member) in enumerate(zip(written, members, strict=True)):
        values, others = enums[index], enums[:index] + enums[index + 1 :]
        # An enum that members inherit from one base names them all, so the mapping must decide.
        if not values or any(value in other for value in values for other in others):
            named = _mapped_values(schema, mapping)
            values = tuple(value for value in named if not values or value in values) or values
        is_tagged = values and is_object(member.schema)
        tagged.append(replace(member, tags=member.tags | {name: values}) if is_tagged else member)
    return tagged


def signs_of(members: list[Member], member: Member) -> Signs:
    """Return only what sets a member apart. Its other fields are read as leniently as any."""
    required: set[str] = set()
    tags: set[str] = set()
    for other in members:
        if other is member or not is_object(other.schema):
            continue
        if decisive := member.deciding_tags(other):
            tags.add(decisive[0])
        else:
            required |= {name for name in member.required if not other.lists(name)}
            tags |= {*member.optional_tags(other)}
    return Signs(sorted(required), {name: member.tags[name] for name in sorted(tags)})


def require_distinct(document: Document, members: list[Member], returned: Sequence[Member]) -> None:
    """Raise InputError if a reply of one member could be returned as another."""
    for first, second in combinations(returned, 2):
        if _can_be_confused(first, second) and not second.excludes(first):
            raise InputError(_indistinct(document, first, second, either=True))
    error_field = RootMarks(document).error_field
    for failure in (member for member in members if member not in returned):
        is_raised_by_status = {error_field, "status"} <= failure.fields.keys()
        for result in returned:
            has_verdict = any(
                Marks(result.fields.get(name, {})).verdict is not None for name in result.required
            )
            if not (is_raised_by_status or has_verdict) and _can_be_confused(result, failure):
                raise InputError(_indistinct(document, result, failure, either=False))


def is_nullable(document: Document, schema: Json) -> bool:
    """Whether a flattened schema allows null, itself or through a member."""
    forms = [schema, *map(document.flatten, Document.alternatives(schema))]
    return any(form.get("nullable") or _is_null(form) for form in forms)


def place_of(document: Document, schema: Json) -> str:
    """Return where a flattened schema is written. This is slow, and is for messages."""
    return next((f.target for f in all_fields(document) if f.facts == schema), "its schema")


def _member(document: Document, schema: Json) -> Member:
    schema = document.flatten(schema)
    fields = {name: document.flatten(f) for name, f in schema.get("properties", {}).items()}
    required = [n for n in schema.get("required", []) if _can_be_sign(document, fields.get(n, {}))]
    tags = {
        name: _set_values(field["enum"]) + (() if name in required else (None,))
        for name, field in fields.items()
        if "enum" in field
    }
    return Member(schema, fields, required, tags)


def _can_be_sign(document: Document, field: Json) -> bool:
    """Whether a field that is required has a value in every reply."""
    return not (is_nullable(document, field) or field.get("writeOnly"))


def _mapped_values(schema: Json, mapping: dict[str, str]) -> list[str]:
    """Return the values of a discriminator that mean a member: those mapped to it, or its name."""
    wrapped = schema["allOf"][0] if "allOf" in schema and "properties" not in schema else schema
    if "$ref" not in wrapped:
        return []
    name = str(pointer(wrapped["$ref"])[-1])
    return [value for value, to in mapping.items() if to in (wrapped["$ref"], name)] or [name]


def _can_be_confused(reader: Member, other: Member) -> bool:
    """Whether a value of `other` could be read as `reader`, and come back as the wrong class."""
    pair = reader.schema, other.schema
    if all(map(is_object, pair)):
        return bool(reader.fields or other.fields) and not reader.excludes(other)
    is_untyped = any(not schema.keys() & {"type", "properties", "items", "enum"} for schema in pair)
    are_lists = all("items" in schema for schema in pair)
    return any(map(_may_hold_class, pair)) and (is_untyped or are_lists)


def _indistinct(document: Document, first: Member, second: Member, *, either: bool) -> str:
    """Return the cause, with a field that the first, or `either` of the two, could require."""
    places = [place_of(document, member.schema) for member in (first, second)]
    cause = f"a reply does not show whether it is {places[0]} or {places[1]}"
    choices = [(first, second, places[0]), (second, first, places[1])]
    for member, other, place in choices if either else choices[:1]:
        own = [name for name in member.fields if not other.lists(name)]
        for name in (*member.optional_tags(other), *own):
            if _can_be_sign(document, member.fields.get(name, {})):
                fix = f"update {place} with `required: [{name}]`"
                return f"{cause}; {fix}, if it always has that field"
    return f"{cause}; give each a required field with an `enum` of its own, or remove one"


def _may_hold_class(schema: Json) -> bool:
    if "items" in schema:
        return schema["items"].get("type") not in _SINGLE_TYPES
    return "properties" in schema


def _is_null(schema: Json) -> bool:
    return schema.get("type") == "null" or schema.get("enum") == [None]


def _set_values(values: Sequence[Any]) -> tuple[Any, ...]:
    return tuple(value for value in values if value is not None)


def _disjoint(values: Sequence[Any], others: Sequence[Any] | None) -> bool:
    return others is not None and not any(value in others for value in values)


def webhook_tags(document: Document) -> Iterator[tuple[Json, dict[str, str]]]:
    """Yield each payload with the fixed values that show it, which are none if nothing does.

    A webhook never takes the payloads of one before it, unless a strict field allows it.
    """
    seen: list[Json] = []
    taken: list[dict[str, str]] = []
    for payload in document.payloads:
        if payload in seen:
            continue
        seen.append(payload)
        fields = _member(document, payload).fields
        declared = [name for name, field in fields.items() if Marks(field).strict]
        strict = document.tags({"properties": fields, "required": declared})
        # Where no overlay has said what tells it apart, a field that has one value may.
        choices = (strict, document.tags(payload))
        tags = next((tags for tags in choices if _is_distinct(tags, strict, taken)), {})
        taken += [tags] if tags else []
        yield payload, tags


def _is_distinct(tags: dict[str, str], strict: dict[str, str], taken: list[dict[str, str]]) -> bool:
    def differs(other: dict[str, str]) -> bool:
        is_refinement = other.items() < strict.items() or strict.items() < other.items()
        has_other_value = any(tags.get(name, value) != value for name, value in other.items())
        return has_other_value or (bool(strict) and is_refinement)

    return bool(tags) and all(map(differs, taken))
