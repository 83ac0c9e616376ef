"""The inbox page, and the routes under /_mock that read and steer the mock."""

import inspect
import json
from collections.abc import Callable, Mapping
from dataclasses import asdict
from functools import partial
from importlib.resources import files

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from vonage_verify_contract.checking.bodies import parse_json
from vonage_verify_contract.documents.openapi import Json

from .._core.inbox import Message
from .._core.plan import State
from .._core.verification import Verification
from .._http.web import read_body
from .._service.replies import iso_time
from .._service.world import World
from .browser_guard import require_own_host, require_own_page

_SHOWN_ON_PAGE = 100
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "default-src 'self'; img-src data:; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}
_PAGE_FILES = {
    "/": ("index.html", "text/html"),
    "/_mock/page.css": ("page.css", "text/css"),
    "/_mock/page.js": ("page.js", "text/javascript"),
}


def control_routes(
    controls: Mapping[str, Callable[..., None]], current: Callable[[], World], host: str
) -> list[Route]:
    """Each control is served under its name, and takes the posted JSON as its keywords."""
    readers = {"inbox": _inbox, "state": _state, "webhooks": _webhooks}

    async def page(name: str, media_type: str, request: Request) -> Response:
        require_own_host(request, host)
        content = (files(__package__) / "page" / name).read_bytes()
        return Response(content, headers=_HEADERS, media_type=media_type)

    async def read(reader: Callable[[World, Request], object], request: Request) -> Response:
        require_own_page(request, host)
        with current().held() as world:
            return _json(reader(world, request))

    async def steer(control: Callable[..., None], request: Request) -> Response:
        require_own_page(request, host)
        _apply(control, await read_body(request))
        with current().held() as world:
            return _json({"now": iso_time(world.clock.now)})

    return [
        *(Route(path, partial(page, *file)) for path, file in _PAGE_FILES.items()),
        *(Route(f"/_mock/{name}", partial(read, reader)) for name, reader in readers.items()),
        *(Route(f"/_mock/{n}", partial(steer, c), methods=["POST"]) for n, c in controls.items()),
    ]


def _apply(control: Callable[..., None], body: bytes) -> None:
    try:
        arguments = parse_json(body) if body.strip() else {}
    except ValueError:
        arguments = None
    if not isinstance(arguments, dict):
        raise HTTPException(400, "The body must be a JSON object.")
    try:
        inspect.signature(control).bind(**arguments)
        control(**arguments)
    except (TypeError, ValueError) as error:
        raise HTTPException(400, str(error)) from None


def _json(content: object) -> Response:
    return Response(json.dumps(content), headers=_HEADERS, media_type="application/json")


def _message(message: Message) -> Json:
    return asdict(message) | {"sent_at": iso_time(message.sent_at)}


def _inbox(world: World, request: Request) -> list[Json]:
    return list(map(_message, world.inbox.latest(to=request.query_params.get("to") or None)))


def _webhooks(world: World, request: Request) -> list[Json]:
    return [
        {"payload": sent.payload, "sent_at": iso_time(sent.sent_at), "deliveries": sent.deliveries}
        for sent in world.outbox.sent
    ]


def _state(world: World, request: Request) -> Json:
    return {
        "now": iso_time(world.clock.now),
        "messages": list(map(_message, reversed(world.inbox.latest(_SHOWN_ON_PAGE)))),
        "verifications": list(map(_verification, world.verifications.newest(_SHOWN_ON_PAGE))),
    }


def _verification(verification: Verification) -> Json:
    is_running = verification.state is State.RUNNING
    return {
        "request_id": verification.id,
        "version": verification.plan.version,
        "to": verification.step.to,
        "channel": verification.step.channel,
        "state": verification.state.value,
        "attempts_left": verification.attempts_left if is_running else 0,
    }
