"""Ask each question, print a row for it, and end with what it all means."""

import os
import time
from contextlib import suppress
from email.utils import parsedate_to_datetime
from pathlib import Path

import httpx

from vonage_verify_contract.checking.drifts import request_mismatches
from vonage_verify_contract.checking.exchanges import Exchange
from vonage_verify_contract.checking.privacy import redact
from vonage_verify_contract.documents.application import find_client
from vonage_verify_contract.documents.endpoints import VERSIONS, Contract
from vonage_verify_contract.errors import InputError
from vonage_verify_mock import VerifyMock

from .client import CredentialsError, OfflineClient
from .questions import Question, basic, questions
from .recording import exchange_of, save_recording, secrets_in
from .verdicts import Row, Verdict, judge, status_of

_SECONDS_BETWEEN_SEARCHES = 1.1
_SENT_HEADERS = ("authorization", "accept", "user-agent")
_ENDINGS = {
    Verdict.PASSED_CHECK: (3, "Vonage has changed: A CHECK OF AN UNKNOWN ID PASSED."),
    Verdict.CHANGED: (3, "Vonage has changed: see the rows marked CHANGED."),
    Verdict.CREDENTIALS: (4, "Your credentials or clock are wrong: see the rows marked REFUSED."),
    Verdict.NO_ANSWER: (5, "Could not ask: see the rows marked NO ANSWER. Try again later."),
    Verdict.NOTE: (0, "Nothing is known to have changed. The notes are for information."),
    Verdict.OK: (0, "Every answer is as expected."),
    Verdict.SKIPPED: (5, "Could not ask: every question was skipped."),
}


def probe(record: Path | None = None) -> int:
    """Return the exit status."""
    if record and record.exists():
        raise InputError(f"{record} exists already. Move it, or name another file.")
    folder = find_client()
    with (
        VerifyMock(documents=folder) as mock,
        _client_for_service() as to_service,
        httpx.Client(trust_env=False) as to_mock,
    ):
        run = _Run(folder, mock, to_service, to_mock)
        verdicts = {run.report(question) for question in questions()}
    print("", *run.findings(), sep="\n")
    if record and run.answers:
        save_recording(record, run.contract, run.answers)
        print(f"Wrote {record}. Read it before you share it.")
    status, words = next(_ENDINGS[verdict] for verdict in Verdict if verdict in verdicts)
    print(words)
    return status


def _client_for_service() -> httpx.Client:
    try:
        return httpx.Client()
    except OSError as error:
        problem = f"The CA certificates cannot be loaded; check SSL_CERT_FILE: {error}"
    except ImportError:
        problem = "A SOCKS proxy needs 'httpx[socks]' installed."
    except (ValueError, httpx.InvalidURL):
        # httpx's own message can quote the proxy's password.
        problem = "The proxy set in the environment, or an entry of NO_PROXY, is not a usable URL."
    raise InputError(problem)


class _Run:
    def __init__(
        self, folder: Path, mock: VerifyMock, to_service: httpx.Client, to_mock: httpx.Client
    ) -> None:
        self.contract = Contract(folder)
        self.answers: list[Exchange] = []
        self._client = OfflineClient(folder)
        self._mock, self._to_service, self._to_mock = mock, to_service, to_mock
        self._stopped: set[str] = set()
        """The versions of which nothing more is asked."""
        self._accepted: dict[str, str] = {}
        self._clock_error: float | None = None
        self._next_search = 0.0
        self._host = "nobody"

    def report(self, question: Question) -> Verdict:
        if question.version in self._stopped:
            return Verdict.SKIPPED
        row = self._row(question)
        lines = [f"{row.verdict.value:10}{question.title:32}{row.summary}"]
        lines += [f"{'':12}{remark}" for remark in row.remarks]
        secrets = secrets_in(self.contract, self.answers)
        print(redact("\n".join(lines), secrets), flush=True)
        if row.verdict is Verdict.CREDENTIALS:
            self._stopped.add(question.version)
        return row.verdict

    def findings(self) -> list[str]:
        clock = "unknown, as no reply had a Date"
        if self._clock_error is not None:
            side = "ahead of" if self._clock_error > 0 else "behind"
            clock = f"{abs(self._clock_error):.0f} s {side} the service's, give or take a second"
        accepted = ", ".join(f"{kind} for {version}" for version, kind in self._accepted.items())
        return [
            f"Answers: {len(self.answers)}, from {self._host}.",
            f"This machine's clock: {clock}.",
            f"Credentials that worked: {accepted or 'none'}.",
        ]

    def _row(self, question: Question) -> Row:
        try:
            model = self._client.call(question).request
        except CredentialsError as error:
            has_basic = all(
                os.environ.get(f"VONAGE_API_{n}", "").strip() for n in ("KEY", "SECRET")
            )
            if question.version == "v2" or has_basic:
                return Row(Verdict.CREDENTIALS, str(error))
            self._stopped.add("v1")
            return Row(Verdict.SKIPPED, "All of v1 was skipped: it needs an API key and secret.")
        unfit = Row(Verdict.SKIPPED, "Your copy lacks this call, or has changed it.")
        if model is None:
            return unfit
        headers = {name: model.headers[name] for name in _SENT_HEADERS if name in model.headers}
        as_mock = headers | {"authorization": basic(self._mock.api_key, self._mock.api_secret)}
        mocks = exchange_of(
            self._to_mock.send(question.request(httpx.URL(self._mock.url), as_mock))
        )
        endpoint, _ = self.contract.find(mocks.method, mocks.path) or (None, None)
        if endpoint is None or (not question.is_start and request_mismatches(endpoint, mocks)):
            return unfit
        try:
            answer = self._ask(question.request(model.url, headers))
        except httpx.HTTPError as error:
            self._stopped.update(VERSIONS)
            # Any other message can quote the reply.
            cause = error if isinstance(error, httpx.ConnectError) else type(error).__name__
            return Row(Verdict.NO_ANSWER, f"{model.url.host}: {cause}", ("Nothing more is asked.",))
        row = judge(question, endpoint, answer, self._client.call(question, answer), mocks)
        is_expected = status_of(answer) == question.expected and row.verdict is not Verdict.CHANGED
        if is_expected and not question.has_made_up_key:
            is_jwt = headers.get("authorization", "").startswith("Bearer")
            self._accepted[question.version] = "a JWT" if is_jwt else "the API key and secret"
        return row

    def _ask(self, request: httpx.Request) -> Exchange:
        is_search = "/search/" in request.url.path
        if is_search:
            time.sleep(max(0, self._next_search - time.monotonic()))
        response = self._to_service.send(request)
        if is_search:
            self._next_search = time.monotonic() + _SECONDS_BETWEEN_SEARCHES
        with suppress(KeyError, ValueError, OverflowError):
            # A Date is rounded down to the second.
            theirs = parsedate_to_datetime(response.headers["date"]).timestamp() + 0.5
            self._clock_error = time.time() - theirs
        self._host = request.url.host
        self.answers.append(exchange_of(response))
        return self.answers[-1]
