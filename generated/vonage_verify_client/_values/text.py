# Generated from the generator's runtime/_values/text.py. Do not edit.
"""The kinds of text that a caller sends, each tidied in its own way."""

import re
from collections.abc import Collection
from typing import Any
from uuid import UUID

from attrs import frozen

from ..errors import InvalidRequestError, VerifyError
from . import phones
from .kinds import BadValueError, Kind, Siblings, check_choice
from .typed_input import as_text, fold, is_text


@frozen(kw_only=True, eq=False)
class Text(Kind):
    expected = "a string"

    min_length: int = 0
    max_length: int | None = None
    pattern: str | None = None
    pattern_rule: str | None = None
    choices: Collection[str] = ()
    error: type[VerifyError] = InvalidRequestError

    def accepts(self, value: object) -> bool:
        return is_text(value) and not isinstance(value, UUID)

    def prepare(self, value: Any, siblings: Siblings) -> str:
        text: str = self.encode(self._typed(value))
        try:
            text.encode()
        except UnicodeEncodeError:
            raise BadValueError("is not valid Unicode", self.error) from None
        try:
            text = self._tidy(text, siblings)
            self._check(text)
        except ValueError as error:
            raise BadValueError(error.args[0], self.error) from None
        return text

    def encode(self, value: Any) -> Any:
        text = as_text(value)
        return value if text is None else text

    def decode(self, value: Any) -> Any:
        if value == "" and self.min_length:
            raise BadValueError("is empty")
        return self._typed(value)

    def _tidy(self, text: str, siblings: Siblings) -> str:
        return text

    def _check(self, text: str) -> None:
        if len(text) < self.min_length:
            raise ValueError(
                f"must have at least {self.min_length} characters" if text else "is empty"
            )
        if self.max_length is not None and len(text) > self.max_length:
            raise ValueError(f"must have at most {self.max_length} characters")
        if not self._fits_pattern(text):
            raise ValueError(self.pattern_rule or f"must match {self.pattern}")
        check_choice(text, self.choices)

    def _fits_pattern(self, text: str) -> bool:
        return not self.pattern or bool(re.search(self.pattern, text, re.ASCII))


@frozen(kw_only=True, eq=False)
class Phone(Text):
    national_with: str | None = None

    def supersedes(self, value: Any, siblings: Siblings) -> str | None:
        # Without its +, an international number would be read as a national one of that country.
        country = self._country(siblings)
        if country and not phones.recipient_in(self.encode(value), country).is_national:
            return self.national_with
        return None

    def _tidy(self, text: str, siblings: Siblings) -> str:
        country = self._country(siblings)
        return phones.recipient_in(text, country).digits if country else phones.recipient(text)

    def _country(self, siblings: Siblings) -> object:
        return siblings.get(self.national_with) if self.national_with else None


class Sender(Text):
    def _tidy(self, text: str, siblings: Siblings) -> str:
        return phones.sender(text)


class Code(Text):
    expected = "a string, which keeps leading zeros"

    def _tidy(self, text: str, siblings: Siblings) -> str:
        code = fold(text).replace(" ", "")
        # Where a code cannot hold a dash, one only groups its characters.
        return code if self._fits_pattern(code) else code.replace("-", "")


class Email(Text):
    def _tidy(self, text: str, siblings: Siblings) -> str:
        # Drop what pasting adds at the ends. Inside, an address may hold any script.
        return text.strip("".join(character for character in text if not fold(character)))


class Locale(Text):
    def _tidy(self, text: str, siblings: Siblings) -> str:
        return fold(text).replace("_", "-").lower()


class Id(Text):
    """An id, which a caller may hold as a UUID."""

    expected = "a string or a UUID"

    def accepts(self, value: object) -> bool:
        return is_text(value)


class HexId(Id):
    """An id that the service writes without hyphens."""

    def encode(self, value: Any) -> Any:
        return value.hex if isinstance(value, UUID) else super().encode(value)


@frozen(kw_only=True, eq=False)
class Segment(Id):
    """An id that must stay one segment of a path, and name no other route."""

    reserved: Collection[str] = ()

    def _check(self, text: str) -> None:
        # Escaping is not enough: some servers unescape a path before they route it.
        if not text.strip(".") or not text.isprintable() or re.search(r"[ /\\?#%;]", text):
            raise ValueError("must be one segment of a path" if text else "is empty")
        if text.lower() in self.reserved:
            raise ValueError("is the name of a route, not an id")
        super()._check(text)
