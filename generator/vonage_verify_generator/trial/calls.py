"""Call one method of a staged client with a sample, and answer it from memory."""

import logging.handlers
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache, reduce
from types import ModuleType
from typing import Any

import httpx
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import rsa

from vonage_verify_contract.documents.endpoints import Endpoint
from vonage_verify_contract.documents.extensions import KINDS
from vonage_verify_contract.documents.openapi import Json

from ..emit.methods import Method

API_SECRET = "planted-api-secret"
ORIGIN = "http://localhost"
PHONE = KINDS["phone"].sample
Answer = Callable[[httpx.Request], httpx.Response]
Sample = dict[str, Json]
"""The values for the path, the query, the headers and the body, as they should go on the wire."""


@dataclass
class Call:
    requests: list[httpx.Request] = field(default_factory=list)
    result: Any = None
    error: Exception | None = None
    shown: dict[str, str] = field(default_factory=dict)
    """All that a person could come to read of it, by where."""


@dataclass(frozen=True)
class Caller:
    package: ModuleType
    endpoint: Endpoint
    method: Method

    def call(self, sample: Sample, answer: Answer) -> Call:
        call = Call()

        def handle(request: httpx.Request) -> httpx.Response:
            call.requests.append(request)
            return answer(request)

        log = logging.handlers.BufferingHandler(capacity=1000)
        logger = logging.getLogger(self.package.__name__)
        logger.handlers, logger.propagate = [log], False
        logger.setLevel(logging.DEBUG)
        with httpx.Client(transport=httpx.MockTransport(handle), trust_env=False) as http_client:
            try:
                function = reduce(
                    getattr, self.method.qualified_name.split("."), self._client(http_client)
                )
                result = function(**self._arguments(sample))
                call.result = list(result) if isinstance(result, Iterator) else result
            except Exception as error:
                call.error = error
        call.shown = {
            "result": repr(call.result),
            "error": f"{call.error!r} {call.error}",
            "log": " ".join(record.getMessage() for record in log.buffer),
            "URL": repr(call.requests),
        }
        return call

    @property
    def _version(self) -> Any:
        return getattr(self.package, self.endpoint.version)

    def _client(self, http_client: httpx.Client) -> Any:
        account = {"api_key": "key", "api_secret": API_SECRET}
        ways = self.endpoint.document.security(self.endpoint.operation)
        if ["bearer"] in ways and ["basic"] not in ways:
            account = {"application_id": "application", "private_key": _private_key()}
        return self._version.Client(**account, base_url=ORIGIN, http_client=http_client)

    def _arguments(self, sample: Sample) -> dict[str, Any]:
        """Turn wire values into a caller's, by reading them with the client's own tables."""
        if self.method.options.follow:
            return {str(self.method.subject): ORIGIN}
        operation = getattr(self._version._operations, self.method.constant)
        tables = {"path": operation.segments, "query": operation.query, "header": operation.headers}
        if operation.bodies:
            tables["body"] = _best_fit(operation.bodies, sample["body"])
        taken = {argument.attribute for argument in self.method.arguments}
        return {
            member.attribute: member.kind.decode(_as_typed(sample[place][member.name]))
            for place, table in tables.items()
            for member in table.members
            if member.name in sample[place] and member.attribute in taken
        }


def _best_fit(bodies: tuple[Any, ...], values: Json) -> Any:
    def readable(body: Any) -> int:
        return sum(m.name in values and m.can_read(values[m.name]) for m in body.members)

    return max(bodies, key=readable)


def _as_typed(value: Any) -> Any:
    """Give each phone number as a person would, so that the client has to tidy it."""
    if isinstance(value, dict):
        return {name: _as_typed(member) for name, member in value.items()}
    if isinstance(value, list):
        return [_as_typed(item) for item in value]
    return f"+{PHONE}" if value == PHONE else value


@cache
def _private_key() -> str:
    key = rsa.generate_private_key(public_exponent=65537, key_size=2048)
    pem, pkcs8 = serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8
    return key.private_bytes(pem, pkcs8, serialization.NoEncryption()).decode()
