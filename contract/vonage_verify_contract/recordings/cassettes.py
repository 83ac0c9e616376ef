"""Read and write the interactions of vcrpy's cassettes."""

from ..checking.exchanges import Exchange, Message, message
from ..documents.openapi import Json


def to_exchange(request: Json, response: Json) -> Exchange:
    # vcrpy once stored httpx's replies under other keys.
    status = response["status"]["code"] if "status" in response else response["status_code"]
    body = response["body"]["string"] if "body" in response else response["content"]
    return Exchange(
        str(request["method"]),
        str(request["uri"]),
        message(request["headers"], request["body"]),
        int(status),
        message(response["headers"], body),
    )


def listed_headers(side: Message) -> dict[str, list[str]]:
    return {name: [value] for name, value in side.headers.items()}
