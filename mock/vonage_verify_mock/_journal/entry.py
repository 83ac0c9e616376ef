"""Make the journal's entry for a call, from what of it may be shown.

A credential can come under any name, so only documented fields are kept. What is kept is then
searched, for a credential that was sent in the wrong place.
"""

import math
import re
from base64 import b64encode
from collections.abc import Iterable, Iterator
from datetime import datetime
from typing import Any

from vonage_verify_contract.checking.drifts import undocumented
from vonage_verify_contract.checking.privacy import credentials_in, redact
from vonage_verify_contract.checking.requests import V1_CREDENTIALS, path_mismatches
from vonage_verify_contract.documents.endpoints import Endpoint
from vonage_verify_contract.documents.openapi import Document, Json

from .._service.exchanges import Reply, Request
from .._service.settings import Settings
from .records import ReceivedRequest

_HIDDEN = "(hidden)"
_LONGEST_TEXT = 2000
_MOST_ITEMS = 20
_CREDENTIAL = re.compile(
    r"""
      (?: key | secret | sig | signature | token | password ) (?: = | %3D | ["']\s?: ) .*
    | (?<=://) [^/@\s]{1,500} (?=@)         # The user and password of a URL
    | eyJ [\w-]{8,500} \. [\w.-]*           # A JWT
    | -----BEGIN .*                         # A PEM
    """,
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)


class _Redactor:
    def __init__(self, secrets: Iterable[str]) -> None:
        self._secrets = dict.fromkeys(secrets, _HIDDEN)

    def text(self, text: str) -> str:
        # Searched beyond the cut, so that the cut cannot disguise a credential.
        text = _CREDENTIAL.sub(_HIDDEN, redact(text, self._secrets)[: 2 * _LONGEST_TEXT])
        return text if len(text) <= _LONGEST_TEXT else f"{text[:_LONGEST_TEXT]}…"

    def value(self, document: Document, schemas: list[Json], value: Any) -> Any:
        """Return as much of the value as any of the schemas describes."""
        if isinstance(value, dict):
            fields = [schema.get("properties", {}) for schema in _forms(document, schemas)]
            return {
                name: self.value(document, described, member)
                for name, member in value.items()
                if (described := [known[name] for known in fields if name in known])
            }
        if isinstance(value, list):
            items = [schema["items"] for schema in _forms(document, schemas) if "items" in schema]
            kept = value[:_MOST_ITEMS]
            return [self.value(document, items, item) for item in kept] if items else [_HIDDEN]
        # A number becomes text if it is a secret, or if JSON has no way to write it.
        is_infinite = isinstance(value, float) and math.isinf(value)
        text = self.text(str(value))
        return text if is_infinite or text != str(value) else value


def _forms(document: Document, schemas: list[Json]) -> list[Json]:
    """Return the schemas, and every member of their unions."""
    flat = list(map(document.flatten, schemas))
    members = [member for schema in flat for member in document.alternatives(schema)]
    return [*flat, *_forms(document, members)] if members else flat


def describe(
    settings: Settings, request: Request, reply: Reply | None, now: datetime
) -> ReceivedRequest:
    endpoint, redactor = request.endpoint, _Redactor(_secrets(settings, request))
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


def _secrets(settings: Settings, request: Request) -> Iterator[str]:
    """Yield the mock's own credentials, and those that the caller offered, which may be real."""
    yield from (settings.api_key, settings.api_secret, settings.signature_secret)
    yield b64encode(f"{settings.api_key}:{settings.api_secret}".encode()).decode()
    yield from credentials_in(request.authorization)
    for offered in (dict(request.query), request.reading.values):
        yield from (offered[name] for name in V1_CREDENTIALS if isinstance(offered.get(name), str))


def _values(endpoint: Endpoint, request: Request, redactor: _Redactor) -> Json:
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
