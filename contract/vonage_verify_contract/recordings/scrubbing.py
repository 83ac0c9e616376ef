"""Take credentials, numbers, codes and account ids out of recorded traffic."""

import json
import re
from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from typing import Any
from urllib.parse import unquote, unquote_plus

from ..checking.exchanges import Exchange, Message
from ..checking.privacy import CREDENTIALS, credentials_in, private_fields, redact
from ..documents.endpoints import Contract
from ..documents.extensions import is_secret, marks_within

NUMBER = "447700900000"
CODE = "0000"
EMAIL = "user@example.com"
OTHER = "scrubbed"
_KEPT_HEADERS = ("content-type", "location", "retry-after")
# A field and its value in a URL or a form, XML, JSON however broken, and a multipart body.
_FIELDS = (
    r"((?:^|[?&#])NAME=)([^&#]+)",
    r"(<NAME>)([^<]+)",
    r"""(["']NAME["']\s*:\s*["']?)([^"',}\s][^"',}]*)""",
    r'(name="NAME"\r?\n(?:.+\n)*?\r?\n)([^\r\n]+)',
)


class Scrubber:
    """Replaces what is in each private field, and the `known` values wherever they are."""

    def __init__(self, contract: Contract, known: Mapping[str, str] | None = None) -> None:
        self._known = known or {}
        self._fields = _stand_ins(contract)
        self.found: dict[str, str] = {}
        """Each value that has been taken out, with its stand-in, if it is long enough to tell."""

    def exchange(self, exchange: Exchange) -> Exchange:
        authorization = exchange.request.headers.get("authorization", "")
        for value in (*credentials_in(authorization), *exchange.userinfo.split(":", 1)):
            self._text(unquote(value), OTHER)
        request, reply = self._message(exchange.request), self._message(exchange.reply)
        return Exchange(exchange.method, self.url(exchange.url), request, exchange.status, reply)

    def url(self, url: str) -> str:
        return self.body(re.sub(r"(?<=://)[^/?#]*@", "", url))

    def body(self, text: str) -> str:
        with suppress(ValueError, RecursionError):
            return json.dumps(self._json(json.loads(text), None))
        for name, stand_in in self._fields.items():
            for field in _FIELDS:
                pattern = field.replace("NAME", re.escape(name))
                text = re.sub(pattern, partial(self._match, stand_in), text)
        return redact(text, self._known)

    def _match(self, stand_in: str, found: re.Match[str]) -> str:
        return found[1] + self._text(unquote_plus(found[2]), stand_in)

    def _message(self, message: Message) -> Message:
        headers = {n: self.url(message.headers[n]) for n in _KEPT_HEADERS if n in message.headers}
        return Message(headers, self.body(message.body))

    def _json(self, value: Any, stand_in: str | None) -> Any:
        """All that is inside a private field is private, so its stand-in is handed down."""
        if isinstance(value, dict):
            return {
                self._text(name, None): self._json(member, self._fields.get(name, stand_in))
                for name, member in value.items()
            }
        if isinstance(value, list):
            return [self._json(item, stand_in) for item in value]
        if isinstance(value, str) or (stand_in and value):
            return self._text(str(value), stand_in)
        return value

    def _text(self, text: str, stand_in: str | None) -> str:
        if stand_in is None or not text.strip():
            return redact(text, self._known)
        stand_in = EMAIL if stand_in == NUMBER and "@" in text else stand_in
        if len(text.strip()) >= len(CODE):
            self.found.setdefault(text.strip(), stand_in)
        return stand_in


def private_values(contract: Contract, *exchanges: Exchange) -> dict[str, str]:
    scrubber = Scrubber(contract)
    for exchange in exchanges:
        scrubber.exchange(exchange)
    return scrubber.found


def _stand_ins(contract: Contract) -> dict[str, str]:
    found = dict.fromkeys(CREDENTIALS, OTHER)
    for document in contract.documents.values():
        for name, schema in private_fields(document).items():
            kinds = {marks.kind for marks in marks_within(document, schema)}
            personal = NUMBER if kinds & {"phone", "sender", "email"} else OTHER
            found[name] = CODE if is_secret(document, schema) else personal
    return found
