"""A request to the API and its reply, apart from the web framework."""

from dataclasses import dataclass, field
from datetime import datetime

from vonage_verify_contract.checking.requests import Reading
from vonage_verify_contract.documents.endpoints import Endpoint
from vonage_verify_contract.documents.openapi import Json


@dataclass(frozen=True)
class Request:
    endpoint: Endpoint | None
    method: str
    path: str
    path_values: dict[str, str]
    query: list[tuple[str, str]]
    authorization: str
    # These are left out of a request that is refused before it is read.
    origin: str = ""
    has_body: bool = False
    reading: Reading = field(default_factory=lambda: Reading({}, []))

    @property
    def values(self) -> Json:
        return self.reading.values | self.path_values


@dataclass(frozen=True)
class Reply:
    status: int
    body: Json | None = None
    headers: dict[str, str] = field(default_factory=dict)
    media_type: str = "application/json"
    xml_root: str | None = None


def iso_time(time: datetime) -> str:
    return time.isoformat(timespec="milliseconds").replace("+00:00", "Z")
