# Generated from the generator's runtime/_values/typed_input.py. Do not edit.
"""Turn what people type and paste into wire values. A `ValueError` never quotes the input."""

import re
import unicodedata
from contextlib import suppress
from decimal import Decimal

_SPREADSHEET_NUMBER = re.compile(r"\+?(\d+([.,]\d+)?e[+-]?\d+|\d{7,}\.0+)", re.IGNORECASE)
_EXTENSION = re.compile(r"\d[ ).-]*(x|ext|extn|extension|;ext=|[#,;])[ .:]*\d", re.IGNORECASE)
_PHONE_LIKE = re.compile(r"[ (]*\+?[\d ()./-]+")
_INTERNATIONAL_PREFIX = re.compile(r"[ (]*(\+|00)")
_NORTH_AMERICAN_NATIONAL = re.compile(r"(\(\d{3}\) ?|\d{3}[ .-])\d{3}[ .-]?\d{4}")
_BRACKETED_TRUNK_ZERO = re.compile(r"(?<=\d)[ ).-]*\( ?0 ?\)")
# Country codes after which no mobile or landline number goes on with a 0.
_TRUNK_ZERO = re.compile(
    r"^(2[07]|3[0-46]|4[013-9]|5[1-8]|6[0-6]|8[1246]|9[0-58]"
    r"|21[1238]|23[1-4]|24[39]|25[124-6]|26[0-5]|291|35[3589]|37[0347]|38[0-35-79]|42[13]"
    r"|508|59[013-68]|686|85[056]|88[06]|96[1-467]|97[0-267]|99[4-6])0"
)
_CODE_THEN_ZERO = re.compile(r"(\d{2,3})[ .-]+0")
# Italy, San Marino, the Vatican and five African countries dial the 0 from abroad too.
_KEEPS_LEADING_ZERO = ("39", "378", "379", "225", "226", "229", "241", "242")
_LONGEST_SHORT_CODE = 8
_PLAIN_AMOUNT = re.compile(r"-?\d+(\.\d+)?")
_LARGEST_AMOUNT = 10**15


def _fold(text: str) -> str:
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
    if category == "Pd" or character == "\N{MINUS SIGN}":
        return "-"
    if "\uff01" <= character <= "\uff5e":
        return unicodedata.normalize("NFKC", character)
    return character


def is_international(typed: str) -> bool:
    return bool(_INTERNATIONAL_PREFIX.match(_fold(typed)))


def phone_number(typed: str, *, national_allowed: bool = False) -> str:
    """Return the number's digits, from its country code on unless it is national."""
    text = _fold(typed)
    _refuse_non_numbers(text)
    prefix = _INTERNATIONAL_PREFIX.match(text)
    number = text[prefix.end() :] if prefix else text
    digits = _digits(number)
    if not digits.startswith(_KEEPS_LEADING_ZERO):
        digits = _digits(_BRACKETED_TRUNK_ZERO.sub("", number))
    if not digits:
        raise ValueError("has no digits")
    if national_allowed and not prefix:
        return digits
    if digits.startswith("0") or (not prefix and _NORTH_AMERICAN_NATIONAL.fullmatch(text)):
        raise ValueError("is a national number; start it with the country code, as in +44")
    # Among bare digits, only a gap shows where the country code ends.
    gap = _CODE_THEN_ZERO.match(text)
    has_code = prefix or (gap and _TRUNK_ZERO.fullmatch(f"{gap[1]}0"))
    return _TRUNK_ZERO.sub(r"\1", digits) if has_code else digits


def _refuse_non_numbers(text: str) -> None:
    if _SPREADSHEET_NUMBER.fullmatch(text):
        raise ValueError("was turned into a decimal by a spreadsheet; export the column as text")
    if _EXTENSION.search(text):
        raise ValueError("has an extension, which a message or call cannot reach")
    if text and not _PHONE_LIKE.fullmatch(text):
        raise ValueError("has characters that are not part of a phone number")


def _digits(text: str) -> str:
    return "".join(filter(str.isdigit, text))


def sender(typed: str) -> str:
    """Tidy a sender that is an international number. Leave a name or a short code alone."""
    with suppress(ValueError):
        if len(number := phone_number(typed)) > _LONGEST_SHORT_CODE:
            return number
    return typed


def code(typed: str) -> str:
    return _fold(typed).replace(" ", "")


def email(typed: str) -> str:
    """Drop what pasting adds at the ends. Inside, an address may hold any script."""
    return typed.strip("".join(character for character in typed if not _fold(character)))


def locale(typed: str) -> str:
    return _fold(typed).replace("_", "-").lower()


def amount(typed: Decimal | float | str) -> str:
    """Return the amount with exactly two decimals, refusing to round it."""
    text = _fold(typed) if isinstance(typed, str) else None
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
