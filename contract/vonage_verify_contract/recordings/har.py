"""Read HAR, which browsers, Playwright and proxies write."""

from base64 import b64decode
from urllib.parse import unquote_plus, urlencode

from ..checking.exchanges import Exchange, Message, message
from ..documents.openapi import Json


def har_exchange(entry: Json) -> Exchange:
    request, response = entry["request"], entry["response"]
    return Exchange(
        str(request["method"]),
        str(request["url"]),
        _message(request, request.get("postData") or {}),
        int(response["status"]),
        _message(response, response.get("content") or {}),
    )


def _message(side: Json, content: Json) -> Message:
    headers = {header["name"].lower(): header["value"] for header in side.get("headers", [])}
    if content.get("mimeType"):
        headers.setdefault("content-type", content["mimeType"])
    text = content.get("text") or ""
    if content.get("encoding") == "base64":
        return message(headers, b64decode(text))
    if not text and content.get("params"):
        # Writers differ in whether they decode these.
        pairs = ((p["name"], p.get("value", "")) for p in content["params"])
        text = urlencode([(unquote_plus(name), unquote_plus(value)) for name, value in pairs])
    sizes = (content.get("size"), side.get("bodySize"), headers.get("content-length"))
    had_body = "_file" in content or any(str(size).isdigit() and int(str(size)) for size in sizes)
    # Playwright gives the size of what it has left out as -1.
    if not text and (had_body or content.get("size") == -1):
        return Message(headers, "", is_whole=False)
    return message(headers, text)
