"""The inbox page and the routes under /_mock, which other web pages are kept away from."""

import inspect
import ipaddress
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from importlib.resources import files
from urllib.parse import urlsplit

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from vonage_verify_contract.checking.bodies import parse_json
from vonage_verify_contract.checking.exchanges import is_loopback

from .._http.web import origin_of, read_body, respond
from .._service.exchanges import Reply
from .._state import MockState
from .views import VIEWS, View, page_state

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
    controls: Mapping[str, Callable[..., None]],
    current: Callable[[], MockState],
    hosts: Sequence[str],
) -> list[Route]:
    """Each control is served under its name, and takes the posted JSON as its keywords."""

    async def page(name: str, media_type: str, request: Request) -> Response:
        require_own_host(request, hosts)
        content = (files(__package__) / "page" / name).read_text(encoding="utf-8")
        return respond(Reply(200, content, _HEADERS, f"{media_type}; charset=utf-8"))

    async def read(view: View, request: Request) -> Response:
        require_own_page(request, hosts)
        with current().locked() as state:
            return _json(view(state, _recipient(request)))

    async def show(request: Request) -> Response:
        require_own_page(request, hosts)
        search = request.query_params.get("search") or _recipient(request) or ""
        with current().locked() as state:
            return _json(page_state(state, search, origin_of(request)))

    async def steer(control: Callable[..., None], request: Request) -> Response:
        require_own_page(request, hosts)
        _apply(control, await read_body(request))
        with current().locked() as state:
            return _json({"now": state.clock.now})

    async def clear_faults(request: Request) -> Response:
        require_own_page(request, hosts)
        with current().locked() as state:
            state.faults.clear(_recipient(request))
            return _json({"now": state.clock.now})

    return [
        *(Route(path, partial(page, *file)) for path, file in _PAGE_FILES.items()),
        *(Route(f"/_mock/{name}", partial(read, view)) for name, view in VIEWS.items()),
        *(Route(f"/_mock/{n}", partial(steer, c), methods=["POST"]) for n, c in controls.items()),
        Route("/_mock/faults", clear_faults, methods=["DELETE"]),
        Route("/_mock/state", show),
        Route("/_mock/health", _health),
    ]


def _recipient(request: Request) -> str | None:
    """An empty `to` names nobody in particular, on every route."""
    return request.query_params.get("to", "").strip() or None


async def _health(request: Request) -> Response:
    """Answer under any host name, as a container's probe needs. It reveals nothing."""
    return _json({"status": "ok"})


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
    return respond(Reply(200, content, _HEADERS))


def require_own_page(request: Request, hosts: Sequence[str]) -> None:
    """Refuse a request that a browser made for some other page."""
    require_own_host(request, hosts)
    own = origin_of(request)
    site = request.headers.get("sec-fetch-site", "none")
    if request.headers.get("origin", own) != own or site not in ("same-origin", "none"):
        raise HTTPException(403, "Other web pages may not use the mock's inbox or controls.")


def require_own_host(request: Request, hosts: Sequence[str]) -> None:
    """Refuse a public name, which its owner could have pointed at this machine.

    `hosts` are the one that the mock listens on, and then those of --allow-host.
    """
    try:
        name = urlsplit(origin_of(request)).hostname or ""
    except ValueError:
        name = ""
    is_known = name.rstrip(".") in map(str.lower, hosts) or is_loopback(name)
    # Containers reach a mock that is shared by a name such as "mock" or "host.docker.internal".
    is_shared = not is_loopback(hosts[0])
    is_private = "." not in name or name.endswith(".internal")
    if not (is_known or _is_address(name) or (is_shared and is_private)):
        fix = f"Use an IP address or localhost, or start the mock with --allow-host {name}."
        raise HTTPException(403, f"The inbox and the controls do not answer to this name. {fix}")


def _is_address(name: str) -> bool:
    try:
        ipaddress.ip_address(name)
    except ValueError:
        return False
    return True
