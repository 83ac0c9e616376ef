"""A request to the API and its reply, apart from the web framework."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from vonage_verify_contract.checking.requests import V1_CREDENTIALS, Reading
from vonage_verify_contract.documents.endpoints import Endpoint
from vonage_verify_contract.documents.openapi import Json

from .._core.recipients import dialled, is_recipient, recipient_key
from .._core.verification import Registry

_MOST_ITEMS = 20


@dataclass(frozen=True)
class ApiRequest:
    endpoint: Endpoint | None
    method: str
    path: str
    path_values: dict[str, str]
    query: list[tuple[str, str]]
    authorization: str
    hint: str = ""
    """What to call instead, if there is no such operation."""
    # These are left out of a request that is refused before it is read.
    origin: str = ""
    has_body: bool = False
    reading: Reading = field(default_factory=lambda: Reading({}, []))

    @property
    def values(self) -> Json:
        return self.reading.values | self.path_values

    @property
    def has_credentials(self) -> bool:
        """Whether it offers any, right or wrong."""
        sent = dict(self.query) | self.values
        return bool(self.authorization.strip()) or any(sent.get(name) for name in V1_CREDENTIALS)

    def request_ids(self, verifications: Registry) -> list[str]:
        """Return the ids that it names, of verifications that are held."""
        ids = [*self.path.split("/"), self.values.get("request_id"), *self._list("request_ids")]
        return [id for id in ids if isinstance(id, str) and id in verifications]

    def recipients(self, verifications: Registry) -> frozenset[str]:
        """Return the recipients that it names, and those of the verifications that it names."""
        held = map(verifications.recipients_of, self.request_ids(verifications))
        return frozenset(self._named_recipients()).union(*held)

    def _named_recipients(self) -> Iterator[str]:
        number, country = self.values.get("number"), self.values.get("country")
        if isinstance(number, str) and isinstance(country, str):
            number = dialled(number, country) or number
        in_steps = [step.get("to") for step in self._list("workflow") if isinstance(step, dict)]
        for to in (number, *in_steps):
            if isinstance(to, str | int) and is_recipient(str(to)):
                yield recipient_key(str(to))

    def _list(self, name: str) -> list[object]:
        value = self.values.get(name)
        return value[:_MOST_ITEMS] if isinstance(value, list) else []


@dataclass(frozen=True)
class Reply:
    status: int
    body: Any = None
    """Text is sent as it is, and any other value as JSON or XML."""
    headers: dict[str, str] = field(default_factory=dict)
    media_type: str = "application/json"
    xml_root: str | None = None


def iso_time(time: datetime) -> str:
    return time.isoformat(timespec="milliseconds").replace("+00:00", "Z")
