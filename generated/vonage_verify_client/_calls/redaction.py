# Generated from the generator's runtime/_calls/redaction.py. Do not edit.
"""Quote what a reply said, less any secret that it repeats."""

import json
import re
from collections.abc import Callable, Iterable
from urllib.parse import quote, quote_plus

_LONGEST_TEXT = 1000
_LONGEST_SCAN = 100_000
# A shorter secret, such as a code, can turn up inside an id by chance.
_UNMISTAKABLE_LENGTH = 8


class Redactor:
    """Hides one request's secrets. It does no work until there is something to quote."""

    def __init__(self, secrets: Callable[[], Iterable[str]] = tuple) -> None:
        self._secrets = secrets

    def text(self, value: object) -> str | None:
        if not isinstance(value, str) or not value:
            return None
        return _redact(value[:_LONGEST_SCAN], self._hidden())[:_LONGEST_TEXT]

    def identifier(self, value: object) -> str | None:
        # Callers pass these back, so a code that matches part of a UUID must not spoil it.
        is_id = isinstance(value, str) and re.fullmatch(r"[0-9a-f-]{32,36}", value)
        return str(value) if is_id and value not in self._hidden() else self.text(value)

    def _hidden(self) -> list[str]:
        # Asked for each time, as a token can be renewed between two attempts.
        spellings = {form for secret in self._secrets() if secret for form in _spellings(secret)}
        return sorted(spellings, key=len, reverse=True)


def _spellings(secret: str) -> tuple[str, ...]:
    """Return the forms in which a secret travels: in a header, a form, a path, and JSON."""
    in_json = (json.dumps(secret, ensure_ascii=escaped)[1:-1] for escaped in (False, True))
    return secret, quote_plus(secret), quote(secret, safe=""), *in_json


def _redact(text: str, secrets: Iterable[str]) -> str:
    # No regular expressions: their cache would keep the secrets.
    for secret in secrets:
        pieces = text.split(secret)
        text = pieces[0]
        for piece in pieces[1:]:
            inside_a_word = text[-1:].isalnum() or piece[:1].isalnum()
            by_chance = inside_a_word and len(secret) < _UNMISTAKABLE_LENGTH
            text += (secret if by_chance else "[redacted]") + piece
    return text
