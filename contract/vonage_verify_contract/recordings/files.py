"""Read and write recordings: vcrpy's cassettes, and the HAR that browsers and proxies write."""

import json
import re
from base64 import b64decode
from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path
from typing import Any
from urllib.parse import unquote_plus, urlencode, urljoin

import yaml

from ..checking.drifts import is_vonage
from ..checking.exchanges import Exchange, HttpMessage, message
from ..documents.endpoints import Contract
from ..documents.files import MIB, check_expansion, read_text
from ..documents.openapi import Json
from ..errors import InputError
from .scrubber import Scrubber, account_secrets, without_templates

_LARGEST = 256 * MIB
_SafeLoader: Any = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_MARKS = re.compile(rb"""(^|["'{\s])interactions["']?\s*:|"entries"\s*:""")


class _Loader(_SafeLoader):  # type: ignore[misc]
    """Reads, without building it, the Python object that vcrpy writes for a streamed body."""


_Loader.add_multi_constructor(
    "tag:yaml.org,2002:python/", lambda _, __, node: node.value if node.id == "scalar" else object()
)


def files_under(place: Path, seen: set[Path]) -> Iterator[Path]:
    """Yield each file once. A hidden folder, such as .git, is yielded and not entered."""
    if place.resolve() in seen:
        return
    seen.add(place.resolve())
    if not place.is_dir():
        yield place
        return
    for path in sorted(place.iterdir()):
        if path.is_dir() and path.name.startswith("."):
            yield path
        else:
            yield from files_under(path, seen)


def read_recording(path: Path) -> list[Exchange] | None:
    """Return None for a file that is not meant as a cassette or a HAR. No error quotes the file."""
    try:
        if path.exists() and not (path.is_file() and _has_marks(path)):
            return None
        data = _parse(read_text(path, _LARGEST))
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        where = f", at line {mark.line + 1}" if mark else ""
        raise InputError(f"is not valid YAML{where}") from None
    except json.JSONDecodeError as error:
        raise InputError(f"is not valid JSON, at line {error.lineno}") from None
    except RecursionError:
        raise InputError("cannot be read: it is nested too deeply") from None
    except ValueError as error:
        raise InputError(f"cannot be read: {error}") from None
    try:
        if isinstance(data, dict) and "interactions" in data and not _is_another_tools(data):
            return [vcr_exchange(i["request"], i["response"]) for i in data["interactions"]]
        if isinstance(data, dict) and "log" in data:
            return list(map(_har_exchange, data["log"]["entries"]))
    except (LookupError, TypeError, AttributeError, ValueError, OverflowError, RecursionError):
        raise InputError("is not a whole vcrpy cassette or HAR") from None
    return None


def _is_another_tools(data: Json) -> bool:
    """Tell a file of Pact, which names a consumer, or of go-vcr, which says `url` for `uri`."""
    return "consumer" in data or any("url" in i["request"] for i in data["interactions"])


def _has_marks(path: Path) -> bool:
    with path.open("rb") as file:
        # Without its zeros, UTF-16 reads as ASCII.
        content = file.read(_LARGEST).replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    is_source = path.suffix in (".py", ".pyc", ".md", ".js", ".ts")
    return bool(_MARKS.search(content)) and not is_source


def _parse(text: str) -> Any:
    if re.match(r'\s*\{\s*"', text):
        return json.loads(text)
    check_expansion(yaml.parse(text, _Loader))
    try:
        return yaml.load(text, _Loader)
    except ValueError:
        raise yaml.YAMLError from None  # Its message can quote a value.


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


def _har_exchange(entry: Json) -> Exchange:
    request, response = entry["request"], entry["response"]
    return Exchange(
        str(request["method"]),
        str(request["url"]),
        _har_message(request, request.get("postData") or {}),
        int(response["status"]),
        _har_message(response, response.get("content") or {}),
    )


def _har_message(side: Json, content: Json) -> HttpMessage:
    headers = {header["name"].lower(): header["value"] for header in side.get("headers", [])}
    if content.get("mimeType"):
        headers.setdefault("content-type", content["mimeType"])
    text = content.get("text") or ""
    if content.get("encoding") == "base64":
        # Polly.js keeps a compressed body as a JSON list of its chunks.
        chunks = json.loads(text) if text.startswith("[") else [text]
        return message(headers, b"".join(map(b64decode, chunks)))
    if content.get("_isBinary") or content.get("encoding") == "hex":  # From an older Polly.js
        return HttpMessage(headers, "", is_whole=False)
    if not text and content.get("params"):
        # Writers differ in whether they decode these.
        pairs = ((p["name"], p.get("value", "")) for p in content["params"])
        text = urlencode([(unquote_plus(name), unquote_plus(value)) for name, value in pairs])
    sizes = (content.get("size"), side.get("bodySize"), headers.get("content-length"))
    had_body = "_file" in content or any(str(size).isdigit() and int(str(size)) for size in sizes)
    # Playwright gives the size of what it has left out as -1.
    if not text and (had_body or content.get("size") == -1):
        return HttpMessage(headers, "", is_whole=False)
    return message(headers, text)


def save_recording(path: Path, contract: Contract, exchanges: list[Exchange]) -> None:
    """Write the traffic of a real account, scrubbed, and say where it is from."""
    source = urljoin(exchanges[0].url, "/").rstrip("/")
    if not is_vonage(exchanges[0].host):
        source += ", which is not Vonage"
    exchanges = list(map(without_templates, exchanges))
    scrubber = Scrubber(contract, account_secrets(contract, exchanges))
    write_cassette(path, f"{source}, on {datetime.now(UTC):%Y-%m-%d}.", scrubber, exchanges)


def write_cassette(path: Path, source: str, scrubber: Scrubber, exchanges: list[Exchange]) -> None:
    interactions = [
        {
            "request": {
                "method": exchange.method,
                "uri": exchange.url,
                "headers": listed_headers(exchange.request),
                "body": exchange.request.body,
            },
            "response": {
                "status": {"code": exchange.status, "message": ""},
                "headers": listed_headers(exchange.reply),
                "body": {"string": exchange.reply.body},
            },
        }
        for exchange in map(scrubber.exchange, exchanges)
    ]
    cassette = {"recorded_from": source, "version": 1, "interactions": interactions}
    text = yaml.safe_dump(cassette, sort_keys=False, default_flow_style=None, width=10_000)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode())


def listed_headers(side: HttpMessage) -> dict[str, list[str]]:
    return {name: [value] for name, value in side.headers.items()}
