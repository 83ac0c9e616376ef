"""Build the error for a refusal: all that the reply said, less any secret that it repeats."""

import json
import re
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any
from urllib.parse import quote, quote_plus

import httpx

from .._values.parsing import http_date
from ..errors import (
    ApiError,
    ConflictError,
    HttpResponse,
    InvalidParameter,
    InvalidRequestError,
    NotFoundError,
    VerifyError,
)
from .wire import Field, Operation

_MOST_PARAMETERS = 50
# What RFC 9111 has a reader take for a number of seconds that is too large.
_LONGEST_WAIT = 2.0**31
# A Date is rounded, and old by the time that it is read.
_NOTABLE_CLOCK_ERROR = 30
# As in "`to` is invalid", "Invalid value for param: number" and "The code contains ...".
_FIELD_IN_TEXT = re.compile(r"`(\w+)`|\bparam(?:eter)?: (\w+)|^The (\w+) contains")
_LONGEST_TEXT = 1000
_LONGEST_SCAN = 100_000
# A shorter secret, such as a code, can turn up inside an id by chance.
_UNMISTAKABLE_LENGTH = 8


class Redactor:
    """Hides one request's secrets. It does no work until there is something to quote."""

    def __init__(self, secrets: Callable[[], Iterable[str]] = tuple) -> None:
        self._secrets = secrets

    def text(self, value: object) -> str | None:
        if not isinstance(value, str) or not value:
            return None
        return _redact(value[:_LONGEST_SCAN], self._hidden())[:_LONGEST_TEXT]

    def identifier(self, value: object) -> str | None:
        # Callers pass these back, so a code that matches part of a UUID must not spoil it.
        is_id = isinstance(value, str) and re.fullmatch(r"[0-9a-f-]{32,36}", value)
        return str(value) if is_id and value not in self._hidden() else self.text(value)

    def _hidden(self) -> list[str]:
        # Asked for each time, as a token can be renewed between two attempts.
        spellings = {form for secret in self._secrets() if secret for form in _spellings(secret)}
        return sorted(spellings, key=len, reverse=True)


def _spellings(secret: str) -> tuple[str, ...]:
    """Return the forms in which a secret travels: in a header, a form, a path, and JSON."""
    in_json = (json.dumps(secret, ensure_ascii=escaped)[1:-1] for escaped in (False, True))
    unpadded = secret.rstrip("=") or secret  # As a server may repeat a Basic token.
    return secret, unpadded, quote_plus(secret), quote(secret, safe=""), *in_json


def _redact(text: str, secrets: Iterable[str]) -> str:
    # No regular expressions: their cache would keep the secrets.
    for secret in secrets:
        pieces = text.split(secret)
        text = pieces[0]
        for piece in pieces[1:]:
            inside_a_word = text[-1:].isalnum() or piece[:1].isalnum()
            by_chance = inside_a_word and len(secret) < _UNMISTAKABLE_LENGTH
            text += (secret if by_chance else "[redacted]") + piece
    return text


def api_error(
    error_class: type[ApiError],
    operation: Operation[Any],
    response: HttpResponse,
    payload: Mapping[str, Any],
    redactor: Redactor,
    *,
    status: str | None = None,
    sent: Iterable[tuple[Field, Any]] = (),
) -> VerifyError:
    """Return the error for a reply. `sent` has the request's fields, one of which it may blame."""
    guide = _guiding_class(error_class, operation, payload, sent)
    text = redactor.text
    title = text(payload.get("title"))
    detail = text(payload.get("detail")) or text(payload.get("error_text"))
    parameters = [
        InvalidParameter(text(entry.get("name")) or "", text(entry.get("reason")) or "")
        for entry in _entries(payload.get("invalid_parameters"))
    ]
    code = f"status {status}" if status else f"HTTP {response.status_code}"
    explanation = "; ".join(
        filter(None, [(detail or title or "").rstrip("."), *map(": ".join, parameters)])
    )
    message = f"{operation.name} failed with {code}"
    if explanation:
        message += f": {explanation}"
    error = (guide if issubclass(guide, error_class) else error_class)(
        " ".join(message.split()).rstrip(".") + ".",
        http_status=response.status_code,
        status=status,
        title=title,
        detail=detail,
        request_id=redactor.identifier(payload.get("request_id")),
        invalid_parameters=parameters,
        trace_id=trace_id(response.headers, payload, redactor),
        retry_after=_retry_after(response.headers),
        network=text(payload.get("network")),
        reason=_reason(operation, payload) if issubclass(error_class, ConflictError) else None,
        http_response=response,
    )
    if guide is not type(error):
        error.next_step, error.user_message = guide.next_step, guide.user_message
    return error


def _guiding_class(
    error_class: type[ApiError],
    operation: Operation[Any],
    payload: Mapping[str, Any],
    sent: Iterable[tuple[Field, Any]],
) -> type[VerifyError]:
    """Return the class that says best what the person should do. It is raised, if it is a subclass.

    A 422 is an InvalidRequestError, which they can do nothing about. But if it blames `to`, that
    field's InvalidRecipientError tells them to correct the number.
    """
    fields = [field for field, _ in sent]
    if error_class is InvalidRequestError:
        blamed = set(_blamed_names(payload))
        own_classes = (field.kind.error for field in fields if field.name in blamed)
        return next((own for own in own_classes if own is not error_class), error_class)
    if error_class is NotFoundError:
        names = [operation.path, *(field.name for field in fields)]
        if not any("request_id" in name for name in names):
            return ApiError  # No new code brings back a template, or mends a wrong `base_url`.
    return error_class


def _blamed_names(payload: Mapping[str, Any]) -> Iterator[str]:
    texts = [payload.get("detail"), payload.get("error_text")]
    for entry in _entries(payload.get("invalid_parameters")):
        yield str(entry.get("name")).rpartition(".")[2]
        texts.append(entry.get("reason"))
    for text in texts:
        if isinstance(text, str) and (found := _FIELD_IN_TEXT.search(text[:_LONGEST_TEXT])):
            yield from filter(None, found.groups())


def trace_id(
    headers: Mapping[str, str], payload: Mapping[str, Any], redactor: Redactor
) -> str | None:
    """Return the id that Vonage's support asks for, if it is fit for a line of a log."""
    given = headers.get("x-nexmo-trace-id") or payload.get("instance")
    is_one_word = isinstance(given, str) and re.fullmatch(r"[!-~]{1,200}", given)
    return given if is_one_word and redactor.identifier(given) == given else None


def note_clock_error(error: VerifyError, response: HttpResponse) -> None:
    ahead = time.time() - _their_time(response.headers)
    if abs(ahead) > _NOTABLE_CLOCK_ERROR:
        error.args = (
            f"{error.args[0]} This machine's clock is {abs(ahead):,.0f} seconds "
            f"{'ahead of' if ahead > 0 else 'behind'} the service's, which can make a JWT invalid.",
        )


def _entries(value: object) -> list[dict[str, Any]]:
    entries = value[:_MOST_PARAMETERS] if isinstance(value, list) else [value]
    return [entry for entry in entries if isinstance(entry, dict)]


def _reason(operation: Operation[Any], payload: Mapping[str, Any]) -> str | None:
    # The words are looked for as they came: a typed code can be one of them, and so be redacted.
    said = str(payload.get("detail") or payload.get("error_text") or "").lower()
    reasons = operation.errors.reasons
    for reason, words in reasons.items():
        if words.lower() in said:
            return reason
    link = payload.get("type")
    anchor = link.rpartition("#")[2] if isinstance(link, str) else None
    return anchor if anchor in reasons else None


def _retry_after(headers: httpx.Headers) -> float | None:
    waits = []
    for header in headers.get_list("retry-after"):
        if re.fullmatch(r"[0-9]+(\.[0-9]+)?", header.strip()):
            waits.append(float(header))
        elif then := http_date(header):
            waits.append(max(0.0, then.timestamp() - _their_time(headers)))
        elif re.search(r" [0-9]{5,} [0-9]{2}:", header):  # A year that Python cannot hold.
            waits.append(_LONGEST_WAIT)
    return min(max(waits), _LONGEST_WAIT) if waits else None


def _their_time(headers: httpx.Headers) -> float:
    """Return the time by the service's clock, or by this machine's if the reply does not say."""
    date = http_date(headers.get("date", ""))
    return date.timestamp() if date else time.time()
