"""What the client does with each keyword: obey it, leave it to the service, or give up.

A keyword that is on neither list is one that we cannot do, so none is ever ignored.
"""

from collections.abc import Iterator

from vonage_verify_contract.checking.requests import FORM
from vonage_verify_contract.documents.extensions import RootMarks
from vonage_verify_contract.documents.openapi import (
    Document,
    Json,
    PathOperation,
    is_object,
    target_of,
)

from .fields import (
    SchemaNode,
    methods_of,
    operation_fields,
    removal_targets,
    webhook_fields,
)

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
_DESCRIBE = "if the service has a simpler form of it, describe that by overlay"
CREDENTIAL_KINDS = ("basic", "bearer")


def obstacles(document: Document) -> Iterator[str]:
    """Yield each reason why the client cannot be made, with what an overlay can do about it."""
    yield from (why for part, why in RootMarks(document).left_out.items() if part in document.parts)
    for operation in document.operations:
        yield from _in_operation(document, operation)
    for field in webhook_fields(document):
        if cause := _in_schema(document, field):
            yield _with_fix(document, field, cause)


def unsendable_parameters(document: Document) -> Iterator[tuple[str, str]]:
    """Yield each optional parameter that the client cannot send, with the cause."""
    for operation in document.operations:
        optional = [
            parameter for parameter in operation.parameters if not parameter.get("required")
        ]
        for field in operation_fields(document, operation) if optional else ():
            parameter = _parameter_of(operation, field)
            if parameter in optional and (cause := _in_field(document, operation, field)):
                optional.remove(parameter)
                subject = "it" if field.parent is None else "what it holds"
                yield (
                    operation.part(parameter),
                    f"{subject} {cause} (at {field.target}); {_DESCRIBE}",
                )


def _in_operation(document: Document, operation: PathOperation) -> Iterator[str]:
    methods = methods_of(operation).values()
    if not all(options.follow for options in methods):
        yield from _in_destination(document, operation)
    yield from _in_media_types(document, operation)
    for field in operation_fields(document, operation):
        name = field.path[0].replace("[]", "") if field.path else None
        is_omitted = field.is_sent and all(name in options.omit for options in methods)
        if not is_omitted and (cause := _in_field(document, operation, field)):
            yield _with_fix(document, field, cause)


def _with_fix(document: Document, field: SchemaNode, cause: str) -> str:
    """Only an optional field may be removed: without another, each request or reply is wrong."""
    said = f"its {field.place} {'.'.join(field.path)}".strip() + f" {cause} (at {field.target})"
    optional = [node for node in field.lineage if node.name and not node.required]
    if not optional:
        return f"{said}; {_DESCRIBE}"
    [target] = removal_targets(document, optional[-1])
    return f"{said}; to do without {optional[-1].name}, remove {target} by overlay"


def _in_destination(document: Document, operation: PathOperation) -> Iterator[str]:
    here, server = operation.location, document.server(operation)
    if f"{server.scheme}://{server.netloc}" != document.origin:
        target = target_of(document.servers_at(operation))
        yield (
            f"its `servers` would take the credentials to a host of its own, {server.netloc}; "
            f"if {document.origin} serves it too, update {target}[0] with "
            f"`url: {document.origin}{server.path}`"
        )
    ways = document.security(operation)
    if ways and not any(not way or way in ([kind] for kind in CREDENTIAL_KINDS) for way in ways):
        needs = " or ".join(" with ".join(way) for way in ways)
        yield (
            f"it needs {needs}, and only Basic or a JWT can be sent; if it takes Basic alone too, "
            f"update {target_of(here)} with `security: [{{basicAuth: []}}]`"
        )


def _in_media_types(document: Document, operation: PathOperation) -> Iterator[str]:
    """The client is made from the first media type of each."""
    here = operation.location
    at = f"(at {target_of((*here, 'requestBody'))}); {_DESCRIBE}"
    for media_type, media in list(_body(document, operation).items())[:1]:
        encodings = media.get("encoding", {}).values()
        if media_type not in ("application/json", FORM):
            yield f"its body is {media_type}, and only a JSON object or a form is supported {at}"
        elif any(_USUAL_ENCODING | encoding != _USUAL_ENCODING for encoding in encodings):
            yield f"its body has an `encoding`, which is not supported {at}"
    for status, reply in operation.data["responses"].items():
        media_type = next(iter(document.resolve(reply).get("content", {})), "json")
        if status.startswith("2") and "json" not in media_type:
            at = f"(at {target_of((*here, 'responses', status))}); {_DESCRIBE}"
            yield f"its reply is {media_type}, and only JSON is supported {at}"


def _body(document: Document, operation: PathOperation) -> Json:
    return dict(document.resolve(operation.data.get("requestBody", {})).get("content", {}))


def _parameter_of(operation: PathOperation, field: SchemaNode) -> Json | None:
    """Return the parameter that a field is, or is within."""
    top = field.lineage[0]
    return next(
        (p for p in operation.parameters if (p["in"], p["name"]) == (top.place, *top.path)), None
    )


def _in_field(document: Document, operation: PathOperation, field: SchemaNode) -> str | None:
    if cause := _in_schema(document, field):
        return cause
    if parameter := _parameter_of(operation, field):
        return _in_parameter(parameter, field)
    if field.place == "request" and next(iter(_body(document, operation)), None) == FORM:
        if is_object(field.facts) and not field.is_whole_body:
            return "is an object inside a form"
        if _is_list_in_list(field):
            return "is a list inside a list, which only a JSON body can carry"
    return None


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
    return None


def _in_parameter(parameter: Json, field: SchemaNode) -> str | None:
    place, schema = parameter["in"], field.facts
    if place == "cookie":
        return "is a cookie, which is never sent"
    if "content" in parameter or is_object(schema):
        return "is an object, which only a JSON body can carry"
    if _is_list_in_list(field):
        return "is a list inside a list, which only a JSON body can carry"
    if place == "path" and parameter.get("style", "simple") != "simple":
        return f"has the style {parameter['style']}, which is not supported"
    style = place, parameter.get("style", "form"), parameter.get("explode", True)
    if "items" in schema and style != ("query", "form", True):
        return "is a list that is not sent by repeating its name"
    return None


def _is_list_in_list(field: SchemaNode) -> bool:
    return "items" in field.facts and any("items" in node.facts for node in field.lineage[:-1])
