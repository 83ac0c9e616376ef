"""Read an untrusted XML reply as the JSON that says the same. No error quotes the input.

Only generated code imports it, so a copy of the client whose APIs have no XML leaves it out.
"""

from __future__ import annotations

import json
import re
from typing import TYPE_CHECKING, Any, NoReturn

from .containers import Array, Object, OneOf
from .kinds import Boolean, Constant, Kind, Number
from .models import Fields
from .parsing import UntrustedError

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

_MAX_DEPTH = 32
_MAX_ELEMENTS = 50_000
_NUMBER = re.compile(r"-?[0-9]{1,30}(\.[0-9]+)?")


def read_xml(body: bytes, kind: Kind) -> tuple[Any, Kind | None]:
    """Return the body as JSON, and the form of `kind` that has its root element, if one has."""
    root = _parse(body)
    for member in kind.members if isinstance(kind, OneOf) else (kind,):
        if not isinstance(member, Object) or member.model._xml_root in (None, root.tag):
            return _described(root, member), member
    return _undescribed(root), None


def _parse(body: bytes) -> Element:
    # Imported here, as most programs never ask for XML.
    from xml.etree.ElementTree import TreeBuilder
    from xml.parsers import expat

    builder = TreeBuilder()
    depth = count = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth, count
        depth += 1
        count += 1
        if depth > _MAX_DEPTH or count > _MAX_ELEMENTS:
            raise UntrustedError("it has too many elements, or is nested too deeply")
        builder.start(tag, {})

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        element = builder.end(tag)
        # Vonage pads some values, as in <status> SUCCESS</status>.
        element.text = element.text and element.text.strip(" \t\r\n")

    def refuse_dtd(*declaration: object) -> NoReturn:
        raise UntrustedError("it has a DTD")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = refuse_dtd
    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.CharacterDataHandler = builder.data
    try:
        parser.Parse(body.lstrip(), True)
        return builder.close()
    except UntrustedError as refused:
        reason = str(refused)
    except (expat.ExpatError, ValueError, LookupError):
        reason = "it is not XML" if body.strip() else "it is empty"
    raise ValueError(reason)


def _undescribed(element: Element) -> Any:
    """Read an element that no schema describes: text, or an object with lists for repeats."""
    if len(element) == 0:
        return element.text or ""
    members: dict[str, list[Any]] = {}
    for child in element:
        members.setdefault(child.tag, []).append(_undescribed(child))
    return {tag: values if len(values) > 1 else values[0] for tag, values in members.items()}


def _described(element: Element, kind: Kind) -> Any:
    """Read an element by its kind. What does not fit is passed on, for `decode` to refuse."""
    text = element.text or ""
    match kind:
        case Object():
            return _object(element, kind.model._wire)
        case Array(xml_item=None):
            # With no wrapper, the element is one item, and its field collects the repeats.
            return _described(element, kind.item)
        case Array() if all(child.tag == kind.xml_item for child in element):
            return [_described(child, kind.item) for child in element]
        case Boolean():
            return {"true": True, "false": False}.get(text, element.text)
        case Number():
            if not _NUMBER.fullmatch(text):
                return element.text
            return float(text) if "." in text else int(text)
        case Constant() if _undescribed(element) == json.dumps(kind.value):
            return kind.value
    return _undescribed(element)


def _object(element: Element, fields: Fields) -> dict[str, Any]:
    data: dict[str, Any] = _undescribed(element) if len(element) else {}
    for member in fields.members:
        data.pop(member.xml, None)
        values = [_described(child, member.kind) for child in element if child.tag == member.xml]
        if member.xml_repeats and (values or member.required):
            data[member.name] = values
        elif values:
            # A repeat stays a list, which then fails to decode.
            data[member.name] = values if len(values) > 1 else values[0]
    return data
