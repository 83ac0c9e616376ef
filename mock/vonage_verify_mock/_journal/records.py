"""The journal's entries: what of a call may be shown, held within a count and a size.

A credential can come under any name, so only documented fields are kept. What is kept is then
searched, for a credential that was sent in the wrong place.
"""

import json
import math
from base64 import b64encode
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import Any

from vonage_verify_contract.checking.drifts import undocumented
from vonage_verify_contract.checking.exchanges import v1_status
from vonage_verify_contract.checking.privacy import HIDDEN, TextRedactor, credentials_in
from vonage_verify_contract.checking.requests import V1_CREDENTIALS, path_mismatches
from vonage_verify_contract.documents.endpoints import Endpoint
from vonage_verify_contract.documents.openapi import Document, Json

from .._core.recipients import concerning
from .._core.verification import CAPACITY, Registry
from .._service.exchanges import ApiRequest, Reply
from .._service.faults import Fault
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


@dataclass(frozen=True)
class Entry:
    """A call, with what the page and the log say to explain it."""

    request: ReceivedRequest
    recipients: frozenset[str]
    request_ids: list[str]
    """The verifications that it or its reply names."""
    reason: str
    """What the caller was told, if it failed."""
    hint: str
    """What to call instead, if there is no such operation."""
    fault: str
    """The script of the fault that it met, if any."""

    @cached_property
    def size(self) -> int:
        return len(ascii(self))


class Journal:
    def __init__(self) -> None:
        self.entries: deque[Entry] = deque()
        """Oldest first."""
        self.drifts: dict[tuple[str | None, str], None] = {}
        """Each different operation and drift, in order. They outlast their entries."""
        self.has_had_calls = False
        self._size = 0

    def add(self, entry: Entry) -> None:
        request, self.has_had_calls = entry.request, True
        if len(self.drifts) < _MOST_DRIFTS:
            self.drifts |= dict.fromkeys((request.operation, drift) for drift in request.drifts)
        self.entries.append(entry)
        self._size += entry.size
        while len(self.entries) > CAPACITY or self._size > _MOST_BYTES:
            self._size -= self.entries.popleft().size

    def continue_from(self, earlier: "Journal") -> None:
        """Take over what a verdict needs, and none of the entries."""
        self.drifts, self.has_had_calls = earlier.drifts, earlier.has_had_calls

    def requests(self, to: str | None = None) -> list[ReceivedRequest]:
        is_wanted = concerning(to)
        return [entry.request for entry in self.entries if is_wanted(entry.recipients)]


def describe(
    settings: MockSettings,
    verifications: Registry,
    request: ApiRequest,
    reply: Reply | None,
    fault: Fault | None,
    now: datetime,
) -> Entry:
    endpoint, redactor = request.endpoint, TextRedactor.hiding(_secrets(settings, request))
    method, path = redactor.quote(request.method), redactor.quote(request.path)
    values = _values(endpoint, request, redactor) if endpoint else {}
    drifts = _drifts(endpoint, request) if endpoint else [undocumented(method, path)]
    status = (
        v1_status(reply.status, reply.body) if reply and endpoint and endpoint.formats else None
    )
    received = ReceivedRequest(
        operation=_operation(endpoint, values) if endpoint else None,
        method=method,
        path=path,
        values=values,
        http_status=reply.status if reply else None,
        status=status,
        drifts=list(map(redactor.quote, drifts)),
        received_at=now,
    )
    body = reply.body if reply else None
    ids = request.request_ids(verifications)
    if isinstance(body, dict) and str(body.get("request_id")) in verifications:
        ids.append(body["request_id"])
    has_failed = (reply and reply.status >= 400) or status not in (None, "0")
    return Entry(
        request=received,
        recipients=request.recipients(verifications),
        request_ids=list(dict.fromkeys(ids)),
        reason=redactor.quote(_reason(body)) if has_failed else "",
        hint=request.hint,
        fault=redactor.quote(fault.script) if fault else "",
    )


def _reason(body: object) -> str:
    """Return the words of an error's body. A fault can script a body of any shape."""
    match body:
        case {"detail": str(detail), "invalid_parameters": [*invalid]}:
            named = (f"{p.get('name')} {p.get('reason')}" for p in invalid if isinstance(p, dict))
            return f"{detail}: {'; '.join(named)}"
        case {"detail": str(text)} | {"error_text": str(text)} | str(text):
            return text
    return "" if body is None else json.dumps(body, ensure_ascii=False)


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
    drifts = list(map(str, (*in_path, *request.reading.mismatches)))
    # Of a request that was refused before it was read, the body's credentials are not known.
    if request.origin and (endpoint.schemes or endpoint.formats) and not request.has_credentials:
        drifts.append("it has no credentials")
    return drifts


def _operation(endpoint: Endpoint, values: Json) -> str:
    """Of several methods, name the one that sends these values. Failing that, give the id."""
    methods = endpoint.marks.methods
    for name, method in methods.items():
        has_own = all(values.get(field) for field in method.positional)
        has_fixed = all(values.get(f) == value for f, value in method.fixed.items())
        if len(methods) == 1 or (has_own and has_fixed):
            return f"{endpoint.version}.{name}"
    return endpoint.id
