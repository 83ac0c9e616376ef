"""Write a cassette that says where it is from."""

from pathlib import Path

import yaml

from vonage_verify_contract.checking.exchanges import Exchange
from vonage_verify_contract.recordings.formats import listed_headers


def write_cassette(path: Path, recorded_from: str, exchanges: list[Exchange]) -> None:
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
        for exchange in exchanges
    ]
    cassette = {"recorded_from": recorded_from, "version": 1, "interactions": interactions}
    text = yaml.safe_dump(cassette, sort_keys=False, default_flow_style=None, width=10_000)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode())
