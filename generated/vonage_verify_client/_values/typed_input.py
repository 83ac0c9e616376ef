# Generated from the generator's runtime/_values/typed_input.py. Do not edit.
"""Turn what applications hold, and what people type and paste, into plain values.

Other libraries' values are known by their shape, so none of those libraries is imported.
A `ValueError` never quotes the input.
"""

import re
import unicodedata
from collections.abc import Callable
from decimal import Decimal
from typing import Any, Protocol, cast
from uuid import UUID

# Dashes that Unicode files as something else. Japanese keyboards give the last two.
_OTHER_DASHES = "\u02d7\u2043\u2053\u207b\u208b\u2212\u2500\u2796\u30fc\uff70"
_PLAIN_AMOUNT = re.compile(r"-?\d+(\.\d+)?")
_LARGEST_AMOUNT = 10**15


class LazyText(Protocol):
    """A stand-in that has the methods of a string, such as Django's `gettext_lazy` returns."""

    def __mod__(self, values: Any, /) -> str: ...


class SecretLike(Protocol):
    """A wrapper that keeps a secret out of reprs, such as pydantic's `SecretStr`."""

    def get_secret_value(self) -> str | bytes: ...


class UrlLike(Protocol):
    """A parsed URL, such as pydantic's `HttpUrl` or `httpx.URL`."""

    @property
    def scheme(self) -> str: ...
    @property
    def host(self) -> str | None: ...


class PhoneNumberLike(Protocol):
    """A `phonenumbers.PhoneNumber`, which is also what django-phonenumber-field gives."""

    @property
    def country_code(self) -> int | None: ...
    @property
    def national_number(self) -> int | None: ...


def as_text(value: object) -> str | None:
    """Return the plain string that a value stands for, or None if it stands for none.

    `SecretStr("abc")` gives "abc", and a `StrEnum` its value. None, bytes and numbers give None.
    """
    if type(value) is str:
        return value
    value = revealed(value)
    spell = _speller_of(value)
    return spell(value) if spell else None


def phone_text(number: str | PhoneNumberLike) -> str:
    """Spell a PhoneNumber for a model to hold. Anything else is judged when it is sent."""
    is_parsed = _speller_of(number) is _spell_phone_number
    return _spell_phone_number(number) if is_parsed else cast("str", number)


def is_text(value: object) -> bool:
    """Say whether `as_text` would give a string. A lazy value is not evaluated."""
    return type(value) is str or _speller_of(revealed(value)) is not None


def revealed(value: Any) -> object:
    """Return what a secret's wrapper holds, or any other value as it is."""
    return value.get_secret_value() if hasattr(type(value), "get_secret_value") else value


def _speller_of(value: object) -> Callable[[Any], str] | None:
    kind = type(value)
    if issubclass(kind, str):
        return str.__str__  # An enum's own would give the member's name.
    is_url = hasattr(kind, "scheme") and hasattr(kind, "host")
    if is_url or hasattr(kind, "casefold") or isinstance(value, str | UUID):
        return str
    if isinstance(getattr(value, "national_number", ""), int | None):
        return _spell_phone_number
    return None


def _spell_phone_number(number: Any) -> str:
    """Read the fields. Its `str` can be a national form, which would reach another country."""
    if not (number.country_code and number.national_number):
        return ""  # It could not be parsed.
    zeros = "0" * (number.number_of_leading_zeros or 1) if number.italian_leading_zero else ""
    extension = f";ext={number.extension}" if number.extension else ""
    return f"+{number.country_code}{zeros}{number.national_number}{extension}"


def fold(text: str) -> str:
    """Drop invisible marks, and make digits, spaces, dashes and full-width forms ASCII."""
    if text.isascii() and text.isprintable():
        return text.strip()
    return "".join(map(_fold_character, text)).strip()


def _fold_character(character: str) -> str:
    category = unicodedata.category(character)
    if character.isspace():
        return " "
    if category in ("Cf", "Cc") or "\ufe00" <= character <= "\ufe0f":
        return ""
    if category == "Nd":
        return str(unicodedata.decimal(character))
    if category == "Pd" or character in _OTHER_DASHES:
        return "-"
    if "\uff01" <= character <= "\uff5e":
        return unicodedata.normalize("NFKC", character)
    return character


def amount(typed: Decimal | float | str) -> str:
    """Return the amount with exactly two decimals, refusing to round it."""
    text = fold(typed) if isinstance(typed, str) else None
    if text is not None and not _PLAIN_AMOUNT.fullmatch(text):
        raise ValueError("must be digits with at most one point, such as 48.00")
    # A float's repr is the decimal that its author wrote.
    value = Decimal(text or (repr(typed) if isinstance(typed, float) else typed))
    if not value.is_finite() or not 0 <= value < _LARGEST_AMOUNT:
        raise ValueError(f"must be at least 0, and less than {_LARGEST_AMOUNT:,}")
    written = f"{value.copy_abs():.2f}"
    # In text, "1.000" may well mean a thousand.
    if Decimal(written) != value or len((text or "").partition(".")[2]) > 2:
        raise ValueError("must be written with at most two decimals")
    return written
