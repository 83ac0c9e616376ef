"""The route of both APIs. Every call ends up in the journal."""

import asyncio
import logging
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from difflib import SequenceMatcher
from functools import partial

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Match, Route
from starlette.types import Receive, Scope, Send

from vonage_verify_contract.checking.exchanges import media_type_of
from vonage_verify_contract.checking.requests import read_request
from vonage_verify_contract.documents.endpoints import Contract
from vonage_verify_contract.documents.openapi import path_shape

from .._journal.records import describe
from .._journal.report import call_line
from .._service.exchanges import ApiRequest, Reply
from .._state import MockState
from .._v2.silent_auth import CARRIER_PATH, carrier_reply, is_carriers_mark
from .dispatch import answer
from .web import origin_of, read_body, refusal_reply, respond

_LONGEST_QUERY = 8000
_NO_CALLS = ("/_mock/", "/_carrier/", "/favicon.ico/")
_ID = re.compile(r"(?<=/)(?=[^/]*[0-9])[^/]{5,}")
_LONGEST_COMPARED = 200
_ALIKE = 0.65
_log = logging.getLogger(__name__)


class _DroppedConnection(Response):
    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        scope["state"]["drop_connection"]()
        while (await receive())["type"] != "http.disconnect":
            pass


class _ApiRoute(Route):
    """Takes every call, right or wrong. The contract says which operation it is, if any."""

    def __init__(self, current: Callable[[], MockState]) -> None:
        super().__init__("/", partial(_serve, current), methods=[])
        self._contract = current().settings.contract

    def matches(self, scope: Scope) -> tuple[Match, Scope]:
        is_call = self._contract.covers(scope["path"]) or self._is_stray_call(Request(scope))
        return Match.FULL if is_call else Match.NONE, {}

    def _is_stray_call(self, web: Request) -> bool:
        """Tell a call to a wrong path from a browser's visit, or a probe of whether it is up."""
        path = web.scope["path"]
        if f"{path}/".startswith(_NO_CALLS):
            return False
        if web.method not in ("GET", "HEAD", "OPTIONS"):
            return True
        has_credentials = "authorization" in web.headers or "api_key" in web.query_params
        return has_credentials or _nearest(self._contract, web.method, path)[0] >= _ALIKE


def _nearest(contract: Contract, method: str, path: str) -> tuple[float, str]:
    """Return the route that is most like a wrong one, after how alike they are, from 0 to 1.

    For POST /api/v2/verify/c11236f4, that is `POST /v2/verify/{request_id}`.
    """
    shape = _ID.sub("{}", path[:_LONGEST_COMPARED].lower()).rstrip("/")
    routes = []
    for endpoint in contract.endpoints:
        takes_method = method in endpoint.methods
        whole = endpoint.path.rstrip("/")
        for right in [f"{whole.rpartition('/')[0]}/{f}" for f in endpoint.formats] or [whole]:
            likeness = SequenceMatcher(None, shape, path_shape(right)).ratio()
            route = f"{method if takes_method else endpoint.methods[0]} {right}"
            routes.append((likeness, takes_method, -len(right), route))
    likeness, _, _, route = max(routes, default=(0, False, 0, "none"))
    return likeness, route


def _hint(contract: Contract, method: str, path: str) -> str:
    hint = f"The nearest is {_nearest(contract, method, path)[1]}."
    if len(contract.documents) == 1:
        hint += (
            f" The mock serves only {next(iter(contract.documents))}, as the client has no other."
        )
    return hint


def api_routes(current: Callable[[], MockState]) -> list[Route]:
    return [Route(CARRIER_PATH, partial(_carrier, current)), _ApiRoute(current)]


async def _carrier(current: Callable[[], MockState], web: Request) -> Response:
    return respond(carrier_reply(current().settings, origin_of(web), web.path_params["request_id"]))


async def _serve(current: Callable[[], MockState], web: Request) -> Response:
    request, reply = await _receive(current().settings.contract, web)
    with current().locked() as state:
        fault = None
        if request.endpoint and not reply:
            fault = state.faults.take(request.endpoint, request.recipients(state.verifications))
            if not (fault and fault.drop == "before"):
                reply = answer(state, request.endpoint, request, fault)
        if fault and fault.drop:
            reply = None
        if reply:
            reply.headers["X-Nexmo-Trace-Id"] = state.trace_ids.uuid().hex
            reply.headers.update(fault.reply_headers if fault else {})
        entry = describe(
            state.settings, state.verifications, request, reply, fault, state.clock.now
        )
        state.journal.add(entry)
    _log.info("%s", call_line(entry))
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
        hint="" if endpoint else _hint(contract, web.method, path),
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
