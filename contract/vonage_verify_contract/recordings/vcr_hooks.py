"""Scrub what vcrpy records, before it reaches the disk."""

import copy
import threading
from collections.abc import Iterable
from typing import Any, Self

from ..checking.drifts import Hosts
from ..checking.exchanges import Exchange, Message, message
from ..documents.application import find_client
from ..documents.endpoints import Contract
from ..documents.openapi import Json
from .formats import listed_headers, vcr_exchange
from .scrubbing import Scrubber, private_values

_NO_REPLY = Message({}, "")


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
        # vcrpy gives a reply's hook no request, but calls the two hooks one after the other.
        self._latest = threading.local()

    def __deepcopy__(self, memo: object) -> Self:
        """pytest-recording copies its options for each test, and a thread's own data cannot be."""
        return self

    def request(self, request: Any) -> Any:
        sent = Exchange(request.method, request.uri, _NO_REPLY, 0, _NO_REPLY)
        self._latest.sent = None
        if sent.host not in self._hosts or not sent.mentions_verify:
            return request
        request = copy.copy(request)
        body = request.body.read() if hasattr(request.body, "read") else request.body
        self._latest.sent = Exchange(
            sent.method, sent.url, message(request.headers, body), 0, _NO_REPLY
        )
        scrubbed = Scrubber(self._contract).exchange(self._latest.sent)
        request.uri, request.headers = scrubbed.url, scrubbed.request.headers
        request.body = scrubbed.request.body.encode() or None
        return request

    def response(self, response: Json) -> Json:
        sent: Exchange | None = getattr(self._latest, "sent", None)
        if sent is None:
            # A carrier's last redirect can hold the code of a silent auth.
            for name in (name for name in response["headers"] if name.lower() == "location"):
                urls = response["headers"][name]
                response["headers"][name] = [
                    Scrubber(self._contract).url(url) if "request_id=" in url else url
                    for url in urls
                ]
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
