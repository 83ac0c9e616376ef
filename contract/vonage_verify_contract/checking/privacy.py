"""Which values are secret or personal, where they stand in a text, and what may stand for them."""

import re
from base64 import b64decode
from collections.abc import Iterable, Iterator
from contextlib import suppress
from urllib.parse import unquote, unquote_plus

from ..documents.endpoints import Contract
from ..documents.openapi import Json, walk
from .exchanges import Exchange

CREDENTIALS = ("api_key", "api_secret", "apiKey", "apiSecret", "sig")
_PERSONAL_KINDS = ("phone", "sender", "email")
_PLACEHOLDER = re.compile(
    r"|<.*>|\[.*\]|\$?\{.*\}|%.*%|0+|.*([*#•]|(?i:xxx)).*"
    r"|[A-Z]+(_[A-Z]+)+|CODE|PIN|OTP|TOKEN|SECRET|KEY|PHONE|NUMBER|MSISDN|EMAIL|SENDER"
    r"|(?i:.*(redact|filter|scrub|remov|mask|hidden|censor|saniti|dummy|fake|placeholder).*)"
)


def is_private(schema: Json) -> bool:
    is_marked = schema.get("x-secret") or schema.get("x-personal")
    return bool(is_marked or schema.get("x-kind") in _PERSONAL_KINDS)


def is_placeholder(value: object) -> bool:
    return value is None or (isinstance(value, str) and bool(_PLACEHOLDER.fullmatch(value[:200])))


def private_fields(contract: Contract) -> dict[str, Json]:
    """Return the schema of each field that the documents mark as secret or personal, by name."""
    found: dict[str, Json] = {}
    for document in contract.documents.values():
        for _, node in walk(document.data):
            for name, member in node.get("properties", {}).items():
                if is_private(schema := document.flatten(member)):
                    found[name] = schema | found.get(name, {})
    return found


def values_named(names: Iterable[str]) -> re.Pattern[str]:
    """Match these fields in a URL, a form, XML, a multipart body, or JSON however broken."""
    name = f"(?:{'|'.join(map(re.escape, names))})"
    before = (
        rf"(?:^|(?<=[?&#])){name}=",
        f"<{name}>",
        rf"""["']{name}["']\s*:\s*["']?""",
        rf'name="{name}"\r?\n(?:.+\n)*?\r?\n',
    )
    values = ("[^&#]+", "[^<]+", r"""[^"',}\s][^"',}]*""", "[^\r\n]+")
    return re.compile("|".join(f"({b})({v})" for b, v in zip(before, values, strict=True)))


def values_in(exchange: Exchange, fields: re.Pattern[str]) -> Iterator[str]:
    """Yield the credentials of an exchange, and what it holds in these fields."""
    location = exchange.reply.headers.get("location", "")
    for text in (exchange.url, exchange.request.body, location, exchange.reply.body):
        for found in fields.finditer(text):
            value = found[found.lastindex or 0]
            yield from (value, unquote_plus(value))
    yield from map(unquote, exchange.userinfo.split(":", 1))
    yield (token := exchange.request.headers.get("authorization", "").rpartition(" ")[2])
    with suppress(ValueError):
        yield from b64decode(token, validate=True).decode().split(":", 1)
