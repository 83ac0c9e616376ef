"""Keep traffic as a cassette that is scrubbed, and that says where it is from."""

import json
import os
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path
from typing import Any
from urllib.parse import urljoin

import httpx
import yaml

from vonage_verify_contract.checking.drifts import is_vonage
from vonage_verify_contract.checking.exchanges import Exchange, message
from vonage_verify_contract.documents.endpoints import Contract
from vonage_verify_contract.recordings.files import listed_headers
from vonage_verify_contract.recordings.scrubber import OTHER, Scrubber, private_values

_KEPT_OF_A_TEMPLATE = ("template_id", "date_created", "date_updated", "href")


def exchange_of(response: httpx.Response) -> Exchange:
    request = response.request
    sent = message(request.headers, request.read())
    reply = message(response.headers, response.read())
    return Exchange(request.method, str(request.url), sent, response.status_code, reply)


def secrets_in(contract: Contract, exchanges: list[Exchange]) -> dict[str, str]:
    """Return the account's credentials and the private values of its calls, with stand-ins."""
    names = ("VONAGE_API_KEY", "VONAGE_API_SECRET", "VONAGE_APPLICATION_ID")
    account = {os.environ.get(name, "").strip(): OTHER for name in names}
    return account | private_values(contract, *exchanges)


def save_recording(path: Path, contract: Contract, exchanges: list[Exchange]) -> None:
    """Write the traffic of a real account."""
    source = urljoin(exchanges[0].url, "/").rstrip("/")
    if not is_vonage(exchanges[0].host):
        source += ", which is not Vonage"
    exchanges = list(map(_without_templates, exchanges))
    scrubber = Scrubber(contract, secrets_in(contract, exchanges))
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


def _without_templates(exchange: Exchange) -> Exchange:
    """Drop the names and texts of the account's templates, under whatever field they come."""
    if "/templates" not in exchange.path or exchange.status >= 400:
        return exchange
    try:
        body = json.dumps(_without_texts("", json.loads(exchange.reply.body)))
    except (ValueError, RecursionError):
        body = OTHER
    return replace(exchange, reply=replace(exchange.reply, body=body))


def _without_texts(name: str, value: Any) -> Any:
    if isinstance(value, dict):
        return {field: _without_texts(field, member) for field, member in value.items()}
    if isinstance(value, list):
        return [_without_texts(name, item) for item in value]
    return OTHER if isinstance(value, str) and name not in _KEPT_OF_A_TEMPLATE else value
