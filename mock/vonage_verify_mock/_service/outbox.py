"""Sign webhooks, and deliver them to the one configured URL with bounded retries.

httpx is slow to import, and most mocks deliver nothing, so it is loaded on first use.
"""

import asyncio
import hashlib
import json
import logging
import threading
import time
import warnings
from collections import deque
from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Any

import jwt

from .._core.clock import Clock, Randomness
from .._core.verification import CAPACITY
from .exchanges import iso_time
from .settings import MockSettings

_RETRIES_AFTER = [timedelta(seconds=seconds) for seconds in (5, 15, 35, 75)]
_TIMEOUT = 5
_BLOCKED_LOOP = (
    " An application on this event loop cannot answer while flush_webhooks waits. "
    "Use `await asyncio.to_thread(mock.flush_webhooks)`."
)
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class SentWebhook:
    """One webhook. It is kept even if there is no URL to deliver it to."""

    payload: dict[str, Any]
    """The body, parsed."""
    body: bytes = field(repr=False)
    """The bytes that were signed."""
    headers: dict[str, str] = field(repr=False)
    """The headers, with the signature."""
    sent_at: datetime
    """When it was first sent, by the mock's clock."""
    deliveries: list[int | None]
    """The HTTP status that each try got, or `None` if it got no reply."""


class Outbox:
    """Deliveries run in a thread, as the receiver may itself be waiting for the mock."""

    def __init__(
        self,
        settings: MockSettings,
        clock: Clock,
        locked: Callable[[], AbstractContextManager[object]],
    ) -> None:
        self.url = settings.webhook_url
        self.sent: deque[SentWebhook] = deque(maxlen=CAPACITY)
        self._idle = threading.Event()
        self._idle.set()
        self._timeouts = 0
        self._settings = settings
        self._clock = clock
        self._locked = locked
        self._ids = Randomness(settings.seed, "webhooks")
        self._due: deque[SentWebhook] = deque(maxlen=CAPACITY)
        self._in_flight: SentWebhook | None = None

    def post(self, payload: dict[str, Any], application_id: str) -> None:
        # Byte for byte as JavaScript writes it: Vonage's Node sample hashes the parsed body.
        text = json.dumps(payload, separators=(",", ":"), ensure_ascii=False)
        body = text.encode(errors="backslashreplace")
        claims = {
            # The process's time, frozen or not, as that is what the receiver compares it with.
            "iat": int(time.time()),
            "jti": str(self._ids.uuid()),
            "iss": "Vonage",
            "payload_hash": hashlib.sha256(body).hexdigest(),
            "api_key": self._settings.api_key,
            "application_id": application_id,
        }
        token = jwt.encode(claims, self._settings.signature_secret, algorithm="HS256")
        headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}
        webhook = SentWebhook(payload, body, headers, self._clock.now, [])
        self.sent.append(webhook)
        self._queue(webhook)

    def flush(self, seconds: float) -> None:
        timeouts_before = self._timeouts
        hint = _BLOCKED_LOOP if _is_in_event_loop() else ""
        if not self._idle.wait(seconds):
            waited = f"Webhooks were still being delivered after {seconds} seconds."
            raise TimeoutError(waited + hint)
        # A single delivery gives up sooner than this wait does, and the test would not learn why.
        if hint and self._timeouts > timeouts_before:
            warnings.warn(f"A webhook got no reply in time.{hint}", RuntimeWarning, stacklevel=3)

    def progress(self, webhook: SentWebhook) -> str:
        # The latest are the likeliest to be asked about.
        is_queued = self.url and any(due is webhook for due in reversed(self._due))
        if is_queued or webhook is self._in_flight:
            return "delivering"
        if _is_delivered(webhook):
            return "delivered"
        if not webhook.deliveries:
            return "not sent"
        due = _next_try(webhook)
        return "will retry" if self.url and due and due > self._clock.now else "undelivered"

    def _queue(self, webhook: SentWebhook) -> None:
        if self.url:
            self._due.append(webhook)
            if self._idle.is_set():
                self._idle.clear()
                self._start_worker()

    def _start_worker(self) -> None:
        threading.Thread(target=self._work, name="mock webhooks", daemon=True).start()

    def _work(self) -> None:
        while True:
            with self._locked():
                url = self.url
                if not self._due or not url:
                    self._idle.set()
                    return
                webhook = self._in_flight = self._due.popleft()
            try:
                self._deliver(url, webhook)
            except BaseException as error:
                # Such as pytest.fail in a patched transport. It ends this thread, not the queue.
                self._record(webhook, error)
                self._start_worker()
                raise

    def _deliver(self, url: str, webhook: SentWebhook) -> None:
        import httpx

        try:
            answer: int | Exception = _post(url, webhook)
        except Exception as error:
            if not isinstance(error, httpx.HTTPError | httpx.InvalidURL | OSError | ValueError):
                # A tool such as respx has taken over httpx. Its message would quote the URL.
                _log.warning("Delivering a webhook raised %s.", type(error).__name__)
            if isinstance(error, httpx.ReadTimeout):
                self._timeouts += 1
            answer = error
        self._record(webhook, answer)

    def _record(self, webhook: SentWebhook, answer: int | BaseException) -> None:
        status = answer if isinstance(answer, int) else None
        with self._locked():
            webhook.deliveries.append(status)
            self._in_flight = None
            if due := _next_try(webhook):
                self._clock.at(due, lambda: self._queue(webhook))
            now = iso_time(self._clock.now)
        about = "{type} {status} of {request_id}".format_map(webhook.payload)
        got = status or f"no reply ({type(answer).__name__})"
        _log.info("%s webhook %s, try %d: %s", now, about, len(webhook.deliveries), got)


def _is_delivered(webhook: SentWebhook) -> bool:
    return any(status and 200 <= status < 300 for status in webhook.deliveries)


def _next_try(webhook: SentWebhook) -> datetime | None:
    """Return when a webhook that has been tried is due again, if it is."""
    retries = len(webhook.deliveries) - 1
    if _is_delivered(webhook) or retries >= len(_RETRIES_AFTER):
        return None
    return webhook.sent_at + _RETRIES_AFTER[retries]


def _is_in_event_loop() -> bool:
    try:
        return asyncio.get_running_loop().is_running()
    except RuntimeError:
        return False


def _post(url: str, webhook: SentWebhook) -> int:
    import httpx

    # A bare transport takes no proxy from the environment and follows no redirect.
    with httpx.HTTPTransport(verify=url.lower().startswith("https")) as transport:
        timeouts = {"timeout": httpx.Timeout(_TIMEOUT).as_dict()}
        request = httpx.Request(
            "POST", url, content=webhook.body, headers=webhook.headers, extensions=timeouts
        )
        return transport.handle_request(request).status_code
