"""A call to the API, apart from the web framework."""

from collections.abc import Callable
from dataclasses import dataclass

from vonage_verify_contract.documents.endpoints import Endpoint
from vonage_verify_contract.documents.openapi import Json

from .replies import Reply
from .world import World


@dataclass(frozen=True)
class Request:
    endpoint: Endpoint
    method: str
    origin: str
    path_values: dict[str, str]
    query: list[tuple[str, str]]
    authorization: str
    media_type: str
    body: bytes


@dataclass(frozen=True)
class Call:
    """A request that has been authenticated and validated."""

    world: World
    values: Json
    origin: str
    application_id: str | None = None
    """Set if the caller used a JWT."""


Handler = Callable[[Call], Reply]
