"""Pieces of OpenAPI from which to write an update."""

import re
from functools import cache

import yaml

from vonage_verify_generator.project import Project
from vonage_verify_generator.spec.overlays import Action, Overlay, apply_overlays, read_overlay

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


_TARGET = r"\$(?:\.\w+|\[(?:[^\[\]]|\[[^\]]*\])*\])*"
_ACTION = re.compile(rf"\b(?:update ({_TARGET}) with `([^`]*)`|remove ({_TARGET}))", re.I)


def following(line, **placeholders):
    """Return the actions of one who copies a printed fix, and takes its first choice."""
    for name, value in placeholders.items():
        line = line.replace(name, value)
    return [
        {"target": removed, "remove": True}
        if removed
        else {"target": target, "update": yaml.safe_load(update)}
        for target, update, removed in _ACTION.findall(re.split(r"\. Otherwise |, or ", line)[0])
    ]


def overlaid(data, *actions):
    numbered = [Action("mine.yaml", number, action) for number, action in enumerate(actions, 1)]
    return apply_overlays(data, [Overlay("mine.yaml", "Mine", numbered)])


@cache
def overlays_of(version):
    return [read_overlay(path, name) for name, path in Project().overlays(version).items()]
