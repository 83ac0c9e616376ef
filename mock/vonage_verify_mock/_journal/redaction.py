"""Decide what of a request may be shown.

A credential can come under any name, so only documented fields are kept. What is kept is then
searched, for a credential that was sent in the wrong place.
"""

import math
import re
from collections.abc import Iterable
from typing import Any

from vonage_verify_contract.checking.privacy import redact
from vonage_verify_contract.documents.openapi import Document, Json

_HIDDEN = "(hidden)"
_LONGEST_TEXT = 2000
_MOST_ITEMS = 20
_CREDENTIAL = re.compile(
    r"""
      (?: key | secret | sig | signature | token | password ) (?: = | %3D | ["']\s?: ) .*
    | (?<=://) [^/@\s]{1,500} (?=@)         # The user and password of a URL
    | eyJ [\w-]{8,500} \. [\w.-]*           # A JWT
    | -----BEGIN .*                         # A PEM
    """,
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)


class Redactor:
    def __init__(self, secrets: Iterable[str]) -> None:
        self._secrets = dict.fromkeys(secrets, _HIDDEN)

    def text(self, text: str) -> str:
        # Searched beyond the cut, so that the cut cannot disguise a credential.
        text = _CREDENTIAL.sub(_HIDDEN, redact(text, self._secrets)[: 2 * _LONGEST_TEXT])
        return text if len(text) <= _LONGEST_TEXT else f"{text[:_LONGEST_TEXT]}…"

    def value(self, document: Document, schemas: list[Json], value: Any) -> Any:
        """Return as much of the value as any of the schemas describes."""
        if isinstance(value, dict):
            fields = [schema.get("properties", {}) for schema in _forms(document, schemas)]
            return {
                name: self.value(document, described, member)
                for name, member in value.items()
                if (described := [known[name] for known in fields if name in known])
            }
        if isinstance(value, list):
            items = [schema["items"] for schema in _forms(document, schemas) if "items" in schema]
            kept = value[:_MOST_ITEMS]
            return [self.value(document, items, item) for item in kept] if items else [_HIDDEN]
        # A number becomes text if it is a secret, or if JSON has no way to write it.
        is_infinite = isinstance(value, float) and math.isinf(value)
        text = self.text(str(value))
        return text if is_infinite or text != str(value) else value


def _forms(document: Document, schemas: list[Json]) -> list[Json]:
    """Return the schemas, and every member of their unions."""
    flat = list(map(document.flatten, schemas))
    members = [member for schema in flat for member in document.alternatives(schema)]
    return [*flat, *_forms(document, members)] if members else flat
