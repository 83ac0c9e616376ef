"""Judge an answer: against the documents, by what the client makes of it, and against the mock."""

from dataclasses import replace
from enum import Enum
from typing import NamedTuple

from vonage_verify_contract.checking.drifts import Call, drifts
from vonage_verify_contract.checking.exchanges import Exchange
from vonage_verify_contract.documents.endpoints import Endpoint

from .client import Outcome
from .questions import Question

# Throttled, failing, barred or out of credit, in HTTP's terms or v1's. A 407 is a proxy's.
_NO_ANSWER = ("402", "407", "408", "429", "status 1", "status 5", "status 8", "status 9")
_UNREADABLE = "The client cannot read it."


class Verdict(Enum):
    """From the gravest down."""

    PASSED_CHECK = "DANGER"
    CHANGED = "CHANGED"
    CREDENTIALS = "REFUSED"
    NO_ANSWER = "NO ANSWER"
    NOTE = "note"
    OK = "ok"
    SKIPPED = "skipped"


class Row(NamedTuple):
    verdict: Verdict
    summary: str
    remarks: tuple[str, ...] = ()


def judge(
    question: Question, endpoint: Endpoint, answer: Exchange, outcome: Outcome, mocks: Exchange
) -> Row:
    status = status_of(answer)
    summary = f"{status}, {type(outcome.error).__name__ if outcome.error else 'a result'}"
    says_passed = str(answer.reply.fields.get("status")) in ("completed", "0")
    if question.is_check and (outcome.error is None or (says_passed and answer.status < 300)):
        return Row(Verdict.PASSED_CHECK, summary, ("A made-up code passed for a made-up id.",))
    if status in _NO_ANSWER or answer.status >= 500:
        return Row(Verdict.NO_ANSWER, summary)
    if status == "403" and "/templates" in answer.path:
        return Row(Verdict.NOTE, summary, ("Templates may not be enabled for this account.",))
    if _refuses_credentials(answer) and not question.has_made_up_key:
        return Row(Verdict.CREDENTIALS, summary, (f"Nothing more is asked of {question.version}.",))

    problems = []
    if status != question.expected:
        problems.append(f"Expected {question.expected}.")
    elif outcome.error and not outcome.is_refusal:
        problems.append(_UNREADABLE)
    # Only the reply is judged: some of the requests are wrong on purpose.
    reply_only = replace(answer, request=replace(answer.request, is_whole=False))
    problems += [f"{drift}." for drift in drifts(Call(1, reply_only, endpoint, False))]
    remarks = (*problems, *_differences(answer, mocks))
    if question.is_known and not all(_lacks_evidence(problem, answer) for problem in problems):
        return Row(Verdict.CHANGED, summary, remarks)
    return Row(Verdict.NOTE if remarks else Verdict.OK, summary, remarks)


def status_of(answer: Exchange) -> str:
    """Return "404" for an HTTP status, or "status 6" for one in the body of v1's HTTP 200."""
    status = str(answer.reply.fields.get("status"))
    has_own = answer.v1_status is not None and status.isdigit() and len(status) <= 3
    return f"status {status}" if has_own else str(answer.status)


def _refuses_credentials(answer: Exchange) -> bool:
    # Nobody has seen how v1 answers a bad Basic header. It may be as if there were no key.
    misses_key = status_of(answer) == "status 2" and "api_key" in answer.reply.body
    return misses_key or status_of(answer) in ("401", "403", "status 4")


def _lacks_evidence(problem: str, answer: Exchange) -> bool:
    """Say whether a problem rests on a guess, and so is only a note."""
    # Nobody has seen how v2 labels an error, or what it leaves out of a list of no templates.
    if answer.reply.fields.get("total_items") == 0:
        return problem == _UNREADABLE or problem.endswith("is required.")
    return answer.status >= 400 and "reply Content-Type" in problem


def _differences(answer: Exchange, mocks: Exchange) -> list[str]:
    """Name only the mock's own fields. Those that it lacks are drifts already."""
    if status_of(answer) != status_of(mocks):
        return [f"The mock answers {status_of(mocks)}."]
    if status_of(answer) == "200":
        return []  # The account's templates are not the mock's.
    fields, expected = answer.reply.fields, mocks.reply.fields
    names = [n for n in expected if n != "instance" and fields.get(n) != expected[n]]
    if answer.reply.media_type != mocks.reply.media_type:
        names.append("Content-Type")
    return [f"It differs from the mock's answer in {', '.join(names)}."] if names else []
