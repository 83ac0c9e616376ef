"""The kinds of single value on the wire: how each is checked, written and read."""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Iterator, Mapping
from datetime import UTC, datetime
from decimal import Decimal
from typing import Any, ClassVar

from attrs import frozen

from ..errors import InvalidRequestError, VerifyError
from . import typed_input

Siblings = Mapping[str, Any]
# These say whether a reply is a success, and of what, so they count even where they are optional.
_DECISIVE = ("status", "request_id")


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

    def narrow_to(self, error: type[VerifyError]) -> None:
        """Take a field's own class if it is a subclass, so a missing number is a bad recipient."""
        if issubclass(error, self.error):
            self.error = error

    def __str__(self) -> str:
        return f"{self.name or 'the value'} {self.reason}"


class Kind:
    """Any JSON value. Limits apply only to what we send: what we read must just be of the type."""

    holds: ClassVar[tuple[type, ...]] = (object,)
    expected: ClassVar[str] = "a JSON value"
    has_parts: ClassVar[bool] = False
    error: type[VerifyError] = InvalidRequestError
    """What a refusal of such a value raises."""

    def accepts(self, value: object) -> bool:
        return isinstance(value, self.holds) and not (isinstance(value, bool) and int in self.holds)

    def prepare(self, value: Any, siblings: Siblings) -> Any:
        """Tidy and check a caller's value, and return it as JSON."""
        return self.encode(self._typed(value))

    def supersedes(self, value: Any, siblings: Siblings) -> str | None:
        """Return the field that must not be sent beside this value of the caller's."""
        return None

    def encode(self, value: Any) -> Any:
        """Return a value as JSON, unchecked."""
        return value

    def decode(self, value: Any) -> Any:
        """Return the Python value of some JSON."""
        return self._typed(value)

    def fields_in(self, value: Any) -> Iterator[tuple[Field, Any]]:
        """Yield each field that is set in some JSON, at any depth, with its value."""
        yield from ()

    def _typed(self, value: Any) -> Any:
        if not self.accepts(value):
            raise BadValueError(f"must be {self.expected}, not {type(value).__name__}")
        return value


def check_choice(value: object, choices: Collection[object]) -> None:
    if choices and value not in choices:
        raise BadValueError(f"must be one of {', '.join(map(str, choices))}")


class WrongConstantError(BadValueError):
    """The object is not the one that was hoped for, so this counts even in an optional field."""


class Constant(Kind):
    """A field with one possible value, which says what the object around it is."""

    def __init__(self, value: str | float) -> None:
        self.value = value

    def prepare(self, value: Any, siblings: Siblings) -> Any:
        return self.decode(typed_input.as_text(value) or value)

    def decode(self, value: Any) -> Any:
        # v1's status may come as a number. But False and 0.0 must not pass for 0, nor 1 for True.
        spelt = str(value) if type(value) is int and type(self.value) is str else value
        if type(spelt) is not type(self.value) or spelt != self.value:
            raise WrongConstantError(f"must be {self.value!r}")
        return self.value


class Field:
    """One member of a JSON object, form, query or path."""

    def __init__(
        self,
        name: str,
        kind: Kind,
        *,
        required: bool = False,
        sends_null: bool = False,
        read_only: bool = False,
        write_only: bool = False,
        secret: bool = False,
        deprecated: bool = False,
        attribute: str | None = None,
        xml: str | None = None,
        xml_repeats: bool = False,
        known: Collection[str] = (),
    ) -> None:
        self.name = name
        self.kind = kind
        self.required = required
        self.sends_null = sends_null
        """Whether it must be sent, and may be null."""
        self.read_only = read_only
        self.write_only = write_only
        self.secret = secret
        self.deprecated = deprecated
        self.attribute = attribute or name
        self.xml = xml or name
        self.xml_repeats = xml_repeats
        self.known = known
        """The documented values of a field that can have others."""
        self.strict = required or name in _DECISIVE

    def can_read(self, raw: Any) -> bool:
        try:
            self.kind.decode(raw)
        except BadValueError:
            return False
        return True


class Null(Kind):
    holds = (type(None),)
    expected = "None"


class Boolean(Kind):
    holds = (bool,)
    expected = "true or false"


@frozen(kw_only=True, eq=False)
class Number(Kind):
    holds: ClassVar[tuple[type, ...]] = (int, float)
    expected = "a number"

    minimum: float | None = None
    maximum: float | None = None
    choices: Collection[float] = ()

    def prepare(self, value: Any, siblings: Siblings) -> Any:
        self._check(self._typed(value))
        return value

    def _check(self, number: float | Decimal) -> None:
        if isinstance(number, float) and not math.isfinite(number):
            raise BadValueError("must be finite")
        if self.minimum is not None and number < self.minimum:
            raise BadValueError(f"must be at least {self.minimum}")
        if self.maximum is not None and number > self.maximum:
            raise BadValueError(f"must be at most {self.maximum}")
        check_choice(number, self.choices)


class Integer(Number):
    holds = (int,)
    expected = "an integer"


class Amount(Number):
    holds = (Decimal, int, float, str)
    expected = "a Decimal, a number or a string"

    def prepare(self, value: Any, siblings: Siblings) -> str:
        try:
            written = typed_input.amount(self._typed(value))
        except ValueError as error:
            raise BadValueError(error.args[0]) from None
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
