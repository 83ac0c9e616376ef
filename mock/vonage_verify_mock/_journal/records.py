"""The journal's entries: what of a call may be shown, held within a count and a size.

A credential can come under any name, so only documented fields are kept. What is kept is then
searched, for a credential that was sent in the wrong place.
"""

import itertools
import math
from base64 import b64encode
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any, NamedTuple

from vonage_verify_contract.checking.drifts import undocumented
from vonage_verify_contract.checking.exchanges import v1_status
from vonage_verify_contract.checking.privacy import HIDDEN, TextRedactor, credentials_in
from vonage_verify_contract.checking.requests import V1_CREDENTIALS, path_mismatches
from vonage_verify_contract.documents.endpoints import Endpoint
from vonage_verify_contract.documents.openapi import Document, Json

from .._core.recipients import concerning
from .._core.verification import CAPACITY
from .._service.exchanges import ApiRequest, Reply
from .._service.settings import MockSettings

_MOST_BYTES = 16 * 1024 * 1024
_MOST_DRIFTS = 1000
_MOST_ITEMS = 20


@dataclass(frozen=True)
class ReceivedRequest:
    """One call to either API, whether it was served, refused or dropped."""

    operation: str | None
    """The client's method, as in `v2.start`, or else the operationId. `None` if undocumented."""
    method: str
    """The HTTP method."""
    path: str
    """The path, without its query."""
    values: dict[str, Any]
    """The documented fields of its path, query and body. Any others are named in `drifts`."""
    http_status: int | None
    """The status of the reply, or `None` if a fault dropped the connection."""
    status: str | None
    """v1's status, which is `0` for success. `None` if the reply has none."""
    drifts: list[str]
    """Each way in which it departs from the documents."""
    received_at: datetime
    """When it came, by the mock's clock."""


class _Entry(NamedTuple):
    request: ReceivedRequest
    recipients: frozenset[str]
    size: int


class Journal:
    def __init__(self) -> None:
        self.drifts: dict[tuple[str | None, str], None] = {}
        """Each different operation and drift, in order. They outlast their entries."""
        self._entries: deque[_Entry] = deque()
        self._size = 0

    def add(self, request: ReceivedRequest, recipients: frozenset[str]) -> None:
        if len(self.drifts) < _MOST_DRIFTS:
            self.drifts |= dict.fromkeys((request.operation, drift) for drift in request.drifts)
        entry = _Entry(request, recipients, len(ascii((request, recipients))))
        self._entries.append(entry)
        self._size += entry.size
        while len(self._entries) > CAPACITY or self._size > _MOST_BYTES:
            self._size -= self._entries.popleft().size

    def latest(self, count: int | None = None, *, to: str | None = None) -> list[ReceivedRequest]:
        """Return requests, oldest first."""
        is_wanted = concerning(to)
        found = (e.request for e in reversed(self._entries) if is_wanted(e.recipients))
        return list(itertools.islice(found, count))[::-1]


def _shown(redactor: TextRedactor, document: Document, schemas: list[Json], value: Any) -> Any:
    """Return as much of the value as any of the schemas describes."""
    if isinstance(value, dict):
        fields = [schema.get("properties", {}) for schema in _forms(document, schemas)]
        return {
            name: _shown(redactor, document, described, member)
            for name, member in value.items()
            if (described := [known[name] for known in fields if name in known])
        }
    if isinstance(value, list):
        items = [schema["items"] for schema in _forms(document, schemas) if "items" in schema]
        kept = value[:_MOST_ITEMS]
        return [_shown(redactor, document, items, item) for item in kept] if items else [HIDDEN]
    # A number becomes text if it is a secret, or if JSON has no way to write it.
    is_infinite = isinstance(value, float) and math.isinf(value)
    text = redactor.quote(str(value))
    return text if is_infinite or text != str(value) else value


def _forms(document: Document, schemas: list[Json]) -> list[Json]:
    """Return the schemas, and every member of their unions."""
    flat = list(map(document.flatten, schemas))
    members = [member for schema in flat for member in document.alternatives(schema)]
    return [*flat, *_forms(document, members)] if members else flat


def describe(
    settings: MockSettings, request: ApiRequest, reply: Reply | None, now: datetime
) -> ReceivedRequest:
    endpoint, redactor = request.endpoint, TextRedactor.hiding(_secrets(settings, request))
    method, path = redactor.quote(request.method), redactor.quote(request.path)
    values = _values(endpoint, request, redactor) if endpoint else {}
    found = _drifts(endpoint, request) if endpoint else [undocumented(method, path)]
    return ReceivedRequest(
        operation=_operation(endpoint, values) if endpoint else None,
        method=method,
        path=path,
        values=values,
        http_status=reply.status if reply else None,
        status=v1_status(reply.status, reply.body)
        if reply and endpoint and endpoint.formats
        else None,
        drifts=list(map(redactor.quote, found)),
        received_at=now,
    )


def _secrets(settings: MockSettings, request: ApiRequest) -> Iterator[str]:
    """Yield the mock's own credentials, and those that the caller offered, which may be real."""
    yield from (settings.api_key, settings.api_secret, settings.signature_secret)
    yield b64encode(f"{settings.api_key}:{settings.api_secret}".encode()).decode()
    yield from credentials_in(request.authorization)
    for offered in (dict(request.query), request.reading.values):
        yield from (offered[name] for name in V1_CREDENTIALS if isinstance(offered.get(name), str))


def _values(endpoint: Endpoint, request: ApiRequest, redactor: TextRedactor) -> Json:
    schemas = [endpoint.parameters("path"), endpoint.parameters("query")]
    schemas += [media.get("schema", {}) for media in endpoint.body_content.values()]
    sent = {name: value for name, value in request.values.items() if name not in V1_CREDENTIALS}
    return dict(_shown(redactor, endpoint.document, schemas, sent))


def _drifts(endpoint: Endpoint, request: ApiRequest) -> list[str]:
    in_path = path_mismatches(endpoint, request.path_values)
    return list(map(str, (*in_path, *request.reading.mismatches)))


def _operation(endpoint: Endpoint, values: Json) -> str:
    """Of several methods, name the one that sends these values. Failing that, give the id."""
    methods = endpoint.marks.methods
    for name, method in methods.items():
        has_own = all(values.get(field) for field in method.positional)
        has_fixed = all(values.get(f) == value for f, value in method.fixed.items())
        if len(methods) == 1 or (has_own and has_fixed):
            return f"{endpoint.version}.{name}"
    return endpoint.id
