"""Recognise a number or an address in the ways that people write it.

phonenumbers is slow to import, and plain digits do without it, so it is loaded on first use.
"""

import re
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import suppress

_PLAIN = re.compile(r"[1-9][0-9]*")
_BRACKETED_ZERO = re.compile(r"\(\s*0\s*\)")
_LONGEST_NUMBER = 25
_LONGEST_RECIPIENT = 320
# People also write what the library does not know as a prefix: a 0 from habit, Mexico's
# retired prefixes, and Argentina's 9 for abroad together with its prefixes for home.
_STRAY_PREFIXES = {52: ["1", "01", "02", "044", "045"], 54: ["9"]}


def recipient_key(to: str) -> str:
    """Return one spelling for all the ways of writing a number or an address."""
    return recipient_keys(to)[0]


def recipient_keys(to: str) -> list[str]:
    """Return each key that `to` may have been sent under, the likeliest first.

    One client repairs `+52 1 55…` and another only drops its punctuation. Both should be found.
    """
    if "@" in to:
        return [to.strip().lower()]
    if _PLAIN.fullmatch(to):
        return [to]
    written = [digits_of(to), _digits(to)]
    if len(written[1]) > _LONGEST_NUMBER:
        return written[:1]
    if not any(map(_is_allocated, written)):
        written += filter(_is_possible, _repairs(written[0]))
    return sorted(dict.fromkeys(written), key=lambda n: (not _is_allocated(n), not _is_possible(n)))


def concerning(to: str | None) -> Callable[[frozenset[str]], bool]:
    """Return a test of whether some keys include this recipient's. For None, any do."""
    if to is None:
        return lambda keys: True
    wanted = frozenset(recipient_keys(to))
    return lambda keys: not wanted.isdisjoint(keys)


def is_recipient(to: str) -> bool:
    """Say whether it is an address, or a number that starts with its country code."""
    return len(to) <= _LONGEST_RECIPIENT and ("@" in to or bool(_PLAIN.fullmatch(digits_of(to))))


def digits_of(number: str) -> str:
    """Return a number, or the start of one, from its country code on and without repairs."""
    return _digits(_BRACKETED_ZERO.sub("", unicodedata.normalize("NFKC", number)))


def is_country(country: str) -> bool:
    import phonenumbers

    return country.upper() in phonenumbers.SUPPORTED_REGIONS


def dialled(number: str, country: str = "") -> str | None:
    """Return the number in full: "07700 900123" from "GB" is "447700900123"."""
    import phonenumbers

    with suppress(phonenumbers.NumberParseException):
        parsed = phonenumbers.parse(number, country.upper() or None)
        return phonenumbers.format_number(parsed, phonenumbers.PhoneNumberFormat.E164)[1:]
    return None


def _digits(text: str) -> str:
    return "".join(str(int(digit)) for digit in re.findall(r"\d", text)).removeprefix("00")


def _repairs(digits: str) -> Iterator[str]:
    import phonenumbers

    with suppress(phonenumbers.NumberParseException):
        code = phonenumbers.parse(f"+{digits}").country_code or 0
        rest = digits.removeprefix(str(code))
        for prefix in ("", "0", *_STRAY_PREFIXES.get(code, ())):
            yield dialled(f"+{code}{rest.removeprefix(prefix)}") or digits


def _is_allocated(digits: str) -> bool:
    import phonenumbers

    return _is_possible(digits) and phonenumbers.is_valid_number(phonenumbers.parse(f"+{digits}"))


def _is_possible(digits: str) -> bool:
    import phonenumbers

    # The library judges a number only after repairing it.
    if dialled(f"+{digits}") != digits:
        return False
    verdict = phonenumbers.is_possible_number_with_reason(phonenumbers.parse(f"+{digits}"))
    return verdict == phonenumbers.ValidationResult.IS_POSSIBLE
