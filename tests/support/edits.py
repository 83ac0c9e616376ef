"""Every edit of one step that Vonage could make to a spec, and other spellings of a whole one."""

import copy
import json
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from vonage_verify_contract.documents.openapi import Document, show, walk
from vonage_verify_generator.project import Project

SCHEMAS = "#/components/schemas/"


def spec(version):
    return json.loads(Project().spec(version).read_bytes())


def at(document, location):
    for step in location.split() if isinstance(location, str) else location:
        document = document[int(step) if isinstance(document, list) else step]
    return document


def ref(name):
    return {"$ref": SCHEMAS + name}


def schema_references(document):
    return [where for where, node in walk(document) if node.get("$ref", "").startswith(SCHEMAS)]


def inline(location, document):
    node = at(document, location)
    target = copy.deepcopy(Document(document).resolve(node))
    node.clear()
    node.update(target)


def rename(name, document):
    schemas = document["components"]["schemas"]
    schemas[f"{name}Renamed"] = schemas.pop(name)
    for _, node in walk(document):
        if node == ref(name):
            node["$ref"] += "Renamed"


def widen(location, document):
    values = at(document, location)["enum"]
    values.append(max(values) + 1 if isinstance(values[0], int) else "new")


def drop_required(location, name, document):
    node = at(document, location)
    node["required"].remove(name)
    if not node["required"]:
        del node["required"]


def make_nullable(location, document):
    node = at(document, location)
    if "$ref" in node:
        node["allOf"] = [{"$ref": node.pop("$ref")}]
    node["nullable"] = True


def add_status(location, status, document):
    at(document, location)[status] = {"description": "New"}


class Edit(NamedTuple):
    kind: str
    version: str
    where: str
    change: Callable

    def __str__(self):
        return f"{self.kind}:{self.version}:{self.where}"

    def download(self):
        document = spec(self.version)
        self.change(document)
        return document


def single_steps(version):
    document = spec(version)

    def edit(kind, where, change, *arguments):
        return Edit(kind, version, where, partial(change, *arguments))

    for location in schema_references(document):
        yield edit("inlined", show(location), inline, location)
    for name in document["components"]["schemas"]:
        yield edit("renamed", name, rename, name)
    for location, node in walk(document):
        if "enum" in node:
            yield edit("widened", show(location), widen, location)
        for name in node["required"] if isinstance(node.get("required"), list) else ():
            yield edit("optional", show((*location, name)), drop_required, location, name)
        if location[-2:-1] == ("properties",):
            yield edit("nullable", show(location), make_nullable, location)
    for operation in Document(document).operations:
        location = ("paths", operation.path, operation.method, "responses")
        success = next(s for s in ("202", "200") if s not in operation.data["responses"])
        for status in (success, "503"):
            yield edit("status", f"{operation.id}.{status}", add_status, location, status)
