"""Check an effective document, and the examples in it."""

from collections.abc import Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from itertools import islice
from typing import Any

from jsonschema import Draft4Validator
from openapi_schema_validator import OAS30Validator
from openapi_spec_validator import OpenAPIV30SpecValidator, OpenAPIV31SpecValidator
from openapi_spec_validator.schemas import schema_v30

from vonage_verify_contract.checking.validator import Validator
from vonage_verify_contract.documents.extensions import EXTENSIONS
from vonage_verify_contract.documents.openapi import (
    Document,
    Json,
    copied,
    python_pattern,
    show,
    walk,
)
from vonage_verify_contract.errors import InputError

_MOST_INVALIDITIES = 20


@contextmanager
def well_formed() -> Iterator[None]:
    """For steps that must read a document before overlays have made it valid."""
    try:
        yield
    except RecursionError:
        raise InputError("it is nested too deeply, or an allOf in it holds itself") from None
    except (LookupError, TypeError, AttributeError) as error:
        raise InputError(
            f"it is not well-formed OpenAPI ({type(error).__name__}: {error})"
        ) from None


def invalidities(document: Document) -> Iterator[str]:
    validator = OpenAPIV30SpecValidator if _is_3_0(document) else OpenAPIV31SpecValidator
    data = copied(document.pruned().data)
    nodes = dict(walk(data))
    for node in nodes.values():
        # The validator would refuse a pattern that only Python cannot read.
        if isinstance(node.get("pattern"), str) and python_pattern(node["pattern"]) is None:
            del node["pattern"]
    errors = list(islice(validator(data).iter_errors(), _MOST_INVALIDITIES))
    if errors and _is_3_0(document):
        # With jsonschema-rs installed, the validator does not give the causes.
        errors = list(Draft4Validator(dict(schema_v30)).iter_errors(data)) or errors
    for error in errors[:_MOST_INVALIDITIES]:
        while error.context:  # The deepest cause names the key.
            error = max(error.context, key=lambda cause: len(cause.absolute_path))
        message = error.message.partition("\n")[0][:300]
        location = tuple(error.absolute_path)
        # The validator would only say that the whole schema is of no known form.
        for key in sorted(nodes.get(location, {}).keys() - OAS30Validator.VALIDATORS.keys()):
            for meant in get_close_matches(key, OAS30Validator.VALIDATORS, 1, cutoff=0.85):
                message = f"it has {key}, perhaps meant as {meant}"
        yield f"at {show(location) or 'its root'}: {message}"


def bad_examples(document: Document) -> Iterator[str]:
    validator = Validator(document, strict=False)
    for location, node in walk(document.data):
        for name, example in _examples(document, node):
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


def _is_3_0(document: Document) -> bool:
    return str(document.data.get("openapi")).startswith("3.0")


def _examples(document: Document, node: Json) -> Iterator[tuple[str, Any]]:
    if "example" in node:
        yield "example", node["example"]
    if "schema" in node:
        for name, example in node.get("examples", {}).items():
            if "value" in (resolved := document.resolve(example)):
                yield f"examples.{name}", resolved["value"]
