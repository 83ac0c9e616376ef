"""Say what differs between two documents, as a caller would notice it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from vonage_verify_contract.documents.openapi import Document
from vonage_verify_contract.errors import InputError

from ..spec.validating import well_formed
from . import rules
from .facts import Subject, subjects

_MOST_PLACES = 4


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
) -> tuple[list[Change], list[str]]:
    """Return the spec's changes that an overlay hides, and a notice of each that one had made.

    Each pair is the old document and the new. A hidden change is still a change of the service:
    if Vonage lowers a limit that an overlay sets, it refuses what the client lets through.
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
            is_replaced = (before | published)[place].parent not in arrived
            return is_replaced or (place in published) != (place in arrived)
        if change.fact is None:
            return False
        said, used = (found[place].facts.get(change.fact) for found in (published, arrived))
        if change.fact == "values":
            # An overlay may add values of its own, so only those that changed are looked at.
            changed = {*before[place].facts["values"]} ^ {*(said or [])}
            return any((value in (said or [])) != (value in (used or [])) for value in changed)
        return said != used

    # What happens inside an operation that the client never had is nothing to its callers.
    left_out = {operation.id for operation in specs[0].operations} - {*had, *arrived}
    changes = list(_changes(version, before, published))
    changes = [c for c in changes if c.places[0].partition(" ")[0] not in left_out]
    hidden = [replace(c, what=f"{c.what} (an overlay hides this)") for c in changes if is_hidden(c)]
    made = (c for c in changes if not is_hidden(c) and (c.places, c.fact) not in arriving)
    return grouped(hidden), [
        f"An overlay had already made this change: {c.text}" for c in grouped(made)
    ]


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
        verdicts: list[tuple[str | None, rules.Judgement]] = []
        if place in old and place in new:
            names = subject.python_names | old[place].python_names
            for fact in old[place].facts | subject.facts:
                was, now = old[place].facts.get(fact), subject.facts.get(fact)
                if was != now:
                    verdicts += [(fact, v) for v in rules.changed(fact, was, now, subject)]
        # What comes or goes with its parent is not said again.
        elif subject.parent in old and subject.parent in new:
            within = (s for p, s in (old | new).items() if p.startswith(place))
            names = frozenset(name for inner in within for name in inner.python_names)
            verdicts = [(None, rules.added(subject) if place in new else rules.removed(subject))]
        for about, (is_safe, words) in verdicts:
            breaking = not is_safe and subject.use != "ignored"
            yield Change(breaking, version, words, (place,), names, about)
