# Generated from generator/runtime/_kinds.py. Do not edit.
"""The kinds of single value on the wire: how each is checked, written and read."""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Mapping
from datetime import UTC, datetime
from decimal import Decimal
from typing import TYPE_CHECKING, Any, ClassVar

from . import _typed_input
from ._parsing import element_to_json
from .errors import InvalidRequestError, VerifyError

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

Siblings = Mapping[str, Any]


class BadValueError(ValueError):
    """A value does not fit its kind. The message never quotes the value."""

    def __init__(self, reason: str, error: type[VerifyError] = InvalidRequestError) -> None:
        super().__init__(reason)
        self.reason = reason
        self.error = error
        self._path = ""

    @property
    def name(self) -> str:
        return self._path.lstrip(".")

    def under(self, key: str | int) -> BadValueError:
        self._path = (f"[{key}]" if isinstance(key, int) else f".{key}") + self._path
        return self

    def __str__(self) -> str:
        return f"{self.name or 'the value'} {self.reason}"


class Kind:
    """Any JSON value. Limits apply only to what we send: what we read must just be of the type."""

    holds: ClassVar[tuple[type, ...]] = (object,)
    expected: ClassVar[str] = "a JSON value"
    has_parts: ClassVar[bool] = False

    def accepts(self, value: object) -> bool:
        return isinstance(value, self.holds) and not (isinstance(value, bool) and int in self.holds)

    def prepare(self, value: Any, siblings: Siblings) -> Any:
        """Tidy and check a caller's value, and return it as JSON."""
        return self.encode(self._typed(value))

    def supersedes(self, value: Any) -> str | None:
        """Return the field that must not be sent beside this value of the caller's."""
        return None

    def encode(self, value: Any) -> Any:
        """Return a value as JSON, unchecked."""
        return value

    def decode(self, value: Any) -> Any:
        """Return the Python value of some JSON."""
        return self._typed(value)

    def from_xml(self, element: Element) -> Any:
        """Return the JSON that says the same as `element`."""
        return element_to_json(element)

    def _typed(self, value: Any) -> Any:
        if not self.accepts(value):
            raise BadValueError(f"must be {self.expected}, not {type(value).__name__}")
        return value


def _check_choice(value: object, choices: Collection[object]) -> None:
    if choices and value not in choices:
        raise BadValueError(f"must be one of {', '.join(map(str, choices))}")


class Text(Kind):
    holds = (str,)
    expected = "a string"

    def __init__(
        self,
        *,
        min_length: int = 0,
        max_length: int | None = None,
        pattern: str | None = None,
        pattern_rule: str | None = None,
        choices: Collection[str] = (),
        error: type[VerifyError] = InvalidRequestError,
    ) -> None:
        self._min_length = min_length
        self._max_length = max_length
        self._pattern = pattern
        self._pattern_rule = pattern_rule or f"must match {pattern}"
        self._choices = choices
        self._error = error

    def prepare(self, value: Any, siblings: Siblings) -> str:
        text: str = self._typed(value)
        try:
            text = text.encode().decode()  # This also makes an enum member a plain string.
        except UnicodeEncodeError:
            raise BadValueError("is not valid Unicode", self._error) from None
        try:
            text = self._tidy(text, siblings)
            self._check(text)
        except ValueError as flaw:
            raise BadValueError(flaw.args[0], self._error) from None
        return text

    def decode(self, value: Any) -> Any:
        if value == "" and self._min_length:
            raise BadValueError("is empty")
        return self._typed(value)

    def _tidy(self, text: str, siblings: Siblings) -> str:
        return text

    def _check(self, text: str) -> None:
        if len(text) < self._min_length:
            raise ValueError(
                f"must have at least {self._min_length} characters" if text else "is empty"
            )
        if self._max_length is not None and len(text) > self._max_length:
            raise ValueError(f"must have at most {self._max_length} characters")
        if self._pattern and not re.search(self._pattern, text, re.ASCII):
            raise ValueError(self._pattern_rule)
        _check_choice(text, self._choices)


class Phone(Text):
    def __init__(self, *, national_with: str | None = None, **limits: Any) -> None:
        super().__init__(**limits)
        self._national_with = national_with

    def supersedes(self, value: str) -> str | None:
        # Without its +, the number would be read as a national one of that country.
        if self._national_with and _typed_input.is_international(value):
            return self._national_with
        return None

    def _tidy(self, text: str, siblings: Siblings) -> str:
        has_country = self._national_with is not None and bool(siblings.get(self._national_with))
        return _typed_input.phone_number(text, national_allowed=has_country)


class Sender(Text):
    def _tidy(self, text: str, siblings: Siblings) -> str:
        return _typed_input.sender(text)


class Code(Text):
    expected = "a string, which keeps leading zeros"

    def _tidy(self, text: str, siblings: Siblings) -> str:
        return _typed_input.code(text)


class Email(Text):
    def _tidy(self, text: str, siblings: Siblings) -> str:
        return _typed_input.email(text)


class Locale(Text):
    def _tidy(self, text: str, siblings: Siblings) -> str:
        return _typed_input.locale(text)


class Segment(Text):
    """An id that must stay one segment of a path, and name no other route."""

    def __init__(self, *, reserved: Collection[str] = (), **limits: Any) -> None:
        super().__init__(**limits)
        self._reserved = reserved

    def _check(self, text: str) -> None:
        # Escaping is not enough: some servers unescape a path before they route it.
        if not text.strip(".") or not text.isprintable() or re.search(r"[ /\\?#%;]", text):
            raise ValueError("must be one segment of a path" if text else "is empty")
        if text.lower() in self._reserved:
            raise ValueError("is the name of a route, not an id")
        super()._check(text)


class Constant(Kind):
    """A string with one possible value, which says what the object around it is."""

    def __init__(self, value: str) -> None:
        self.value = value

    def prepare(self, value: Any, siblings: Siblings) -> str:
        return self.decode(value)

    def decode(self, value: Any) -> str:
        # v1's status may come as a number; False and 0.0 must not pass for 0.
        if type(value) not in (str, int) or str(value) != self.value:
            raise BadValueError(f"must be {self.value!r}")
        return self.value


class Boolean(Kind):
    holds = (bool,)
    expected = "true or false"

    def from_xml(self, element: Element) -> Any:
        return {"true": True, "false": False}.get(element.text or "", element.text)


class Number(Kind):
    holds: ClassVar[tuple[type, ...]] = (int, float)
    expected = "a number"

    def __init__(
        self,
        *,
        minimum: float | None = None,
        maximum: float | None = None,
        choices: Collection[float] = (),
    ) -> None:
        self._minimum = minimum
        self._maximum = maximum
        self._choices = choices

    def prepare(self, value: Any, siblings: Siblings) -> Any:
        self._check(self._typed(value))
        return value

    def from_xml(self, element: Element) -> Any:
        text = element.text or ""
        if re.fullmatch(r"-?[0-9]{1,30}(\.[0-9]+)?", text):
            return float(text) if "." in text else int(text)
        return element.text

    def _check(self, number: float | Decimal) -> None:
        if isinstance(number, float) and not math.isfinite(number):
            raise BadValueError("must be finite")
        if self._minimum is not None and number < self._minimum:
            raise BadValueError(f"must be at least {self._minimum}")
        if self._maximum is not None and number > self._maximum:
            raise BadValueError(f"must be at most {self._maximum}")
        _check_choice(number, self._choices)


class Integer(Number):
    holds = (int,)
    expected = "an integer"


class Amount(Number):
    holds = (Decimal, int, float, str)
    expected = "a Decimal, a number or a string"

    def prepare(self, value: Any, siblings: Siblings) -> str:
        try:
            written = _typed_input.amount(self._typed(value))
        except ValueError as flaw:
            raise BadValueError(flaw.args[0]) from None
        self._check(Decimal(written))
        return written


class Price(Kind):
    """A decimal that travels as a string. An empty one is absent."""

    holds = (Decimal,)
    expected = "a Decimal"

    def encode(self, value: Decimal) -> str:
        return f"{value:f}"

    def decode(self, value: Any) -> Decimal | None:
        if value == "":
            return None
        if not isinstance(value, str) or not re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", value):
            raise BadValueError("must be a decimal in a string")
        return Decimal(value)


class Time(Kind):
    """An ISO 8601 time. One without a zone is taken as UTC, and an empty one is absent."""

    holds = (datetime,)
    expected = "a datetime"

    def prepare(self, value: Any, siblings: Siblings) -> str:
        if self._typed(value).tzinfo is None:
            raise BadValueError("must have a time zone")
        return self.encode(value)

    def encode(self, value: datetime) -> str:
        return value.isoformat().replace("+00:00", "Z")

    def decode(self, value: Any) -> datetime | None:
        if value == "":
            return None
        try:
            time = datetime.fromisoformat(value.upper())
        except (AttributeError, ValueError):
            raise BadValueError("must be a date and time") from None
        return time if time.tzinfo else time.replace(tzinfo=UTC)


class UtcTime(Time):
    """A time that is written without its zone."""

    def encode(self, value: datetime) -> str:
        return value.astimezone(UTC).replace(tzinfo=None).isoformat(" ")
