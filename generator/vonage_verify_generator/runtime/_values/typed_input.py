"""Turn what people type and paste into wire values. A `ValueError` never quotes the input."""

import re
import unicodedata
from decimal import Decimal

# Dashes that Unicode files as something else. Japanese keyboards give the last two.
_OTHER_DASHES = "\u02d7\u2043\u2053\u207b\u208b\u2212\u2500\u2796\u30fc\uff70"
_PLAIN_AMOUNT = re.compile(r"-?\d+(\.\d+)?")
_LARGEST_AMOUNT = 10**15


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
