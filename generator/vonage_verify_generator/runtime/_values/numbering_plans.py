"""What each country's numbers look like. Slow to import, so it is loaded on first use.

A number here is its digits, from the country code on.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from typing import Any, NamedTuple

import phonenumbers

_SILENT_AUTH_TEST_NUMBER = re.compile(r"990\d{4,12}")
# Mexico retired these in 2019 and the library has forgotten them, but people have not.
_RETIRED_MEXICAN_PREFIX = re.compile(r"(?<=^52)(1|0[12]|04[45])(?=\d{10}$)")
_ARGENTINE_MOBILE = "549"
_KINDS_OF_NUMBER = (
    "fixed_line mobile toll_free premium_rate shared_cost personal_number voip pager uan voicemail"
).split()


class _Plan(NamedTuple):
    code: str
    lengths: tuple[int, ...]
    """Of a whole number, with the code."""
    shape: re.Pattern[str]
    """Fits every allocated range of the code's main country, and some others."""
    trunk_prefix: str | None


@cache  # There are fewer than a thousand codes.
def _plan_for(code: int) -> _Plan | None:
    region = phonenumbers.region_code_for_country_code(code)
    metadata = phonenumbers.PhoneMetadata.metadata_for_region_or_calling_code(code, region)
    if metadata is None or metadata.general_desc is None:
        return None
    return _Plan(
        str(code),
        tuple(len(str(code)) + length for length in metadata.general_desc.possible_length),
        re.compile(f"{code}(?:{metadata.general_desc.national_number_pattern})"),
        metadata.national_prefix,
    )


def _plan(number: str) -> _Plan | None:
    if number[:1] not in ("", "0"):
        for size in (1, 2, 3):
            if plan := _plan_for(int(number[:size])):
                return plan
    return None


def is_country(country: str) -> bool:
    return country in phonenumbers.SUPPORTED_REGIONS


def is_allocated(number: str) -> bool:
    if not (plan := _plan(number)) or len(number) > max(plan.lengths):
        return False
    return phonenumbers.is_valid_number(_as_it_is(number, plan))


def country_of(number: str) -> str | None:
    """Return the number's country. An unallocated one counts for its code's main country."""
    if not (plan := _plan(number)):
        return None
    countries = phonenumbers.region_codes_for_country_code(int(plan.code))
    if len(countries) > 1:
        for country in countries:
            if _ranges_of(country).match(number, len(plan.code)):
                return country
    return phonenumbers.region_code_for_country_code(int(plan.code))


@cache
def _ranges_of(country: str) -> re.Pattern[str]:
    """Return what the library tests, one pattern at a time, to tell apart countries of one code."""
    metadata: Any = phonenumbers.PhoneMetadata.metadata_for_region(country)
    if metadata.leading_digits:
        return re.compile(metadata.leading_digits)
    kinds = [getattr(metadata, kind) for kind in _KINDS_OF_NUMBER]
    ranges = "|".join(k.national_number_pattern for k in kinds if k and k.national_number_pattern)
    return re.compile(f"(?=(?:{metadata.general_desc.national_number_pattern})$)(?:{ranges})$")


def _as_it_is(number: str, plan: _Plan) -> phonenumbers.PhoneNumber:
    """Build it by hand, as parsing would repair it."""
    rest = number.removeprefix(plan.code)
    zeros = len(rest) - len(rest.lstrip("0"))
    return phonenumbers.PhoneNumber(int(plan.code), int(rest or 0), None, zeros > 0, zeros)


def _fits(number: str) -> bool:
    """Say whether the number looks like one of its country's, allocated or not."""
    plan = _plan(number)
    return plan is not None and len(number) in plan.lengths and bool(plan.shape.fullmatch(number))


def needs_no_repair(number: str) -> bool:
    return _fits(number) and not _RETIRED_MEXICAN_PREFIX.search(number)


def why_impossible(number: str) -> str | None:
    """Say why no phone could ever have this number."""
    if not (plan := _plan(number)):
        is_test = _SILENT_AUTH_TEST_NUMBER.fullmatch(number)
        return None if is_test else "does not start with a known country code"
    if len(number) in plan.lengths:
        return "has a 0 that does not belong in it" if _has_stray_zero(number, plan) else None
    # The lengths are the main country's, and another that shares its code may have more.
    if is_allocated(number):
        return None
    if len(number) > max(plan.lengths):
        return "is too long for its country"
    if len(number) < min(plan.lengths):
        return "is too short for its country"
    return "has a length that no number in its country has"


def _has_stray_zero(number: str, plan: _Plan) -> bool:
    rest = number.removeprefix(plan.code)
    if not rest.startswith("0") or _fits(number):
        return False
    return plan.trunk_prefix == "0" or _fits(plan.code + rest[1:])


def has_own_code(digits: str, country: str) -> bool:
    """Say whether digits that were typed in the country start with its code, less the +."""
    plan = _plan(digits)
    if not plan or int(plan.code) != phonenumbers.country_code_for_region(country):
        return False
    if _RETIRED_MEXICAN_PREFIX.search(digits):  # Older releases of the library call it allocated.
        return False
    # Where both readings are real, a national number would show itself by its trunk prefix.
    return is_allocated(digits) and bool(plan.trunk_prefix or not is_allocated(plan.code + digits))


def with_or_without_zero(kept: str, dropped: str) -> str:
    """Read a bracketed 0. Italy and a few others dial even that from abroad."""
    plan = _plan(kept)
    dropped = repaired(dropped)
    if plan and kept.startswith(f"{plan.code}0") and (_fits(kept) or not _fits(dropped)):
        kept = repaired(kept)
        if is_allocated(kept) or (_fits(kept) and not is_allocated(dropped)):
            return kept
    return dropped


def repaired(number: str) -> str:
    """Drop what is dialled only inside the country, if a possible number is left."""
    number = _RETIRED_MEXICAN_PREFIX.sub("", number)
    repair = _repair(number)
    # A result that could be repaired again would give its phone two spellings.
    return repair if repair and not _repair(repair) else number


def _repair(number: str) -> str | None:
    if _fits(number) or not (plan := _plan(number)):
        return None
    return next((n for n in _repairs(number, plan) if n != number and not why_impossible(n)), None)


def _repairs(number: str, plan: _Plan) -> Iterator[str]:
    yield _parsed(f"+{number}") or number
    rest = number.removeprefix(plan.code)
    # People add a 0 from habit where their country has none.
    if rest.startswith("0") and (plan.trunk_prefix or "0").startswith("0"):
        yield from filter(_fits, [plan.code + rest[1:]])
    # They also write both Argentina's 9 for abroad and its 0 or 15 for home.
    if number.startswith(_ARGENTINE_MOBILE) and (parsed := _parsed(f"+{plan.code}{rest[1:]}")):
        yield from filter(_fits, [_ARGENTINE_MOBILE + parsed[2:].removeprefix("9")])


def exit_prefix(groups: list[str], country: str) -> str:
    """Return the first digits if they dial out of the country."""
    metadata = phonenumbers.PhoneMetadata.metadata_for_region(country)
    pattern = (metadata and metadata.international_prefix) or ""
    # Hong Kong has both 00 and 009, so only the gap tells 00 91 from 009 1.
    found = re.fullmatch(pattern, groups[0]) or re.match(pattern, "".join(groups))
    return found[0] if found else ""


def from_national(digits: str, country: str) -> str:
    """Return the number that these digits reach inside the country."""
    number = f"{phonenumbers.country_code_for_region(country)}{digits}"
    if not exit_prefix([digits], country):
        number = _parsed(digits, country) or number
    number = _RETIRED_MEXICAN_PREFIX.sub("", number)
    # Here a stray 0 is more likely the sign of another country's number, so it is not dropped.
    return number if why_impossible(number) else repaired(number)


def _parsed(text: str, country: str | None = None) -> str | None:
    with suppress(phonenumbers.NumberParseException):
        number = phonenumbers.parse(text, country)
        return f"{number.country_code}{phonenumbers.national_significant_number(number)}"
    return None
