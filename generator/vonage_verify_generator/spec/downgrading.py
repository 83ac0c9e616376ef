"""Say in OpenAPI 3.0 what a document says in 3.1."""

from vonage_verify_contract.documents.openapi import Json, is_schema, walk

from .keywords import JSON_SCHEMA, KEYWORDS_OF_3_0

_ANNOTATIONS_OF_3_1 = (
    "$schema $id $comment $anchor jsonSchemaDialect identifier "
    "contentMediaType contentEncoding contentSchema"
).split()
COMPOSING = ("allOf", "oneOf", "anyOf")


def downgrade(document: Json) -> None:
    document["openapi"] = "3.0.3"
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
    if schema.get("type") == "null":
        del schema["type"]
        schema["nullable"] = True
    if isinstance(schema.get("type"), list):
        schema["anyOf"] = [{"type": name} for name in schema.pop("type")]
    for key in ("anyOf", "oneOf"):
        if {"type": "null"} in schema.get(key, []):
            schema[key].remove({"type": "null"})
            schema["nullable"] = True
        if [member.keys() for member in schema.get(key, [])] == [{"type"}]:
            schema |= schema.pop(key)[0]
