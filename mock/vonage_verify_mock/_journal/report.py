"""Judge all the calls of a test together."""

from collections.abc import Iterable

from .._service.faults import Faults
from .describing import log_line, printable
from .records import Journal

_MOST_CALLS_SHOWN = 100


def drift_lines(journal: Journal, allow: Iterable[str] = ()) -> list[str]:
    """Return a line for each different drift that holds none of the `allow` texts."""
    allowed = [allow] if isinstance(allow, str) else list(allow)
    if not all(isinstance(text, str) and text.strip() for text in allowed):
        raise ValueError("allow must list texts, and none can be empty")
    return [
        printable(f"{operation or 'A call'} drifted: {drift}")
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
