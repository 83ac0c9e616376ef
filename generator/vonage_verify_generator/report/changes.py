"""Say what differs between two documents, as a caller would notice it."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from vonage_verify_contract.documents.extensions import EXTENSIONS
from vonage_verify_contract.documents.openapi import Document
from vonage_verify_contract.errors import InputError

from ..spec.validating import well_formed
from .facts import Subject, subjects

_MOST_PLACES = 4
Verdicts = Iterator[tuple[bool, str]]
"""Whether each difference breaks a caller, and the words for it."""


@dataclass(frozen=True)
class Change:
    breaking: bool
    version: str
    what: str
    places: tuple[str, ...] = ()
    python_names: frozenset[str] = frozenset()
    """The names in the client whose changes this one accounts for."""
    fact: str | None = None

    @property
    def text(self) -> str:
        places, more = [p for p in self.places if p], len(self.places) - _MOST_PLACES
        listed = ", ".join(places[:_MOST_PLACES]) + (f" and {more} more" if more > 0 else "")
        return f"{self.version} {self.what}{': ' if listed else ''}{listed}".strip()

    def __str__(self) -> str:
        return f"{'BREAKING    ' if self.breaking else 'not breaking'}  {self.text}"


def contract_changes(version: str, old: Document, new: Document) -> list[Change]:
    return list(_changes(version, subjects(old), subjects(new)))


def overlaid_changes(
    version: str, specs: tuple[Document, Document], effective: tuple[Document, Document]
) -> Iterator[str]:
    """Name each change of the spec that the effective document lacks, or had already.

    Each pair is the old document and the new.
    """
    before, published, arrived = map(subjects, (*specs, effective[1]))
    try:
        with well_formed():
            had = subjects(effective[0])
    except InputError:
        had = before  # An overlay that was written for the new spec need not fit the old.
    arriving = {(change.places, change.fact) for change in _changes(version, had, arrived)}

    def is_hidden(change: Change) -> bool:
        [place] = change.places
        if place not in published or place not in arrived:
            return (place in published) != (place in arrived)
        if change.fact is None:
            return False
        said, used = (found[place].facts.get(change.fact) for found in (published, arrived))
        if change.fact == "values":
            # An overlay may add values of its own, so only those that changed are looked at.
            changed = {*before[place].facts["values"]} ^ {*(said or [])}
            return any((value in (said or [])) != (value in (used or [])) for value in changed)
        return said != used

    changes = list(_changes(version, before, published))
    hidden = filter(is_hidden, changes)
    made = (c for c in changes if not is_hidden(c) and (c.places, c.fact) not in arriving)
    for verb, found in (("hides", hidden), ("had already made", made)):
        yield from (f"An overlay {verb} this change: {change.text}" for change in grouped(found))


def grouped(changes: Iterable[Change]) -> list[Change]:
    """Say once what has happened in several places, as it does to a shared schema."""
    groups: dict[tuple[str, str, bool], list[Change]] = defaultdict(list)
    for change in changes:
        groups[change.version, change.what, change.breaking].append(change)
    return [
        replace(first, places=tuple(p for change in (first, *rest) for p in change.places))
        for first, *rest in groups.values()
    ]


def _changes(version: str, old: dict[str, Subject], new: dict[str, Subject]) -> Iterator[Change]:
    for place, subject in (old | new).items():
        if place in old and place in new:
            names = subject.python_names | old[place].python_names
            facts = old[place].facts | subject.facts
            # An empty entry that is now filled, or the reverse, is told by what it holds.
            holders = {fact.rpartition(".")[0] for fact in facts}
            for fact in facts:
                was, now = old[place].facts.get(fact), subject.facts.get(fact)
                if was == now or fact in holders:
                    continue
                for breaking, what in _RULES.get(fact, partial(_other, fact))(was, now, subject):
                    breaking = breaking and subject.is_typed
                    yield Change(breaking, version, what, (place,), names, fact)
        elif subject.parent in old and subject.parent in new:
            # What comes or goes with its parent is not said again.
            within = (s for p, s in (old | new).items() if p.startswith(place))
            names = frozenset(name for inner in within for name in inner.python_names)
            breaking, what = _added(subject) if place in new else (True, f"{subject.kind} removed")
            yield Change(breaking and subject.is_typed, version, what, (place,), names)


def _added(subject: Subject) -> tuple[bool, str]:
    if subject.kind == "field" and subject.is_sent and subject.facts["required"]:
        return True, "required field added"
    route = f" at {subject.facts['route']}" if subject.kind == "operation" else ""
    return False, f"{subject.kind} added{route}"


def _other(fact: str, was: Any, now: Any, subject: Subject) -> Verdicts:
    if fact.partition(".")[0] not in EXTENSIONS:
        yield fact in _BREAKING, f"{fact} changed from {was} to {now}"
    elif was is None:
        yield False, f"extension gained ({fact}: {now})"
    elif now is None:
        yield True, f"extension lost ({fact}: {was})"
    else:
        yield True, f"extension {fact} changed from {was} to {now}"


def _security(was: list[str], now: list[str], subject: Subject) -> Verdicts:
    listed = [" or ".join(schemes) or "none" for schemes in (was, now)]
    yield not set(was) <= set(now) or not was, "security changed from {} to {}".format(*listed)


def _flag(word: str, was: Any, now: Any, subject: Subject) -> Verdicts:
    yield False, f"{'now' if now else 'no longer'} {word}"


def _required(was: bool, now: bool, subject: Subject) -> Verdicts:
    yield now == subject.is_sent, f"now {'required' if now else 'optional'}"


def _undescribed(was: list[str], now: list[str], subject: Subject) -> Verdicts:
    """These names are `required`, and no field has them."""
    for name in sorted({*was} ^ {*now}):
        when = "now" if name in now else "no longer"
        yield subject.is_sent and name in now, f"{when} requires the undescribed {name!r}"


def _values(was: list[Any], now: list[Any], subject: Subject) -> Verdicts:
    is_refused = bool(subject.is_sent and now and not subject.facts["open list"])
    yield from ((is_refused, f"enum value {v!r} removed") for v in was if v not in now)
    yield from ((is_refused and not was, f"enum value {v!r} added") for v in now if v not in was)


def _limit(fact: str, was: Any, now: Any, subject: Subject) -> Verdicts:
    is_tighter = now is not None
    if is_tighter and was is not None and fact != "pattern":
        is_tighter = (now > was) == fact.startswith("min")
    yield is_tighter and subject.is_sent, f"{fact} changed from {was} to {now}"


_BREAKING = ("servers", "type", "body type", "body")
_LIMITS = ("minLength", "minimum", "minItems", "maxLength", "maximum", "maxItems", "pattern")
_RULES: dict[str, Callable[[Any, Any, Subject], Verdicts]] = {
    "security": _security,
    "required": _required,
    "undescribed": _undescribed,
    "values": _values,
    "deprecated": partial(_flag, "deprecated"),
    "nullable": partial(_flag, "nullable"),
    "open list": partial(_flag, "open to unlisted values"),
    **{fact: partial(_limit, fact) for fact in _LIMITS},
}
