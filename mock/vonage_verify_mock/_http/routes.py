"""The routes of both APIs, made from their documents. Every call ends up in the journal."""

import asyncio
import logging
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Match, Route
from starlette.types import Receive, Scope, Send

from vonage_verify_contract.checking.exchanges import media_type_of
from vonage_verify_contract.checking.requests import read_request
from vonage_verify_contract.documents.endpoints import Endpoint

from .._journal.describing import describe
from .._journal.lines import line_for
from .._service import calls
from .._service.addressing import recipients_of
from .._service.replies import Reply
from .._service.world import World
from .._v2.silent_auth import CARRIER_PATH, carrier_reply, is_carriers_mark
from .dispatch import answer
from .web import origin_of, read_body, refusal_reply, respond

_LONGEST_QUERY = 8000
_ANY_METHOD: list[str] = []
_log = logging.getLogger(__name__)


class _DroppedConnection(Response):
    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        scope["state"]["drop_connection"]()
        while (await receive())["type"] != "http.disconnect":
            pass


class _UndocumentedPaths(Route):
    """Whatever else is under either API. No pattern of a route takes every path."""

    def __init__(self, current: Callable[[], World]) -> None:
        super().__init__("/", partial(_serve, current, []), methods=_ANY_METHOD)
        self._covers = current().settings.contract.covers

    def matches(self, scope: Scope) -> tuple[Match, Scope]:
        return Match.FULL if self._covers(scope["path"]) else Match.NONE, {}


def api_routes(current: Callable[[], World]) -> list[Route]:
    by_path: dict[str, list[Endpoint]] = {}
    for endpoint in current().settings.contract.endpoints:
        for path in {endpoint.path, endpoint.path.rstrip("/")}:
            by_path.setdefault(path, []).append(endpoint)
    # A fixed word, such as "templates", wins over a parameter in the same place.
    paths = sorted(by_path, key=lambda path: ["{" in segment for segment in path.split("/")])
    routes = [Route(p, partial(_serve, current, by_path[p]), methods=_ANY_METHOD) for p in paths]
    return [*routes, _UndocumentedPaths(current), Route(CARRIER_PATH, _carrier)]


async def _carrier(request: Request) -> Response:
    return respond(carrier_reply(origin_of(request), request.path_params["request_id"]))


async def _serve(current: Callable[[], World], offered: list[Endpoint], web: Request) -> Response:
    request, reply = await _receive(offered, web)
    with current().held() as world:
        fault, recipients = None, recipients_of(request.path, request.values, world.verifications)
        if request.endpoint and not reply:
            fault = world.faults.take(request.endpoint, recipients)
            if not (fault and fault.drop == "before"):
                reply = answer(world, request.endpoint, request, fault)
        if fault and fault.drop:
            reply = None
        received = describe(world.settings, request, reply, world.clock.now)
        world.journal.add(received, recipients)
    _log.info("%s", line_for(received))
    if fault and fault.delay:
        await _linger(web, fault.delay)
    return respond(reply) if reply else _DroppedConnection()


async def _receive(offered: list[Endpoint], web: Request) -> tuple[calls.Request, Reply | None]:
    """Return as much of the request as can be read, and its refusal if HTTP has one."""
    offered = [e for e in offered if not e.formats or web.path_params.get("format") in e.formats]
    endpoint = next((e for e in offered if web.method in e.methods), None)
    request = calls.Request(
        endpoint=endpoint,
        method=web.method,
        path=web.scope["path"],
        path_values=web.path_params,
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
    try:
        async with asyncio.timeout(seconds):
            await web.receive()
    except TimeoutError:
        pass
