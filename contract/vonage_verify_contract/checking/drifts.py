"""Find the calls to Verify among some exchanges, and where each departs from the documents."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple
from urllib.parse import unquote, urljoin, urlsplit
from xml.etree import ElementTree

from ..documents.endpoints import Contract, Endpoint
from ..documents.extensions import Marks
from ..documents.openapi import Json
from ..errors import InputError
from .bodies import from_xml, parse_json
from .exchanges import Exchange, is_loopback, without_local_port
from .privacy import is_placeholder, private_fields
from .requests import path_mismatches, read_request
from .validator import UNKNOWN_FIELD, Mismatch, Validator

# Any other part of a path could be a code or a token.
_WORD = re.compile(r"|v\d|psd2|[a-z]+([_-][a-z]+)*")


class RecordedCall(NamedTuple):
    """An exchange with the Verify API."""

    number: int
    exchange: Exchange
    endpoint: Endpoint | None
    is_redirected: bool


class Hosts:
    """The hosts that stand for Verify: Vonage's, the documents', loopback, and any named."""

    def __init__(self, contract: Contract, named: Iterable[str] = ()) -> None:
        origins = (*(document.origin for document in contract.documents.values()), *named)
        self._named = set(map(_hostname, origins))

    def __contains__(self, host: str) -> bool:
        return host in self._named or is_vonage(host) or is_loopback(host)


def is_vonage(host: str) -> bool:
    return f".{host}".endswith((".nexmo.com", ".vonage.com"))


def _hostname(origin: str) -> str | None:
    try:
        return urlsplit(origin if "//" in origin else f"//{origin}").hostname
    except ValueError:
        raise InputError(f"{origin} is not a host's name or a URL") from None


def verify_calls(
    contract: Contract, hosts: Hosts, exchanges: Iterable[Exchange]
) -> Iterator[RecordedCall]:
    """Leave out other services. What a redirect leads to belongs to the call that got it."""
    leading_to: dict[str, Endpoint | None] = {}
    for number, exchange in enumerate(exchanges, 1):
        # A browser records its OPTIONS preflights, and a call that got no reply as status 0.
        if exchange.method.upper() == "OPTIONS" or exchange.status <= 0:
            continue
        if (url := without_local_port(exchange.url)) in leading_to:
            call = RecordedCall(number, exchange, leading_to.pop(url), True)
        elif exchange.host in hosts and contract.covers(exchange.path):
            found = contract.find(exchange.method, exchange.path)
            call = RecordedCall(number, exchange, found[0] if found else None, False)
        else:
            continue
        # With a fragment, it is the application's own page.
        if "#" not in (location := exchange.reply.headers.get("location", "#")):
            with suppress(ValueError):
                leading_to[without_local_port(urljoin(url, location))] = call.endpoint
        yield call


def drifts(call: RecordedCall) -> Iterator[str]:
    exchange, endpoint = call.exchange, call.endpoint
    if endpoint is None:
        yield undocumented(exchange.method, exchange.path)
        return
    # A request that the service refused as invalid agrees with the document by breaking it.
    if exchange.request.is_whole and not (call.is_redirected or exchange.refused_as_invalid):
        if not exchange.request.body and "application/json" in endpoint.body_content:
            # Filtering can take the body away with its only field.
            headers = {"content-type": "application/json"}
            exchange = replace(
                exchange, request=replace(exchange.request, headers=headers, body="{}")
            )
        for mismatch in _unscrubbed(endpoint, request_mismatches(endpoint, exchange)):
            yield f"{endpoint.id}: request {mismatch}"
    if exchange.reply.is_whole and not (call.is_redirected and 300 <= exchange.status < 400):
        yield from reply_drifts(endpoint, exchange)


def reply_drifts(endpoint: Endpoint, exchange: Exchange) -> Iterator[str]:
    for mismatch in _unscrubbed(endpoint, list(reply_mismatches(endpoint, exchange))):
        yield f"{endpoint.id}: reply {mismatch}{_new_value(endpoint, mismatch)}"


def request_mismatches(
    endpoint: Endpoint, exchange: Exchange, *, strict: bool = True
) -> list[Mismatch]:
    segments = endpoint.match(exchange.path) or {}
    in_path = path_mismatches(endpoint, {n: unquote(v) for n, v in segments.items()}, strict=strict)
    query, request = exchange.query, exchange.request
    reading = read_request(endpoint, query, request.media_type, request.body, strict=strict)
    return [*in_path, *reading.mismatches]


def reply_mismatches(endpoint: Endpoint, exchange: Exchange) -> Iterator[Mismatch]:
    content, reply = endpoint.reply_content(str(exchange.status)), exchange.reply
    if content is None:
        yield Mismatch(("status",), "status", f"{exchange.status} is not documented")
    elif not content:
        if reply.body.strip():
            yield Mismatch((), "body", "is not documented")
    else:
        if reply.media_type not in content:
            yield Mismatch(("Content-Type",), "media", f"is not one of {', '.join(content)}")
        schema = (content.get(reply.media_type) or next(iter(content.values()))).get("schema", {})
        read = _in_xml if exchange.path.endswith("/xml") else _in_json
        yield from read(Validator(endpoint.document), schema, reply.body)


def _in_json(validator: Validator, schema: Json, text: str) -> list[Mismatch]:
    try:
        return list(validator.mismatches(schema, parse_json(text)))
    except (ValueError, RecursionError):
        return [Mismatch((), "json", "is not JSON")]


def _in_xml(validator: Validator, schema: Json, text: str) -> list[Mismatch]:
    try:
        root = ElementTree.fromstring(text.strip())
    except (ElementTree.ParseError, ValueError):
        return [Mismatch((), "xml", "is not XML")]
    document = validator.document
    members = document.alternatives(document.flatten(schema)) or [schema]
    found = [
        list(validator.mismatches(member, from_xml(document, member, root)))
        for member in members
        if root.tag in _roots(document.flatten(member))
    ]
    if found.count([]) > 1:
        return [Mismatch((), "oneOf", f"matches {found.count([])} members of a oneOf")]
    unknown_root = Mismatch((f"<{root.tag}>",), "xml", "is not a documented root")
    return min(found, key=len, default=[unknown_root])


def _roots(schema: Json) -> tuple[str | None, str | None]:
    return schema.get("xml", {}).get("name"), Marks(schema).also_named


def undocumented(method: str, path: str) -> str:
    return f"{shown_route(method, path)}: no such operation is documented"


def shown_route(method: str, path: str) -> str:
    shown = "/".join(part if _WORD.fullmatch(part) else "*" for part in path.split("/"))
    return f"{method if method.isascii() and method.isalpha() else '*'} {shown}"


def _unscrubbed(endpoint: Endpoint, mismatches: list[Mismatch]) -> Iterator[Mismatch]:
    """Leave out what scrubbing explains. Beside an unknown field, a missing one was misnamed."""
    with_unknown_fields = {m.path[:-1] for m in mismatches if m.rule == UNKNOWN_FIELD}
    for mismatch in mismatches:
        is_scrubbed = _is_private(endpoint, mismatch) and is_placeholder(mismatch.value)
        is_misnamed = mismatch.rule == "required" and mismatch.path[:-1] in with_unknown_fields
        if is_misnamed or not is_scrubbed:
            yield mismatch


def _is_private(endpoint: Endpoint, mismatch: Mismatch) -> bool:
    return any(step in private_fields(endpoint.document) for step in mismatch.path)


def _new_value(endpoint: Endpoint, mismatch: Mismatch) -> str:
    is_listed = mismatch.rule.endswith("enum") and not _is_private(endpoint, mismatch)
    is_plain = isinstance(mismatch.value, str) and re.fullmatch(
        r"[A-Za-z _-]{1,30}|\d{1,3}", mismatch.value
    )
    return f", not {mismatch.value!r}" if is_listed and is_plain else ""
