"""What can be read under /_mock: everything, or what concerns one recipient."""

from collections.abc import Callable
from dataclasses import asdict

from vonage_verify_contract.documents.openapi import Json

from .._core.recipients import concerning
from .._state import MockState

_SHOWN_ON_PAGE = 100

View = Callable[[MockState, str | None], object]


def _webhooks(state: MockState, to: str | None) -> list[Json]:
    is_wanted = concerning(to)
    return [
        {"payload": sent.payload, "sent_at": sent.sent_at, "deliveries": sent.deliveries}
        for sent in state.outbox.sent
        if is_wanted(state.verifications.recipients_of(sent.payload["request_id"]))
    ]


def _state(state: MockState, to: str | None) -> Json:
    """What the page shows, newest first. Faults are in the order in which they will be used."""
    messages = [
        asdict(message) | {"is_live": state.verifications.is_live(message)}
        for message in state.inbox.latest(_SHOWN_ON_PAGE, to=to)
    ]
    own_faults = set(state.faults.waiting(to))
    return {
        "now": state.clock.now,
        "messages": messages[::-1],
        "verifications": list(map(asdict, state.verifications.latest(_SHOWN_ON_PAGE, to=to)))[::-1],
        "requests": list(map(asdict, state.journal.latest(_SHOWN_ON_PAGE, to=to)))[::-1],
        "webhooks": _webhooks(state, to)[-_SHOWN_ON_PAGE:][::-1],
        "faults": [str(f) for f in state.faults.waiting() if f.to is None or f in own_faults],
    }


VIEWS: dict[str, View] = {
    "faults": lambda state, to: list(map(asdict, state.faults.waiting(to))),
    "inbox": lambda state, to: list(map(asdict, state.inbox.latest(to=to))),
    "requests": lambda state, to: list(map(asdict, state.journal.latest(to=to))),
    "verifications": lambda state, to: list(map(asdict, state.verifications.latest(to=to))),
    "webhooks": _webhooks,
    "state": _state,
}
