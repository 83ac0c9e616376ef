"""One request with its reply."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass
from urllib.parse import parse_qsl, urlsplit


def media_type_of(headers: Mapping[str, str]) -> str:
    return headers.get("content-type", "").partition(";")[0].strip().lower()


@dataclass(frozen=True)
class Message:
    headers: dict[str, str]
    """By their names in lower case."""
    body: str

    @property
    def media_type(self) -> str:
        return media_type_of(self.headers)


@dataclass(frozen=True)
class Exchange:
    method: str
    url: str
    request: Message
    status: int
    reply: Message

    @property
    def path(self) -> str:
        return urlsplit(self.url).path

    @property
    def query(self) -> list[tuple[str, str]]:
        return parse_qsl(urlsplit(self.url).query, keep_blank_values=True)

    @property
    def v1_status(self) -> str | None:
        """The number by which a v1 reply reports success or failure. A record counts as 0."""
        if self.status != 200 or self.path.startswith("/v2/"):
            return None
        try:
            status = str(json.loads(self.reply.body).get("status"))
        except (ValueError, AttributeError):
            found = re.search(r"<status>(\d+)</status>", self.reply.body)
            status = found[1] if found else ""
        return status if status.isdigit() else "0"

    @property
    def refused_as_invalid(self) -> bool:
        return self.status == 422 or self.v1_status in ("2", "3", "18", "999")
