"""What a flow runs against: the mock while it is recorded, and a cassette while it is replayed."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any, Literal

from vonage_verify_client import errors, v1, v2
from vonage_verify_contract.recordings.scrubber import CODE
from vonage_verify_mock import VerifyMock

REPLAY_URL = "http://localhost"


class Stage(ExitStack):
    def __init__(self, mock: VerifyMock | None) -> None:
        super().__init__()
        self._mock = mock

    def v1(self, format: Literal["json", "xml"], **settings: Any) -> v1.Client:
        return self.enter_context(v1.Client(format=format, **self._settings() | settings))

    def v2(self, **settings: Any) -> v2.Client:
        return self.enter_context(v2.Client(**self._settings() | settings))

    def code(self, to: str) -> str:
        return self._mock.last_code(to) if self._mock else CODE

    def advance(self, seconds: int) -> None:
        if self._mock:
            self._mock.advance(seconds)

    def add_fault(self, operation: str, **fault: Any) -> None:
        if self._mock:
            self._mock.add_fault(operation, **fault)

    def add_network(self, network: str, **facts: Any) -> None:
        if self._mock:
            self._mock.add_network(network, **facts)

    @property
    def url(self) -> str:
        return self._mock.url if self._mock else REPLAY_URL

    def _settings(self) -> dict[str, Any]:
        key, secret = (self._mock.api_key, self._mock.api_secret) if self._mock else ("any", "any")
        return {"api_key": key, "api_secret": secret, "base_url": self.url, "max_retries": 0}


@contextmanager
def refused(expected: type[errors.VerifyError], **attributes: object) -> Iterator[None]:
    """Require that the block raises this error, with these attributes."""
    try:
        yield
    except expected as error:
        require({name: getattr(error, name) for name in attributes}, attributes)
    else:
        raise AssertionError(f"expected {expected.__name__}, and the call succeeded")


def require(actual: object, expected: object) -> None:
    if actual != expected:
        raise AssertionError(f"expected {expected!r}, and got {actual!r}")
