"""Say what differs between two effective documents, as a caller would notice it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from vonage_verify_contract.documents.openapi import Document, Json

# For each limit, whether a larger value allows less.
_LIMITS = {
    **dict.fromkeys(("minLength", "minimum", "minItems"), True),
    **dict.fromkeys(("maxLength", "maximum", "maxItems"), False),
}


class Change(NamedTuple):
    breaking: bool
    text: str

    def __str__(self) -> str:
        return f"{'BREAKING    ' if self.breaking else 'not breaking'}  {self.text}"


@dataclass(frozen=True)
class _Field:
    owner: str
    sent: bool
    required: bool
    schema: Json

    @property
    def values(self) -> list[Any]:
        return list(self.schema.get("enum") or self.schema.get("x-extensible-enum", []))


def contract_changes(version: str, old: Document, new: Document) -> Iterator[Change]:
    before, after = (
        {o.id: f"{o.method.upper()} {o.path}" for o in d.operations} for d in (old, new)
    )
    for name in before | after:
        if name not in after:
            yield Change(True, f"{version} operation removed: {name}")
        elif name not in before:
            yield Change(False, f"{version} operation added: {name} ({after[name]})")
        elif before[name] != after[name]:
            yield Change(False, f"{version} operation moved: {name} ({after[name]})")

    shared = {"webhook", *(before.keys() & after.keys())}
    was, now = dict(_fields(old, shared)), dict(_fields(new, shared))
    for name in was | now:
        if name in was and name in now:
            found = list(_field_changes(was[name], now[name]))
        elif (was.get(name) or now[name]).owner in was.keys() ^ now.keys():
            found = []  # The field that holds it is reported.
        elif name in was:
            found = [Change(True, "field removed")]
        else:
            must_be_sent = now[name].sent and now[name].required
            found = [Change(must_be_sent, f"{'required ' if must_be_sent else ''}field added")]
        yield from (Change(breaking, f"{version} {text}: {name}") for breaking, text in found)


def _field_changes(old: _Field, new: _Field) -> Iterator[Change]:
    if old.schema.get("type") != new.schema.get("type"):
        yield Change(True, f"type changed to {new.schema.get('type')}")
    if old.required != new.required:
        yield Change(new.required == new.sent, f"now {'required' if new.required else 'optional'}")
    is_refused = new.sent and "enum" in new.schema
    for value in old.values:
        if value not in new.values:
            yield Change(is_refused, f"enum value {value!r} removed")
    for value in new.values:
        if value not in old.values:
            yield Change(is_refused and not old.values, f"enum value {value!r} added")
    if new.sent:
        yield from _limit_changes(old.schema, new.schema)


def _limit_changes(old: Json, new: Json) -> Iterator[Change]:
    for key in (*_LIMITS, "pattern"):
        was, now = old.get(key), new.get(key)
        if was != now:
            comparable = key in _LIMITS and was is not None and now is not None
            tighter = (new[key] > old[key]) == _LIMITS[key] if comparable else now is not None
            yield Change(tighter, f"{key} changed from {was} to {now}")


def _fields(document: Document, owners: set[str]) -> Iterator[tuple[str, _Field]]:
    for operation in (o for o in document.operations if o.id in owners):
        for parameter in operation.parameters:
            name = f"{operation.id} parameter {parameter['name']}"
            schema = document.flatten(parameter.get("schema", {}))
            yield name, _Field("", True, parameter.get("required", False), schema)
        body = document.resolve(operation.data.get("requestBody", {}))
        yield from _content(document, body, f"{operation.id} request ", sent=True)
        for status, reply in operation.data["responses"].items():
            if status.startswith("2"):
                prefix = f"{operation.id} reply "
                yield from _content(document, document.resolve(reply), prefix, sent=False)
    for schema in document.webhooks.values():
        title = document.flatten(schema).get("title", "")
        yield from _members(document, schema, f"webhook {title} ", False, ())


def _content(
    document: Document, holder: Json, prefix: str, *, sent: bool
) -> Iterator[tuple[str, _Field]]:
    for media in list(holder.get("content", {}).values())[:1]:
        yield from _members(document, media.get("schema", {}), prefix, sent, ())


def _members(
    document: Document, schema: Json, prefix: str, sent: bool, above: tuple[str, ...]
) -> Iterator[tuple[str, _Field]]:
    if "$ref" in schema:
        if schema["$ref"] in above:
            return
        above = (*above, schema["$ref"])
    flat = document.flatten(schema)
    owner = prefix.rstrip(". ")
    for index, member in enumerate(document.alternatives(flat)):
        name = f"{prefix}{member.get('$ref', str(index)).rpartition('/')[2]}"
        yield name, _Field(owner, sent, False, {})
        yield from _members(document, member, f"{name}.", sent, above)
    if "items" in flat:
        yield from _members(document, flat["items"], prefix, sent, above)
    for name, member in flat.get("properties", {}).items():
        required = name in flat.get("required", [])
        yield f"{prefix}{name}", _Field(owner, sent, required, document.flatten(member))
        yield from _members(document, member, f"{prefix}{name}.", sent, above)
