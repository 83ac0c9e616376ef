"""The kinds of text that a caller sends, each tidied in its own way."""

import re
from collections.abc import Collection
from typing import Any

from ..errors import InvalidRequestError, VerifyError
from . import typed_input
from .kinds import BadValueError, Kind, Siblings, check_choice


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
        check_choice(text, self._choices)


class Phone(Text):
    def __init__(self, *, national_with: str | None = None, **limits: Any) -> None:
        super().__init__(**limits)
        self._national_with = national_with

    def supersedes(self, value: str) -> str | None:
        # Without its +, the number would be read as a national one of that country.
        if self._national_with and typed_input.is_international(value):
            return self._national_with
        return None

    def _tidy(self, text: str, siblings: Siblings) -> str:
        has_country = self._national_with is not None and bool(siblings.get(self._national_with))
        return typed_input.phone_number(text, national_allowed=has_country)


class Sender(Text):
    def _tidy(self, text: str, siblings: Siblings) -> str:
        return typed_input.sender(text)


class Code(Text):
    expected = "a string, which keeps leading zeros"

    def _tidy(self, text: str, siblings: Siblings) -> str:
        return typed_input.code(text)


class Email(Text):
    def _tidy(self, text: str, siblings: Siblings) -> str:
        return typed_input.email(text)


class Locale(Text):
    def _tidy(self, text: str, siblings: Siblings) -> str:
        return typed_input.locale(text)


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
