"""Find where an exchange departs from the effective documents."""

import json
from collections.abc import Iterable, Iterator
from typing import NamedTuple
from urllib.parse import parse_qsl, unquote, urljoin
from xml.etree import ElementTree

from ..documents.endpoints import Endpoint, find_endpoint, is_under_verify
from ..documents.openapi import Json
from .exchanges import Exchange
from .forms_and_xml import from_pairs, from_xml, xml_name
from .validator import Comparer, Mismatch

_V1_CREDENTIALS = ("api_key", "api_secret")
_FORM = "application/x-www-form-urlencoded"


class Call(NamedTuple):
    """An exchange with the Verify API."""

    number: int
    exchange: Exchange
    endpoint: Endpoint | None
    is_redirected: bool


def verify_calls(exchanges: Iterable[Exchange]) -> Iterator[Call]:
    """Leave out other services. What a redirect leads to belongs to the call that got it."""
    leading_to: dict[str, Endpoint | None] = {}
    for number, exchange in enumerate(exchanges, 1):
        if exchange.url in leading_to:
            call = Call(number, exchange, leading_to.pop(exchange.url), True)
        elif is_under_verify(exchange.path):
            found = find_endpoint(exchange.method, exchange.path)
            call = Call(number, exchange, found[0] if found else None, False)
        else:
            continue
        if location := exchange.reply.headers.get("location"):
            leading_to[urljoin(exchange.url, location)] = call.endpoint
        yield call


def drifts(call: Call) -> Iterator[str]:
    exchange, endpoint = call.exchange, call.endpoint
    if endpoint is None:
        yield f"{exchange.method} {exchange.path}: no such operation is documented"
        return
    # A request that the service refused as invalid agrees with the document by breaking it.
    if not (call.is_redirected or exchange.refused_as_invalid):
        for field, problem in request_mismatches(exchange):
            yield f"{endpoint.id}: request {field or 'body'} {problem}"
    if not (call.is_redirected and 300 <= exchange.status < 400):
        for field, problem in reply_mismatches(endpoint, exchange):
            yield f"{endpoint.id}: reply {field or 'body'} {problem}"


def request_mismatches(exchange: Exchange, *, strict: bool = True) -> Iterator[Mismatch]:
    found = find_endpoint(exchange.method, exchange.path)
    if found is None:
        yield Mismatch("path", "is not documented")
        return
    endpoint, segments = found
    comparer = Comparer(endpoint.document, strict)

    def compare(schema: Json, pairs: list[tuple[str, str]]) -> Iterator[Mismatch]:
        pairs = [p for p in pairs if endpoint.version != "v1" or p[0] not in _V1_CREDENTIALS]
        return comparer.mismatches(schema, from_pairs(endpoint.document, schema, pairs))

    yield from compare(
        _parameters(endpoint, "path"), [(n, unquote(v)) for n, v in segments.items()]
    )
    content, body = endpoint.body_content, exchange.request.body
    form = parse_qsl(body, keep_blank_values=True)
    if _FORM in content:
        yield from compare(content[_FORM]["schema"], form + exchange.query)
    else:
        in_form = form if exchange.request.media_type == _FORM and not content else []
        yield from compare(_parameters(endpoint, "query"), in_form + exchange.query)
        for media in content.values():
            yield from _json_mismatches(comparer, media["schema"], body)
    if strict and content and body and exchange.request.media_type not in content:
        yield Mismatch("Content-Type", f"is not one of {', '.join(content)}")


def reply_mismatches(endpoint: Endpoint, exchange: Exchange) -> Iterator[Mismatch]:
    content, reply = endpoint.reply_content(str(exchange.status)), exchange.reply
    comparer = Comparer(endpoint.document)
    if content is None:
        yield Mismatch("status", f"{exchange.status} is not documented")
    elif not content:
        if reply.body.strip():
            yield Mismatch("", "is not documented")
    else:
        if reply.media_type not in content:
            yield Mismatch("Content-Type", f"is not one of {', '.join(content)}")
        schema = (content.get(reply.media_type) or next(iter(content.values())))["schema"]
        is_xml = exchange.path.endswith("/xml")
        yield from (_xml_mismatches if is_xml else _json_mismatches)(comparer, schema, reply.body)


def _parameters(endpoint: Endpoint, place: str) -> Json:
    parameters = [p for p in endpoint.operation.parameters if p["in"] == place]
    return {
        "properties": {parameter["name"]: parameter["schema"] for parameter in parameters},
        "required": [parameter["name"] for parameter in parameters if parameter.get("required")],
    }


def _json_mismatches(comparer: Comparer, schema: Json, text: str) -> list[Mismatch]:
    try:
        return list(comparer.mismatches(schema, json.loads(text)))
    except (ValueError, RecursionError):
        return [Mismatch("", "is not JSON")]


def _xml_mismatches(comparer: Comparer, schema: Json, text: str) -> list[Mismatch]:
    try:
        root = ElementTree.fromstring(text.strip())
    except ElementTree.ParseError:
        return [Mismatch("", "is not XML")]
    document = comparer.document
    members = document.alternatives(document.flatten(schema)) or [schema]
    found = [
        list(comparer.mismatches(member, from_xml(document, member, root)))
        for member in members
        if xml_name(document, member, "") == root.tag
    ]
    if found.count([]) > 1:
        return [Mismatch("", f"matches {found.count([])} members of a oneOf")]
    return min(found, key=len, default=[Mismatch(f"<{root.tag}>", "is not a documented root")])
