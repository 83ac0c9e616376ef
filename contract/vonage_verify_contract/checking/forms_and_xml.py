"""Read forms and XML as JSON, by the document's own account of them and without the client."""

import json
import re
from contextlib import suppress
from typing import Any
from xml.etree.ElementTree import Element

from ..documents.openapi import Document, Json

_JSON_SCALAR = re.compile(r"-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?|true|false")


def from_pairs(document: Document, schema: Json, pairs: list[tuple[str, str]]) -> Json:
    members = document.flatten(schema).get("properties", {})
    values: Json = {}
    for name, text in pairs:
        member = document.flatten(members.get(name, {}))
        if "items" in member:
            values.setdefault(name, []).append(_scalar(document.flatten(member["items"]), text))
        else:
            values.setdefault(name, _scalar(member, text))
    return values


def from_xml(document: Document, schema: Json, element: Element) -> Any:
    schema = document.flatten(schema)
    if "properties" not in schema:
        return _scalar(schema, element.text or "")
    values: Json = {}
    unread = list(element)
    for name, member in schema["properties"].items():
        member = document.flatten(member)
        is_repeated = "items" in member and not member.get("xml", {}).get("wrapped")
        tag = xml_name(document, member["items"] if is_repeated else member, name)
        children = [child for child in unread if child.tag == tag]
        unread = [child for child in unread if child.tag != tag]
        if is_repeated:
            values[name] = _items(document, member["items"], tag, children)
        elif children and "items" in member:
            item_tag = xml_name(document, member["items"], name)
            values[name] = _items(document, member["items"], item_tag, list(children[0]))
        elif children:
            values[name] = from_xml(document, member, children[0])
    return values | {f"<{child.tag}>": child.text for child in unread}


def xml_name(document: Document, schema: Json, otherwise: str) -> str:
    return str(document.flatten(schema).get("xml", {}).get("name", otherwise))


def _items(document: Document, schema: Json, tag: str, children: list[Element]) -> list[Any]:
    return [from_xml(document, schema, c) if c.tag == tag else {f"<{c.tag}>": ""} for c in children]


def _scalar(schema: Json, text: str) -> Any:
    if schema.get("type") in ("integer", "number", "boolean") and _JSON_SCALAR.fullmatch(text):
        with suppress(ValueError):
            return json.loads(re.sub(r"^(-?)0+(?=[0-9])", r"\1", text))
    return text
