"""Keep other pages in the developer's browser away from the inbox and the controls."""

import ipaddress
from collections.abc import Sequence
from urllib.parse import urlsplit

from starlette.exceptions import HTTPException
from starlette.requests import Request

from vonage_verify_contract.checking.exchanges import is_loopback

from .._http.web import origin_of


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
