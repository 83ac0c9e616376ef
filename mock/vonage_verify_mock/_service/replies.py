"""A reply from the API, apart from the web framework."""

from dataclasses import dataclass, field
from datetime import datetime

from vonage_verify_contract.documents.openapi import Json


@dataclass(frozen=True)
class Reply:
    status: int
    body: Json | None = None
    headers: dict[str, str] = field(default_factory=dict)
    media_type: str = "application/json"
    xml_root: str | None = None


def iso_time(time: datetime) -> str:
    return time.isoformat(timespec="milliseconds").replace("+00:00", "Z")
