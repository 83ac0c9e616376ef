"""The route of both APIs. Every call ends up in the journal."""

import asyncio
import logging
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Match, Route
from starlette.types import Receive, Scope, Send

from vonage_verify_contract.checking.exchanges import media_type_of
from vonage_verify_contract.checking.requests import read_request
from vonage_verify_contract.documents.endpoints import Contract

from .._journal.records import describe
from .._journal.report import log_line
from .._service.exchanges import ApiRequest, Reply
from .._state import MockState
from .._v2.silent_auth import CARRIER_PATH, carrier_reply, is_carriers_mark
from .dispatch import answer
from .web import origin_of, read_body, refusal_reply, respond

_LONGEST_QUERY = 8000
_log = logging.getLogger(__name__)


class _DroppedConnection(Response):
    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        scope["state"]["drop_connection"]()
        while (await receive())["type"] != "http.disconnect":
            pass


class _ApiRoute(Route):
    """Takes every call under either API's path. The contract says which operation it is."""

    def __init__(self, current: Callable[[], MockState]) -> None:
        super().__init__("/", partial(_serve, current), methods=[])
        self._covers = current().settings.contract.covers

    def matches(self, scope: Scope) -> tuple[Match, Scope]:
        return Match.FULL if self._covers(scope["path"]) else Match.NONE, {}


def api_routes(current: Callable[[], MockState]) -> list[Route]:
    return [Route(CARRIER_PATH, partial(_carrier, current)), _ApiRoute(current)]


async def _carrier(current: Callable[[], MockState], web: Request) -> Response:
    return respond(carrier_reply(current().settings, origin_of(web), web.path_params["request_id"]))


async def _serve(current: Callable[[], MockState], web: Request) -> Response:
    request, reply = await _receive(current().settings.contract, web)
    with current().locked() as state:
        recipients = request.recipients(state.verifications)
        fault = None
        if request.endpoint and not reply:
            fault = state.faults.take(request.endpoint, recipients)
            if not (fault and fault.drop == "before"):
                reply = answer(state, request.endpoint, request, fault)
        if fault and fault.drop:
            reply = None
        if reply:
            reply.headers["X-Nexmo-Trace-Id"] = state.trace_ids.uuid().hex
            reply.headers.update(fault.reply_headers if fault else {})
        received = describe(state.settings, request, reply, state.clock.now)
        state.journal.add(received, recipients)
    _log.info("%s", log_line(received))
    if fault and fault.delay:
        await _linger(web, fault.delay)
    return respond(reply) if reply else _DroppedConnection()


async def _receive(contract: Contract, web: Request) -> tuple[ApiRequest, Reply | None]:
    """Return as much of the request as can be read, and its refusal if HTTP has one."""
    path = web.scope["path"]
    endpoint, path_values = contract.find(web.method, path) or (None, {})
    offered = contract.route(path)
    request = ApiRequest(
        endpoint=endpoint,
        method=web.method,
        path=path,
        path_values=path_values,
        query=web.query_params.multi_items(),
        authorization=web.headers.get("authorization", ""),
    )
    try:
        body = await read_body(web)
        if not offered:
            raise HTTPException(404)
        if (length := len(web.scope["query_string"])) > _LONGEST_QUERY:
            raise HTTPException(414 if length > 2 * _LONGEST_QUERY else 413, "The URL is too long.")
        if not endpoint:
            allowed = ", ".join(method for other in offered for method in other.methods)
            raise HTTPException(403 if offered[0].formats else 405, headers={"Allow": allowed})
        origin = origin_of(web)
    except HTTPException as error:
        return request, refusal_reply(error)
    reading = read_request(endpoint, request.query, media_type_of(web.headers), body)
    callers_own = [m for m in reading.mismatches if not is_carriers_mark(endpoint, m)]
    reading = reading._replace(mismatches=callers_own)
    return replace(request, origin=origin, has_body=bool(body), reading=reading), None


async def _linger(web: Request, seconds: float) -> None:
    """Wait, but no longer than the caller does."""
    with suppress(TimeoutError):
        async with asyncio.timeout(seconds):
            await web.receive()
