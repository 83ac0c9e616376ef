"""Write a v1 reply as XML. The names are the mock's own, so that an overlay can be wrong."""

import re
from typing import Any
from xml.sax.saxutils import escape

from vonage_verify_contract.documents.openapi import Json

_ITEM_NAMES = {"checks": "check", "events": "event", "verification_requests": "verify_request"}
_NOT_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


def to_xml(root: str, body: Json) -> bytes:
    element = _element(root, body.get(root, body))
    return f'<?xml version="1.0" encoding="UTF-8" ?>\n{element}'.encode()


def _element(name: str, value: Any) -> str:
    if isinstance(value, dict):
        content = "".join(_element(key, member) for key, member in value.items())
    elif isinstance(value, list):
        content = "".join(_element(_ITEM_NAMES[name], item) for item in value)
    else:
        content = escape(_NOT_XML.sub("\ufffd", value), {"\r": "&#13;"})
    return f"<{name}>{content}</{name}>" if content else f"<{name} />"
