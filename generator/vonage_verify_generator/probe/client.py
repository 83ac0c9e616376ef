"""The application's client, called with no socket. It gives credentials, and reads answers."""

from pathlib import Path
from typing import NamedTuple

import httpx

from vonage_verify_contract.checking.exchanges import Exchange

from ..project import import_client
from .questions import Question


class CredentialsError(Exception):
    """The client cannot be made from the environment."""


class Outcome(NamedTuple):
    request: httpx.Request | None
    """What the client would have sent. None if an overlay has changed or removed the method."""
    error: Exception | None
    is_refusal: bool = False
    """Whether the client took the answer for the service's own refusal."""


class OfflineClient:
    def __init__(self, folder: Path) -> None:
        self._package = import_client(folder)
        self._errors = self._package.errors

    def call(self, question: Question, answer: Exchange | None = None) -> Outcome:
        """Make the question's call, and hand the client this answer, or else a refusal."""
        requests: list[httpx.Request] = []

        def respond(request: httpx.Request) -> httpx.Response:
            requests.append(request)
            if answer is None or len(requests) > 1:
                return httpx.Response(400)
            label = {b"content-type": answer.reply.media_type.encode()}
            return httpx.Response(answer.status, headers=label, text=answer.reply.body)

        version = getattr(self._package, question.version)
        options = {"format": "xml"} if question.route.endswith("/xml") else {}
        http = httpx.Client(transport=httpx.MockTransport(respond))
        try:
            with http, version.Client(http_client=http, max_retries=0, **options) as verify:
                question.call(verify, question.id)
        except self._errors.ConfigurationError as error:
            raise CredentialsError(error) from None
        except (self._errors.VerifyError, AttributeError, TypeError) as error:
            is_refusal = isinstance(error, self._errors.ApiError)
            return Outcome(requests[0] if requests else None, error, is_refusal)
        return Outcome(requests[0], None)
