"""Reach every field from its operation or webhook, and say what Python and an overlay call it."""

import keyword
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property

from openapi_python_client.strings import snake_case

from vonage_verify_contract.documents.extensions import (
    Marks,
    MethodOptions,
    OperationMarks,
    parameter_schema,
)
from vonage_verify_contract.documents.openapi import (
    COMPOSING,
    Document,
    Json,
    Location,
    PathOperation,
    pointer,
    target_of,
)

# A field with one of these names would hide something that its class or method uses.
_TAKEN = frozenset(
    "self str int float bool list dict datetime field wire operations "
    "additional_properties to_dict from_dict http_response jti extra_body".split()
)


@dataclass(frozen=True, eq=False)
class SchemaNode:
    """A body, a parameter or a field, as it is reached from one operation or webhook."""

    owner: str
    """The id of its operation, or `webhook` and a name."""
    place: str
    """`request`, a parameter's place such as `query`, `reply` and a status, or `payload`."""
    path: tuple[str, ...] = ()
    """Empty for a whole body. A member of a union is one step, named by its tag if it has one."""
    schema: Json | None = None
    required: bool = True
    is_member: bool = False
    location: Location = ()
    """Where its schema is written."""
    entry: str = ""
    """The JSONPath by which an overlay removes it, and not a schema that it shares."""
    in_map: "SchemaNode | None" = None
    """The outermost object above it that lists no fields. The client keeps that as a plain dict."""
    parent: "SchemaNode | None" = None
    """The object, list or union that holds it."""
    other_media_type: str = ""
    """Set within a form of a reply other than the first, from which the client is made."""

    @property
    def name(self) -> str:
        return "" if self.is_member or not self.path else self.path[-1].removesuffix("[]")

    @property
    def lineage(self) -> list["SchemaNode"]:
        """All that holds it, from the outermost, and then itself."""
        return [*self.parent.lineage, self] if self.parent else [self]

    @property
    def facts(self) -> Json:
        return self.schema or {}

    @cached_property
    def marks(self) -> Marks:
        return Marks(self.facts)

    @property
    def is_whole_body(self) -> bool:
        return not self.path or (self.is_member and len(self.path) == 1)

    @property
    def is_sent(self) -> bool:
        return not self.place.startswith(("reply", "payload"))

    @property
    def is_in_error(self) -> bool:
        return self.place.startswith("reply") and not self.place.startswith("reply 2")

    @property
    def target(self) -> str:
        """The JSONPath by which an overlay reaches it."""
        return target_of(self.location)

    def __str__(self) -> str:
        return f"{self.owner} {self.place} {'.'.join(self.path)}".strip()


def operation_fields(
    document: Document, operation: PathOperation, *, in_full: bool = False
) -> Iterator[SchemaNode]:
    """Yield the parameters, bodies and fields, parents first.

    `in_full` adds those from which no code is made: errors, and the other media types of a reply.
    """
    here = operation.location
    for parameter in operation.parameters:
        at, entry = _find_parameter(document, operation, parameter)
        field = SchemaNode(
            operation.id, parameter["in"], (parameter["name"],), location=(*at, "schema")
        )
        field = replace(field, required=bool(parameter.get("required")), entry=entry)
        first, *within = _walk(document, field, parameter.get("schema", {}), frozenset())
        yield from (replace(first, schema=parameter_schema(document, parameter)), *within)
    if "requestBody" in operation.data:
        body = SchemaNode(operation.id, "request", location=(*here, "requestBody"))
        yield from _content(document, body, operation.data["requestBody"], in_full=False)
    for status, reply in operation.data.get("responses", {}).items():
        body = SchemaNode(operation.id, f"reply {status}", location=(*here, "responses", status))
        if in_full or not body.is_in_error:
            yield from _content(document, body, reply, in_full=in_full)


def webhook_fields(document: Document) -> Iterator[SchemaNode]:
    for name, schema in document.webhooks.items():
        payload = SchemaNode(f"webhook {name}", "payload", location=("x-webhooks", name))
        yield from _walk(document, payload, schema, frozenset())


def all_fields(document: Document) -> Iterator[SchemaNode]:
    for operation in document.operations:
        yield from operation_fields(document, operation)
    yield from webhook_fields(document)


def _find_parameter(
    document: Document, operation: PathOperation, parameter: Json
) -> tuple[Location, str]:
    here = operation.location
    listed = (
        ((*owner, "parameters", index), entry)
        for owner, data in ((here, operation.data), (here[:2], document.data["paths"][here[1]]))
        for index, entry in enumerate(data.get("parameters", []))
    )
    at, entry = next((at, e) for at, e in listed if document.resolve(e) == parameter)
    if parameter["in"] == "path":
        return _written_at(entry, at), target_of(here)  # The operation cannot do without it.
    # By a filter, as removing one parameter moves the next.
    key = "$ref" if "$ref" in entry else "name"
    return _written_at(entry, at), f"{target_of(at[:-1])}[?(@[{key!r}] == {entry[key]!r})]"


def _written_at(node: Json, otherwise: Location) -> Location:
    return pointer(node["$ref"]) if "$ref" in node else otherwise


def _written_within(document: Document, owner: Location, steps: Location) -> Location | None:
    """Return where a part of a schema is written, which may be in a member of its allOf."""
    if document.at((*owner, *steps)) is not None:
        return (*owner, *steps)
    places = _folded_in(document, owner)
    return next(filter(None, (_written_within(document, at, steps) for at in places)), None)


def _folded_in(document: Document, owner: Location) -> list[Location]:
    """Return where each schema is written that `flatten` folds into this one."""
    schema = document.at(owner) or {}
    keys = COMPOSING if len(Document.alternatives(schema)) == 1 else ("allOf",)
    parts = ((key, index, part) for key in keys for index, part in enumerate(schema.get(key, [])))
    return [_written_at(part, (*owner, key, index)) for key, index, part in parts]


def _content(
    document: Document, body: SchemaNode, holder: Json, *, in_full: bool
) -> Iterator[SchemaNode]:
    body = replace(body, entry=body.target)
    at, content = _written_at(holder, body.location), document.resolve(holder).get("content")
    if not content:
        yield body
        return
    for index, (media_type, media) in enumerate(content.items()):
        if index == 0 or in_full:
            location, other = (*at, "content", media_type, "schema"), media_type if index else ""
            form = replace(body, location=location, other_media_type=other)
            yield from _walk(document, form, media.get("schema", {}), frozenset())


def _walk(
    document: Document, field: SchemaNode, schema: Json, above: frozenset[str]
) -> Iterator[SchemaNode]:
    flat = document.flatten(schema)
    field = replace(field, schema=flat, location=_written_at(schema, field.location))
    yield field
    references = document.references(schema)
    if not references & above:
        for inner, member in _within(document, field):
            yield from _walk(document, inner, member, above | references)


def _within(document: Document, field: SchemaNode) -> Iterator[tuple[SchemaNode, Json]]:
    def inner(
        path: tuple[str, ...], *steps: str | int, required: bool = True, is_member: bool = False
    ) -> SchemaNode:
        at = _written_within(document, field.location, steps) or (*field.location, *steps)
        return SchemaNode(
            field.owner,
            field.place,
            path,
            required=required,
            is_member=is_member,
            location=at,
            entry=target_of(at),
            in_map=field.in_map,
            parent=field,
            other_media_type=field.other_media_type,
        )

    schema, path = field.facts, field.path
    for key in ("anyOf", "oneOf") if document.alternatives(schema) else ():
        tag, by_tag = document.tagged(schema.get(key, []))
        for index, member in enumerate(schema.get(key, [])):
            name = list(by_tag)[index] if tag else member.get("$ref", str(index)).rpartition("/")[2]
            yield inner((*path, name), key, index, required=False, is_member=True), member
    if "items" in schema:
        yield inner((*path[:-1], "".join(path[-1:]) + "[]"), "items"), schema["items"]
    for name, member in schema.get("properties", {}).items():
        is_required = name in schema.get("required", [])
        yield inner((*path, name), "properties", name, required=is_required), member
    values = schema.get("additionalProperties")
    if isinstance(values, dict) and not schema.get("properties"):
        value = inner((*path, "*"), "additionalProperties", required=False)
        yield replace(value, in_map=field.in_map or field), values


def removal_targets(document: Document, field: SchemaNode) -> list[str]:
    """Return what an overlay removes to be rid of a field: itself, and its name in `required`."""
    if field.parent and "items" in field.parent.facts:
        return removal_targets(document, field.parent)
    targets = [field.entry]
    waiting = [field.parent.location] if field.parent and field.name else []
    while waiting:
        at = waiting.pop()
        if field.name in (document.at(at) or {}).get("required", []):
            targets.append(f"{target_of(at)}.required[?@ == {field.name!r}]")
        waiting += _folded_in(document, at)
    return targets


@cache
def identifier(name: str) -> str:
    """Return the wire name, or the nearest thing to it that Python allows."""
    plain = name.lstrip("_")
    if not (plain.isascii() and plain.isidentifier() and plain.islower()):
        plain = snake_case(plain.encode("ascii", "ignore").decode())
    if not plain.isidentifier():
        plain = f"field_{plain}"
    return f"{plain}_" if keyword.iskeyword(plain) or plain in _TAKEN else plain


def methods_of(operation: PathOperation) -> dict[str, MethodOptions]:
    """Return the methods that an overlay has named, or else one that is named after the id."""
    return OperationMarks(operation).methods or {identifier(operation.id): MethodOptions()}
