"""The routes of both APIs, made from their documents."""

import asyncio
from collections.abc import Callable
from functools import partial

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route
from starlette.types import Receive, Scope, Send

from vonage_verify_contract.checking.exchanges import media_type_of
from vonage_verify_contract.documents.endpoints import Endpoint
from vonage_verify_contract.documents.openapi import HTTP_METHODS

from .._service import calls
from .._service.world import World
from .._v2.silent_auth import CARRIER_PATH, carrier_reply
from .dispatch import answer
from .web import origin_of, read_body, respond

_LONGEST_QUERY = 8000


class _DroppedConnection(Response):
    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        scope["state"]["drop_connection"]()
        while (await receive())["type"] != "http.disconnect":
            pass


def api_routes(current: Callable[[], World]) -> list[Route]:
    by_path: dict[str, list[Endpoint]] = {}
    for endpoint in current().settings.contract.endpoints:
        for path in {endpoint.path, endpoint.path.rstrip("/")}:
            by_path.setdefault(path, []).append(endpoint)
    # A fixed word, such as "templates", wins over a parameter in the same place.
    paths = sorted(by_path, key=lambda path: ["{" in segment for segment in path.split("/")])
    methods = [*map(str.upper, HTTP_METHODS), "QUERY"]
    routes = [Route(p, partial(_serve, current, by_path[p]), methods=methods) for p in paths]
    return [*routes, Route(CARRIER_PATH, _carrier)]


async def _carrier(request: Request) -> Response:
    return respond(carrier_reply(origin_of(request), request.path_params["request_id"]))


async def _serve(current: Callable[[], World], offered: list[Endpoint], web: Request) -> Response:
    body = await read_body(web)
    request = calls.Request(
        endpoint=_choose(offered, web),
        method=web.method,
        origin=origin_of(web),
        path_values=web.path_params,
        query=web.query_params.multi_items(),
        authorization=web.headers.get("authorization", ""),
        media_type=media_type_of(web.headers),
        body=body,
    )
    with current().held() as world:
        fault = world.faults.take(request.endpoint)
        reply = None if fault and fault.drop == "before" else answer(world, request, fault)
    if fault and fault.delay:
        await _linger(web, fault.delay)
    return _DroppedConnection() if reply is None or (fault and fault.drop) else respond(reply)


async def _linger(web: Request, seconds: float) -> None:
    """Wait, but no longer than the caller does."""
    try:
        async with asyncio.timeout(seconds):
            await web.receive()
    except TimeoutError:
        pass


def _choose(offered: list[Endpoint], web: Request) -> Endpoint:
    formats = offered[0].formats
    if formats and web.path_params.get("format") not in formats:
        raise HTTPException(404)
    if (length := len(web.scope["query_string"])) > _LONGEST_QUERY:
        raise HTTPException(414 if length > 2 * _LONGEST_QUERY else 413, "The URL is too long.")
    for endpoint in offered:
        if web.method in endpoint.methods:
            return endpoint
    allowed = ", ".join(method for endpoint in offered for method in endpoint.methods)
    raise HTTPException(403 if formats else 405, headers={"Allow": allowed})
