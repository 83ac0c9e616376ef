"""Check recordings, and say what was checked, what was not, and what drifts."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from ..checking.drifts import Call, Hosts, drifts, shown_route, verify_calls
from ..checking.privacy import redact
from ..documents.application import find_client
from ..documents.endpoints import Contract
from ..errors import InputError
from .files import files_under, read_recording
from .scrubbing import private_values


@dataclass
class Report:
    calls: list[Call] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    other_hosts: set[str] = field(default_factory=set)

    def lines(self) -> Iterator[str]:
        yield from (f"Skipped {what}." for what in self.skipped)
        if self.other_hosts:
            hosts = ", ".join(sorted(self.other_hosts))
            yield f"Skipped calls to {hosts}. If one of these stands for Verify, add --host."
        yield from self.problems
        yield f"Checked {len(self.calls)} calls to Verify. Problems: {len(self.problems)}."

    @property
    def failure(self) -> str | None:
        if self.problems:
            return "the recordings have the problems above."
        return None if self.calls else "there is no cassette or HAR with a call to Verify."


def check_recordings(places: list[Path], other_hosts: Iterable[str] = ()) -> Report:
    for place in places:
        if not place.exists():
            raise InputError(f"{place} does not exist: looked for {place.absolute()}")
    checker = _Checker(Contract(find_client()), other_hosts)
    seen: set[Path] = set()
    for place in places:
        for path in files_under(place, seen):
            try:
                checker.check(path, is_named=path in places)
            except InputError as error:
                checker.report.problems.append(f"{path}: {error}")
    return checker.report


class _Checker:
    def __init__(self, contract: Contract, other_hosts: Iterable[str]) -> None:
        self.report = Report()
        self._contract = contract
        self._hosts = Hosts(contract, other_hosts)

    def check(self, path: Path, *, is_named: bool) -> None:
        exchanges = read_recording(path)
        if exchanges is None:
            if is_named:
                raise InputError("is not a vcrpy cassette or a HAR")
            self.report.skipped.append(f"{path}, which is not a vcrpy cassette or a HAR")
            return
        calls = list(verify_calls(self._contract, self._hosts, exchanges))
        self.report.calls += calls
        hosts = {e.host for e in exchanges} - {call.exchange.host for call in calls}
        self.report.other_hosts |= {host for host in hosts if host and host not in self._hosts}
        if not calls:
            self.report.skipped.append(f"{path}, which has no call to Verify")
        # A drift quotes no value, but names a field or a path, which a secret could be put as.
        ours = (e for e in exchanges if e.mentions_verify)
        secrets = dict.fromkeys(private_values(self._contract, *ours), "[redacted]")
        for number, near in enumerate(exchanges, 1):
            is_outside = near.mentions_verify and not self._contract.covers(near.path)
            if is_outside and near.host in self._hosts and all(c.number != number for c in calls):
                route = redact(shown_route(near.method, near.path), secrets)
                self.report.skipped.append(
                    f"{route} in {path}, exchange {number}, which is outside both APIs"
                )
        for call in calls:
            where = f"{path}, exchange {call.number}"
            if not (call.exchange.request.is_whole and call.exchange.reply.is_whole):
                self.report.skipped.append(f"a body of {where}, which was not recorded")
            self.report.problems += [f"{where}, {redact(d, secrets)}" for d in drifts(call)]
