"""The mock as Python sees it, and as the command runs it."""

import logging
import os
import shutil
import tempfile
from collections import deque
from collections.abc import Callable, Iterable, Mapping
from contextlib import AbstractContextManager, ExitStack
from datetime import datetime
from functools import cached_property
from pathlib import Path
from typing import Any, Literal, Self
from urllib.parse import urlsplit

from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat

from vonage_verify_contract.documents.application import find_client
from vonage_verify_contract.documents.endpoints import Contract

from . import _defaults
from ._controls.routes import control_routes
from ._core.inbox import Message
from ._core.networks import Network
from ._core.recipients import digits_of
from ._core.verification import VerificationRecord
from ._http.routes import api_routes
from ._http.server import Server, server_context, write_certificate
from ._journal.records import ReceivedRequest
from ._journal.report import (
    checked_allow,
    fault_line,
    is_excused,
    latest_calls,
    message_line,
    problem_lines,
)
from ._service.faults import Fault
from ._service.outbox import SentWebhook
from ._service.settings import MockSettings, checked_public_key, checked_webhook_url
from ._state import MockState

_MOST_REMARKS = 1000
_log = logging.getLogger(__name__)


class VerifyMock:
    """A running mock of both APIs. The `verify_mock` fixture is one of these."""

    url: str
    """Where it is listening: pass this as `base_url`."""
    api_key: str
    """The key that it accepts."""
    api_secret: str
    """The secret that it accepts."""
    signature_secret: str
    """The secret that it signs webhooks with."""
    application_id: str
    """An id to sign JWTs for. Any other is accepted too."""
    ca_file: str | None
    """With `tls=True`, the certificate file for clients to trust."""
    _allowed_hosts: tuple[str, ...] = ()

    def __init__(
        self,
        *,
        host: str = _defaults.HOST,
        port: int = 0,
        api_key: str = _defaults.API_KEY,
        api_secret: str = _defaults.API_SECRET,
        public_key: str | bytes | None = None,
        signature_secret: str = _defaults.SIGNATURE_SECRET,
        webhook_url: str | None = None,
        tls_cert: str | Path | None = None,
        tls_key: str | Path | None = None,
        seed: int | None = None,
        frozen_at: datetime | None = None,
        documents: str | Path | None = None,
        tls: bool = False,
    ) -> None:
        """Start serving, in a thread. Use `with`, or call `close`.

        Args:
            host: The address to listen on.
            port: The port. 0 picks a free one.
            api_key: The key to accept.
            api_secret: The secret to accept.
            public_key: The PEM to check JWTs against. Without it, signatures are not checked.
            signature_secret: The secret to sign webhooks with.
            webhook_url: Where to deliver webhooks.
            tls_cert: A certificate file, to serve https.
            tls_key: Its key file.
            seed: Makes ids and codes the same after every start and reset.
            frozen_at: Stops the clock at this time, so that only `advance` moves it.
            documents: The folder of a vendored client, whose documents to follow. By default
                the one that `[tool.vonage-verify-client]` names, or else the installed client.
            tls: Serves https with a certificate that it makes. See `ca_file`.
        """
        if not (host and api_key and api_secret and signature_secret):
            raise ValueError("the host, the API key and the secrets must not be empty")
        if ":" in api_key:
            raise ValueError("the API key must not have a colon, which Basic auth cannot carry")
        if tls and (tls_cert or tls_key):
            raise ValueError("tls makes a certificate, so give no other certificate or key")
        self._pid = os.getpid()
        self._cleanup = ExitStack()
        self.api_key = api_key
        self.api_secret = api_secret
        self.signature_secret = signature_secret
        self.application_id = _defaults.APPLICATION_ID
        contract = Contract(find_client() if documents is None else Path(documents).expanduser())
        key, url = checked_public_key(public_key), checked_webhook_url(webhook_url)
        hosts = (host, *self._allowed_hosts)
        if tls:
            tls_cert, tls_key = write_certificate(self._folder, hosts)
        self.ca_file = str(tls_cert) if tls else None
        settings = MockSettings(
            contract=contract,
            api_key=api_key,
            api_secret=api_secret,
            public_key=key,
            signature_secret=signature_secret,
            webhook_url=url,
            seed=seed,
            frozen_at=frozen_at,
            ca_file=self.ca_file,
            on_message=self._on_message,
        )
        self._state = MockState(settings)

        def current() -> MockState:
            return self._state

        controls: dict[str, Callable[..., None]] = {
            "clock": lambda *, advance: self.advance(advance),
            "faults": self.add_fault,
            "networks": self.add_network,
            "rate-limits": self.limit_rate,
            "reset": self.reset,
        }
        routes = [*control_routes(controls, current, hosts), *api_routes(current)]
        try:
            context = server_context(tls_cert, tls_key)
            self._server = Server(routes, lambda: self.now, host, port, context)
            self._cleanup.callback(self._server.stop)
            self.url = self._server.url
            self._serve()
        except BaseException:
            self._cleanup.close()
            raise

    def _serve(self) -> None:
        self._server.start()

    def _on_message(self, message: Message) -> None:
        """Do nothing: in a test's process, the log must hold no code."""

    @cached_property
    def _folder(self) -> Path:
        """A private folder for its keys, which lasts until it is closed."""
        folder = tempfile.mkdtemp(prefix="vonage-verify-mock-")
        self._cleanup.callback(shutil.rmtree, folder, ignore_errors=True)
        return Path(folder)

    def _locked(self) -> AbstractContextManager[MockState]:
        if os.getpid() != self._pid:
            raise RuntimeError(
                "This mock was made before a fork, and runs only in the parent process. Use it "
                f"there, use its routes under {self.url}/_mock, or make a mock after the fork."
            )
        return self._state.locked()

    @cached_property
    def private_key(self) -> str:
        """A throwaway key to sign JWTs with, for a mock that has no `public_key`."""
        key = rsa.generate_private_key(public_exponent=65537, key_size=2048)
        return key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption()).decode()

    @cached_property
    def _jwt_env(self) -> dict[str, str]:
        key_file = self._folder / "private.key"
        key_file.write_text(self.private_key, encoding="ascii")
        variables = {
            "VONAGE_APPLICATION_ID": self.application_id,
            "VONAGE_PRIVATE_KEY": self.private_key,
            "VONAGE_PRIVATE_KEY_PATH": str(key_file),
        }
        # A `public_key` would refuse the throwaway key. Blank, they leave a client to use Basic.
        return dict.fromkeys(variables, "") if self._state.settings.public_key else variables

    @property
    def env(self) -> dict[str, str]:
        """The variables that point a client at it, past any proxy, and replace real credentials."""
        no_proxy = _no_proxy_with(urlsplit(self.url).hostname or "")
        variables = {
            "VONAGE_BASE_URL": self.url,
            "VONAGE_API_KEY": self.api_key,
            "VONAGE_API_SECRET": self.api_secret,
            "VONAGE_SIGNATURE_SECRET": self.signature_secret,
            **self._jwt_env,
            "NO_PROXY": no_proxy,
            "no_proxy": no_proxy,
        }
        if self.ca_file:
            variables |= {"SSL_CERT_FILE": self.ca_file, "REQUESTS_CA_BUNDLE": self.ca_file}
        return variables

    @property
    def now(self) -> datetime:
        """The time on the mock's clock."""
        with self._locked() as state:
            return state.clock.now

    def time(self) -> float:
        """Return the mock's clock as `time.time` would, for code that takes a clock function."""
        return self.now.timestamp()

    @property
    def inbox(self) -> list[Message]:
        """Every message held, oldest first."""
        with self._locked() as state:
            return state.inbox.latest()

    @property
    def requests(self) -> list[ReceivedRequest]:
        """Every call held, oldest first, with no credential in it."""
        with self._locked() as state:
            return state.journal.requests()

    @property
    def verifications(self) -> list[VerificationRecord]:
        """Every verification held, oldest first."""
        with self._locked() as state:
            return state.verifications.records()

    @property
    def webhooks(self) -> list[SentWebhook]:
        """Every webhook held, oldest first. Only verifications started with a JWT have any."""
        with self._locked() as state:
            return list(state.outbox.sent)

    def last_code(self, to: str) -> str:
        """Return the latest code sent to a number or an address, or raise LookupError."""
        with self._locked() as state:
            if messages := state.inbox.latest(1, to=to):
                return messages[0].code
        raise LookupError(f"No code has been sent to {to}.")

    def assert_contract(self, *, allow: Iterable[str] = ()) -> None:
        """Raise AssertionError if a call drifted, if no call came, or if a fault never fired.

        A call also drifts if its path is wrong, or if it has no credentials. A fault that fired
        fewer than its `times` is only logged as a warning, as a large number often means "always".

        Args:
            allow: A drift that holds one of these texts is excused, as is that warning.
        """
        __tracebackhide__ = True
        allowed = checked_allow(allow)
        with self._locked() as state:
            waiting = state.faults.waiting()
            problems = problem_lines(state.journal, allowed)
            problems += [fault_line(fault) for fault in waiting if not fault.times_fired]
            if problems:
                raise AssertionError("\n".join([*problems, *latest_calls(state.journal)]))
            remarks = list(map(fault_line, waiting))
        for remark in remarks:
            if not is_excused(remark, allowed):
                _log.warning("%s", remark)

    def advance(self, seconds: float) -> None:
        """Move the clock on, firing whatever falls due."""
        with self._locked() as state:
            state.clock.advance(seconds)

    def add_fault(
        self,
        operation: str | None = None,
        *,
        times: int = 1,
        http_status: int | None = None,
        problem: str | None = None,
        status: str | int | None = None,
        retry_after: int | None = None,
        delay: float = 0,
        drop: Literal["before", "after"] | None = None,
        to: str | None = None,
        body: object = None,
        headers: Mapping[str, str] | None = None,
    ) -> None:
        """Script the next calls. Faults are used up in the order in which they were added.

        Args:
            operation: A method such as `v2.check`, or an operationId. By default, any.
                Methods of one operation, such as v1's two controls, share its faults.
            times: How many calls it applies to.
            http_status: Refuse with this status, and the operation's usual error for it.
            problem: Refuse with one particular error, such as `jwt-expired` or `try-later`.
            status: Refuse with this v1 status.
            retry_after: Seconds for a Retry-After header.
            delay: Real seconds to hold back the reply, once the work is done.
            drop: Close the connection without a reply, before or after doing the work.
            to: Apply only to calls that send to this number or address, or that are about
                a verification that does.
            body: With `http_status`, which can then be a success, answer with exactly this
                and do no work. Text is sent as it is, and any other value as JSON.
            headers: Headers to add to the reply, or to replace in it.
        """
        outcome = (http_status, problem, status, retry_after, delay, drop)
        fault = Fault(operation, times, *outcome, to, body, headers)
        with self._locked() as state:
            state.faults.add(fault)

    def clear_faults(self) -> None:
        """Drop the faults that are still waiting, and keep everything else."""
        with self._locked() as state:
            state.faults.clear()

    def add_network(
        self, network: str, *, prefix: str, blocked: bool = False, silent_auth: bool = True
    ) -> None:
        """Put numbers on a mobile network.

        Args:
            network: The network's code, such as `23410`.
            prefix: What its numbers start with, from the country code on.
            blocked: Whether it has a fraud block, which `unblock_network` can lift.
            silent_auth: Whether it supports silent auth.
        """
        if not (isinstance(network, str) and isinstance(prefix, str) and digits_of(prefix)):
            raise ValueError("network and prefix must be strings, and prefix must have digits")
        if not (isinstance(blocked, bool) and isinstance(silent_auth, bool)):
            raise ValueError("blocked and silent_auth must be true or false")
        with self._locked() as state:
            state.networks.add(digits_of(prefix), Network(network, blocked, silent_auth))

    def limit_rate(self, *, per_second: int = 30, searches_per_second: int = 1) -> None:
        """Throttle calls until the next reset. The defaults are v1's documented limits."""
        with self._locked() as state:
            state.rate_limits.set(per_second, searches_per_second)

    def send_webhooks_to(self, url: str | None) -> None:
        """Deliver webhooks to this URL until the next reset."""
        with self._locked() as state:
            state.outbox.url = checked_webhook_url(url)

    def flush_webhooks(self, timeout: float = 10) -> None:
        """Wait until every webhook that is due has been tried, or raise TimeoutError."""
        with self._locked() as state:
            outbox = state.outbox
        outbox.flush(timeout)

    def reset(self) -> None:
        """Forget everything, and set the clock back."""
        self.send_webhooks_to(None)
        self._state = MockState(self._state.settings)

    def close(self) -> None:
        """Stop serving. In a forked child this does nothing, as the mock is the parent's."""
        if os.getpid() == self._pid:
            self.send_webhooks_to(None)
            self._cleanup.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def _no_proxy_with(host: str) -> str:
    """Add a host to those that this process already exempts from its proxy."""
    listed = ",".join(os.environ.get(name, "") for name in ("NO_PROXY", "no_proxy"))
    hosts = [entry.strip() for entry in listed.split(",") if entry.strip()]
    # To urllib, * means every host only when it stands alone.
    return "*" if "*" in hosts else ",".join(dict.fromkeys([*hosts, host]))


class StandaloneMock(VerifyMock):
    """The command's mock. It logs each message, and judges a whole run, across its resets."""

    def __init__(
        self, *, allow_host: list[str], allow: list[str], shows_codes: bool, **options: Any
    ) -> None:
        self._allowed_hosts = tuple(allow_host)
        self._allow = checked_allow(allow)
        self._shows_codes = shows_codes
        self._left_waiting: deque[str] = deque(maxlen=_MOST_REMARKS)
        super().__init__(**options)

    def _serve(self) -> None:
        """Wait for `start`, so that no call is answered before --env-file is written."""

    def start(self) -> None:
        super()._serve()

    def _on_message(self, message: Message) -> None:
        _log.info("%s", message_line(message, shows_code=self._shows_codes))

    def reset(self) -> None:
        with self._locked() as before:
            self._left_waiting += map(fault_line, before.faults.waiting())
            super().reset()
            self._state.journal.continue_from(before.journal)

    def findings(self) -> tuple[list[str], list[str]]:
        """Return the lines that fail --strict, and those about faults that were not used up."""
        with self._locked() as state:
            waiting = dict.fromkeys([*self._left_waiting, *map(fault_line, state.faults.waiting())])
            remarks = [line for line in waiting if not is_excused(line, self._allow)]
            return problem_lines(state.journal, self._allow), remarks
