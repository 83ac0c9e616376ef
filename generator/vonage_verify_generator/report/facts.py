"""Flatten a document into what a caller could notice, so that two can be compared.

Each operation, body, field and header becomes a `Subject`, with a plain dict of facts. A start's
brand becomes:

    "newRequest request brand": Subject(
        kind="field",
        names=("v2.start(brand)",),
        facts={"type": "string", "maxLength": 18, "required": True, ...},
        use="sent",
    )

The key is its place on the wire, which stays the same when a schema is renamed. Any keyword is a
fact unless a list here says otherwise, so one that we have never heard of is still reported.
"""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, field
from functools import cache
from typing import Any, Literal

from openapi_python_client.strings import ClassName

from vonage_verify_contract.documents import extensions
from vonage_verify_contract.documents.extensions import MethodOptions, RootMarks
from vonage_verify_contract.documents.openapi import Document, Json, PathOperation

from ..spec.fields import SchemaNode, identifier, methods_of, operation_fields, webhook_fields

_PROSE = ("description", "summary", "example", "examples", "externalDocs", "$comment")
# Each of these is a subject of its own, or a fact under another name.
_NOT_FACTS = (
    *("properties", "items", "oneOf", "anyOf", "required", "discriminator", "enum"),
    *(extensions.EXTENSIBLE_ENUM, extensions.METHODS, extensions.LEFT_OUT),
)
# For any other keyword, false says the same as leaving it out.
_FALSE_IS_A_VALUE = ("default", "const")
_READ_IN_ERRORS = frozenset(
    "title detail error_text type instance request_id network "
    "invalid_parameters name reason".split()
)
Use = Literal["sent", "read", "ignored"]


@dataclass(frozen=True)
class Subject:
    kind: str
    """Such as `operation`, `field` or `error status`."""
    names: tuple[str, ...]
    """Where a caller meets it, through each method that has it."""
    facts: Json
    parent: str | None = None
    """The place of what holds it."""
    use: Use = "read"
    """What the client does with it. It ignores the parts of an error that it has no use for."""
    topic: str = ""
    """Its own name. One change to a shared schema shows in many subjects with one topic."""
    identifiers: frozenset[str] = frozenset()
    """The attribute, method or class that is made from it."""
    other_media_type: str = ""
    inherited: Json = field(default_factory=dict)
    """For an operation, the root's marks, which hold where it has none of its own."""


def parts_of(old: Document, new: Document) -> list[str]:
    """Return the parts that are compared one by one: the root, each operation and each webhook."""
    return ["", *(old.parts | new.parts)]


def subjects(
    version: str, document: Document, part: str, named_as: Document | None = None
) -> dict[str, Subject]:
    """Return the subjects of one part, by their places. A spec is `named_as` its effective form."""
    if not part:
        facts = _servers(document.data) | _marks(document.data)
        return {"": Subject("document", (version,), facts)}
    operation = next((o for o in document.operations if o.id == part), None)
    if operation is None:
        nodes = (node for node in webhook_fields(document) if node.owner == part)
        return {_place(n): _field(n, (_webhook_name(version, n),)) for n in nodes}
    named = next((o for o in (named_as or document).operations if o.id == part), operation)
    methods = {f"{version}.{name}": options for name, options in methods_of(named).items()}
    error_field = RootMarks(named_as or document).error_field
    found = dict(_operation(version, document, operation, tuple(methods)))
    for node in operation_fields(document, operation, in_full=True):
        found[_place(node)] = _field(node, _names(node, methods, error_field))
    for place, facts in _envelopes(document, operation):
        found[place].facts.update(facts)
    return found | dict(_headers(document, operation, tuple(methods)))


def _facts(node: Json) -> Json:
    """Return each keyword that says something. Other people's extensions do not."""
    facts = {
        key: value
        for key, value in node.items()
        if key not in (*_PROSE, *_NOT_FACTS)
        and not key.startswith("x-")
        and (value is not False or key in _FALSE_IS_A_VALUE)
    }
    if facts.get("additionalProperties") in (True, {}):
        del facts["additionalProperties"]
    facts["closed"] = node.get("additionalProperties") is False or None
    xml = dict(_spread(facts.pop("xml", {}), "xml."))
    return facts | xml | _marks(node)


def _marks(node: Json) -> Json:
    ours = (name for name in extensions.EXTENSIONS if name not in _NOT_FACTS)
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


def _operation(
    version: str, document: Document, operation: PathOperation, methods: tuple[str, ...]
) -> Iterator[tuple[str, Subject]]:
    facts = {
        "route": f"{operation.method.upper()} {operation.path}",
        "security": sorted(document.security(operation)) or [[]],
        "deprecated": operation.data.get("deprecated") or None,
        **_servers(document.data["paths"][operation.path]),
        **_servers(operation.data),
        **_marks(operation.data),
    }
    yield operation.id, Subject("operation", methods, facts, inherited=_marks(document.data))
    for name, options in methods_of(operation).items():
        facts = dict(_spread(asdict(options) | {"description": None}))
        names, identifiers = (f"{version}.{name}",), frozenset(name.split("."))
        method = Subject("method", names, facts, operation.id, identifiers=identifiers)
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


def _headers(
    document: Document, operation: PathOperation, methods: tuple[str, ...]
) -> Iterator[tuple[str, Subject]]:
    for status, reply in operation.data.get("responses", {}).items():
        place = f"{operation.id} reply {status}"
        for name, header in document.resolve(reply).get("headers", {}).items():
            header = document.resolve(header)
            facts = _schema_facts(extensions.parameter_schema(document, header))
            facts["required"] = bool(header.get("required"))
            names = tuple(f"{method} reply {status} header {name}" for method in methods)
            yield (
                f"{place} header {name.lower()}",
                Subject("header", names, facts, place, topic=name),
            )


def _schema_facts(schema: Json) -> Json:
    open_list = extensions.Marks(schema).extensible_enum
    return _facts(schema) | {
        "values": [value for value in schema.get("enum") or open_list if value is not None],
        "open list": bool(open_list) or None,
        "undescribed": sorted({*schema.get("required", [])} - {*schema.get("properties", {})}),
    }


def _place(node: SchemaNode) -> str:
    return f"{node.other_media_type} {node}".strip()


def _field(node: SchemaNode, names: tuple[str, ...]) -> Subject:
    facts = _schema_facts(node.facts) | {"required": node.required}
    if not node.facts.get("properties"):
        facts.pop("additionalProperties", None)  # A map's values are a field, called `*`.
    parent = None if node.place == "payload" else node.owner
    identifiers = {_class_name(node).lower(), *([identifier(node.name)] if node.name else [])}
    return Subject(
        _kind(node),
        names,
        facts,
        _place(node.parent) if node.parent else parent,
        _use(node),
        node.name or node.place,
        frozenset(identifiers),
        node.other_media_type,
    )


def _kind(node: SchemaNode) -> str:
    if node.path:
        return "alternative" if node.is_member else "field"
    if node.other_media_type:
        return "media type"
    if node.place.startswith("reply"):
        return "error status" if node.is_in_error else "success status"
    return "body" if node.is_sent else "webhook"


def _use(node: SchemaNode) -> Use:
    if node.other_media_type and not node.other_media_type.endswith("/xml"):
        return "ignored"
    if node.is_in_error and node.path and node.name not in _READ_IN_ERRORS:
        return "ignored"
    return "sent" if node.is_sent else "read"


def _names(
    node: SchemaNode, methods: Mapping[str, MethodOptions], error_field: str | None
) -> tuple[str, ...]:
    """Return such as `v2.start(brand)`, `v2.start().check_url` or `v2.start error.detail`."""
    form, path = _form(node), _python_path(node)
    if not path:
        member = f" {_class_name(node)}" if node.is_member else ""
        return tuple(f"{method} {node.place}{member}" for method in methods)
    if node.is_sent:
        argument = node.path[len(form.path) if form.place == "request" else 0].replace("[]", "")
        taking = [method for method, options in methods.items() if argument not in options.omit]
        return tuple(f"{method}({path.removeprefix('.')})" for method in taking or methods)
    if node.is_in_error or error_field in form.facts.get("properties", {}):
        return tuple(f"{method} error{path}" for method in methods)
    names = []
    for method, options in methods.items():
        items = "".join(f".{identifier(key)}" for key in options.items)
        if not items and options.returns in (None, form.facts.get("title")):
            names.append(f"{method}(){path}")
        elif items and path.startswith(f"{items}[]"):
            names.append(f"{method}(){path.removeprefix(items)}")
    return tuple(names or (f"{method} {node.place}{path}" for method in methods))


def _webhook_name(version: str, node: SchemaNode) -> str:
    return f"{version}.webhooks.{_class_name(_form(node))}{_python_path(node)}"


def _form(node: SchemaNode) -> SchemaNode:
    """Return the body that a field is in, or the member if that body is a union."""
    return next((n for n in reversed(node.lineage) if n.is_whole_body), node.lineage[0])


def _python_path(node: SchemaNode) -> str:
    """Return the way from its body to a field, such as `.workflow[].Sms.from_`."""
    path = ""
    for step in node.lineage:
        if step.is_whole_body:
            continue
        if step.is_member:
            name = _class_name(step)
            path += "" if name.isdigit() else f".{name}"  # One with no name has its position.
        elif step.parent and "items" in step.parent.facts:
            path += "[]"
        else:
            path += "[*]" if step.name == "*" else f".{identifier(step.name)}"
    return path


def _class_name(node: SchemaNode) -> str:
    is_named = node.location[:-1] == ("components", "schemas")
    name = node.facts.get("title") or (node.location[-1] if is_named else "".join(node.path[-1:]))
    return _as_class(str(name))


@cache
def _as_class(name: str) -> str:
    return name if name.isdigit() else str(ClassName(name, ""))
