"""Credentials go only to a host that someone chose, and encrypted."""

import re
from collections.abc import Iterator

from .findings import Api, Finding

USUAL_ORIGIN = "https://api.nexmo.com"
_COMPLETE = re.compile(
    r"https://[a-z0-9]([a-z0-9.-]*[a-z0-9])?(:\d{1,5})?(/[\w./-]*)?", re.I | re.A
)


def origin(api: Api) -> Iterator[Finding]:
    servers = api.document.data.get("servers")
    url = str(servers[0].get("url")) if servers else "no server"
    if not _COMPLETE.fullmatch(url):
        message = f"credentials would go to {url}, which is not a complete https URL"
        yield Finding("servers", message, "Update $.servers[0].url with one, without variables")
    elif api.document.origin != USUAL_ORIGIN:
        message = f"credentials will go to {api.document.origin}, and not to {USUAL_ORIGIN}"
        yield Finding("servers", message, "Make sure of that host", is_certain=False)
