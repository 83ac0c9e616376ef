"""Failures that a test asks for: scripted faults, and rate limits."""

import json
import re
from collections import deque
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from datetime import datetime, timedelta
from functools import cached_property
from typing import Any

from vonage_verify_contract.documents.endpoints import Contract, Endpoint

from .._core.clock import Clock
from .._core.recipients import concerning, is_recipient, recipient_keys
from .problems import PROBLEMS, STATUS_TEXTS

_MOST_FAULTS = 1000
_LONGEST_DELAY = 300
_HEADER_NAME = re.compile(r"[\w!#$%&'*+.^`|~-]+", re.ASCII)
_WINDOW = timedelta(seconds=1)


@dataclass(eq=False)
class Fault:
    operation: str | None
    times: int
    http_status: int | None
    problem: str | None
    status: str | int | None
    retry_after: int | None
    delay: float
    drop: str | None
    to: str | None
    body: Any
    headers: Mapping[str, str] | None

    def __post_init__(self) -> None:
        self.times_fired = 0
        _require_choice("problem", self.problem, list(PROBLEMS))
        _require_choice(
            "status", None if self.status is None else str(self.status), list(STATUS_TEXTS)
        )
        _require_choice("drop", self.drop, ["before", "after"])
        _require_range("times", self.times, 1, 1_000_000, (int,))
        _require_range("http_status", self.http_status, 200, 599, (int, type(None)))
        _require_range("retry_after", self.retry_after, 0, 86_400, (int, type(None)))
        _require_range("delay", self.delay, 0, _LONGEST_DELAY, (int, float))
        if self.to is not None and not (isinstance(self.to, str) and is_recipient(self.to)):
            raise ValueError("to must be a string: an address, or a number with its country code")
        outcomes = [self.http_status, self.problem, self.status, self.drop]
        given = len(outcomes) - outcomes.count(None)
        if given > 1 or not (given or self.delay or self.headers):
            raise ValueError(
                "give one of http_status, problem, status and drop, or a delay or headers"
            )
        self.body = _checked_body(self.http_status, self.body)
        self.headers = None if self.headers is None else _checked_headers(self.headers)

    def __str__(self) -> str:
        """As in `v2.check with times=2, http_status=503`."""
        return f"{self.operation or 'any call'} with times={self.times}, {self.script}"

    @cached_property
    def script(self) -> str:
        """The keywords that say what it does, as in `http_status=503, retry_after=3`."""
        given = asdict(self) | {"operation": None, "times": None, "delay": self.delay or None}
        return ", ".join(f"{n}={value!r:.200}" for n, value in given.items() if value is not None)

    def fits(self, endpoint: Endpoint) -> bool:
        is_named = self.operation is None or self.operation in endpoint.names
        return is_named and (self.status is None or bool(endpoint.formats))

    @property
    def reply_headers(self) -> dict[str, str]:
        wait = {} if self.retry_after is None else {"Retry-After": str(self.retry_after)}
        return {**wait, **(self.headers or {})}

    @cached_property
    def recipients(self) -> frozenset[str]:
        """Empty if it is for everybody."""
        return frozenset(() if self.to is None else recipient_keys(self.to))


def _checked_body(http_status: int | None, body: object) -> Any:
    """Return a copy, which the caller can no longer change."""
    if body is None:
        if http_status is not None and http_status < 400:
            raise ValueError('an http_status outside 400 to 599 needs a body, which can be ""')
        return None
    if http_status is None:
        raise ValueError("a body needs its http_status")
    if http_status in (204, 304) and body != "":
        raise ValueError(f'HTTP allows no body with {http_status}; give body=""')
    try:
        return json.loads(json.dumps(body, allow_nan=False))
    except (TypeError, ValueError, RecursionError):
        raise ValueError("body must be text, or a value that JSON can hold") from None


def _checked_headers(headers: object) -> dict[str, str]:
    if not isinstance(headers, Mapping):
        raise ValueError("headers must map names to texts")
    for name, value in headers.items():
        if not (isinstance(name, str) and _HEADER_NAME.fullmatch(name)):
            raise ValueError(f"{name!r} is not the name of a header")
        if not (isinstance(value, str) and value.isascii() and value.isprintable()):
            raise ValueError(f"the header {name} must be one line of ASCII text")
        if name.lower() in ("content-length", "transfer-encoding"):
            raise ValueError(f"the mock sets {name} itself; to cut a reply off, use drop")
    return {name: value.strip() for name, value in headers.items()}


def _require_choice(name: str, value: object, choices: list[str]) -> None:
    if value is not None and value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(choices)}")


def _require_range(
    name: str, value: float | None, least: int, most: int, types: tuple[type, ...]
) -> None:
    if type(value) not in types or (value is not None and not least <= value <= most):
        kind = "number" if float in types else "whole number"
        raise ValueError(f"{name} must be a {kind} from {least} to {most}")


class Faults:
    """Each waits for the next calls that it fits."""

    def __init__(self, contract: Contract) -> None:
        self._endpoints = contract.endpoints
        self._waiting: list[Fault] = []

    def add(self, fault: Fault) -> None:
        names = sorted({name for endpoint in self._endpoints for name in endpoint.names})
        _require_choice("operation", fault.operation, names)
        if not any(map(fault.fits, self._endpoints)):
            raise ValueError(f"{fault}: there is no v1 status there; give http_status or problem")
        if len(self._waiting) >= _MOST_FAULTS:
            raise ValueError(f"the mock holds at most {_MOST_FAULTS} faults; use times")
        self._waiting.append(fault)

    def waiting(self, to: str | None = None) -> list[Fault]:
        """Return them all, or those that were added for one recipient."""
        is_wanted = concerning(to)
        return [fault for fault in self._waiting if is_wanted(fault.recipients)]

    def clear(self, to: str | None = None) -> None:
        for fault in self.waiting(to):
            self._waiting.remove(fault)

    def take(self, endpoint: Endpoint, recipients: frozenset[str]) -> Fault | None:
        for fault in self._waiting:
            if fault.fits(endpoint) and (fault.to is None or fault.recipients & recipients):
                fault.times_fired += 1
                fault.times -= 1
                if not fault.times:
                    self._waiting.remove(fault)
                return fault
        return None


class RateLimits:
    """Limits on calls in a second of the mock's clock. There are none unless asked for."""

    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self._limits: dict[str, int] = {}
        self._recent: dict[str, deque[datetime]] = {"calls": deque(), "searches": deque()}

    def set(self, per_second: int, searches_per_second: int) -> None:
        limits = {"calls": per_second, "searches": searches_per_second}
        if not all(type(limit) is int and limit > 0 for limit in limits.values()):
            raise ValueError("a rate limit must be a whole number, 1 or more")
        self._limits = limits

    def admit(self, endpoint: Endpoint) -> bool:
        can_be_throttled = endpoint.formats or "429" in endpoint.operation.data["responses"]
        if not (self._limits and can_be_throttled):
            return True
        kind = "searches" if endpoint.id == "verifySearch" else "calls"
        recent = self._recent[kind]
        while recent and recent[0] <= self._clock.now - _WINDOW:
            recent.popleft()
        if len(recent) >= self._limits[kind]:
            return False
        recent.append(self._clock.now)
        return True
