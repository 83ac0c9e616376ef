"""Read JSON, forms and XML, by the document's own account of them and without the client."""

import json
import math
import re
from typing import Any, NoReturn
from xml.etree.ElementTree import Element

from ..documents.openapi import Document, Json

Pairs = list[tuple[str, str]]
_INTEGER = re.compile(r"-?[0-9]{1,1000}")
_NUMBER = re.compile(r"-?[0-9]{1,400}(\.[0-9]+)?([eE][-+]?[0-9]{1,3})?")


def parse_json(body: str | bytes) -> Any:
    def refuse(constant: str) -> NoReturn:
        raise ValueError(f"{constant} is not JSON")

    try:
        return json.loads(body, parse_constant=refuse)
    except RecursionError:
        raise ValueError("it is nested too deeply") from None


def from_pairs(document: Document, schema: Json, pairs: Pairs) -> Json:
    """Give a form's or a query's text the types of its schema. Of repeats, the first counts."""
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
        return _scalar(schema, (element.text or "").strip())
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
    kind = schema.get("type")
    if kind in ("integer", "number") and _INTEGER.fullmatch(text):
        return int(text)
    if kind == "number" and _NUMBER.fullmatch(text) and math.isfinite(float(text)):
        return float(text)
    return {"true": True, "false": False}.get(text, text) if kind == "boolean" else text
