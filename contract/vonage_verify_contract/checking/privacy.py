"""What is secret or personal, and the one way in which such a value is taken out of a text."""

import re
from base64 import b64decode
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from urllib.parse import quote_plus

from ..documents.extensions import is_personal, is_secret, parameter_schema
from ..documents.openapi import Document, Json, walk
from .bodies import xml_name

CREDENTIALS = ("api_key", "api_secret", "apiKey", "apiSecret", "sig")
_PLACEHOLDER = re.compile(
    r"|<.*>|\[.*\]|\$?\{.*\}|%.*%|0+|.*([*#•]|(?i:xxx)).*"
    r"|[A-Z]+(_[A-Z]+)+|CODE|PIN|OTP|TOKEN|SECRET|KEY|PHONE|NUMBER|MSISDN|EMAIL|SENDER"
    r"|(?i:.*(redact|filter|scrub|remov|mask|hidden|censor|saniti|dummy|fake|placeholder).*)"
)
# A shorter value would be found by chance inside a word or an id.
_SHORTEST_DISTINCT_VALUE = 7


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


def redact(text: str, stand_ins: Mapping[str, str]) -> str:
    """Replace each of these values with its stand-in, wherever it is in the text."""
    for value in sorted(filter(None, stand_ins), key=len, reverse=True):
        for spelling in (value, quote_plus(value, errors="replace")):
            if len(value) >= _SHORTEST_DISTINCT_VALUE:
                text = text.replace(spelling, stand_ins[value])
            elif spelling in text:
                text = re.sub(rf"(?<![\w-]){re.escape(spelling)}(?![\w-])", stand_ins[value], text)
    return text
