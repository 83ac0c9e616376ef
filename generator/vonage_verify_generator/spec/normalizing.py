"""Say in one way what OpenAPI can say in several, without changing the contract."""

import copy
import re

from vonage_verify_contract.documents.openapi import HTTP_METHODS, Document, Json, is_schema, walk
from vonage_verify_contract.errors import InputError

from .keywords import JSON_SCHEMA, KEYWORDS_OF_3_0

_CALLBACK = "{$request.body#/callback}"
_UTF_8 = re.compile(r';\s*charset="?utf-8"?$', re.I)
_ANNOTATIONS_OF_3_1 = (
    "$schema $id $comment $anchor jsonSchemaDialect identifier "
    "contentMediaType contentEncoding contentSchema"
).split()
_COMPOSING = ("allOf", "oneOf", "anyOf")
_OBJECT_KEYS = ("properties", "required")


def normalize(document: Json) -> None:
    """Rewrite a document as OpenAPI 3.0, with each operation holding its own parameters."""
    if not str(document["openapi"]).startswith("3.0"):
        document["openapi"] = "3.0.3"
        for location, node in walk(document):
            _as_3_0(node, is_schema=is_schema(location))
    resolve = Document(document).resolve
    document["paths"] = {path: resolve(item) for path, item in document["paths"].items()}
    for item in document["paths"].values():
        _hand_down_parameters(Document(document), item)
    _gather_webhooks(Document(document))
    for _, node in walk(document):
        if "properties" in node or "allOf" in node:
            _hand_down_properties(Document(document), node)
        if "properties" in node and not node.keys() & {"type", *_COMPOSING}:
            node["type"] = "object"
        if "scheme" in node:
            node["scheme"] = node["scheme"].lower()
        if "content" in node:
            node["content"] = {_UTF_8.sub("", name): m for name, m in node["content"].items()}


def rebase(document: Json, base_path: str) -> None:
    """Fill in the servers' variables, and put all of `base_path` in them and none in the paths."""
    for _, node in walk(document):
        for server in node.get("servers", []):
            for name, variable in server.pop("variables", {}).items():
                server["url"] = server["url"].replace(f"{{{name}}}", str(variable["default"]))
    has = Document(document).base_path
    rest = base_path.removeprefix(has)
    inside = [path for path in document["paths"] if f"{path}/".startswith(f"{rest}/")]
    if rest and base_path.startswith(has) and inside:
        servers, paths = document["servers"], {}
        document["servers"] = [s | {"url": s["url"].rstrip("/") + rest} for s in servers]
        for path, item in document["paths"].items():
            if path in inside:
                paths[path.removeprefix(rest) or "/"] = item
            else:
                paths[path] = {"servers": servers} | item
        if len(paths) < len(document["paths"]):
            raise InputError(f"two of its paths are the same but for {rest} or a slash")
        document["paths"] = paths


def _as_3_0(node: Json, *, is_schema: bool) -> None:
    for key in _ANNOTATIONS_OF_3_1:
        node.pop(key, None)
    if not is_schema:
        return
    if "$ref" in node and len(node) > 1:
        node["allOf"] = [{"$ref": node.pop("$ref")}, *node.get("allOf", [])]
    if "const" in node:
        node["enum"] = [node.pop("const")]
        if isinstance(node["enum"][0], str):
            node.setdefault("type", "string")
    if isinstance(node.get("examples"), list):
        for example in node.pop("examples")[:1]:
            node.setdefault("example", example)
    _bounds_as_3_0(node)
    if "unevaluatedProperties" in node and not node.keys() & {"additionalProperties", *_COMPOSING}:
        node["additionalProperties"] = node.pop("unevaluatedProperties")
    if unknown := [key for key in node if key not in KEYWORDS_OF_3_0 and not key.startswith("x-")]:
        node[JSON_SCHEMA] = {key: node.pop(key) for key in unknown}
    _null_as_3_0(node)


def _bounds_as_3_0(schema: Json) -> None:
    """In 3.1 an exclusive bound is a number beside the other, and in 3.0 a flag on it."""
    for limit, stricter in (("minimum", max), ("maximum", min)):
        exclusive = f"exclusive{limit.title()}"
        if type(schema.get(exclusive)) in (int, float):
            bound: float = schema.pop(exclusive)
            schema[limit] = stricter(bound, schema.get(limit, bound))
            if schema[limit] == bound:
                schema[exclusive] = True


def _null_as_3_0(schema: Json) -> None:
    if isinstance(schema.get("type"), list):
        schema["anyOf"] = [{"type": name} for name in schema.pop("type")]
    for key in ("anyOf", "oneOf"):
        if {"type": "null"} in schema.get(key, []):
            schema[key].remove({"type": "null"})
            schema["nullable"] = True
        if [member.keys() for member in schema.get(key, [])] == [{"type"}]:
            schema |= schema.pop(key)[0]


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
    # A member that inherits from the union has those fields already.
    if is_mixed(flat) and not any(
        is_mixed(document.flatten(m)) for m in Document.alternatives(flat)
    ):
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
