"""The journal as text: the lines of the log, and what is wrong with all the calls of a test."""

import re
from collections.abc import Iterable

from .._core.inbox import Message
from .._service.exchanges import iso_time
from .._service.faults import Fault
from .records import Entry, Journal

_MOST_CALLS_SHOWN = 100
_MOST_DRIFTS = 3
_CODE_IN_PATH = re.compile(r"(?<=/)[0-9]{4,}(?![^/: ])")
_NO_CALL = "No call reached the mock."
_HOW_TO_REACH_IT = (
    "Point the application at it with `verify_mock_env = true` in pytest's settings, with the "
    "mock's `env` or `url`, or with the command's --env-file."
)


def call_line(entry: Entry) -> str:
    """Return a line with none of the request's values."""
    request = entry.request
    words = [iso_time(request.received_at), request.operation or "-", request.method, request.path]
    words.append(str(request.http_status or "dropped"))
    if request.status is not None:
        words.append(f"status {request.status}")
    if entry.fault:
        words.append("(a fault)")
    if request.drifts:
        drifts = request.drifts[:_MOST_DRIFTS]
        if more := len(request.drifts) - len(drifts):
            drifts.append(f"and {more} more")
        words.append(f"drifts: {'; '.join(drifts)}{f'. {entry.hint}' if entry.hint else ''}")
    return _printable(" ".join(words))


def message_line(message: Message, *, shows_code: bool) -> str:
    start = f"{iso_time(message.sent_at)} {message.channel}"
    if not shows_code:
        return f"{start} of {message.request_id}, code not shown"
    # Of the text, repr escapes what could steer a terminal, and keeps every alphabet.
    return f"{_printable(f'{start} to {message.to}, code {message.code}')}: {message.text!r}"


def _printable(line: str) -> str:
    # Printable ASCII alone, so that a request can neither forge a line nor steer a terminal.
    return _CODE_IN_PATH.sub("(digits)", line).encode("unicode_escape").decode()


def checked_allow(allow: Iterable[str]) -> list[str]:
    texts = [allow] if isinstance(allow, str) else list(allow)
    if not all(isinstance(text, str) and text.strip() for text in texts):
        raise ValueError("allow must list texts, and none can be empty")
    return texts


def is_excused(finding: str, allow: list[str]) -> bool:
    return any(text in finding for text in allow)


def problem_lines(journal: Journal, allow: list[str]) -> list[str]:
    """Return a line for each different drift, or for there being no call, unless it is excused."""
    if not (journal.has_had_calls or is_excused(_NO_CALL, allow)):
        return [f"{_NO_CALL} {_HOW_TO_REACH_IT}"]
    return [
        _printable(f"{operation or 'A call'} drifted: {drift}")
        for operation, drift in journal.drifts
        if not is_excused(drift, allow)
    ]


def fault_line(fault: Fault) -> str:
    """Say that a fault is still waiting."""
    if not fault.times_fired:
        return f"A fault never fired: {fault}"
    count = f"{fault.times_fired} of its {fault.times_fired + fault.times} times"
    return f"A fault fired only {count}: {fault.operation or 'any call'} with {fault.script}"


def latest_calls(journal: Journal) -> list[str]:
    calls = [f"  {call_line(entry)}" for entry in list(journal.entries)[-_MOST_CALLS_SHOWN:]]
    return ["The latest calls:", *calls] if calls else []
