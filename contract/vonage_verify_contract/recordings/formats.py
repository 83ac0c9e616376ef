"""Read an exchange of a vcrpy cassette, or of a HAR, which browsers and proxies write."""

import json
from base64 import b64decode
from urllib.parse import unquote_plus, urlencode

from ..checking.exchanges import Exchange, Message, message
from ..documents.openapi import Json


def vcr_exchange(request: Json, response: Json) -> Exchange:
    # vcrpy once stored httpx's replies under other keys.
    status = response["status"]["code"] if "status" in response else response["status_code"]
    body = response["body"].get("string") if "body" in response else response["content"]
    return Exchange(
        str(request["method"]),
        str(request["uri"]),
        message(request["headers"], request["body"]),
        int(status),
        message(response["headers"], body),
    )


def listed_headers(side: Message) -> dict[str, list[str]]:
    return {name: [value] for name, value in side.headers.items()}


def har_exchange(entry: Json) -> Exchange:
    request, response = entry["request"], entry["response"]
    return Exchange(
        str(request["method"]),
        str(request["url"]),
        _har_message(request, request.get("postData") or {}),
        int(response["status"]),
        _har_message(response, response.get("content") or {}),
    )


def _har_message(side: Json, content: Json) -> Message:
    headers = {header["name"].lower(): header["value"] for header in side.get("headers", [])}
    if content.get("mimeType"):
        headers.setdefault("content-type", content["mimeType"])
    text = content.get("text") or ""
    if content.get("encoding") == "base64":
        # Polly.js keeps a compressed body as a JSON list of its chunks.
        chunks = json.loads(text) if text.startswith("[") else [text]
        return message(headers, b"".join(map(b64decode, chunks)))
    if content.get("_isBinary") or content.get("encoding") == "hex":  # From an older Polly.js
        return Message(headers, "", is_whole=False)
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
