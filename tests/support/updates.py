"""Pieces of OpenAPI from which to write an update."""

from .edits import spec

TEXT, FLAG, COUNT = {"type": "string"}, {"type": "boolean"}, {"type": "integer"}
EITHER_CREDENTIAL = [{"basicAuth": []}, {"bearerAuth": []}]


def content(schema, media_type="application/json"):
    return {"content": {media_type: {"schema": schema}}}


def fields(*required, **properties):
    return {"type": "object", "properties": properties} | (
        {"required": list(required)} if required else {}
    )


def only(value):
    return {"type": {str: "string", bool: "boolean", int: "integer"}[type(value)], "enum": [value]}


def parameter(name, place="query", schema=TEXT, **more):
    return {"name": name, "in": place, "schema": schema, **more}


def operation(body=None, reply=None, **more):
    success = {"description": "OK", **(content(reply) if reply else {})}
    request = {"requestBody": content(body)} if body else {}
    return {"security": EITHER_CREDENTIAL, **request, "responses": {"200": success}, **more}


def v2_with(schemas=None, **operations):
    """Each operation is a POST at a path of its own name, which is also its id."""
    document = spec("v2")
    document["components"]["schemas"] |= schemas or {}
    for name, data in operations.items():
        document["paths"][f"/{name}"] = {"post": {"operationId": name, **data}}
    return document


def action(name, inside="", **how):
    return {"target": f"$.paths['/{name}'].post{inside}", **how}
