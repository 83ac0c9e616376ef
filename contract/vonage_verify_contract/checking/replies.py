"""Hold a reply to its operation."""

from collections.abc import Iterator
from xml.etree import ElementTree

from ..documents.endpoints import Endpoint
from ..documents.extensions import Marks
from ..documents.openapi import Json
from .bodies import from_xml, parse_json
from .exchanges import Exchange
from .validator import Mismatch, Validator


def reply_mismatches(endpoint: Endpoint, exchange: Exchange) -> Iterator[Mismatch]:
    content, reply = endpoint.reply_content(str(exchange.status)), exchange.reply
    if content is None:
        yield Mismatch(("status",), "status", f"{exchange.status} is not documented")
    elif not content:
        if reply.body.strip():
            yield Mismatch((), "body", "is not documented")
    else:
        if reply.media_type not in content:
            yield Mismatch(("Content-Type",), "media", f"is not one of {', '.join(content)}")
        schema = (content.get(reply.media_type) or next(iter(content.values()))).get("schema", {})
        read = _in_xml if exchange.path.endswith("/xml") else _in_json
        yield from read(Validator(endpoint.document), schema, reply.body)


def _in_json(validator: Validator, schema: Json, text: str) -> list[Mismatch]:
    try:
        return list(validator.mismatches(schema, parse_json(text)))
    except (ValueError, RecursionError):
        return [Mismatch((), "json", "is not JSON")]


def _in_xml(validator: Validator, schema: Json, text: str) -> list[Mismatch]:
    try:
        root = ElementTree.fromstring(text.strip())
    except (ElementTree.ParseError, ValueError):
        return [Mismatch((), "xml", "is not XML")]
    document = validator.document
    members = document.alternatives(document.flatten(schema)) or [schema]
    found = [
        list(validator.mismatches(member, from_xml(document, member, root)))
        for member in members
        if root.tag in _roots(document.flatten(member))
    ]
    if found.count([]) > 1:
        return [Mismatch((), "oneOf", f"matches {found.count([])} members of a oneOf")]
    unknown_root = Mismatch((f"<{root.tag}>",), "xml", "is not a documented root")
    return min(found, key=len, default=[unknown_root])


def _roots(schema: Json) -> tuple[str | None, str | None]:
    return schema.get("xml", {}).get("name"), Marks(schema).also_named
