"""Scrub what vcrpy records, before it reaches the disk."""

import json
import sys
import threading
import traceback
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, Self
from urllib.parse import urlencode

from ..checking.drifts import Hosts
from ..checking.exchanges import Exchange, HttpMessage, is_loopback, message, without_local_port
from ..checking.requests import FORM
from ..documents.application import find_client, installed_client
from ..documents.endpoints import Contract, Endpoint
from ..documents.openapi import Json
from ..errors import InputError
from .files import listed_headers, vcr_exchange
from .scrubber import Scrubber, private_values

_EMPTY = HttpMessage({}, "")


def vcr_scrubber(*, hosts: Iterable[str] = ()) -> dict[str, Any]:
    """Return vcrpy's options for keeping Verify's secrets and recipients out of a cassette.

    Args:
        hosts: Others than Vonage's and loopback that stand for Verify, such as a proxy's.
    """
    hooks = _Hooks(Contract(find_client()), [hosts] if isinstance(hosts, str) else hosts)
    return {"before_record_request": hooks.request, "before_record_response": hooks.response}


class _Hooks:
    def __init__(self, contract: Contract, hosts: Iterable[str]) -> None:
        self._hosts = Hosts(contract, hosts)
        self._contract = contract
        self._installed = Contract(installed_client())
        """It also knows the routes of an API that the copy leaves out."""
        # vcrpy gives a reply's hook no request, but calls the two hooks one after the other.
        self._latest = threading.local()

    def __deepcopy__(self, memo: object) -> Self:
        """pytest-recording copies its options, and a `threading.local` cannot be copied."""
        return self

    def request(self, request: Any) -> Any:
        self._latest.sent = None
        sent = Exchange(request.method, request.uri, _EMPTY, 0, _EMPTY)
        if sent.host not in self._hosts:
            return request
        endpoint = self._endpoint(sent)
        if not (endpoint or sent.mentions_verify):
            return request
        sent = replace(sent, request=_as_sent(request, endpoint))
        if is_loopback(sent.host) and not (endpoint or _is_meant_for_verify(sent)):
            return request  # One of the application's own pages, such as /accounts/verify/.
        _refuse_to_drop_unused_requests()
        self._latest.sent = sent
        clean = Scrubber(self._contract).exchange(sent)
        url, body = without_local_port(clean.url), clean.request.body.encode() or None
        return type(request)(clean.method, url, body, clean.request.headers)

    def response(self, response: Json) -> Json:
        sent: Exchange | None = getattr(self._latest, "sent", None)
        if sent is None:
            # A carrier's last redirect can hold the code of a silent auth.
            for name, urls in response["headers"].items():
                if name.lower() == "location" and "request_id=" in str(urls):
                    response["headers"][name] = list(map(Scrubber(self._contract).url, urls))
            return response
        asked = {"method": sent.method, "uri": sent.url, "headers": {}, "body": ""}
        scrubber = Scrubber(self._contract, private_values(self._contract, sent))
        reply = scrubber.exchange(vcr_exchange(asked, response)).reply
        status = response.get("status") or {"code": response["status_code"], "message": ""}
        return {
            "status": status,
            "headers": listed_headers(reply),
            "body": {"string": reply.body.encode()},
        }

    def _endpoint(self, sent: Exchange) -> Endpoint | None:
        """Return the operation that was called, also behind a proxy's prefix."""
        parts = sent.path.rstrip("/").split("/")
        for start in range(1, len(parts)):
            path = "/" + "/".join(parts[start:])
            if endpoints := self._contract.route(path) or self._installed.route(path):
                return endpoints[0]
        return None


def _is_meant_for_verify(sent: Exchange) -> bool:
    """Tell a call with a misspelt path, which still holds credentials, from an app's own page."""
    has_basic = sent.request.headers.get("authorization", "").lower().startswith("basic ")
    has_secret = "api_secret" in sent.url + sent.request.body
    return (
        "/v2/verify" in sent.path or has_secret or (has_basic and sent.path.startswith("/verify"))
    )


def _as_sent(request: Any, endpoint: Endpoint | None) -> HttpMessage:
    """For aiohttp, vcrpy has the argument that was passed, and not the bytes that were sent."""
    body, headers = request.body, message(request.headers, None).headers
    if hasattr(body, "read"):
        body = body.read()
    elif isinstance(body, Iterator):
        items = list(body)
        body = b"".join(items) if all(isinstance(item, bytes) for item in items) else items
    if isinstance(body, Mapping | list | tuple):
        with suppress(TypeError, ValueError):
            # Nothing tells data= from json=, so a dict is taken for what the operation wants.
            takes_json = endpoint and "application/json" in endpoint.body_content
            label = headers.setdefault("content-type", "application/json" if takes_json else FORM)
            body = json.dumps(body) if "json" in label and isinstance(body, dict) else _form(body)
    return message(headers, body)


def _form(fields: Any) -> str:
    pairs = list(fields.items() if isinstance(fields, Mapping) else fields)
    for _, value in pairs:
        items = value if isinstance(value, list | tuple) else [value]
        if not all(isinstance(item, str | bytes | int | float) for item in items):
            raise TypeError("its repr would hide a private field from the scrubber")
    return urlencode(pairs, doseq=True)


def _refuse_to_drop_unused_requests() -> None:
    version = getattr(sys.modules.get("vcr"), "__version__", "")
    if not version.startswith(("8.0.", "8.1.")):
        return
    # A hook is not told the options, but it is called by the cassette, which has them.
    callers = (frame.f_locals.get("self") for frame, _ in traceback.walk_stack(sys._getframe()))
    cassette = sys.modules["vcr.cassette"].Cassette
    if any(isinstance(caller, cassette) and caller.drop_unused_requests for caller in callers):
        raise InputError(
            f"With drop_unused_requests, vcrpy {version} writes requests back unscrubbed. "
            "Install vcrpy 8.2 or later, or turn that option off."
        )
