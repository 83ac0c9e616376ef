"""Take credentials, numbers, codes and account ids out of recorded traffic."""

import json
import os
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import Any
from urllib.parse import quote_plus, unquote, unquote_plus, urlsplit
from xml.etree import ElementTree

from ..checking.exchanges import NOT_RECORDED, Exchange, HttpMessage
from ..checking.privacy import CREDENTIALS, TextRedactor, credentials_in, private_fields
from ..documents.application import installed_client
from ..documents.endpoints import Contract
from ..documents.extensions import is_secret, marks_within

NUMBER = "447700900000"
CODE = "0000"
EMAIL = "user@example.com"
OTHER = "scrubbed"
_KEPT_HEADERS = ("content-type", "retry-after", "x-nexmo-trace-id", "deprecation", "sunset")
_KEPT_OF_A_TEMPLATE = ("template_id", "date_created", "date_updated", "href")
# A server that quotes an Authorization header may cut it short, and then it is no known value.
_ECHOED_TOKEN = re.compile(r"(?:(?<=Basic )|(?<=Bearer ))[\w+/.%=-]{16,}")
_FORM = re.compile(r"&*([\w.%+\[\]-]+=[^&=]*(&+|$))*")


class Scrubber:
    """Reads a URL, JSON, XML or a form, and replaces what is in each private field.

    It also replaces the `known` values wherever they are, as an error's text can repeat one.
    """

    def __init__(self, contract: Contract, known: Mapping[str, str] | None = None) -> None:
        self._contract = contract
        self._known = TextRedactor(known or {})
        self._fields = _stand_ins(contract)
        self.found: dict[str, str] = {}
        """Each value that has been taken out, with its stand-in, if it is long enough to tell."""

    def exchange(self, exchange: Exchange) -> Exchange:
        authorization = exchange.request.headers.get("authorization", "")
        userinfo = urlsplit(exchange.url).netloc.rpartition("@")[0]
        for value in (*credentials_in(authorization), *userinfo.split(":", 1)):
            self._text(unquote(value), OTHER)
        url = exchange.url
        _, segments = self._contract.find(exchange.method, exchange.path) or (None, {})
        for name in segments.keys() & self._fields.keys():
            stand_in = self._text(unquote(segments[name]), self._fields[name])
            url = re.sub(rf"(?<=/){re.escape(segments[name])}(?![^/?#])", stand_in, url)
        request, reply = self._message(exchange.request), self._message(exchange.reply)
        return Exchange(exchange.method, self.url(url), request, exchange.status, reply)

    def url(self, url: str) -> str:
        try:
            parts = urlsplit(url)
        except ValueError:
            return OTHER
        query, fragment = self._form(parts.query), self._form(parts.fragment)
        parts = parts._replace(netloc=parts.netloc.split("@")[-1], query=query, fragment=fragment)
        return self._known.text(parts.geturl())

    def body(self, text: str) -> str:
        """Scrub JSON, XML or a form. Any other text could hold anything, so it is dropped."""
        text = text.strip()
        with suppress(ValueError, RecursionError, ElementTree.ParseError):
            if text.startswith(("{", "[", "null")):
                return json.dumps(self._json(json.loads(text), None))
            if text.startswith("<"):
                root = ElementTree.fromstring(text)
                self._xml(root, None)
                declaration = re.match(r"<\?xml [^>]*>\s*", text)
                written = ElementTree.tostring(root, "unicode")
                return declaration[0] + written if declaration else written
        return self._known.text(self._form(text)) if _FORM.fullmatch(text) else OTHER

    def _message(self, message: HttpMessage) -> HttpMessage:
        headers = {n: self._text(v, None) for n, v in message.headers.items() if n in _KEPT_HEADERS}
        if "location" in message.headers:
            headers["location"] = self.url(message.headers["location"])
        return HttpMessage(headers, self.body(message.body) if message.is_whole else NOT_RECORDED)

    def _form(self, text: str) -> str:
        pieces = []
        for piece in text.split("&"):
            name, _, value = piece.partition("=")
            # A name such as workflow[0][to] is private if any of its steps is.
            steps = re.split(r"[\[\]]", unquote_plus(name))
            private = [step for step in steps if step in self._fields]
            if value and private:
                stand_in = self._fields[private[-1]]
                piece = f"{name}={quote_plus(self._text(unquote_plus(value), stand_in))}"
            pieces.append(piece)
        return "&".join(pieces)

    def _json(self, value: Any, stand_in: str | None) -> Any:
        """All that is inside a private field is private, so its stand-in is handed down."""
        if isinstance(value, dict):
            return {
                self._text(name, None): self._json(member, self._fields.get(name, stand_in))
                for name, member in value.items()
            }
        if isinstance(value, list):
            return [self._json(item, stand_in) for item in value]
        if isinstance(value, str):
            return self._text(value, stand_in)
        if type(value) is int and not stand_in:
            return value if self._known.text(str(value)) == str(value) else 0
        if stand_in and type(value) in (int, float):
            self._text(str(value), stand_in)
            return 0
        return value

    def _xml(self, element: ElementTree.Element, stand_in: str | None) -> None:
        stand_in = self._fields.get(element.tag.rpartition("}")[2], stand_in)
        element.attrib = self._json(element.attrib, stand_in)
        element.text = self._json(element.text, stand_in)
        for child in element:
            self._xml(child, stand_in)
            child.tail = self._json(child.tail, stand_in)

    def _text(self, text: str, stand_in: str | None) -> str:
        if stand_in is None or not text.strip():
            return _ECHOED_TOKEN.sub(OTHER, self._known.text(text))
        stand_in = EMAIL if stand_in == NUMBER and "@" in text else stand_in
        if len(text.strip()) >= len(CODE):
            self.found.setdefault(text.strip(), stand_in)
        return stand_in


def private_values(contract: Contract, *exchanges: Exchange) -> dict[str, str]:
    scrubber = Scrubber(contract)
    for exchange in exchanges:
        scrubber.exchange(exchange)
    return scrubber.found


def account_secrets(contract: Contract, exchanges: list[Exchange]) -> dict[str, str]:
    """Return the environment's credentials and the private values of its calls, with stand-ins."""
    names = ("VONAGE_API_KEY", "VONAGE_API_SECRET", "VONAGE_APPLICATION_ID")
    account = {os.environ.get(name, "").strip(): OTHER for name in names}
    return account | private_values(contract, *exchanges)


def without_templates(exchange: Exchange) -> Exchange:
    """Drop the names and texts of an account's templates, under whatever field they come."""
    if "/templates" not in exchange.path or exchange.status >= 400:
        return exchange
    try:
        body = json.dumps(_without_texts("", json.loads(exchange.reply.body)))
    except (ValueError, RecursionError):
        body = OTHER
    return replace(exchange, reply=replace(exchange.reply, body=body))


def _without_texts(name: str, value: Any) -> Any:
    if isinstance(value, dict):
        return {field: _without_texts(field, member) for field, member in value.items()}
    if isinstance(value, list):
        return [_without_texts(name, item) for item in value]
    return OTHER if isinstance(value, str) and name not in _KEPT_OF_A_TEMPLATE else value


@lru_cache(maxsize=8)
def _stand_ins(contract: Contract) -> dict[str, str]:
    found = dict.fromkeys(CREDENTIALS, OTHER)
    # A call to an API that the copy leaves out, as by another library, has secrets all the same.
    for document in (Contract(installed_client()).documents | contract.documents).values():
        for name, schema in private_fields(document).items():
            kinds = {marks.kind for marks in marks_within(document, schema)}
            personal = NUMBER if kinds & {"phone", "sender", "email"} else OTHER
            found[name] = CODE if is_secret(document, schema) else personal
    return found
