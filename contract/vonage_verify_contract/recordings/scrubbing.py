"""Take credentials, numbers, codes and account ids out of recorded traffic."""

import json
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any
from urllib.parse import quote_plus

from ..checking.exchanges import Exchange, Message
from ..checking.privacy import CREDENTIALS, private_fields, values_in, values_named
from ..documents.endpoints import Contract
from ..documents.openapi import Json

NUMBER = "447700900000"
CODE = "0000"
OTHER = "scrubbed"
_USERINFO = re.compile(r"(?<=://)[^/?#]*@")
_KEPT_HEADERS = ("content-type", "location", "retry-after")


class Scrubber:
    def __init__(self, contract: Contract) -> None:
        fields = private_fields(contract).items()
        self._stand_ins = dict.fromkeys(CREDENTIALS, OTHER) | {n: _stand_in(s) for n, s in fields}
        self._fields = {name: values_named([name]) for name in self._stand_ins}

    def exchange(self, exchange: Exchange, known: Mapping[str, str]) -> Exchange:
        """Replace the marked fields, and each `known` text wherever it is."""
        return replace(
            exchange,
            url=self.text(_USERINFO.sub("", exchange.url), known),
            request=self._message(exchange.request, known),
            reply=self._message(exchange.reply, known),
        )

    def sent_in(self, exchange: Exchange) -> dict[str, str]:
        """Return the private values of an exchange, which a reply's text could repeat."""
        return {
            value: stand_in
            for name, stand_in in reversed(self._stand_ins.items())
            for value in values_in(exchange, self._fields[name])
            if len(value) >= len(CODE)
        }

    def text(self, text: str, known: Mapping[str, str]) -> str:
        """Scrub JSON, XML, a form or a URL."""
        try:
            text = json.dumps(json.loads(text, object_hook=self._object))
        except ValueError:
            for name, stand_in in self._stand_ins.items():
                text = self._fields[name].sub(rf"\1\3\5\g<7>{stand_in}", text)
        for secret in sorted(filter(None, known), key=len, reverse=True):
            for spelling in map(re.escape, (secret, quote_plus(secret), json.dumps(secret)[1:-1])):
                # A code can turn up inside an id by chance.
                alone = f"(?<![0-9A-Za-z_-]){spelling}(?![0-9A-Za-z_-])"
                text = re.sub(spelling if len(secret) > 6 else alone, known[secret], text)
        return text

    def _message(self, message: Message, known: Mapping[str, str]) -> Message:
        kept = (name for name in _KEPT_HEADERS if name in message.headers)
        headers = {name: self.text(message.headers[name], known) for name in kept}
        return Message(headers, self.text(message.body, known))

    def _object(self, members: Json) -> Json:
        def scrubbed(name: str, value: Any) -> Any:
            if name not in self._stand_ins or not value:
                return value
            return "user@example.com" if "@" in str(value) else self._stand_ins[name]

        return {name: scrubbed(name, value) for name, value in members.items()}


def _stand_in(schema: Json) -> str:
    if schema.get("x-secret"):
        return CODE
    return NUMBER if schema.get("x-kind") in ("phone", "sender") else OTHER
