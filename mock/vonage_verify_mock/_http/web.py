"""What every route needs: the body within its limit, the origin, and replies as JSON or XML."""

import json
import re
import uuid
from email.utils import formatdate
from typing import Any
from xml.sax.saxutils import escape

from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response

from vonage_verify_contract.documents.openapi import Json

from .._core.clock import real_time
from .._service.exchanges import Reply, iso_time
from .._service.problems import ProblemError, plain_problem

_LARGEST_BODY = 1024 * 1024
_HOST = re.compile(r"([A-Za-z0-9._-]{1,253}|\[[0-9A-Fa-f:.]{2,45}\])(:[0-9]{1,5})?")
_ITEM_NAMES = {"checks": "check", "events": "event", "verification_requests": "verify_request"}
_NOT_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


async def read_body(request: Request) -> bytes:
    too_large = HTTPException(413, "The body is over 1 MiB.", {"Connection": "close"})
    if int(request.headers.get("content-length", 0)) > _LARGEST_BODY:
        raise too_large
    body = bytearray()
    try:
        async for chunk in request.stream():
            body += chunk
            if len(body) > _LARGEST_BODY:
                raise too_large
    except ClientDisconnect:
        raise HTTPException(400, "The body was cut short.") from None
    return bytes(body)


def origin_of(request: Request) -> str:
    """Return the origin by which the caller knows the mock, which links must lead back to."""
    host = request.headers.get("host", "")
    if not _HOST.fullmatch(host):
        raise HTTPException(400, "The Host header is not a host.")
    return f"{request.scope['scheme']}://{host}"


def respond(reply: Reply) -> Response:
    if reply.body is None or isinstance(reply.body, str):
        content = (reply.body or "").encode(errors="backslashreplace")
    elif reply.xml_root:
        content = _to_xml(reply.xml_root, reply.body)
    else:
        content = json.dumps(reply.body, default=iso_time).encode()
    response = Response(content, reply.status)
    response.headers["Date"] = formatdate(real_time(), usegmt=True)
    if content:
        response.headers["Content-Type"] = "text/plain" if reply.xml_root else reply.media_type
    response.headers.update(reply.headers)
    return response


async def refuse(request: Request, error: Exception) -> Response:
    assert isinstance(error, HTTPException)
    return respond(refusal_reply(error))


def refusal_reply(error: HTTPException) -> Reply:
    reply = ProblemError(plain_problem(error.status_code, error.detail)).reply(str(uuid.uuid4()))
    reply.headers.update(error.headers or {})
    return reply


def _to_xml(root: str, body: Json) -> bytes:
    """Write a v1 reply. The names are the mock's own, so that an overlay can be wrong."""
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
