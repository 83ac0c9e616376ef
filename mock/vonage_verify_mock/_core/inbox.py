"""The messages that users would have received."""

import itertools
from collections import OrderedDict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import datetime

from .recipients import recipient_key, recipient_keys


@dataclass(frozen=True)
class Message:
    """One message or call that the mock would have sent."""

    request_id: str
    """The verification that sent it."""
    to: str
    """The number or the email address."""
    channel: str
    """The channel. v1's calls are `voice`."""
    code: str
    """The code."""
    text: str
    """What the user would read or hear."""
    sent_at: datetime
    """When it was sent, by the mock's clock."""


class Inbox:
    def __init__(self, on_message: Callable[[Message], None] = lambda _: None) -> None:
        self._on_message = on_message
        self._numbers = itertools.count()
        self._messages: OrderedDict[int, Message] = OrderedDict()
        self._by_recipient: dict[str, OrderedDict[int, Message]] = {}

    def add(self, message: Message) -> int:
        number = next(self._numbers)
        self._messages[number] = message
        self._by_recipient.setdefault(recipient_key(message.to), OrderedDict())[number] = message
        self._on_message(message)
        return number

    def discard(self, numbers: Iterable[int]) -> None:
        for number in numbers:
            key = recipient_key(self._messages.pop(number).to)
            del self._by_recipient[key][number]
            if not self._by_recipient[key]:
                del self._by_recipient[key]

    def latest(self, count: int | None = None, *, to: str | None = None) -> list[Message]:
        """Return messages, oldest first."""
        held = self._messages if to is None else self._sent_to(to)
        return list(itertools.islice(reversed(held.values()), count))[::-1]

    def _sent_to(self, to: str) -> OrderedDict[int, Message]:
        for key in recipient_keys(to):
            if key in self._by_recipient:
                return self._by_recipient[key]
        return OrderedDict()
