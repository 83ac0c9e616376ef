"""Make the journal's entry for a call, and its line in the log."""

import re
from base64 import b64encode
from collections.abc import Iterator
from datetime import datetime

from vonage_verify_contract.checking.drifts import undocumented
from vonage_verify_contract.checking.privacy import credentials_in
from vonage_verify_contract.checking.requests import V1_CREDENTIALS, path_mismatches
from vonage_verify_contract.documents.endpoints import Endpoint
from vonage_verify_contract.documents.openapi import Json

from .._service.exchanges import Reply, Request, iso_time
from .._service.settings import Settings
from .records import ReceivedRequest
from .redaction import Redactor

_MOST_DRIFTS = 3
_CODE_IN_PATH = re.compile(r"(?<=/)[0-9]{4,}(?![^/: ])")


def describe(
    settings: Settings, request: Request, reply: Reply | None, now: datetime
) -> ReceivedRequest:
    endpoint, redactor = request.endpoint, Redactor(_secrets(settings, request))
    method, path = redactor.text(request.method), redactor.text(request.path)
    values = _values(endpoint, request, redactor) if endpoint else {}
    found = _drifts(endpoint, request) if endpoint else [undocumented(method, path)]
    return ReceivedRequest(
        operation=_operation(endpoint, values) if endpoint else None,
        method=method,
        path=path,
        values=values,
        http_status=reply.status if reply else None,
        status=_v1_status(reply) if reply and endpoint and endpoint.formats else None,
        drifts=list(map(redactor.text, found)),
        received_at=now,
    )


def log_line(request: ReceivedRequest) -> str:
    """Return a line with none of the request's values."""
    words = [iso_time(request.received_at), request.operation or "-", request.method, request.path]
    words.append(str(request.http_status or "dropped"))
    if request.status is not None:
        words.append(f"status {request.status}")
    if request.drifts:
        drifts = request.drifts[:_MOST_DRIFTS]
        if more := len(request.drifts) - len(drifts):
            drifts.append(f"and {more} more")
        words.append(f"drifts: {'; '.join(drifts)}")
    return printable(" ".join(words))


def printable(line: str) -> str:
    # Printable ASCII alone, so that a request can neither forge a line nor steer a terminal.
    return _CODE_IN_PATH.sub("(digits)", line).encode("unicode_escape").decode()


def _secrets(settings: Settings, request: Request) -> Iterator[str]:
    """Yield the mock's own credentials, and those that the caller offered, which may be real."""
    yield from (settings.api_key, settings.api_secret, settings.signature_secret)
    yield b64encode(f"{settings.api_key}:{settings.api_secret}".encode()).decode()
    yield from credentials_in(request.authorization)
    for offered in (dict(request.query), request.reading.values):
        yield from (offered[name] for name in V1_CREDENTIALS if isinstance(offered.get(name), str))


def _values(endpoint: Endpoint, request: Request, redactor: Redactor) -> Json:
    schemas = [endpoint.parameters("path"), endpoint.parameters("query")]
    schemas += [media.get("schema", {}) for media in endpoint.body_content.values()]
    sent = {name: value for name, value in request.values.items() if name not in V1_CREDENTIALS}
    return dict(redactor.value(endpoint.document, schemas, sent))


def _drifts(endpoint: Endpoint, request: Request) -> list[str]:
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


def _v1_status(reply: Reply) -> str | None:
    if reply.status != 200 or not isinstance(reply.body, dict):
        return None
    # In the record that a search finds, `status` is the verification's.
    status = str(reply.body.get("status"))
    return status if status.isdigit() else "0"
