"""Find where an exchange departs from the effective documents."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple
from urllib.parse import unquote, urljoin

from ..documents.endpoints import Contract, Endpoint
from .bodies import from_pairs
from .exchanges import Exchange
from .replies import reply_mismatches
from .requests import read_request
from .validator import Mismatch, Validator


class Call(NamedTuple):
    """An exchange with the Verify API."""

    number: int
    exchange: Exchange
    endpoint: Endpoint | None
    is_redirected: bool


def verify_calls(contract: Contract, exchanges: Iterable[Exchange]) -> Iterator[Call]:
    """Leave out other services. What a redirect leads to belongs to the call that got it."""
    leading_to: dict[str, Endpoint | None] = {}
    for number, exchange in enumerate(exchanges, 1):
        if exchange.url in leading_to:
            call = Call(number, exchange, leading_to.pop(exchange.url), True)
        elif contract.covers(exchange.path):
            found = contract.find(exchange.method, exchange.path)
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
        for mismatch in request_mismatches(endpoint, exchange):
            yield f"{endpoint.id}: request {mismatch}"
    if not (call.is_redirected and 300 <= exchange.status < 400):
        for mismatch in reply_mismatches(endpoint, exchange):
            yield f"{endpoint.id}: reply {mismatch}"


def request_mismatches(
    endpoint: Endpoint, exchange: Exchange, *, strict: bool = True
) -> list[Mismatch]:
    segments = endpoint.match(exchange.method, exchange.path) or {}
    in_path, request = endpoint.parameters("path"), exchange.request
    values = from_pairs(endpoint.document, in_path, [(n, unquote(v)) for n, v in segments.items()])
    reading = read_request(
        endpoint, exchange.query, request.media_type, request.body, strict=strict
    )
    return [*Validator(endpoint.document, strict).mismatches(in_path, values), *reading.mismatches]
