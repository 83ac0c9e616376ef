"""A call to the API, apart from the web framework."""

from collections.abc import Callable
from dataclasses import dataclass, field

from vonage_verify_contract.checking.requests import Reading
from vonage_verify_contract.documents.endpoints import Endpoint
from vonage_verify_contract.documents.openapi import Json

from .replies import Reply
from .world import World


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
class Call:
    """A request that has been authenticated and validated."""

    world: World
    values: Json
    origin: str
    application_id: str | None = None
    """Set if the caller used a JWT."""


Handler = Callable[[Call], Reply]
