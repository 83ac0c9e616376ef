"""Grade an answer: against the documents, by what the client makes of it, and against the mock."""

import re
from collections.abc import Iterator
from dataclasses import replace
from enum import Enum
from typing import NamedTuple

from vonage_verify_contract.checking.drifts import reply_drifts
from vonage_verify_contract.checking.exchanges import Exchange
from vonage_verify_contract.documents.endpoints import Endpoint

from ..runtime._values.parsing import http_date
from .questions import Question

# Throttled, failing, barred or out of credit, in HTTP's terms or v1's. A 407 is a proxy's.
_NO_ANSWER = ("402", "407", "408", "429", "status 1", "status 5", "status 8", "status 9")
_NO_SUCH_ROUTE = (404, 405, 410)
# Of v1's errors, and of v2's list of templates. Many other servers have a `status`.
_VERIFYS_FIELDS = {"error_text", "total_items", "_embedded"}
# Of v2's errors. Other servers' have a path there.
_INSTANCE = re.compile(r"[0-9a-f-]{32,36}")
_HTML = re.compile(r"<(!doctype html|html|head|body|h1)\b", re.IGNORECASE)


class Grade(Enum):
    """From the gravest down."""

    PASSED_CHECK = "DANGER"
    CHANGED = "CHANGED"
    RETIRING = "RETIRING"
    CREDENTIALS = "REFUSED"
    NO_ANSWER = "NO ANSWER"
    NOTE = "note"
    OK = "ok"
    SKIPPED = "skipped"


class Row(NamedTuple):
    grade: Grade
    summary: str
    remarks: tuple[str, ...] = ()


class Answer(NamedTuple):
    """A question, what came back, and all that it is compared with."""

    question: Question
    endpoint: Endpoint
    exchange: Exchange
    mocks: Exchange
    """The mock's answer to the same question."""
    error: Exception | None
    """What the client raised when it was handed the reply."""
    is_readable: bool
    """Whether the client took the reply for a result, or for the service's own refusal."""


def gravest(*grades: Grade) -> Grade:
    return next(grade for grade in Grade if grade in grades)


def graded(answer: Answer, *, service_was_reached: bool) -> Row:
    """`service_was_reached` says whether any answer of the whole run is plainly Verify's."""
    exchange = answer.exchange
    outcome = type(answer.error).__name__ if answer.error else "a result"
    grade, remarks = _grade(answer, service_was_reached)
    if service_was_reached and (warnings := list(_end_of_life(exchange))):
        grade, remarks = gravest(grade, Grade.RETIRING), remarks + warnings
    return Row(grade, f"{status_of(exchange)}, {outcome}", tuple(remarks))


def _grade(answer: Answer, service_was_reached: bool) -> tuple[Grade, list[str]]:
    question, exchange = answer.question, answer.exchange
    says_passed = str(exchange.reply.fields.get("status")) in ("completed", "0")
    if question.is_check and (answer.error is None or (says_passed and exchange.status < 300)):
        return Grade.PASSED_CHECK, ["A made-up code passed for a made-up id."]
    if status_of(exchange) in _NO_ANSWER or exchange.status >= 500:
        return Grade.NO_ANSWER, []
    if 300 <= exchange.status < 400:
        return Grade.NO_ANSWER, ["It is a redirect. Check VONAGE_BASE_URL and your proxy."]
    # Nobody has seen the body of a 401, so only a web page shows that one is not Vonage's.
    if exchange.status == 401 and not question.has_made_up_key and not _is_page(exchange):
        return Grade.CREDENTIALS, [f"Nothing more is asked of {question.version}."]
    if not service_was_reached:
        return Grade.NO_ANSWER, ["This is not Verify. Check VONAGE_BASE_URL and your proxy."]
    return _grade_when_reached(answer)


def _grade_when_reached(answer: Answer) -> tuple[Grade, list[str]]:
    question, exchange = answer.question, answer.exchange
    # A start names no id, so its 404 can only be about the route.
    if exchange.status in _NO_SUCH_ROUTE and (question.is_start or _is_page(exchange)):
        return Grade.CHANGED, ["Verify answers on other routes, but this one is gone."]
    if _is_page(exchange) and not (question.has_made_up_key and exchange.status == 401):
        return Grade.NO_ANSWER, ["It is a page, such as a proxy's, and no reply of Verify's."]
    if refuses_credentials(question, exchange):
        return Grade.CREDENTIALS, [f"Nothing more is asked of {question.version}."]
    if exchange.status == 403 and question.is_about_templates:
        return Grade.NOTE, ["Templates may not be enabled for this account."]
    if exchange.status == 403 and not is_from_verify(exchange):
        return Grade.NO_ANSWER, ["It is a refusal, such as a gateway's, and no reply of Verify's."]

    has_other_status = status_of(exchange) != question.expected
    problems = [f"Expected {question.expected}."] if has_other_status else []
    if not (has_other_status or answer.is_readable):
        problems.append("The client cannot read it.")
    problems += [f"{drift}." for drift in reply_drifts(answer.endpoint, _relabelled(answer))]
    remarks = problems + _differences(exchange, answer.mocks)
    if problems and question.is_known and (has_other_status or question.is_body_known):
        return Grade.CHANGED, remarks
    return Grade.NOTE if remarks else Grade.OK, remarks


def status_of(exchange: Exchange) -> str:
    """Return "404" for an HTTP status, or "status 6" for one in the body of v1's HTTP 200."""
    return f"status {exchange.v1_status}" if exchange.v1_status else str(exchange.status)


def is_from_verify(exchange: Exchange) -> bool:
    """Tell a reply in Verify's own form from what a proxy or another server would send."""
    fields = exchange.reply.fields
    has_fields = _VERIFYS_FIELDS & fields.keys() or _INSTANCE.fullmatch(str(fields.get("instance")))
    return bool(has_fields) or "x-nexmo-trace-id" in exchange.reply.headers


def refuses_credentials(question: Question, exchange: Exchange) -> bool:
    if question.has_made_up_key:
        return False
    status = status_of(exchange)
    if status == "403":
        return is_from_verify(exchange) and not question.is_about_templates
    # Nobody has seen how v1 answers a bad Basic header. It may be as if there were no key.
    misses_key = status == "status 2" and "api_key" in exchange.reply.body
    return misses_key or status in ("401", "status 4")


def _is_page(exchange: Exchange) -> bool:
    """Say whether the body is HTML or plain text, and so is meant for a person."""
    body = exchange.reply.body.strip()
    if body.startswith("<"):
        return exchange.reply.media_type == "text/html" or bool(_HTML.search(body))
    return bool(body) and not body.startswith(("{", "["))


def _end_of_life(exchange: Exchange) -> Iterator[str]:
    for name in ("Deprecation", "Sunset"):
        if (header := exchange.reply.headers.get(name.lower())) is not None:
            # Only a date is shown, as the rest of a header could be anything.
            date = http_date(header)
            yield f"It has a {name} header" + (f", for {date:%Y-%m-%d}." if date else ".")


def _relabelled(answer: Answer) -> Exchange:
    """Give an error the Content-Type that is documented, as nobody has seen the real one."""
    exchange = answer.exchange
    documented = answer.endpoint.reply_content(str(exchange.status))
    if exchange.status < 400 or not documented:
        return exchange
    headers = {"content-type": next(iter(documented))}
    return replace(exchange, reply=replace(exchange.reply, headers=headers))


def _differences(exchange: Exchange, mocks: Exchange) -> list[str]:
    """Name only the mock's own fields. Those that it lacks are drifts already."""
    if status_of(exchange) != status_of(mocks):
        return [f"The mock answers {status_of(mocks)}."]
    if status_of(exchange) == "200":
        return []  # The account's templates are not the mock's.
    fields, expected = exchange.reply.fields, mocks.reply.fields
    names = [n for n in expected if n != "instance" and fields.get(n) != expected[n]]
    if exchange.reply.media_type != mocks.reply.media_type:
        names.append("Content-Type")
    return [f"It differs from the mock's answer in {', '.join(names)}."] if names else []
