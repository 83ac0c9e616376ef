"""List all that a document says that a caller could notice, by what it is said of."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from typing import Any, Literal

from vonage_verify_contract.documents import extensions
from vonage_verify_contract.documents.openapi import Document, Json, PathOperation

from ..spec.fields import SchemaNode, identifier, methods_of, operation_fields, webhook_fields

_PROSE = ("description", "summary", "example", "examples", "externalDocs", "$comment")
# These are subjects in their own right, or are told in other words.
_TOLD_ELSEWHERE = (
    *("properties", "items", "oneOf", "anyOf", "required", "discriminator", "enum"),
    *(extensions.EXTENSIBLE_ENUM, extensions.METHODS, extensions.LEFT_OUT),
)
_FALSE_MATTERS = ("default", "const")
READ_IN_ERRORS = frozenset(
    "title detail error_text type instance request_id network "
    "invalid_parameters name reason".split()
)


@dataclass(frozen=True)
class Subject:
    kind: str
    """Such as `operation`, `field` or `error status`."""
    parent: str
    facts: Json
    python_names: frozenset[str] = frozenset()
    """What it is called in the client."""
    use: Literal["sent", "read", "ignored"] = "read"
    """What the client does with it. It ignores the parts of an error that it has no use for."""


def subjects(document: Document) -> dict[str, Subject]:
    """Return each subject by its place, such as `newRequest request workflow[].sms.to`."""
    found = {"": Subject("document", "", _servers(document.data) | _marks(document.data))}
    for operation in document.operations:
        found |= _operation(document, operation)
        found |= _fields(operation_fields(document, operation, with_errors=True))
        for place, facts in _envelopes(document, operation):
            found[place].facts.update(facts)
        found |= _headers(document, operation)
    return found | dict(_fields(webhook_fields(document)))


def _facts(node: Json) -> Json:
    """Return each keyword that says something. Other people's extensions do not."""
    facts = {
        key: value
        for key, value in node.items()
        if key not in (*_PROSE, *_TOLD_ELSEWHERE)
        and not key.startswith("x-")
        and (value is not False or key in _FALSE_MATTERS)
    }
    if facts.get("additionalProperties") in (True, {}):
        del facts["additionalProperties"]
    facts["closed"] = node.get("additionalProperties") is False or None
    xml = dict(_spread(facts.pop("xml", {}), "xml."))
    return facts | xml | _marks(node)


def _marks(node: Json) -> Json:
    ours = (name for name in extensions.EXTENSIONS if name not in _TOLD_ELSEWHERE)
    return dict(_spread({name: node[name] for name in ours if node.get(name)}))


def _spread(facts: Json, prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Give each entry of a map its own key, so that only what changed is named."""
    for key, value in facts.items():
        if isinstance(value, dict):
            yield from _spread(value, f"{prefix}{key}.")
        elif value not in (None, []):
            yield f"{prefix}{key}", value


def _servers(owner: Json) -> Json:
    urls = [server["url"].rstrip("/") for server in owner.get("servers", [])]
    return {"servers": urls} if urls else {}


def _operation(document: Document, operation: PathOperation) -> Iterator[tuple[str, Subject]]:
    facts = {
        "route": f"{operation.method.upper()} {operation.path}",
        "security": sorted(document.security(operation)) or [[]],
        "deprecated": operation.data.get("deprecated") or None,
        **_servers(document.data["paths"][operation.path]),
        **_servers(operation.data),
        **_marks(operation.data),
    }
    yield operation.id, Subject("operation", "", facts)
    for name, options in methods_of(operation).items():
        facts = dict(_spread(asdict(options) | {"description": None}))
        method = Subject("method", operation.id, facts, frozenset(name.split(".")))
        yield f"{operation.id} method {name}", method


def _envelopes(document: Document, operation: PathOperation) -> Iterator[tuple[str, Json]]:
    """Yield what is said of each parameter and body, outside its schema."""
    for parameter in operation.parameters:
        style = {
            key: parameter.get(key) for key in ("style", "explode", "allowReserved", "content")
        }
        yield f"{operation.id} {parameter['in']} {parameter['name']}", style
    if "requestBody" in operation.data:
        body = document.resolve(operation.data["requestBody"])
        facts = {"media types": [*body.get("content", {})], "required": bool(body.get("required"))}
        yield f"{operation.id} request", facts
    for status, reply in operation.data.get("responses", {}).items():
        media_types = [*document.resolve(reply).get("content", {})]
        yield f"{operation.id} reply {status}", {"media types": media_types}


def _headers(document: Document, operation: PathOperation) -> Iterator[tuple[str, Subject]]:
    for status, reply in operation.data.get("responses", {}).items():
        place = f"{operation.id} reply {status}"
        for name, header in document.resolve(reply).get("headers", {}).items():
            header = document.resolve(header)
            facts = _schema_facts(extensions.parameter_schema(document, header))
            facts["required"] = bool(header.get("required"))
            yield f"{place} header {name.lower()}", Subject("header", place, facts)


def _schema_facts(schema: Json) -> Json:
    open_list = extensions.Marks(schema).extensible_enum
    return _facts(schema) | {
        "values": [value for value in schema.get("enum") or open_list if value is not None],
        "open list": bool(open_list) or None,
        "undescribed": sorted({*schema.get("required", [])} - {*schema.get("properties", {})}),
    }


def _fields(fields: Iterator[SchemaNode]) -> Iterator[tuple[str, Subject]]:
    above: list[SchemaNode] = []
    for field in fields:
        while above and not _holds(above[-1], field):
            above.pop()
        facts = _schema_facts(field.facts) | {"required": field.required}
        if not field.facts.get("properties"):
            facts.pop("additionalProperties", None)  # A map's values are a field, called `*`.
        class_name = field.facts.get("title") or str(field.location[-1])
        names = frozenset({class_name.lower(), *([identifier(field.name)] if field.name else [])})
        parent = str(above[-1]) if above else "" if field.place == "payload" else field.owner
        yield str(field), Subject(_kind(field), parent, facts, names, _use(field))
        above.append(field)


def _holds(outer: SchemaNode, inner: SchemaNode) -> bool:
    return str(inner).startswith((f"{outer}.", f"{outer}[]", f"{outer} "))


def _kind(field: SchemaNode) -> str:
    if field.path:
        return "alternative" if field.is_member else "field"
    if field.place.startswith("reply"):
        return "error status" if field.is_in_error else "success status"
    return "body" if field.is_sent else "webhook"


def _use(field: SchemaNode) -> Literal["sent", "read", "ignored"]:
    if field.is_in_error and field.path and field.name not in READ_IN_ERRORS:
        return "ignored"
    return "sent" if field.is_sent else "read"
