"""A verifier's settings, checked once, and the start that they make for a number."""

import math
import re
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeAlias, get_args, get_type_hints
from uuid import UUID

import attrs

from .. import v2
from .._calls.request import build_request
from .._values import numbering_plans
from .._values.phones import phone_number
from .._values.typed_input import LazyText, as_text, is_text
from ..errors import (
    ConfigurationError,
    InvalidParameter,
    InvalidRecipientError,
    InvalidRequestError,
)
from ..v2._operations import START

Workflow: TypeAlias = Callable[[str], Sequence[v2.Step | Mapping[str, Any]]]

# Where a language alone does not pick one of Vonage's locales. A star is any other region.
_NEAREST = {
    "en": "en-us",
    "en-*": "en-gb",
    "es-*": "es-mx",
    "nn": "nb-no",
    "no": "nb-no",
    "pt": "pt-br",
    "pt-*": "pt-pt",
    "tl": "fil-ph",
    "zh-hans": "zh-cn",
    "zh-hant": "zh-tw",
    "zh-hk": "zh-tw",
    "zh-mo": "zh-tw",
}


@dataclass(kw_only=True)
class Policy:
    brand: str | LazyText
    countries: Collection[str]
    workflow: Workflow | None
    name: str
    code_length: int
    channel_timeout: int
    template_id: str | UUID | None
    pause: float
    sends_per_hour: int

    def __post_init__(self) -> None:
        self._allowed = None if self.countries == "any" else _countries(self.countries)
        if not (self.workflow is None or callable(self.workflow)):
            raise ConfigurationError(
                "workflow must be a function, as in lambda number: [v2.Sms(to=number)]."
            )
        if not (isinstance(self.name, str) and self.name):
            raise ConfigurationError('name must be a string, such as "sign-in".')
        if type(self.pause) not in (int, float) or not 0 <= self.pause < math.inf:
            raise ConfigurationError("pause must be a number of seconds, 0 or more.")
        for setting in ("sends_per_hour", "code_length", "channel_timeout"):
            if type(getattr(self, setting)) is not int or getattr(self, setting) < 1:
                raise ConfigurationError(f"{setting} must be an integer above 0.")
        sample = self.start_arguments([v2.Sms(to="+447700900000")], None)
        if is_text(self.brand) and not isinstance(self.brand, str):
            sample["brand"] = "Acme"  # A lazy translation may not be readable until a request.
        try:
            build_request(START, sample, xml=False)
        except InvalidRequestError as error:
            name, reason = error.invalid_parameters[0]
            raise ConfigurationError(f"{name} {reason}.") from None

    def require_country_of(self, number: str) -> None:
        if self._allowed and numbering_plans.country_of(number[1:]) not in self._allowed:
            reason = "is in a country that `countries` does not list"
            error = InvalidRecipientError(
                f"The number {reason}.", invalid_parameters=[InvalidParameter("number", reason)]
            )
            error.user_message = "We cannot send codes to that country. Use another number."
            raise error

    def steps_for(self, number: str) -> list[Any]:
        """Return the workflow, with one code for all of its steps unless a step says otherwise."""
        if self.workflow is None:
            return [v2.Sms(to=number)]
        steps = self.workflow(number)
        if not (isinstance(steps, list | tuple) and steps):
            raise ConfigurationError("workflow must return a list of steps.")
        for step in steps:
            if field_of(step, "channel") == "silent_auth":
                raise ConfigurationError(
                    "A verifier cannot use silent auth, which sends no code. Call v2's `start`."
                )
            if not _is_same_number(field_of(step, "to"), number):
                raise ConfigurationError(
                    "Every step of workflow must go to the number that it was given, "
                    "or its code would not prove that number."
                )
        return [_reusing_code(step) for step in steps] if len(steps) > 1 else list(steps)

    def start_arguments(self, steps: list[Any], language: object) -> dict[str, Any]:
        return {
            "brand": self.brand,
            "workflow": steps,
            "locale": nearest_locale(str(language)) if language else None,
            "code_length": self.code_length,
            "channel_timeout": self.channel_timeout,
            "template_id": self.template_id,
        }


def _countries(listed: object) -> frozenset[str]:
    if isinstance(listed, str) or not (isinstance(listed, Collection) and listed):
        raise ConfigurationError('countries must be a list, such as ["GB", "FR"], or "any".')
    codes = frozenset((as_text(code) or repr(code)).strip().upper() for code in listed)
    if unknown := sorted(code for code in codes if not numbering_plans.is_country(code)):
        raise ConfigurationError(
            f"countries has {unknown[0]!r}, which is not a two-letter ISO code such as GB."
        )
    return codes


def field_of(step: object, name: str) -> Any:
    return step.get(name) if isinstance(step, Mapping) else getattr(step, name, None)


def _is_same_number(recipient: Any, number: str) -> bool:
    with suppress(InvalidRequestError):
        return recipient == number or phone_number(recipient) == number
    return False


def _reusing_code(step: Any) -> Any:
    if field_of(step, "reuse_code") is not None:
        return step
    if isinstance(step, Mapping):
        return {**step, "reuse_code": True}
    return attrs.evolve(step, reuse_code=True)


def nearest_locale(language: str) -> str | None:
    """Return the listed locale for a language tag: de-de for `de_AT`, zh-tw for `zh-Hant-HK`."""
    # What follows the tag is an encoding, or the rest of an Accept-Language header.
    tag = re.split("[.@,;]", language.strip().lower())[0]
    code, *subtags = re.split("[-_]", tag)
    wanted = [f"{code}-{subtag}" for subtag in subtags]
    if subtags:
        wanted.append(f"{code}-*")
    wanted += [code, f"{code}-{code}"]
    listed = _listed_locales()
    choices = [_NEAREST.get(choice, choice) for choice in wanted]
    choices += [locale for locale in listed if locale.startswith(f"{code}-")]
    return next((choice for choice in choices if choice in listed), None)


@cache
def _listed_locales() -> list[str]:
    """Return those that the type of `start`'s argument names, so that they follow the spec."""
    members = get_args(get_type_hints(v2.Client.start)["locale"])
    return [locale for member in members for locale in get_args(member)]
