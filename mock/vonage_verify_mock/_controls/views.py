"""What can be read under /_mock: the lists that tests ask for, and all that the page shows."""

import re
import shlex
from collections.abc import Callable, Iterable
from dataclasses import asdict

from vonage_verify_contract.documents.openapi import Json

from .. import _defaults
from .._core.inbox import Message
from .._core.recipients import concerning, digits_of, recipient_keys
from .._journal.records import Entry
from .._service.outbox import SentWebhook
from .._service.settings import MockSettings
from .._state import MockState

_SHOWN_ON_PAGE = 100
_SHORTEST_REPAIRED = 4
_FIRST_V1_START = "-d brand=Acme -d number=447700900123"
_FIRST_V2_START = (
    "-H 'Content-Type: application/json' \\\n"
    """  -d '{"brand": "Acme", "workflow": [{"channel": "sms", "to": "447700900123"}]}'"""
)

View = Callable[[MockState, str | None], object]


def _webhook(sent: SentWebhook) -> Json:
    return {"payload": sent.payload, "sent_at": sent.sent_at, "deliveries": sent.deliveries}


def _webhooks(state: MockState, to: str | None) -> list[Json]:
    is_wanted = concerning(to)
    return [
        _webhook(sent)
        for sent in state.outbox.sent
        if is_wanted(state.verifications.recipients_of(sent.payload["request_id"]))
    ]


VIEWS: dict[str, View] = {
    "faults": lambda state, to: list(map(asdict, state.faults.waiting(to))),
    "inbox": lambda state, to: list(map(asdict, state.inbox.latest(to=to))),
    "requests": lambda state, to: list(map(asdict, state.journal.requests(to))),
    "verifications": lambda state, to: list(map(asdict, state.verifications.records(to))),
    "webhooks": _webhooks,
}


class _Search:
    """Finds any part of a number, an address or a request id.

    "07700 900" finds 447700900123: a number is also tried without its punctuation and first zeros.
    """

    def __init__(self, text: str) -> None:
        self._text = text.strip().lower()
        self._in_recipient = {self._text}
        if re.fullmatch(r"[\W\d]*\d[\W\d]*", self._text):
            self._in_recipient.add(re.sub(r"\D", "", text))
            # What is left of "0001" without its zeros would be in almost any number.
            repaired = {digits_of(text).lstrip("0"), *recipient_keys(text)}
            self._in_recipient |= {part for part in repaired if len(part) >= _SHORTEST_REPAIRED}

    def finds(self, recipients: Iterable[str], *ids: str) -> bool:
        if not self._text or any(self._text in id.lower() for id in ids):
            return True
        return any(part in recipient for recipient in recipients for part in self._in_recipient)


def page_state(state: MockState, text: str, origin: str) -> Json:
    """Return the latest rows, newest first. Faults are in the order in which they will be used."""
    search, registry = _Search(text), state.verifications
    verifications = [v for v in registry if search.finds(v.plan.recipients, v.id)]
    ids = {verification.id for verification in verifications}
    messages = [message for message in state.inbox.latest() if message.request_id in ids]
    webhooks = [sent for sent in state.outbox.sent if sent.payload["request_id"] in ids]
    requests = [
        entry
        for entry in state.journal.entries
        if search.finds(entry.recipients, *entry.request_ids, _id_sent(entry))
    ]
    faults = [f for f in state.faults.waiting() if f.to is None or search.finds(f.recipients)]
    latest = slice(None, -_SHOWN_ON_PAGE - 1, -1)
    return {
        "now": state.clock.now,
        "messages": [_message(state, message) for message in messages[latest]],
        "verifications": [asdict(verification.record()) for verification in verifications[latest]],
        "requests": list(map(_request, requests[latest])),
        "webhooks": [
            _webhook(w) | {"progress": state.outbox.progress(w)} for w in webhooks[latest]
        ],
        "faults": list(map(str, faults)),
        "totals": {
            "messages": len(messages),
            "verifications": len(verifications),
            "requests": len(requests),
            "webhooks": len(webhooks),
            "faults": len(faults),
        },
        "welcome": None if state.journal.entries else _welcome(state.settings, origin),
    }


def _id_sent(entry: Entry) -> str:
    """Return the id that a call named, which may be of no verification."""
    return str(entry.request.values.get("request_id", ""))


def _message(state: MockState, message: Message) -> Json:
    ending = state.verifications.ending_of(message)
    return asdict(message) | {"is_live": ending is None, "ending": ending}


def _request(entry: Entry) -> Json:
    explained = {"reason": entry.reason, "hint": entry.hint, "fault": entry.fault}
    return asdict(entry.request) | explained | {"request_ids": entry.request_ids}


def _welcome(settings: MockSettings, origin: str) -> Json:
    """Return how to reach the mock. A credential that the user chose may be a real one."""
    key = settings.api_key if settings.api_key == _defaults.API_KEY else None
    secret = settings.api_secret if settings.api_secret == _defaults.API_SECRET else None
    if "v2" in settings.contract.documents:
        path, body = settings.path_of("newRequest", "/v2/verify").rstrip("/"), _FIRST_V2_START
    else:
        path, body = settings.path_of("verifyRequest", "/verify/{format}"), _FIRST_V1_START
    url = shlex.quote(origin + path.replace("{format}", "json"))
    account = f'-u "{key or "$VONAGE_API_KEY"}:{secret or "$VONAGE_API_SECRET"}"'
    trust = f" --cacert {shlex.quote(settings.ca_file)}" if settings.ca_file else ""
    call = f"curl {url} {account}{trust} \\\n  {body}"
    return {"url": origin, "api_key": key, "api_secret": secret, "call": call}
