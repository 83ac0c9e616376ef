"""Say in one way what OpenAPI can say in several, without changing the contract."""

import copy
import re
from contextlib import suppress

from vonage_verify_contract.checking.requests import FORM
from vonage_verify_contract.documents.openapi import (
    COMPOSING,
    HTTP_METHODS,
    Document,
    Json,
    is_schema,
    walk,
)
from vonage_verify_contract.errors import InputError

from .keywords import JSON_SCHEMA, KEYWORDS_OF_3_0

_CALLBACK = "{$request.body#/callback}"
_UTF_8 = re.compile(r';\s*charset="?utf-8"?$', re.I)
_TYPES = {str: "string", bool: "boolean", int: "integer", float: "number"}
_OBJECT_KEYS = ("properties", "required")
_ANNOTATIONS_OF_3_1 = (
    "$schema $id $comment $anchor jsonSchemaDialect identifier "
    "contentMediaType contentEncoding contentSchema"
).split()


def normalize(document: Json) -> None:
    """Rewrite a document as OpenAPI 3.0, with each operation holding its own parameters."""
    if not str(document["openapi"]).startswith("3.0"):
        downgrade(document)
    resolve = Document(document).resolve
    document["paths"] = {path: resolve(item) for path, item in document["paths"].items()}
    for item in document["paths"].values():
        _hand_down_parameters(Document(document), item)
    _gather_webhooks(Document(document))
    for _, node in walk(document):
        if "properties" in node or "allOf" in node:
            _hand_down_properties(Document(document), node)
        _infer_type(node)
        if "scheme" in node:
            node["scheme"] = node["scheme"].lower()
        if "content" in node:
            content = {_UTF_8.sub("", name): media for name, media in node["content"].items()}
            # The client is made from the first.
            node["content"] = {n: content[n] for n in content if "json" in n or n == FORM} | content


def rebase(document: Json, base_path: str) -> None:
    """Fill in the servers' variables, and put all of `base_path` in them and none in the paths."""
    _fill_in_variables(document)
    has = Document(document).base_path
    rest = base_path.removeprefix(has)
    inside = [path for path in document["paths"] if f"{path}/".startswith(f"{rest}/")]
    if rest and base_path.startswith(has) and inside:
        servers, paths = document["servers"], {}
        _extend_servers(document, rest)
        for path, item in document["paths"].items():
            if path in inside:
                paths[path.removeprefix(rest) or "/"] = item
                for _, node in walk(item):
                    _extend_servers(node, rest)
            else:
                paths[path] = {"servers": servers} | item
        if len(paths) < len(document["paths"]):
            raise InputError(f"two of its paths are the same but for {rest} or a slash")
        document["paths"] = paths


def _fill_in_variables(document: Json) -> None:
    for _, node in walk(document):
        for server in node.get("servers", []):
            for name, variable in server.pop("variables", {}).items():
                server["url"] = server["url"].replace(f"{{{name}}}", str(variable["default"]))


def _extend_servers(owner: Json, path: str) -> None:
    if "servers" in owner:
        owner["servers"] = [s | {"url": s["url"].rstrip("/") + path} for s in owner["servers"]]


def _infer_type(node: Json) -> None:
    types = {_TYPES.get(type(value)) for value in node.get("enum", []) if value is not None}
    types |= {"object"} if "properties" in node else set()
    if len(types) == 1 and None not in types and not node.keys() & {"type", *COMPOSING}:
        node["type"] = types.pop()


def _hand_down_parameters(document: Document, item: Json) -> None:
    def key(parameter: Json) -> tuple[str, str]:
        return document.resolve(parameter)["in"], document.resolve(parameter)["name"]

    if shared := item.pop("parameters", None):
        for method in item.keys() & HTTP_METHODS:
            operation = item[method]
            listed = [*shared, *operation.get("parameters", [])]
            operation["parameters"] = list({key(p): dict(p) for p in listed}.values())


def _hand_down_properties(document: Document, node: Json) -> None:
    """Give each member of a union the fields that stand beside it."""

    def is_mixed(schema: Json) -> bool:
        return "properties" in schema and bool(Document.alternatives(schema))

    flat = copy.deepcopy(document.flatten(node))
    members = map(document.flatten, Document.alternatives(flat))
    # A member that inherits from the union has those fields already.
    if is_mixed(flat) and not any(map(is_mixed, members)):
        shared = {"type": "object", **{key: flat.pop(key) for key in _OBJECT_KEYS if key in flat}}
        for key in flat.keys() & {"oneOf", "anyOf"}:
            flat[key] = [{"allOf": [member, copy.deepcopy(shared)]} for member in flat[key]]
        node.clear()
        node.update(flat)


def _gather_webhooks(document: Document) -> None:
    """Move to `x-webhooks` what 3.1 has under `webhooks`, and operations under `callbacks`."""
    data = document.data
    listed = [*data.pop("webhooks", {}).items(), *data.pop("x-webhooks", {}).items()]
    for operation in document.operations:
        listed += operation.data.pop("callbacks", {}).items()
    items: dict[str, Json] = {}
    for name, hook in listed:
        hook = document.resolve(hook)
        # A webhook is a path item in 3.1, and elsewhere a callback around some.
        for item in [hook] if hook.keys() & HTTP_METHODS else map(document.resolve, hook.values()):
            while items.setdefault(name, item) != item:
                name += "-other"
    for name, item in items.items():
        data.setdefault("x-webhooks", {})[name] = callback = {_CALLBACK: item}
        _name_payload(data, name, callback)
    for kind in ("pathItems", "callbacks"):
        data.get("components", {}).pop(kind, None)


def _name_payload(document: Json, webhook: str, callback: Json) -> None:
    """A class is made only from a schema that has a name."""
    schemas = document.setdefault("components", {}).setdefault("schemas", {})
    name = "".join(word[0].upper() + word[1:] for word in re.findall("[A-Za-z0-9]+", webhook))
    for body in [node["requestBody"] for _, node in walk(callback) if "requestBody" in node]:
        for media in Document(document).resolve(body).get("content", {}).values():
            if "$ref" not in media.get("schema", {"$ref": None}):
                while not name or name in schemas:
                    name += "Payload"
                schemas[name] = media["schema"]
                media["schema"] = {"$ref": f"#/components/schemas/{name}"}


def downgrade(document: Json) -> None:
    """Say in OpenAPI 3.0 what a document says in 3.1."""
    document["openapi"] = "3.0.3"
    # First, as a member that is only null is known by keywords that the rest rewrites.
    for location, node in walk(document):
        if is_schema(location):
            _null_members_as_3_0(Document(document), node)
    for location, node in walk(document):
        for key in _ANNOTATIONS_OF_3_1:
            node.pop(key, None)
        if is_schema(location):
            _as_3_0(node)


def _as_3_0(node: Json) -> None:
    if "$ref" in node and len(node) > 1:
        node["allOf"] = [{"$ref": node.pop("$ref")}, *node.get("allOf", [])]
    if "const" in node:
        node["enum"] = [node.pop("const")]
    if isinstance(node.get("examples"), list):
        for example in node.pop("examples")[:1]:
            node.setdefault("example", example)
    _bounds_as_3_0(node)
    for name, member in node.get("properties", {}).items():
        if member is True:
            node["properties"][name] = {}
    if "unevaluatedProperties" in node and not node.keys() & {"additionalProperties", *COMPOSING}:
        node["additionalProperties"] = node.pop("unevaluatedProperties")
    if unknown := [key for key in node if key not in KEYWORDS_OF_3_0 and not key.startswith("x-")]:
        node[JSON_SCHEMA] = {key: node.pop(key) for key in unknown}
    _types_as_3_0(node)


def _bounds_as_3_0(schema: Json) -> None:
    """In 3.1 an exclusive bound is a number beside the other, and in 3.0 a flag on it."""
    for limit, stricter in (("minimum", max), ("maximum", min)):
        exclusive = f"exclusive{limit.title()}"
        if type(schema.get(exclusive)) in (int, float):
            bound: float = schema.pop(exclusive)
            schema[limit] = stricter(bound, schema.get(limit, bound))
            if schema[limit] == bound:
                schema[exclusive] = True


def _null_members_as_3_0(document: Document, schema: Json) -> None:
    """In 3.1 null is a member of a union, and in 3.0 a flag beside it."""

    def is_null(member: Json) -> bool:
        with suppress(InputError):  # A reference that leads nowhere is named later.
            member = document.resolve(member)
        is_only_value = member.get("enum") == [None] or member.get("const", 0) is None
        return is_only_value or member.get("type") in ("null", ["null"])

    for key in ("anyOf", "oneOf"):
        others = [member for member in schema.get(key, []) if not is_null(member)]
        if others and others != schema[key]:
            schema |= {key: others, "nullable": True}


def _types_as_3_0(schema: Json) -> None:
    """`type: [string, integer, "null"]` becomes a nullable union of a string and an integer."""
    listed = schema.get("type")
    if isinstance(listed, list) or listed == "null":
        types = [schema.pop("type")] if listed == "null" else schema.pop("type")
        if "null" in types:
            schema["nullable"] = True
        union = [{"type": name} for name in types if name != "null"]
        members = Document.alternatives(schema)
        if len(union) == 1:
            schema |= union[0]
        elif union and not schema.keys() & {"anyOf", "oneOf"}:
            schema["anyOf"] = union
        elif union and not (members and all(member.get("type") in types for member in members)):
            # Its own union does not say as much, so both must hold.
            schema["allOf"] = [*schema.get("allOf", []), {"anyOf": union}]
    for key in ("anyOf", "oneOf"):
        if "type" not in schema and [member.keys() for member in schema.get(key, [])] == [{"type"}]:
            schema |= schema.pop(key)[0]
            _types_as_3_0(schema)
