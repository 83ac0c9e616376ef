"""Check a document, and set aside each new operation or webhook that is at fault."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from itertools import islice
from typing import Any

from jsonschema import Draft4Validator, ValidationError
from openapi_schema_validator import OAS30Validator
from openapi_spec_validator import OpenAPIV30SpecValidator, OpenAPIV31SpecValidator
from openapi_spec_validator.schemas import schema_v30

from vonage_verify_contract.checking.validator import Validator
from vonage_verify_contract.documents.extensions import EXTENSIONS, LEFT_OUT, METHODS, STRICT
from vonage_verify_contract.documents.openapi import (
    DEEPEST_SCHEMA,
    HTTP_METHODS,
    PATH_PARAMETER,
    Document,
    Json,
    Location,
    PathOperation,
    copied,
    is_schema,
    python_pattern,
    show,
    target_of,
    walk,
)
from vonage_verify_contract.errors import InputError

_MOST_INVALIDITIES = 20
_WEBHOOK_KEYS = ("x-webhooks", "webhooks")


@contextmanager
def well_formed() -> Iterator[None]:
    """For steps that must read a document before overlays have made it valid."""
    try:
        yield
    except RecursionError:
        raise InputError(
            f"it is nested too deeply (the limit for a schema is {DEEPEST_SCHEMA} levels), "
            "or an allOf in it holds itself"
        ) from None
    except (LookupError, TypeError, AttributeError) as error:
        raise InputError(
            f"it is not well-formed OpenAPI ({type(error).__name__}: {error})"
        ) from None


def validated(version: str, document: Document) -> tuple[Document, list[str]]:
    """Return an effective document without what nothing uses, and the faults that stop a build.

    A fault stops it unless it is in an operation or a webhook that no overlay has named or marked.
    """
    if not faults(document):
        return document.pruned(), []
    stopping = faults(_without_parts(document))

    def cause_of(location: Location, part: Document) -> str | None:
        found = faults(part, within=location)
        mark = METHODS if location[0] == "paths" else STRICT
        if found and not any(mark in node for _, node in walk(part.pruned().data)):
            return f"it is not valid OpenAPI {found[0]}; correct that by overlay"
        stopping.extend(found)
        return None

    rest = document if stopping else set_aside(document, cause_of)
    lines = [f"Not valid OpenAPI: {version} {fault}" for fault in stopping or faults(rest)]
    return rest.pruned(), list(dict.fromkeys(lines))


def set_aside(document: Document, cause_of: Callable[[Location, Document], str | None]) -> Document:
    """Put an empty stand-in for each operation or webhook that has a cause to be left out.

    `cause_of` is given a part's location, and a document that has no other part. The cause is kept
    in the result, so the part is later left out like any other that cannot be made.
    """
    data = copied(document.data)
    for name, location, alone in _parts(document):
        if cause := cause_of(location, alone):
            data.setdefault(LEFT_OUT, {})[name] = cause
            if location[0] == "paths":
                _, path, method = location
                data["paths"][path][method] = _stand_in(name, str(path))
            else:
                body: Json = {"content": {"application/json": {"schema": {}}}}
                hooks = data[str(location[0])]
                hooks[location[1]] = {"stand-in": {"post": {"requestBody": body}}}
    return Document(data)


def _parts(document: Document) -> Iterator[tuple[str, Location, Document]]:
    """This asks little of the document, as `Document.operations` needs a well-formed one."""
    bare = _without_parts(document).data
    for path, item in document.data["paths"].items():
        shared = {key: value for key, value in item.items() if key not in HTTP_METHODS}
        for method in [key for key in item if key in HTTP_METHODS]:
            name = PathOperation(path, method, item[method] or {}, []).id
            paths = {path: shared | {method: item[method]}}
            yield name, ("paths", path, method), Document(bare | {"paths": paths})
    for key in _WEBHOOK_KEYS:
        for name, hook in document.data.get(key, {}).items():
            yield f"webhook {name}", (key, name), Document(bare | {"x-webhooks": {name: hook}})


def _without_parts(document: Document) -> Document:
    kept = {key: value for key, value in document.data.items() if key not in _WEBHOOK_KEYS}
    return Document(kept | {"paths": {}})


def _stand_in(operation_id: str, path: str) -> Json:
    return {
        "operationId": operation_id,
        "parameters": [
            {"name": name, "in": "path", "required": True, "schema": {"type": "string"}}
            for name in PATH_PARAMETER.findall(path)
        ],
        "responses": {"default": {"description": "default"}},
    }


def faults(document: Document, within: Location = ()) -> list[str]:
    """Return each fault with its place. `within` is the place of one that comes with none."""
    document = document.pruned()
    try:
        # First, as the validator would fetch a remote reference.
        document.check_references()
    except InputError as error:
        return [str(error)]
    return list(invalidities(document, within))


def invalidities(document: Document, within: Location = ()) -> Iterator[str]:
    data = copied(document.data)
    nodes = dict(walk(data))
    for location, node in nodes.items():
        # The validator would refuse a pattern that only Python cannot read.
        if isinstance(node.get("pattern"), str) and python_pattern(node["pattern"]) is None:
            del node["pattern"]
        # The client never sends a default, so a wrong one is only pointed out, as an example is.
        if is_schema(location):
            node.pop("default", None)
    for error in _validation_errors(data):
        while error.context:  # The deepest cause names the key.
            error = max(error.context, key=lambda cause: len(cause.absolute_path))
        message = error.message.partition("\n")[0][:300]
        location = tuple(error.absolute_path)
        # The validator would only say that the whole schema is of no known form.
        for key in sorted(nodes.get(location, {}).keys() - OAS30Validator.VALIDATORS.keys()):
            for meant in get_close_matches(key, OAS30Validator.VALIDATORS, 1, cutoff=0.85):
                message = f"it has {key}, perhaps meant as {meant}"
        yield f"at {target_of(location or within)}: {message}"


def _validation_errors(data: Json) -> list[ValidationError]:
    is_3_0 = str(data.get("openapi")).startswith("3.0")
    errors = (OpenAPIV30SpecValidator if is_3_0 else OpenAPIV31SpecValidator)(data).iter_errors()
    # It would go on to read a document that it has found to be malformed, so ask for only one.
    found = list(islice(errors, 1))
    if found and is_3_0:
        # This gives them all, and their causes, which jsonschema-rs does not if it is installed.
        found = list(Draft4Validator(dict(schema_v30)).iter_errors(data)) or found
    return found[:_MOST_INVALIDITIES]


def bad_examples(document: Document) -> Iterator[str]:
    """Yield each example and each default that its own schema does not allow."""
    validator = Validator(document, strict=False)
    for location, node in walk(document.data):
        for name, example in _examples(document, location, node):
            for mismatch in validator.mismatches(node.get("schema", node), example):
                place = show((*location, name, *mismatch.path))
                yield f"{place} {mismatch.problem}"


def misspelt_extensions(document: Document) -> Iterator[str]:
    """Any `x-` key is valid OpenAPI, so a misspelt mark would otherwise go unnoticed."""
    for location, node in walk(document.data):
        for key in node:
            if key.lower().startswith("x-") and key not in EXTENSIONS:
                for meant in get_close_matches(key.lower(), EXTENSIONS, 1, cutoff=0.85):
                    yield f"{show((*location, key))}, perhaps meant as {meant}"


def _examples(document: Document, location: Location, node: Json) -> Iterator[tuple[str, Any]]:
    if "example" in node:
        yield "example", node["example"]
    if "default" in node and is_schema(location):
        yield "default", node["default"]
    if "schema" in node:
        for name, example in node.get("examples", {}).items():
            if "value" in (resolved := document.resolve(example)):
                yield f"examples.{name}", resolved["value"]
