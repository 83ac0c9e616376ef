"""A call to the API and its reply, apart from the web framework."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import datetime
from typing import TYPE_CHECKING

from ._documents import Json, Operation

if TYPE_CHECKING:
    from ._world import World


@dataclass(frozen=True)
class Request:
    operation: Operation
    method: str
    origin: str
    path_values: dict[str, str]
    query: list[tuple[str, str]]
    authorization: str
    body: bytes


@dataclass(frozen=True)
class Call:
    """A request that has been authenticated and validated."""

    world: "World"
    values: Json
    origin: str
    application_id: str | None = None
    """Set if the caller used a JWT."""


@dataclass(frozen=True)
class Reply:
    status: int
    body: Json | None = None
    headers: dict[str, str] = field(default_factory=dict)
    media_type: str = "application/json"
    xml_root: str | None = None


Handler = Callable[[Call], Reply]


def iso_time(time: datetime) -> str:
    return time.isoformat(timespec="milliseconds").replace("+00:00", "Z")
