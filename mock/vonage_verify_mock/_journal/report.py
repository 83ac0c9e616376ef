"""The journal as text: a call's line in the log, and the verdict on all the calls of a test."""

import re
from collections.abc import Iterable

from .._service.exchanges import iso_time
from .._service.faults import Faults
from .records import Journal, ReceivedRequest

_MOST_CALLS_SHOWN = 100
_MOST_DRIFTS = 3
_CODE_IN_PATH = re.compile(r"(?<=/)[0-9]{4,}(?![^/: ])")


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
    return _printable(" ".join(words))


def _printable(line: str) -> str:
    # Printable ASCII alone, so that a request can neither forge a line nor steer a terminal.
    return _CODE_IN_PATH.sub("(digits)", line).encode("unicode_escape").decode()


def drift_lines(journal: Journal, allow: Iterable[str] = ()) -> list[str]:
    """Return a line for each different drift that holds none of the `allow` texts."""
    allowed = [allow] if isinstance(allow, str) else list(allow)
    if not all(isinstance(text, str) and text.strip() for text in allowed):
        raise ValueError("allow must list texts, and none can be empty")
    return [
        _printable(f"{operation or 'A call'} drifted: {drift}")
        for operation, drift in journal.drifts
        if not any(text in drift for text in allowed)
    ]


def contract_failure(journal: Journal, faults: Faults, allow: Iterable[str]) -> str | None:
    problems = drift_lines(journal, allow)
    problems += [f"A fault never fired: {f}" for f in faults.waiting() if not f.has_fired]
    calls = [f"  {log_line(request)}" for request in journal.latest(_MOST_CALLS_SHOWN)]
    if not calls:
        nothing = (
            "No call reached the mock. Point the application at it with `verify_mock_env = true` "
            "in pytest's settings, or with the mock's `env` or `url`."
        )
        return "\n".join([nothing, *problems])
    return "\n".join([*problems, "The latest calls:", *calls]) if problems else None
