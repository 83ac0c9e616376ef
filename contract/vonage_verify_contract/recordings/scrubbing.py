"""Take credentials, numbers, codes and account ids out of an exchange."""

import json
import re
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Any
from urllib.parse import quote_plus

from ..checking.exchanges import Exchange, Message
from ..documents.application import installed_client
from ..documents.endpoints import Contract
from ..documents.openapi import Json, walk

NUMBER = "447700900000"
CODE = "0000"
OTHER = "scrubbed"
_KEPT_HEADERS = ("content-type", "location", "retry-after")


@cache
def _placeholders() -> dict[str, str]:
    """Return a stand-in for each field that the documents mark as secret or personal."""
    found = {"api_key": OTHER, "api_secret": OTHER}
    for document in Contract(installed_client()).documents.values():
        for _, node in walk(document.data):
            for name, member in node.get("properties", {}).items():
                if placeholder := _placeholder(name, document.flatten(member)):
                    found[name] = placeholder
    return found


def _placeholder(name: str, schema: Json) -> str | None:
    if schema.get("x-secret"):
        return CODE
    if schema.get("x-kind") in ("phone", "sender") or name == "number":
        return NUMBER
    return OTHER if schema.get("x-personal") and schema.get("format") != "email" else None


def scrub(exchange: Exchange, known: Mapping[str, str]) -> Exchange:
    """Replace the marked fields, and each `known` text wherever it is."""
    return replace(
        exchange,
        url=scrub_text(exchange.url, known),
        request=_message(exchange.request, known),
        reply=_message(exchange.reply, known),
    )


def _message(message: Message, known: Mapping[str, str]) -> Message:
    kept = (name for name in _KEPT_HEADERS if name in message.headers)
    headers = {name: scrub_text(message.headers[name], known) for name in kept}
    return Message(headers, scrub_text(message.body, known))


def scrub_text(text: str, known: Mapping[str, str]) -> str:
    """Scrub JSON, XML, a form or a URL."""
    try:
        text = json.dumps(json.loads(text, object_hook=_scrub_object))
    except ValueError:
        for name, placeholder in _placeholders().items():
            text = re.sub(rf"(?<=<{name}>)[^<]+", placeholder, text)
            text = re.sub(rf"(^|[?&#]){name}=[^&#]+", rf"\1{name}={placeholder}", text)
    for secret in sorted(filter(None, known), key=len, reverse=True):
        for spelling in (secret, quote_plus(secret), json.dumps(secret)[1:-1]):
            # A code can turn up inside an id by chance.
            edge = "" if len(secret) > 6 else "[0-9A-Za-z-]"
            pattern = f"(?<!{edge}){re.escape(spelling)}(?!{edge})" if edge else re.escape(spelling)
            text = re.sub(pattern, known[secret], text)
    return text


def _scrub_object(members: Json) -> Json:
    def scrubbed(name: str, value: Any) -> Any:
        if name not in _placeholders() or not value:
            return value
        return "user@example.com" if "@" in str(value) else _placeholders()[name]

    return {name: scrubbed(name, value) for name, value in members.items()}
