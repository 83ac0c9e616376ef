"""Read the values of a request, in whichever way it was sent, and hold them to its operation."""

import json
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any, NamedTuple
from urllib.parse import parse_qsl

from ..documents.endpoints import Endpoint
from ..documents.openapi import Json
from .bodies import Pairs, from_pairs, parse_json
from .validator import UNKNOWN_FIELD, Mismatch, Validator

V1_CREDENTIALS = ("api_key", "api_secret")
FORM = "application/x-www-form-urlencoded"
LABELLING = "labelling"
_MOST_MISMATCHES = 200


class Reading(NamedTuple):
    values: Json
    """The query's and the body's. In v1 they can include the credentials."""
    mismatches: list[Mismatch]

    @property
    def blocking(self) -> list[Mismatch]:
        """The mismatches that leave a service unable to act."""
        return [m for m in self.mismatches if m.rule not in (UNKNOWN_FIELD, LABELLING)]


def read_request(
    endpoint: Endpoint, query: Pairs, media_type: str, body: str | bytes, *, strict: bool = True
) -> Reading:
    validator = Validator(endpoint.document, strict, is_request=True)
    takes_pairs = endpoint.formats or FORM in endpoint.body_content
    values, found = (_as_pairs if takes_pairs else _as_json)(endpoint, validator, query, body)
    labels = _labelling(endpoint, media_type, body) if strict and body else ()
    try:
        return Reading(values, [*islice(found, _MOST_MISMATCHES), *labels])
    except RecursionError:
        return Reading(values, [Mismatch((), "depth", "is nested too deeply")])


def path_mismatches(
    endpoint: Endpoint, segments: dict[str, str], *, strict: bool = True
) -> list[Mismatch]:
    schema = endpoint.parameters("path")
    values = from_pairs(endpoint.document, schema, list(segments.items()))
    return list(Validator(endpoint.document, strict).mismatches(schema, values))


def pairs_schema(endpoint: Endpoint) -> Json:
    """Return the schema of an operation that takes its values from a form or a query alike."""
    return endpoint.body_content.get(FORM, {}).get("schema") or endpoint.parameters("query")


def _as_pairs(
    endpoint: Endpoint, validator: Validator, query: Pairs, body: str | bytes
) -> tuple[Json, Iterator[Mismatch]]:
    schema = pairs_schema(endpoint)
    values = from_pairs(endpoint.document, schema, [*_body_pairs(_text(body)), *query])
    documented = {name: value for name, value in values.items() if name not in V1_CREDENTIALS}
    return values, validator.mismatches(schema, documented)


def _as_json(
    endpoint: Endpoint, validator: Validator, query: Pairs, body: str | bytes
) -> tuple[Json, Iterator[Mismatch]]:
    in_query = endpoint.parameters("query")
    values = from_pairs(endpoint.document, in_query, query)
    exempt = V1_CREDENTIALS if endpoint.version == "v1" else ()
    found = validator.mismatches(in_query, {k: v for k, v in values.items() if k not in exempt})
    if not endpoint.body_content or not (body or endpoint.body.get("required")):
        return values, found
    try:
        parsed = parse_json(body)
    except ValueError:
        return {}, chain(found, [Mismatch((), "json", "must be JSON")])
    schema = next(iter(endpoint.body_content.values())).get("schema", {})
    # A field of the body that comes in the query is not checked, so must not be acted on.
    values = {name: value for name, value in values.items() if name in in_query["properties"]}
    values |= parsed if isinstance(parsed, dict) else {}
    return values, chain(found, validator.mismatches(schema, parsed))


def _text(body: str | bytes) -> str:
    return body if isinstance(body, str) else body.decode(errors="replace")


def _is_json(text: str) -> bool:
    # Told by content: Vonage's SDK labels a form as JSON once it has sent any JSON.
    return text.lstrip().startswith("{")


def _body_pairs(text: str) -> Pairs:
    if not _is_json(text):
        # Without an =, a piece is a stray value, which must not be shown as a field's name.
        pieces = (piece if "=" in piece else "=" for piece in text.split("&") if piece)
        return parse_qsl("&".join(pieces), keep_blank_values=True)
    try:
        fields: dict[str, Any] = parse_json(text)
        return [
            (name, item if isinstance(item, str) else json.dumps(item))
            for name, value in fields.items()
            for item in (value if isinstance(value, list) else [value])
            if item is not None
        ]
    except (ValueError, RecursionError):
        return []


def _labelling(endpoint: Endpoint, media_type: str, body: str | bytes) -> Iterator[Mismatch]:
    wanted = list(endpoint.body_content) or ([FORM] if endpoint.formats else [])
    if wanted and media_type not in wanted:
        yield Mismatch(("Content-Type",), LABELLING, f"is not one of {', '.join(wanted)}")
    if wanted == [FORM] and _is_json(_text(body)):
        yield Mismatch((), LABELLING, "is JSON, and must be a form")
    # Some clients send an empty object with every call.
    if not wanted and _text(body).strip() not in ("", "{}", "null"):
        yield Mismatch((), LABELLING, "is not documented")
