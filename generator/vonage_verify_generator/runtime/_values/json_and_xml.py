"""Read untrusted JSON and XML. Every failure is a `ValueError` that quotes none of the input."""

from __future__ import annotations

import json
from typing import TYPE_CHECKING, Any, NoReturn

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

_MAX_XML_DEPTH = 32
_MAX_XML_ELEMENTS = 50_000


class _RefusedError(ValueError):
    """Well-formed, but not to be trusted."""


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members = dict(pairs)
    if len(members) != len(pairs):
        # With two statuses, letting the last one win could turn an error into a success.
        raise _RefusedError("it repeats a key")
    return members


def _constant(name: str) -> NoReturn:
    raise ValueError


_DECODER = json.JSONDecoder(object_pairs_hook=_object, parse_constant=_constant)


def parse_json(body: bytes) -> Any:
    try:
        return _DECODER.decode(body.decode().removeprefix("\ufeff"))
    except _RefusedError as refused:
        reason = str(refused)
    except RecursionError:
        reason = "it is nested too deeply"
    except ValueError:
        reason = "it is not JSON" if body.strip() else "it is empty"
    raise ValueError(reason)


def parse_xml(body: bytes) -> Element:
    # Imported here, as most programs never ask for XML.
    from xml.etree.ElementTree import TreeBuilder
    from xml.parsers import expat

    builder = TreeBuilder()
    depth = count = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth, count
        depth += 1
        count += 1
        if depth > _MAX_XML_DEPTH or count > _MAX_XML_ELEMENTS:
            raise _RefusedError("it has too many elements, or is nested too deeply")
        builder.start(tag, {})

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        element = builder.end(tag)
        # Vonage pads some values, as in <status> SUCCESS</status>.
        element.text = element.text and element.text.strip(" \t\r\n")

    def refuse_dtd(*declaration: object) -> NoReturn:
        raise _RefusedError("it has a DTD")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = refuse_dtd
    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.CharacterDataHandler = builder.data
    try:
        parser.Parse(body.lstrip(), True)
        return builder.close()
    except _RefusedError as refused:
        reason = str(refused)
    except (expat.ExpatError, ValueError, LookupError):
        reason = "it is not XML" if body.strip() else "it is empty"
    raise ValueError(reason)


def element_to_json(element: Element) -> Any:
    """Read an element that no schema describes: text, or an object with lists for repeats."""
    if len(element) == 0:
        return element.text or ""
    members: dict[str, list[Any]] = {}
    for child in element:
        members.setdefault(child.tag, []).append(element_to_json(child))
    return {tag: values if len(values) > 1 else values[0] for tag, values in members.items()}
