"""Word each difference, and judge it. A change is breaking unless a rule here says it is safe.

Most rules say one thing: it is safe for a request to allow more, or for a reply to promise more.
"""

import json
import re
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

from vonage_verify_contract.documents import extensions

from ..runtime import errors
from .facts import Subject

_LOWER_BOUNDS = ("minLength", "minimum", "exclusiveMinimum", "minItems", "minProperties")
_UPPER_BOUNDS = ("maxLength", "maximum", "exclusiveMaximum", "maxItems", "maxProperties")
_LIMITS = (
    *_LOWER_BOUNDS,
    *_UPPER_BOUNDS,
    *("type", "pattern", "format", "multipleOf", "uniqueItems", "not", "const", "closed"),
)
# A new class name is judged with the Python API.
_ALWAYS_SAFE = ("deprecated", "title", extensions.PATTERN_RULE)
_SAFE_TO_GAIN = (
    *("default", "positional", "open list", f"xml.{extensions.ALSO_NAMED}"),
    *(extensions.SECRET, extensions.PERSONAL, extensions.ALSO_ACCEPTS, extensions.CONFLICT_REASONS),
)
_FLAGS = {
    "deprecated": "deprecated",
    "nullable": "nullable",
    "open list": "open to unlisted values",
    "closed": "closed to unlisted fields",
    "uniqueItems": "limited to unique items",
    "exclusiveMinimum": "strictly above its minimum",
    "exclusiveMaximum": "strictly below its maximum",
}


class Judgement(NamedTuple):
    is_safe: bool
    words: str


def added(subject: Subject) -> Judgement:
    if subject.use == "sent" and subject.facts["required"]:
        return Judgement(False, f"required {subject.kind} added")
    if subject.kind == "operation":
        return Judgement(True, f"operation added at {subject.facts['route']}")
    # A caller has no code for a reply of a new shape.
    return Judgement(
        subject.kind != "alternative" or subject.use != "read", f"{subject.kind} added"
    )


def removed(subject: Subject) -> Judgement:
    return Judgement(subject.kind == "error status", f"{subject.kind} removed")


def changed(fact: str, was: Any, now: Any, subject: Subject) -> Iterator[Judgement]:
    """Judge one fact of `subject`. A fact that is absent is None."""
    if fact in _RULES:
        yield from _RULES[fact](was, now, subject)
    else:
        yield Judgement(_is_safe(fact, was, now, subject), _words(fact, was, now))


def _is_safe(fact: str, was: Any, now: Any, subject: Subject) -> bool:
    if fact.startswith(extensions.ERROR_CLASSES):
        return _is_caught_as(now, was or _usual_error(fact, subject))
    if fact in _ALWAYS_SAFE or (was is None and _is_safe_to_gain(fact, now)):
        return True
    if fact == "nullable":
        # To a caller, an optional field can be None already.
        return not subject.facts["required"] or _suits_caller(subject, is_stricter=not now)
    if fact in _LIMITS and None in (was, now):
        return _suits_caller(subject, is_stricter=was is None)
    if fact in (*_LOWER_BOUNDS, *_UPPER_BOUNDS):
        return _suits_caller(subject, is_stricter=(now > was) == (fact in _LOWER_BOUNDS))
    return False


def _is_safe_to_gain(fact: str, value: Any) -> bool:
    if fact == extensions.KIND:
        return value in ("id", "hex-id")  # These take a UUID too. The others refuse some texts.
    if fact == extensions.ERROR_CLASS:  # Callers catch what a bad value has raised until now.
        return _is_caught_as(value, "InvalidRequestError")
    return fact.startswith(_SAFE_TO_GAIN)


def _usual_error(fact: str, subject: Subject) -> str:
    """Return what a status raises with no class of its own: the root's, or its range's, as 5XX."""
    others = subject.inherited | {name: v for name, v in subject.facts.items() if name != fact}
    of_range = re.sub(r"(?<=\.http\.\d)\d\d$", "XX", fact)
    return str(others.get(fact) or others.get(of_range) or "ApiError")


def _is_caught_as(raised: str | None, caught: str) -> bool:
    return issubclass(vars(errors).get(raised or "", object), vars(errors).get(caught, ()))


def _suits_caller(subject: Subject, *, is_stricter: bool) -> bool:
    """Whether a caller's code still works when a rule on a value becomes stricter, or looser.

    Say that a `maxLength` falls from 18 to 16. If the client reads the value, it still gets only
    what it could get before. If it sends the value, a caller's 17 letters are now refused.
    """
    if subject.use == "read":
        return is_stricter
    if subject.use == "sent":
        return not is_stricter
    return True


def _words(fact: str, was: Any, now: Any) -> str:
    if was is not None and now is not None:
        return f"{fact} changed from {_shown(was)} to {_shown(now)}"
    when, value = ("now", now) if was is None else ("no longer", was)
    if value is True and fact != "default":
        return f"{when} {_FLAGS.get(fact, f'marked {fact}')}"
    return f"{when} has `{fact}: {_shown(value)}`"


def _shown(value: Any) -> str:
    if isinstance(value, list):
        return ", ".join(map(_shown, value)) or "nothing"
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def _security(was: list[list[str]], now: list[list[str]], subject: Subject) -> Iterator[Judgement]:
    # Not even "none" is safe for one who had credentials, as the client then stops sending them.
    still_works = all(given in now for given in was)
    old, new = (" or ".join(" with ".join(way) or "none" for way in ways) for ways in (was, now))
    yield Judgement(still_works, f"security changed from {old} to {new}")


def _media_types(was: list[str], now: list[str], subject: Subject) -> Iterator[Judgement]:
    # The client is made from the first.
    is_safe = {*was} <= {*now} and (was[0] == now[0] if was else subject.use == "read")
    yield Judgement(is_safe, _words("media type", was, now))


def _required(was: bool, now: bool, subject: Subject) -> Iterator[Judgement]:
    yield Judgement(
        _suits_caller(subject, is_stricter=now), f"now {'required' if now else 'optional'}"
    )


def _undescribed(was: list[str], now: list[str], subject: Subject) -> Iterator[Judgement]:
    """These names are `required`, and no field has them, so the client does not read them."""
    for name in sorted({*was} ^ {*now}):
        words = f"{'now' if name in now else 'no longer'} requires the undescribed {name!r}"
        yield Judgement(subject.use == "read" or name in was, words)


def _values(was: list[Any], now: list[Any], subject: Subject) -> Iterator[Judgement]:
    if not was:
        is_safe = subject.facts["open list"] or _suits_caller(subject, is_stricter=True)
        yield Judgement(is_safe, f"now lists its values: {_shown(now)}")
    elif not now:
        yield Judgement(_suits_caller(subject, is_stricter=False), "no longer lists its values")
    else:
        # Even in a reply: code that waits for a value would never see it again.
        yield from (Judgement(False, f"enum value {v!r} removed") for v in was if v not in now)
        is_safe = subject.facts["open list"] or _suits_caller(subject, is_stricter=False)
        yield from (Judgement(is_safe, f"enum value {v!r} added") for v in now if v not in was)


_RULES: dict[str, Callable[[Any, Any, Subject], Iterable[Judgement]]] = {
    "security": _security,
    "media types": _media_types,
    "required": _required,
    "undescribed": _undescribed,
    "values": _values,
    extensions.KNOWN_VALUES: lambda *_: [Judgement(True, "the values that editors offer changed")],
}
