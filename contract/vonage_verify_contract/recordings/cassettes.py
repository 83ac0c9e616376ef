"""Read and write vcrpy's cassette files."""

import json
import zlib
from contextlib import suppress
from pathlib import Path
from typing import Any

import yaml

from ..checking.exchanges import Exchange, Message
from ..documents.openapi import Json

SUFFIXES = (".yaml", ".yml", ".json")
_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


class CassetteError(Exception):
    """A file is not a cassette. The message says why."""


def read_cassette(path: Path) -> list[Exchange]:
    try:
        content = path.read_bytes()
        data = json.loads(content) if path.suffix == ".json" else yaml.load(content, _Loader)
        return [to_exchange(item["request"], item["response"]) for item in data["interactions"]]
    except OSError as error:
        raise CassetteError(f"cannot be read: {error.strerror}") from None
    except (yaml.YAMLError, ValueError) as error:
        raise CassetteError(f"is not valid YAML or JSON: {' '.join(str(error).split())}") from None
    except (LookupError, TypeError, AttributeError):
        raise CassetteError("is not a vcrpy cassette with whole `interactions`") from None


def to_exchange(request: Json, response: Json) -> Exchange:
    # vcrpy once stored httpx's replies under other keys.
    status = response["status"]["code"] if "status" in response else response["status_code"]
    body = response["body"]["string"] if "body" in response else response["content"]
    return Exchange(
        str(request["method"]),
        str(request["uri"]),
        _message(request["headers"], request["body"]),
        int(status),
        _message(response["headers"], body),
    )


def _message(headers: Json, body: Any) -> Message:
    if isinstance(body, bytes):
        with suppress(zlib.error):
            body = zlib.decompress(body, zlib.MAX_WBITS | 32)
        body = body.decode(errors="replace")
    first = {n.lower(): v[0] if isinstance(v, list) else v for n, v in headers.items()}
    return Message({name: str(value) for name, value in first.items()}, str(body or ""))


def write_cassette(path: Path, recorded_from: str, exchanges: list[Exchange]) -> None:
    interactions = [
        {
            "request": {
                "method": exchange.method,
                "uri": exchange.url,
                "headers": _headers(exchange.request),
                "body": exchange.request.body,
            },
            "response": {
                "status": {"code": exchange.status, "message": ""},
                "headers": _headers(exchange.reply),
                "body": {"string": exchange.reply.body},
            },
        }
        for exchange in exchanges
    ]
    cassette = {"recorded_from": recorded_from, "version": 1, "interactions": interactions}
    text = yaml.safe_dump(cassette, sort_keys=False, default_flow_style=None, width=10_000)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode())


def _headers(message: Message) -> dict[str, list[str]]:
    return {name: [value] for name, value in message.headers.items()}
