"""Check recorded traffic, and say what was checked, what was not, and what drifts."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path

from ..checking.drifts import Hosts, RecordedCall, drifts, shown_route, verify_calls
from ..checking.exchanges import Exchange
from ..checking.privacy import TextRedactor
from ..documents.application import find_client
from ..documents.endpoints import Contract
from ..errors import InputError
from .files import files_under, read_recording
from .scrubber import private_values


@dataclass
class Report:
    calls: list[RecordedCall] = field(default_factory=list)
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
    contract = Contract(find_client())
    report, hosts = Report(), Hosts(contract, other_hosts)
    seen: set[Path] = set()
    for path in chain.from_iterable(files_under(place, seen) for place in places):
        try:
            exchanges = read_recording(path)
        except InputError as error:
            report.problems.append(f"{path}: {error}")
            continue
        if exchanges is not None:
            _check(report, contract, hosts, path, exchanges)
        elif path in places:
            report.problems.append(f"{path}: is not a vcrpy cassette or a HAR")
        else:
            report.skipped.append(f"{path}, which is not a vcrpy cassette or a HAR")
    return report


def _check(
    report: Report, contract: Contract, hosts: Hosts, path: Path, exchanges: list[Exchange]
) -> None:
    calls = {call.number: call for call in verify_calls(contract, hosts, exchanges)}
    report.calls += calls.values()
    others = {e.host for e in exchanges} - {call.exchange.host for call in calls.values()}
    report.other_hosts |= {host for host in others if host and host not in hosts}
    if not calls:
        report.skipped.append(f"{path}, which has no call to Verify")
    # A drift quotes no value, but a secret could have been sent as a field's name or in a path.
    ours = (e for e in exchanges if e.mentions_verify or contract.covers(e.path))
    redactor = TextRedactor(dict.fromkeys(private_values(contract, *ours), "[redacted]"))
    for number, exchange in enumerate(exchanges, 1):
        where = f"{path}, exchange {number}"
        is_outside = exchange.mentions_verify and not contract.covers(exchange.path)
        if number in calls:
            if not (exchange.request.is_whole and exchange.reply.is_whole):
                report.skipped.append(f"a body of {where}, which was not recorded")
            report.problems += [f"{where}, {redactor.text(d)}" for d in drifts(calls[number])]
        elif is_outside and exchange.host in hosts:
            route = redactor.text(shown_route(exchange.method, exchange.path))
            apis = " and ".join(contract.documents)
            report.skipped.append(f"{route} in {where}, which is outside Verify {apis}")
