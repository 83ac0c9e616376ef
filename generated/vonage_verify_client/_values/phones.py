# Generated from the generator's runtime/_values/phones.py. Do not edit.
"""Read a phone number as people type it. No error quotes the input."""

import re
import sys
from contextlib import suppress
from importlib.util import find_spec
from typing import NamedTuple

from ..errors import (
    ConfigurationError,
    InvalidParameter,
    InvalidRecipientError,
    InvalidRequestError,
)
from .typed_input import PhoneNumberLike, as_text, fold

# A link's scheme, and the wait for a tone in the exit prefixes 8~10 and 0~0.
_NOT_DIALLED = re.compile(r"^tel: *|(?<=^[08])~", re.IGNORECASE)
_SPREADSHEET_NUMBER = re.compile(r"\+?(\d+([.,]\d+)?e[+-]?\d+|\d{7,}\.0+)", re.IGNORECASE)
_EXTENSION = re.compile(r"\d[ ).-]*(x|ext|extn|extension|;ext=|[#,;])[ .:]*\d", re.IGNORECASE)
_PHONE_LIKE = re.compile(r"[ (]*+\+?[\d ()./-]*")
_NORTH_AMERICAN_NATIONAL = re.compile(r"(\(\d{3}\) ?|\d{3}[ .-])\d{3}[ .-]?\d{4}")
_BRACKETED_ZERO = re.compile(r"(?<=\d)[ ).-]*\( ?0 ?\)")
_E164 = re.compile(r"\+[0-9]{7,15}")
_GROUP = re.compile(r"\d+")
_PUNCTUATION = str.maketrans("", "", "+ ()./-")
_NATIONAL = "is a national number; start it with the country code, as in +44"
_LONGEST_SHORT_CODE = 8


class Recipient(NamedTuple):
    digits: str
    is_national: bool


def phone_number(typed: str | PhoneNumberLike, *, country: str | None = None) -> str:
    """Return the one spelling of a number to store and compare: E.164, with its `+`.

    Raises InvalidRecipientError if no phone could have it. One that is merely unallocated passes.

    Args:
        typed: The number as the user wrote it, or a `phonenumbers.PhoneNumber`.
        country: Where the user is, such as GB. Its national numbers and exit prefixes are read too.
    """
    if sys.modules.get("phonenumbers") is None:
        require_library()
    region = None
    if country not in (None, "") and not (region := _region(country)):
        raise _refusal("country", "must be the two-letter code of a country, such as GB")
    text = as_text(typed)
    if text is None:
        raise _refusal("number", f"must be a string, not {type(typed).__name__}")
    if _is_canonical(text):
        return text
    from . import numbering_plans as plans

    try:
        text = _tidied(text)
        if region:
            number = _not_national(text, region) or plans.from_national(_national(text), region)
        else:
            number = _international(_from_country_code(text))
        if not (reason := plans.why_impossible(number)):
            return f"+{number}"
    except ValueError as error:
        reason = error.args[0]
    raise _refusal("number", reason)


def require_library() -> None:
    """Fail now, and not at the first sign-in, without paying for the import."""
    with suppress(ImportError):
        if find_spec("phonenumbers"):
            return
    raise ConfigurationError(
        "The client needs the phonenumbers package. Add it to your application's dependencies."
    )


def recipient(typed: str) -> str:
    """Return the digits to send, from the country code on. The service judges their length."""
    if _is_canonical(unspaced := typed.replace(" ", "")):
        return unspaced[1:]
    text = _tidied(typed)
    from_code = _from_country_code(text)
    # Plain digits are the way to send a number that the library would misread.
    return text if from_code == text and text.isdigit() else _international(from_code)


def recipient_in(typed: str, country: object) -> Recipient:
    """Return the digits to send when a country may go with them."""
    text = _tidied(typed)
    number = _not_national(text, _region(country))
    return Recipient(number or _national(text), is_national=not number)


def sender(typed: str) -> str:
    """Tidy a sender that is an international number. Leave a name or a short code alone."""
    with suppress(ValueError):
        number, digits = recipient(typed), _digits(_from_country_code(_tidied(typed)))
        if len(number) > _LONGEST_SHORT_CODE:
            # It must match what was registered, which may keep Mexico's 1, but never a trunk 0.
            lost_a_zero = number.count("0") < digits.count("0")
            return number if lost_a_zero else digits
    return typed


def _refusal(name: str, reason: str) -> InvalidRequestError:
    error = InvalidRecipientError if name == "number" else InvalidRequestError
    return error(f"The {name} {reason}.", invalid_parameters=[InvalidParameter(name, reason)])


def _region(country: object) -> str | None:
    from . import numbering_plans as plans

    region = (as_text(country) or "").strip().upper()
    return region if plans.is_country(region) else None


def _is_canonical(text: str) -> bool:
    """Say quickly whether the text is already what `phone_number` would return."""
    if not _E164.fullmatch(text):
        return False
    from . import numbering_plans as plans

    return plans.needs_no_repair(text[1:])


def _tidied(typed: str) -> str:
    """Return the number in ASCII digits and punctuation, or say why it is none."""
    text = _NOT_DIALLED.sub("", fold(typed))
    if _SPREADSHEET_NUMBER.fullmatch(text):
        raise ValueError("was turned into a decimal by a spreadsheet; export the column as text")
    if not _PHONE_LIKE.fullmatch(text):
        if _EXTENSION.search(text):
            raise ValueError("has an extension, which a message or call cannot reach")
        raise ValueError("has characters that are not part of a phone number")
    if not _digits(text):
        raise ValueError("has no digits")
    return text


def _digits(text: str) -> str:
    return text.translate(_PUNCTUATION)


def _national(text: str) -> str:
    return _digits(_BRACKETED_ZERO.sub("", text))


def _without(prefix: str, text: str) -> str:
    return re.sub(r"\d", "", text, count=len(prefix))


def _from_country_code(text: str) -> str:
    """Return the text from its country code on, when no country helps to read it."""
    if text.lstrip(" (").startswith("00"):
        text = _without("00", text)
    elif _NORTH_AMERICAN_NATIONAL.fullmatch(text):
        raise ValueError(_NATIONAL)
    if _digits(text)[:1] in ("", "0"):
        raise ValueError(_NATIONAL)
    return text


def _international(text: str) -> str:
    """Return the number in a text that starts with its country code."""
    from . import numbering_plans as plans

    digits, unbracketed = _digits(text), _national(text)
    if digits == unbracketed:
        return plans.repaired(digits)
    return plans.with_or_without_zero(digits, unbracketed)


def _not_national(text: str, country: str | None) -> str | None:
    """Return the number if the text, as it is read in the country, has a country code."""
    if country and "+" not in text:
        number = _after_exit_prefix(text, country) or _with_own_code(text, country)
        if number:
            return number
    is_international = text.lstrip(" (").startswith(("+", "00"))
    return _international(_from_country_code(text)) if is_international else None


def _after_exit_prefix(text: str, country: str) -> str | None:
    from . import numbering_plans as plans

    prefix = plans.exit_prefix(_GROUP.findall(text), country)
    if not prefix or (prefix == "00" and text.startswith("00")):  # That one is read everywhere.
        return None
    number = _international(_without(prefix, text))
    if plans.is_allocated(number):
        return number
    # An unallocated number wins only where the other reading is no good.
    if _digits(text).startswith("00"):
        has_rival = not plans.why_impossible(_international(_without("00", text)))
    else:
        has_rival = plans.is_allocated(plans.from_national(_national(text), country))
    return None if has_rival or plans.why_impossible(number) else number


def _with_own_code(text: str, country: str) -> str | None:
    from . import numbering_plans as plans

    number = text if text.isdigit() else _international(text)
    return number if plans.has_own_code(number, country) else None
