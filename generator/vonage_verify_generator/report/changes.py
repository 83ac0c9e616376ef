"""Say what differs between two documents, as a caller would notice it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from vonage_verify_contract.documents.extensions import RootMarks
from vonage_verify_contract.documents.openapi import Document
from vonage_verify_contract.errors import InputError

from ..spec.validating import well_formed
from . import rules
from .facts import Subject, parts_of, subjects

_MOST_OTHER_NAMES = 3
Subjects = dict[str, Subject]


@dataclass(frozen=True)
class Change:
    breaking: bool
    names: tuple[str, ...]
    """What a caller can search their code for, such as `v2.start(brand)`."""
    what: str
    version: str = ""
    place: str = ""
    """Where it is on the wire. This and the rest are set for a change in a document."""
    fact: str | None = None
    topic: str = ""
    identifiers: frozenset[str] = frozenset()
    """The names in the client whose changes this one accounts for."""

    @property
    def text(self) -> str:
        """A breaking change lists every name, as each must be searched for."""
        first, *others = self.names
        shown = others if self.breaking else others[:_MOST_OTHER_NAMES]
        also = f"; also {', '.join(shown)}" if shown else ""
        more = f" and {len(others) - len(shown)} more" if shown != others else ""
        return f"{first}: {self.what}{also}{more}"

    def __str__(self) -> str:
        return f"{'BREAKING    ' if self.breaking else 'not breaking'}  {self.text}"


def contract_changes(version: str, old: Document, new: Document) -> list[Change]:
    """Return the changes between two effective documents, in the parts that a client has."""
    was_left_out, is_left_out = ({*RootMarks(document).left_out} for document in (old, new))
    # A client from before 0.4 does not say what it left out.
    old, new = old.without(was_left_out | is_left_out), new.without(is_left_out)
    changes = [
        change
        for part in parts_of(old, new)
        for change in _changes(version, subjects(version, old, part), subjects(version, new, part))
    ]
    if count := len(is_left_out - was_left_out):
        what = f"{count} more {'part is' if count == 1 else 'parts are'} left out; see below"
        changes.append(Change(False, (version,), what, version))
    return changes


def overlaid_changes(
    version: str, specs: tuple[Document, Document], effective: tuple[Document, Document]
) -> tuple[list[Change], list[str]]:
    """Return the spec's changes that an overlay hides, and a notice of each that one had made.

    Each pair is the old document and the new. A hidden change is still a change of the service:
    if Vonage lowers a limit that an overlay sets, it refuses what the client lets through.
    """
    hidden, made = [], []
    for part in parts_of(*specs):
        if part in RootMarks(effective[1]).left_out:
            continue
        # A spec has its faults, and a part that only the overlays make readable is passed over.
        with suppress(InputError), well_formed():
            for change, is_hidden in _overlaid_in(version, part, specs, effective):
                if is_hidden:
                    hidden.append(replace(change, what=f"{change.what} (an overlay hides this)"))
                else:
                    made.append(change)
    notices = [f"An overlay had already made this change: {c.text}" for c in grouped(made)]
    return grouped(hidden), notices


def _overlaid_in(
    version: str, part: str, specs: tuple[Document, Document], effective: tuple[Document, Document]
) -> Iterator[tuple[Change, bool]]:
    """Yield each change of the spec's that the client does not show, and whether it is hidden."""
    before, published = (subjects(version, spec, part, effective[1]) for spec in specs)
    if not (changes := list(_changes(version, before, published))):
        return
    had, arrived = before, subjects(version, effective[1], part)
    with suppress(InputError), well_formed():  # An overlay for the new spec need not fit the old.
        had = subjects(version, effective[0], part)
    if before and not had and not arrived:
        return  # An overlay removes it, so it is nothing to callers.
    arriving = {(change.place, change.fact) for change in _changes(version, had, arrived)}
    for change in changes:
        is_hidden = _is_hidden(change, before, published, arrived)
        if is_hidden or (change.place, change.fact) not in arriving:
            known = arrived.get(change.place) or had.get(change.place) or change
            yield replace(change, names=known.names), is_hidden


def _is_hidden(change: Change, before: Subjects, published: Subjects, arrived: Subjects) -> bool:
    place = change.place
    if place not in published or place not in arrived:
        parent = (before | published)[place].parent
        is_replaced = parent is not None and parent not in arrived
        return is_replaced or (place in published) != (place in arrived)
    if change.fact is None:
        return False
    said, used = (found[place].facts.get(change.fact) for found in (published, arrived))
    if change.fact == "values":
        # An overlay may add values of its own, so only those that changed are looked at.
        changed = {*before[place].facts["values"]} ^ {*(said or [])}
        return any((value in (said or [])) != (value in (used or [])) for value in changed)
    return said != used


def grouped(changes: Iterable[Change]) -> list[Change]:
    """Say once what has happened in several places, as it does to a shared schema."""
    groups: dict[tuple[str, str, str, bool], list[Change]] = defaultdict(list)
    for change in changes:
        groups[change.version, change.topic, change.what, change.breaking].append(change)
    return [
        replace(group[0], names=tuple(dict.fromkeys(n for change in group for n in change.names)))
        for group in groups.values()
    ]


def _changes(version: str, old: Subjects, new: Subjects) -> Iterator[Change]:
    said = set()
    # A reply's first media type leads, so that another is named only where it differs.
    for place, subject in sorted((old | new).items(), key=lambda item: item[1].other_media_type):
        for fact, (is_safe, what) in _judged(place, old, new):
            if not subject.other_media_type:
                said.add((subject.names, what))
            elif (subject.names, what) in said:
                continue
            else:
                what += f", in {subject.other_media_type}"
            breaking = not is_safe and subject.use != "ignored"
            identifiers = _identifiers(place, old, new)
            yield Change(
                breaking, subject.names, what, version, place, fact, subject.topic, identifiers
            )


def _judged(
    place: str, old: Subjects, new: Subjects
) -> Iterator[tuple[str | None, rules.Judgement]]:
    """Yield each fact of a subject that has changed, or None if the subject has come or gone."""
    subject = new.get(place) or old[place]
    if place in old and place in new:
        for fact in old[place].facts | subject.facts:
            was, now = old[place].facts.get(fact), subject.facts.get(fact)
            if was != now:
                yield from ((fact, judged) for judged in rules.changed(fact, was, now, subject))
        return
    # What comes or goes with its parent is not said again, and a media type is its reply's fact.
    is_alone = subject.parent is None or (subject.parent in old and subject.parent in new)
    if is_alone and subject.kind != "media type":
        yield None, rules.added(subject) if place in new else rules.removed(subject)


def _identifiers(place: str, old: Subjects, new: Subjects) -> frozenset[str]:
    """What comes or goes takes with it the classes and attributes of all that is within it."""
    if place in old and place in new:
        return old[place].identifiers | new[place].identifiers
    within = (subject for at, subject in (old | new).items() if at.startswith(place))
    return frozenset(name for subject in within for name in subject.identifiers)
