"""What the client does with each keyword: obey it, leave it to the service, or give up.

A keyword that is on neither list is one that we cannot do, so none is ever ignored.
"""

from collections.abc import Iterator
from itertools import permutations

from vonage_verify_contract.checking.requests import FORM
from vonage_verify_contract.documents.extensions import RootMarks
from vonage_verify_contract.documents.openapi import Document, Json, PathOperation

from .fields import SchemaNode, location_of, methods_of, operation_fields, target_of, webhook_fields

_OBEYED = (
    "type properties required items additionalProperties allOf oneOf anyOf discriminator enum "
    "nullable readOnly writeOnly format pattern minimum maximum minLength maxLength minItems "
    "maxItems $ref xml deprecated title description example default externalDocs"
).split()
_JUDGED_BY_THE_SERVICE = (
    "exclusiveMinimum exclusiveMaximum multipleOf uniqueItems minProperties maxProperties not"
).split()
KEYWORDS_OF_3_0 = frozenset((*_OBEYED, *_JUDGED_BY_THE_SERVICE))
# A spec is OpenAPI 3.0, and keeps the keywords that only 3.1 has under this key.
JSON_SCHEMA = "x-json-schema"
_JUDGED_OF_3_1 = (
    "if then else dependentRequired dependentSchemas propertyNames patternProperties "
    "unevaluatedProperties unevaluatedItems contains minContains maxContains"
).split()
_USUAL_ENCODING = {"style": "form", "explode": True}
CREDENTIAL_KINDS = ("basic", "bearer")


def obstacles(document: Document) -> Iterator[str]:
    """Yield each reason why the client cannot be made, with what an overlay can do about it."""
    parts = {*(o.id for o in document.operations), *(f"webhook {n}" for n in document.webhooks)}
    yield from (cause for part, cause in RootMarks(document).left_out.items() if part in parts)
    for operation in document.operations:
        yield from _in_operation(document, operation)
    for field in webhook_fields(document):
        if cause := _in_schema(document, field):
            yield f"{_named(field)} {cause}"


def unsendable_parameters(document: Document) -> Iterator[tuple[str, str]]:
    """Yield each optional parameter that the client cannot send, with the cause."""
    for operation in document.operations:
        for parameter in operation.parameters:
            schema = document.flatten(parameter.get("schema", {}))
            if not parameter.get("required") and (cause := _in_parameter(parameter, schema)):
                yield operation.part(parameter), f"it {cause}"


def _in_operation(document: Document, operation: PathOperation) -> Iterator[str]:
    methods = methods_of(operation).values()
    if not all(options.follow for options in methods):
        yield from _in_destination(document, operation)
    body = document.resolve(operation.data.get("requestBody", {})).get("content", {})
    yield from _in_media_types(document, operation, body)
    parameters = {(p["in"], p["name"]): p for p in operation.parameters}
    for field in operation_fields(document, operation):
        name = field.path[0].removesuffix("[]") if field.path else None
        if field.is_sent and all(name in m.omit for m in methods):
            continue
        cause = _in_schema(document, field)
        if parameter := parameters.get((field.place, name)):
            cause = cause or _in_parameter(parameter, field.facts)
        elif field.place == "request" and next(iter(body), None) == FORM:
            is_nested = _is_object(field.facts) and not field.is_whole_body
            cause = cause or ("is an object inside a form" if is_nested else None)
        if cause:
            yield f"{_named(field)} {cause}; change or remove {field.entry or field.target}"


def _named(field: SchemaNode) -> str:
    return f"its {field.place} {'.'.join(field.path)}".strip()


def _in_destination(document: Document, operation: PathOperation) -> Iterator[str]:
    target, server = target_of(location_of(operation)), document.server(operation)
    if f"{server.scheme}://{server.netloc}" != document.origin:
        yield f"its `servers` would take the credentials to a host of its own, {server.netloc}"
    ways = document.security(operation)
    if ways and not any(not way or way in ([kind] for kind in CREDENTIAL_KINDS) for way in ways):
        needs = " or ".join(" with ".join(way) for way in ways)
        yield f"it needs {needs}, and only Basic or a JWT can be sent; change {target}.security"


def _in_media_types(document: Document, operation: PathOperation, body: Json) -> Iterator[str]:
    """The client is made from the first media type of each."""
    for media_type, media in list(body.items())[:1]:
        if media_type not in ("application/json", FORM):
            yield f"its body is {media_type}, and only a JSON object or a form is supported"
        elif any(
            _USUAL_ENCODING | e != _USUAL_ENCODING for e in media.get("encoding", {}).values()
        ):
            yield "its body has an `encoding`, which is not supported"
    for status, reply in operation.data["responses"].items():
        media_type = next(iter(document.resolve(reply).get("content", {})), "json")
        if status.startswith("2") and "json" not in media_type:
            yield f"its reply is {media_type}, and only JSON is supported"


def _in_schema(document: Document, field: SchemaNode) -> str | None:
    schema, members = field.facts, Document.alternatives(field.facts)
    if unknown := [key for key in schema.get(JSON_SCHEMA, {}) if key not in _JUDGED_OF_3_1]:
        return f"has {unknown[0]}, which is not supported"
    if schema.get("format") == "binary":
        return "is a file, and files are not supported"
    if any(Document.alternatives(document.flatten(member)) for member in members):
        return "has a union inside a union, which is not supported"
    has_two_unions = any(map(Document.alternatives, schema.get("allOf", [])))
    if members and ("properties" in schema or has_two_unions):
        return "has more beside its union, where only its members are read"
    if "discriminator" in schema and not field.is_sent and not _are_distinct(document, members):
        return "has a discriminator, but its members do not each require their one value of it"
    return None


def _are_distinct(document: Document, members: list[Json]) -> bool:
    """Whether a tag, or what each requires, tells which member of a union a reply is."""
    required = [{*document.flatten(member).get("required", [])} for member in members]
    overlap = any(first <= second for first, second in permutations(required, 2))
    return bool(document.tagged(members)[0]) or not overlap


def _in_parameter(parameter: Json, schema: Json) -> str | None:
    place = parameter["in"]
    if place == "cookie":
        return "is a cookie, which is never sent"
    if "content" in parameter or _is_object(schema):
        return "is an object, which only a JSON body can carry"
    if place == "path" and parameter.get("style", "simple") != "simple":
        return f"has the style {parameter['style']}, which is not supported"
    style = place, parameter.get("style", "form"), parameter.get("explode", True)
    if "items" in schema and style != ("query", "form", True):
        return "is a list that is not sent by repeating its name"
    return None


def _is_object(schema: Json) -> bool:
    return schema.get("type") == "object" or "properties" in schema
