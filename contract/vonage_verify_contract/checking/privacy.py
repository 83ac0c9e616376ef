"""What is secret or personal, and the one way in which such a value is taken out of a text."""

import re
from base64 import b64decode
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from typing import Self
from urllib.parse import quote

from ..documents.extensions import is_personal, is_secret, parameter_schema
from ..documents.openapi import Document, Json, walk
from .bodies import xml_name

HIDDEN = "(hidden)"
CREDENTIALS = ("api_key", "api_secret", "apiKey", "apiSecret", "sig")
_PLACEHOLDER = re.compile(
    r"|<.*>|\[.*\]|\$?\{.*\}|%.*%|0+|.*([*#•]|(?i:xxx)).*"
    r"|[A-Z]+(_[A-Z]+)+|CODE|PIN|OTP|TOKEN|SECRET|KEY|PHONE|NUMBER|MSISDN|EMAIL|SENDER"
    r"|(?i:.*(redact|filter|scrub|remov|mask|hidden|censor|saniti|dummy|fake|placeholder).*)"
)
_LIKE_A_CREDENTIAL = re.compile(
    r"""
      (?: key | secret | sig | signature | token | password ) (?: = | %3D | ["']\s?: ) .*
    | (?<=://) [^/@\s]{1,500} (?=@)         # The user and password of a URL
    | eyJ [\w-]{8,500} \. [\w.-]*           # A JWT
    | -----BEGIN .*                         # A PEM
    """,
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)
# A shorter value can turn up by chance: in a UUID, another id, a date, or a credential's name.
_SHORTEST_DISTINCT_VALUE = 7
_NOT_SECRET = (
    r"(?i:[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}|[0-9a-f]{16,})"
    r"|\d{4}-\d\d-\d\d|api_key|api_secret"
)
_SHORTEST_CODE = 4
_LONGEST_QUOTE = 2000
_URL_SAFE = str.maketrans("+/", "-_")


def is_placeholder(value: object) -> bool:
    if isinstance(value, str):
        return bool(_PLACEHOLDER.fullmatch(value[:200]))
    return value in (None, 0)


@lru_cache(maxsize=8)
def private_fields(document: Document) -> dict[str, Json]:
    """Return the schema of each secret or personal field and parameter, by its name on the wire."""
    found: dict[str, Json] = {}
    for _, node in walk(document.data):
        fields = node.get("properties", {})
        if "in" in node and "name" in node:
            fields = {node["name"]: parameter_schema(document, node)}
        for name, schema in fields.items():
            if is_secret(document, schema) or is_personal(document, schema):
                items = document.flatten(schema).get("items", {})
                for alias in (name, *(xml_name(document, s, name) for s in (schema, items))):
                    found.setdefault(alias, {"anyOf": []})["anyOf"].append(schema)
    return found


def credentials_in(authorization: str) -> Iterator[str]:
    """Yield the token of an Authorization header, and the key and secret of a Basic one."""
    token = authorization.rpartition(" ")[2]
    yield token
    with suppress(ValueError):
        yield from b64decode(token, validate=True).decode().split(":", 1)


class TextRedactor:
    """Takes known values out of a text, in each spelling in which they travel."""

    def __init__(self, stand_ins: Mapping[str, str]) -> None:
        self._stand_ins = {
            spelling: stand_in
            for value, stand_in in stand_ins.items()
            for spelling in _spellings(value)
        }
        self._lengths = set(map(len, self._stand_ins))

    @classmethod
    def hiding(cls, values: Iterable[str]) -> Self:
        return cls(dict.fromkeys(values, HIDDEN))

    def text(self, text: str) -> str:
        """Replace each value with its stand-in, unless a short one is only there by chance.

        The code 4829 goes from "code-4829" and "pin4829". It stays in "348291", and in a UUID.
        """
        present = sorted(self._spellings_in(text), key=len, reverse=True)
        distinct = [re.escape(s) for s in present if len(s) >= _SHORTEST_DISTINCT_VALUE]
        short = [_apart(s) for s in present if len(s) < _SHORTEST_DISTINCT_VALUE]
        if distinct:
            text = re.sub("|".join(distinct), self._stand_in, text)
        if short:
            # An id is matched whole, and put back as it was, before a value can match inside it.
            text = re.sub("|".join([_NOT_SECRET, *short]), self._stand_in, text)
        return text

    def quote(self, text: str) -> str:
        """Make a stranger's text fit to show: also hide all that looks like a credential."""
        # Searched beyond the cut, so that the cut cannot disguise a credential.
        text = _LIKE_A_CREDENTIAL.sub(HIDDEN, self.text(text)[: 2 * _LONGEST_QUOTE])
        return text if len(text) <= _LONGEST_QUOTE else f"{text[:_LONGEST_QUOTE]}…"

    def _stand_in(self, found: re.Match[str]) -> str:
        return self._stand_ins.get(found[0], found[0])

    def _spellings_in(self, text: str) -> set[str]:
        if len(self._stand_ins) <= len(text):
            return {spelling for spelling in self._stand_ins if spelling in text}
        # A large recording has thousands of values. Looking for each in each line is quadratic.
        pieces = {text[i : i + length] for length in self._lengths for i in range(len(text))}
        return {piece for piece in pieces if piece in self._stand_ins}


def _spellings(value: str) -> set[str]:
    """Return a value as it is, as base64 can be rewritten, and each of those as in a URL."""
    forms = {value, value.translate(_URL_SAFE)}
    forms |= {form.rstrip("=") for form in forms}
    for form in [form for form in forms if not form.isascii() or not form.isalnum()]:
        encoded = quote(form, safe="", errors="replace")
        forms |= {encoded, encoded.replace("%20", "+"), encoded.replace("%2F", "/")}
    return forms - {""}


def _apart(value: str) -> str:
    """Return a pattern for a short value, where it is no part of a longer number or word."""
    if len(value) < _SHORTEST_CODE:
        runs_on = r"[\w-]"
    elif value.isdigit():
        runs_on = r"\d"
    elif value.isalpha():
        runs_on = r"[^\W\d_]"
    else:
        return re.escape(value)
    # The last character of an escape, as in %20 or \n, belongs to no number or word.
    return rf"(?:(?<!{runs_on})|(?<=%[0-9A-F]{{2}})|(?<=\\[nrt])){re.escape(value)}(?!{runs_on})"
