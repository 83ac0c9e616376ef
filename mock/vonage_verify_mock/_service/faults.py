"""Scripted faults, each waiting for the next calls that it fits."""

from dataclasses import dataclass
from functools import cached_property

from vonage_verify_contract.documents.endpoints import Contract, Endpoint

from .._core.recipients import concerning, is_recipient, recipient_keys
from .problems import PROBLEMS
from .statuses import TEXTS

_MOST_FAULTS = 1000
_LONGEST_DELAY = 300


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

    def __post_init__(self) -> None:
        _require_choice("problem", self.problem, list(PROBLEMS))
        _require_choice("status", None if self.status is None else str(self.status), list(TEXTS))
        _require_choice("drop", self.drop, ["before", "after"])
        _require_range("times", self.times, 1, 1_000_000, (int,))
        _require_range("http_status", self.http_status, 400, 599, (int, type(None)))
        _require_range("retry_after", self.retry_after, 0, 86_400, (int, type(None)))
        _require_range("delay", self.delay, 0, _LONGEST_DELAY, (int, float))
        if self.to is not None and not (isinstance(self.to, str) and is_recipient(self.to)):
            raise ValueError("to must be a string: an address, or a number with its country code")
        outcomes = [self.http_status, self.problem, self.status, self.drop]
        given = len(outcomes) - outcomes.count(None)
        if given > 1 or not (given or self.delay):
            raise ValueError("give one of http_status, problem, status and drop, or a delay")

    def fits(self, endpoint: Endpoint) -> bool:
        is_named = self.operation is None or self.operation in endpoint.names
        return is_named and (self.status is None or bool(endpoint.formats))

    @cached_property
    def recipients(self) -> frozenset[str]:
        """Empty if it is for everybody."""
        return frozenset(() if self.to is None else recipient_keys(self.to))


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
    def __init__(self, contract: Contract) -> None:
        self._endpoints = contract.endpoints
        self._waiting: list[Fault] = []

    def add(self, fault: Fault) -> None:
        names = sorted({name for endpoint in self._endpoints for name in endpoint.names})
        _require_choice("operation", fault.operation, names)
        if not any(map(fault.fits, self._endpoints)):
            raise ValueError(f"{fault.operation} has no v1 status; give http_status or problem")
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
                fault.times -= 1
                if not fault.times:
                    self._waiting.remove(fault)
                return fault
        return None
