"""What can be read under /_mock: everything, or what concerns one recipient."""

from collections.abc import Callable
from dataclasses import asdict

from vonage_verify_contract.documents.openapi import Json

from .._service.world import World

_SHOWN_ON_PAGE = 100

View = Callable[[World, str | None], object]


def _webhooks(world: World, to: str | None) -> list[Json]:
    return [
        {"payload": sent.payload, "sent_at": sent.sent_at, "deliveries": sent.deliveries}
        for sent in world.outbox.sent
    ]


def _state(world: World, to: str | None) -> Json:
    """What the page shows, newest first."""
    messages = [
        asdict(message) | {"is_live": world.verifications.is_live(message)}
        for message in world.inbox.latest(_SHOWN_ON_PAGE, to=to)
    ]
    return {
        "now": world.clock.now,
        "messages": messages[::-1],
        "verifications": list(map(asdict, world.verifications.latest(_SHOWN_ON_PAGE, to=to)))[::-1],
        "requests": list(map(asdict, world.journal.latest(_SHOWN_ON_PAGE, to=to)))[::-1],
    }


VIEWS: dict[str, View] = {
    "faults": lambda world, to: list(map(asdict, world.faults.waiting(to))),
    "inbox": lambda world, to: list(map(asdict, world.inbox.latest(to=to))),
    "requests": lambda world, to: list(map(asdict, world.journal.latest(to=to))),
    "verifications": lambda world, to: list(map(asdict, world.verifications.latest(to=to))),
    "webhooks": _webhooks,
    "state": _state,
}
