"""Log the signs that the service has moved on from its documents, each once in a process."""

import logging
import re
from collections.abc import Callable, Mapping

from ._values.models import Model
from ._values.parsing import http_date

log = logging.getLogger(__name__.rpartition(".")[0])
_MOST_LOGGED = 200
_NAME = re.compile(r"[A-Za-z0-9_ .-]{1,40}")
_MOST_DIGITS = 3  # A code has more, and so has a phone number.
_warned: set[tuple[str, str]] = set()
_logged: set[str] = set()

Redact = Callable[[str], str | None]


def warn_of_end_of_life(call: str, headers: Mapping[str, str]) -> None:
    for header in ("Deprecation", "Sunset"):
        if header in headers and (call, header) not in _warned:
            _warned.add((call, header))
            # Only a date is shown, as the rest of a header could be anything.
            date = http_date(headers[header])
            when = f" ({date:%Y-%m-%d})" if date else ""
            log.warning("%s got a %s header%s. Vonage means to retire it.", call, header, when)


def log_undocumented_parts(call: str, value: object, redact: Redact, path: str = "") -> None:
    """Name each field and status in a model, at any depth, that the documents lack."""
    if not log.isEnabledFor(logging.INFO):
        return
    if isinstance(value, list):
        for item in value:
            log_undocumented_parts(call, item, redact, path)
    elif isinstance(value, Model):
        for name in value.additional_properties:
            log_undocumented(call, f"the field {path}", name, redact)
        for field in value._wire.members:
            member = getattr(value, field.attribute)
            if field.known and member is not None and member not in field.known:
                log_undocumented(call, f"{path}{field.name} ", member, redact)
            log_undocumented_parts(call, member, redact, f"{path}{field.name}.")


def log_undocumented(call: str, prefix: str, value: object, redact: Redact) -> None:
    """Log, for example, "v1.check got status 77", for the prefix "status " and the value 77."""
    if len(_logged) >= _MOST_LOGGED or not log.isEnabledFor(logging.INFO):
        return
    name = str(value)
    is_plain = _NAME.fullmatch(name) and sum(map(str.isdigit, name)) <= _MOST_DIGITS
    message = f"{call} got {prefix}{name if is_plain and redact(name) == name else '[redacted]'}"
    if message not in _logged:
        _logged.add(message)
        log.info("%s, which the documents lack.", message)
