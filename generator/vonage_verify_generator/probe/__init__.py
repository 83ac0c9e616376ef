"""Ask the service questions that send no message, print a row for each, and say what it means."""

import os
import threading
import time
from concurrent.futures import Future
from pathlib import Path

import httpx

from vonage_verify_contract.checking.drifts import request_mismatches
from vonage_verify_contract.checking.exchanges import LARGEST_BODY, Exchange, message
from vonage_verify_contract.checking.privacy import TextRedactor
from vonage_verify_contract.documents.application import find_client
from vonage_verify_contract.documents.endpoints import VERSIONS, Contract
from vonage_verify_contract.errors import InputError
from vonage_verify_contract.recordings.files import save_recording
from vonage_verify_contract.recordings.scrubber import account_secrets
from vonage_verify_mock import VerifyMock

from ..offline import OfflineCall, call_offline
from ..project import import_client
from ..runtime._values.parsing import http_date
from .grades import (
    Answer,
    Grade,
    Row,
    graded,
    gravest,
    is_from_verify,
    refuses_credentials,
    status_of,
)
from .questions import Question, basic, questions

_SECONDS_IN_ALL = 60.0
_SECONDS_BETWEEN_SEARCHES = 1.1
_SENT_HEADERS = ("authorization", "accept", "user-agent")
_ENDINGS = {
    Grade.PASSED_CHECK: (3, "Vonage has changed: A CHECK OF AN UNKNOWN ID PASSED."),
    Grade.CHANGED: (3, "Vonage has changed: see the rows marked CHANGED."),
    Grade.RETIRING: (3, "Vonage means to retire a call: see the rows marked RETIRING."),
    Grade.CREDENTIALS: (4, "Your credentials or clock are wrong: see the rows marked REFUSED."),
    Grade.NO_ANSWER: (5, "Could not ask: see the rows marked NO ANSWER."),
    Grade.NOTE: (0, "Nothing is known to have changed. The notes are for information."),
    Grade.OK: (0, "Every answer is as expected."),
    Grade.SKIPPED: (5, "Could not ask: every question was skipped."),
}


def probe(record: Path | None = None) -> int:
    """Return the exit status."""
    if record and record.exists():
        raise InputError(f"{record} exists already. Move it, or name another file.")
    folder = find_client()
    with (
        VerifyMock(documents=folder) as mock,
        _client_for_service() as to_service,
        httpx.Client(trust_env=False, verify=False) as to_mock,  # It speaks plain HTTP.
    ):
        run = _ProbeRun(folder, mock, to_service, to_mock)
        rows = run.rows()
    redactor = TextRedactor(account_secrets(run.contract, run.exchanges))
    for title, row in rows.items():
        print(redactor.text(f"{row.grade.value:10}{title:32}{row.summary}"))
        for remark in row.remarks:
            print(redactor.text(f"{'':12}{remark}"))
    print("", *run.findings(), sep="\n")
    if record and run.exchanges:
        save_recording(record, run.contract, run.exchanges)
        print(f"Wrote {record}. Read it before you share it.")
    status, words = _ENDINGS[gravest(*(row.grade for row in rows.values()))]
    print(words)
    return status


class _ProbeRun:
    def __init__(
        self, folder: Path, mock: VerifyMock, to_service: httpx.Client, to_mock: httpx.Client
    ) -> None:
        self.contract = Contract(folder)
        self.exchanges: list[Exchange] = []
        self._package = import_client(folder)
        self._mock, self._to_service, self._to_mock = mock, to_service, to_mock
        self._deadline = time.monotonic() + _SECONDS_IN_ALL
        self._stopped = set(VERSIONS) - self.contract.documents.keys()
        """The versions of which nothing more is asked."""
        self._accepted: dict[str, str] = {}
        self._clock_error: float | None = None
        self._next_search = 0.0

    def rows(self) -> dict[str, Row]:
        """Return each question's row, by its title."""
        answers: dict[str, Answer | Row] = {}
        for question in questions():
            if question.version not in self._stopped:
                answers[question.title] = self._answer(question)
        # Graded last: a 404 page among Verify's answers is a lost route, but alone a wrong server.
        reached = any(map(is_from_verify, self.exchanges))
        return {
            title: found if isinstance(found, Row) else graded(found, service_was_reached=reached)
            for title, found in answers.items()
        }

    def findings(self) -> list[str]:
        clock = "unknown, as no reply had a Date"
        if self._clock_error is not None:
            side = "ahead of" if self._clock_error > 0 else "behind"
            clock = f"{abs(self._clock_error):.0f} s {side} the service's, give or take a second"
        host = self.exchanges[0].host if self.exchanges else "nobody"
        accepted = ", ".join(f"{kind} for {version}" for version, kind in self._accepted.items())
        return [
            f"Answers: {len(self.exchanges)}, from {host}.",
            f"This machine's clock: {clock}.",
            f"Credentials that worked: {accepted or 'none'}.",
        ]

    def _answer(self, question: Question) -> Answer | Row:
        """Return the service's answer, or the row that says why there is none."""
        rehearsal = self._call_client(question)
        if isinstance(rehearsal.error, self._package.errors.ConfigurationError):
            return self._misconfigured(question, rehearsal.error)
        unfit = Row(Grade.SKIPPED, "Your copy lacks this call, or has changed it.")
        if not rehearsal.requests:
            return unfit
        origin, own = rehearsal.requests[0].url, rehearsal.requests[0].headers
        headers = {name: own[name] for name in _SENT_HEADERS if name in own}
        as_mock = headers | {"authorization": basic(self._mock.api_key, self._mock.api_secret)}
        mocks = _send(self._to_mock, question.request(httpx.URL(self._mock.url), as_mock))
        endpoint, _ = self.contract.find(mocks.method, mocks.path) or (None, None)
        if endpoint is None or (not question.is_start and request_mismatches(endpoint, mocks)):
            return unfit
        try:
            exchange = self._ask(question.request(origin, headers))
        except (httpx.HTTPError, TimeoutError, UnicodeError) as error:
            self._stopped.update(VERSIONS)
            summary = f"{origin.host}: {_cause(error)}"
            return Row(Grade.NO_ANSWER, summary, ("Nothing more is asked.",))
        self._note_credentials(question, exchange)
        raised = self._call_client(question, exchange).error
        is_readable = raised is None or isinstance(raised, self._package.errors.ApiError)
        return Answer(question, endpoint, exchange, mocks, raised, is_readable)

    def _call_client(
        self, question: Question, exchange: Exchange | None = None, **settings: str
    ) -> OfflineCall:
        """Call the application's client with no socket, and hand it this reply, or a refusal."""
        replies = []
        if exchange:
            label = {b"content-type": exchange.reply.media_type.encode()}
            replies.append(httpx.Response(exchange.status, headers=label, text=exchange.reply.body))
        if question.route.endswith("/xml"):
            settings["format"] = "xml"
        return call_offline(
            getattr(self._package, question.version).Client,
            lambda verify: question.call(verify, question.id),
            lambda _: replies.pop() if replies else httpx.Response(400),
            max_retries=0,
            **settings,
        )

    def _misconfigured(self, question: Question, error: Exception) -> Row:
        """Find out which setting the client refused, by putting others in their place."""
        refusal, account = type(error), {"api_key": "any", "api_secret": "any"}
        other = self._call_client(question, None, **account, base_url="http://localhost").error
        if isinstance(other, refusal):
            raise InputError(str(other))
        if isinstance(other := self._call_client(question, None, **account).error, refusal):
            self._stopped.update(VERSIONS)
            return Row(Grade.NO_ANSWER, "VONAGE_BASE_URL cannot be used.", (str(other),))
        self._stopped.add(question.version)
        has_basic = all(os.environ.get(f"VONAGE_API_{n}", "").strip() for n in ("KEY", "SECRET"))
        if question.version == "v1" and "v2" in self.contract.documents and not has_basic:
            return Row(Grade.SKIPPED, "All of v1 was skipped: it needs an API key and secret.")
        return Row(Grade.CREDENTIALS, str(error))

    def _ask(self, request: httpx.Request) -> Exchange:
        is_search = "/search/" in request.url.path
        if is_search:
            time.sleep(max(0, self._next_search - time.monotonic()))
        exchange = _send_by(self._deadline, self._to_service, request)
        if is_search:
            self._next_search = time.monotonic() + _SECONDS_BETWEEN_SEARCHES
        if date := http_date(exchange.reply.headers.get("date", "")):
            # A Date is rounded down to the second.
            self._clock_error = time.time() - (date.timestamp() + 0.5)
        self.exchanges.append(exchange)
        return exchange

    def _note_credentials(self, question: Question, exchange: Exchange) -> None:
        is_expected = is_from_verify(exchange) and status_of(exchange) == question.expected
        if refuses_credentials(question, exchange):
            self._stopped.add(question.version)
        elif is_expected and not question.has_made_up_key:
            is_jwt = exchange.request.headers.get("authorization", "").startswith("Bearer")
            self._accepted[question.version] = "a JWT" if is_jwt else "the API key and secret"


def _client_for_service() -> httpx.Client:
    try:
        # httpx works out a redirect even if it is not to follow it, and fails on an app's URL.
        return httpx.Client(event_hooks={"response": [lambda r: r.headers.pop("location", None)]})
    except OSError as error:
        problem = f"The CA certificates cannot be loaded; check SSL_CERT_FILE: {error}"
    except ImportError:
        problem = "A SOCKS proxy needs 'httpx[socks]' installed."
    except (ValueError, httpx.InvalidURL):
        # httpx's own message can quote the proxy's password.
        problem = "The proxy set in the environment, or an entry of NO_PROXY, is not a usable URL."
    raise InputError(problem)


def _send(client: httpx.Client, request: httpx.Request) -> Exchange:
    response, body = client.send(request, stream=True), bytearray()
    try:
        for chunk in response.iter_bytes():
            body += chunk
            if len(body) > LARGEST_BODY:
                raise httpx.DecodingError("The reply is too large.")
    finally:
        response.close()
    sent, reply = message(request.headers, request.read()), message(response.headers, bytes(body))
    return Exchange(request.method, str(request.url), sent, response.status_code, reply)


def _send_by(deadline: float, client: httpx.Client, request: httpx.Request) -> Exchange:
    """Send in a thread, as no socket timeout bounds a name lookup or a reply that trickles."""
    future: Future[Exchange] = Future()

    def send() -> None:
        try:
            future.set_result(_send(client, request))
        except Exception as error:
            future.set_exception(error)

    threading.Thread(target=send, daemon=True).start()
    return future.result(max(0, deadline - time.monotonic()))


def _cause(error: Exception) -> str:
    if isinstance(error, TimeoutError):
        return f"the limit of {_SECONDS_IN_ALL:g} s for the whole run has passed"
    # Any other message can quote the reply.
    return str(error) if isinstance(error, httpx.ConnectError) else type(error).__name__
