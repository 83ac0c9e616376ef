"""Say in one way what OpenAPI can say in several, without changing the contract."""

import re

from vonage_verify_contract.documents.openapi import HTTP_METHODS, Document, Json, walk

_CALLBACK = "{$request.body#/callback}"
_UTF_8 = re.compile(r';\s*charset="?utf-8"?$', re.I)
_ANNOTATIONS_OF_3_1 = ("$schema", "$id", "$comment", "jsonSchemaDialect", "identifier")


def normalize(document: Json) -> None:
    """Rewrite a document as OpenAPI 3.0, with each operation holding its own parameters."""
    if not str(document["openapi"]).startswith("3.0"):
        document["openapi"] = "3.0.3"
        for location, node in walk(document):
            _as_3_0(node, is_schema="schema" in location or "schemas" in location)
    resolve = Document(document).resolve
    document["paths"] = {path: resolve(item) for path, item in document["paths"].items()}
    for item in document["paths"].values():
        _hand_down_parameters(Document(document), item)
    if hooks := {**document.pop("webhooks", {}), **document.get("x-webhooks", {})}:
        document["x-webhooks"] = {name: _callback(resolve(hook)) for name, hook in hooks.items()}
        for name, callback in document["x-webhooks"].items():
            _name_payload(document, name, callback)
    document.get("components", {}).pop("pathItems", None)
    for _, node in walk(document):
        if "properties" in node and not node.keys() & {"type", "allOf", "oneOf", "anyOf"}:
            node["type"] = "object"
        if "scheme" in node:
            node["scheme"] = node["scheme"].lower()
        if "content" in node:
            node["content"] = {_UTF_8.sub("", name): m for name, m in node["content"].items()}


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
    for exclusive, limit in (("exclusiveMinimum", "minimum"), ("exclusiveMaximum", "maximum")):
        if type(node.get(exclusive)) in (int, float):
            node[limit], node[exclusive] = node[exclusive], True
    _null_as_3_0(node)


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


def _callback(hook: Json) -> Json:
    """A webhook is a path item in 3.1, and in Vonage's extension a callback around one."""
    is_path_item = any(method in hook for method in HTTP_METHODS)
    return {_CALLBACK: hook if is_path_item else next(iter(hook.values()), {})}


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
