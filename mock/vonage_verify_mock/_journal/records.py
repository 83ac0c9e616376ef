"""The journal's entries, held within a count and a size."""

import itertools
from collections import deque
from dataclasses import dataclass
from datetime import datetime
from typing import Any, NamedTuple

from .._core.recipients import concerning
from .._core.registry import CAPACITY

_MOST_BYTES = 16 * 1024 * 1024
_MOST_DRIFTS = 1000


@dataclass(frozen=True)
class ReceivedRequest:
    """One call to either API, whether it was served, refused or dropped."""

    operation: str | None
    """The client's method, as in `v2.start`, or else the operationId. `None` if undocumented."""
    method: str
    """The HTTP method."""
    path: str
    """The path, without its query."""
    values: dict[str, Any]
    """The documented fields of its path, query and body. Any others are named in `drifts`."""
    http_status: int | None
    """The status of the reply, or `None` if a fault dropped the connection."""
    status: str | None
    """v1's status, which is `0` for success. `None` if the reply has none."""
    drifts: list[str]
    """Each way in which it departs from the documents."""
    received_at: datetime
    """When it came, by the mock's clock."""


class _Entry(NamedTuple):
    request: ReceivedRequest
    recipients: frozenset[str]
    size: int


class Journal:
    def __init__(self) -> None:
        self.drifts: dict[tuple[str | None, str], None] = {}
        """Each different operation and drift, in order. They outlast their entries."""
        self._entries: deque[_Entry] = deque()
        self._size = 0

    def add(self, request: ReceivedRequest, recipients: frozenset[str]) -> None:
        if len(self.drifts) < _MOST_DRIFTS:
            self.drifts |= dict.fromkeys((request.operation, drift) for drift in request.drifts)
        entry = _Entry(request, recipients, len(ascii((request, recipients))))
        self._entries.append(entry)
        self._size += entry.size
        while len(self._entries) > CAPACITY or self._size > _MOST_BYTES:
            self._size -= self._entries.popleft().size

    def latest(self, count: int | None = None, *, to: str | None = None) -> list[ReceivedRequest]:
        """Return requests, oldest first."""
        is_wanted = concerning(to)
        found = (e.request for e in reversed(self._entries) if is_wanted(e.recipients))
        return list(itertools.islice(found, count))[::-1]
