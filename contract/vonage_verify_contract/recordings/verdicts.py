"""Check a folder of cassettes."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from ..checking.drifts import Call, drifts, verify_calls
from ..documents.application import find_client
from ..documents.endpoints import Contract
from .cassettes import SUFFIXES, CassetteError, read_cassette


@dataclass
class Report:
    calls: list[Call] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)


def check_cassettes(place: Path) -> Report:
    report, contract = Report(), Contract(find_client())
    for path in _cassettes(place):
        try:
            for call in verify_calls(contract, read_cassette(path)):
                report.calls.append(call)
                report.problems += [f"{path}, exchange {call.number}, {d}" for d in drifts(call)]
        except (CassetteError, ValueError) as error:
            report.problems.append(f"{path}: {error}")
    if not report.calls and not report.problems:
        raise CassetteError(f"{place} has no cassette with a call to Verify")
    return report


def _cassettes(place: Path) -> Iterator[Path]:
    if not place.exists():
        raise CassetteError(f"{place} does not exist")
    if place.is_file():
        yield place
    for path in sorted(place.rglob("[!.]*")):
        if path.suffix.lower() in SUFFIXES and not path.is_dir():
            yield path
