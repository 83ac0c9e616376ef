"""List all that a document says that a caller could notice, by what it is said of."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from vonage_verify_contract.documents.extensions import (
    EXTENSIBLE_ENUM,
    EXTENSIONS,
    Marks,
    OperationMarks,
)
from vonage_verify_contract.documents.openapi import Document, Json, Operation

from ..spec.fields import SchemaNode, operation_fields, webhook_fields
from ..spec.names import identifier

# These are prose, or are subjects in their own right.
_LEFT_OUT = "description example examples properties items oneOf anyOf required discriminator enum"


@dataclass(frozen=True)
class Subject:
    kind: str
    """Such as `operation`, `field` or `error status`."""
    parent: str
    facts: Json
    python_names: frozenset[str] = frozenset()
    """What it is called in the client."""
    is_sent: bool = False
    is_typed: bool = True
    """False for errors, which the client reads whatever their shape."""


def subjects(document: Document) -> dict[str, Subject]:
    root = {"servers": _servers(document.data), **_extensions(document.data)}
    found = {"": Subject("document", "", root)}
    for operation in document.operations:
        found[operation.id] = _operation(document, operation)
        found |= _fields(operation_fields(document, operation))
    return found | dict(_fields(webhook_fields(document)))


def _servers(owner: Json) -> str | None:
    return ", ".join(server["url"].rstrip("/") for server in owner.get("servers", [])) or None


def _extensions(owner: Json) -> Json:
    return dict(_spread({key: value for key, value in owner.items() if key in EXTENSIONS}))


def _spread(facts: Json, prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Give each entry of a nested fact its own key, so that only what changed is named."""
    for key, value in facts.items():
        if key in (*_LEFT_OUT.split(), EXTENSIBLE_ENUM):
            continue
        if value is False and key != "additionalProperties":
            continue
        if isinstance(value, dict) and (inner := list(_spread(value, f"{prefix}{key}."))):
            yield from inner
        else:
            yield prefix + key, True if isinstance(value, dict) else value


def _operation(document: Document, operation: Operation) -> Subject:
    body = document.resolve(operation.data.get("requestBody", {}))
    facts = {
        "route": f"{operation.method.upper()} {operation.path}",
        "security": sorted(document.schemes(operation)),
        "servers": _servers(operation.data) or _servers(document.data["paths"][operation.path]),
        "deprecated": operation.data.get("deprecated") or None,
        "callbacks": ", ".join(sorted(operation.data.get("callbacks", {}))) or None,
        "body type": next(iter(body.get("content", {})), None),
        **_extensions(operation.data),
    }
    methods = OperationMarks(operation).methods or [identifier(operation.id)]
    names = {part for method in methods for part in method.split(".")}
    return Subject("operation", "", facts, frozenset(names))


def _fields(fields: Iterator[SchemaNode]) -> Iterator[tuple[str, Subject]]:
    above: list[SchemaNode] = []
    for field in fields:
        if field.in_map:
            continue
        while above and not _holds(above[-1], field):
            above.pop()
        schema, open_list = field.facts, Marks(field.facts).extensible_enum
        values = schema.get("enum") or open_list
        facts = dict(_spread(schema)) | {"values": [v for v in values if v is not None]}
        facts |= {"open list": bool(open_list) or None, "required": field.required}
        facts["undescribed"] = sorted(
            {*schema.get("required", [])} - {*schema.get("properties", {})}
        )
        if not field.path:
            facts["body"] = field.schema is not None or None
        class_name = schema.get("title") or str(field.location[-1])
        names = frozenset({class_name.lower(), *([identifier(field.name)] if field.name else [])})
        parent = str(above[-1]) if above else "" if field.place == "payload" else field.owner
        subject = Subject(_kind(field), parent, facts, names, field.is_sent, not field.is_in_error)
        yield str(field), subject
        above.append(field)


def _holds(outer: SchemaNode, inner: SchemaNode) -> bool:
    return str(inner).startswith((f"{outer}.", f"{outer}[]", f"{outer} "))


def _kind(field: SchemaNode) -> str:
    if field.path:
        return "alternative" if field.is_member else "field"
    if field.place.startswith("reply"):
        return "error status" if field.is_in_error else "success status"
    return "body" if field.is_sent else "webhook"
