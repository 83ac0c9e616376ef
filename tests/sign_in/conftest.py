import pytest

from tests.sign_in.support import FlakyStore
from tests.support.blocking import Blocking
from vonage_verify_client import v2
from vonage_verify_client.sign_in import AsyncVerifier, Verifier


@pytest.fixture
def store(mock):
    return FlakyStore(mock.time)


@pytest.fixture
def make_verifier(clients, mock, store):
    """Makes blocking or async verifiers, which a test calls in the same way."""

    def make(timeout=10, **settings):
        client = clients.make(v2, mock, max_retries=0, timeout=timeout)
        usual = {"store": store, "brand": "Acme", "countries": ["GB"], "clock": mock.time}
        if not clients.is_async:
            return Verifier(client, **usual | settings)
        return Blocking(AsyncVerifier(client._target, **usual | settings), client._runner)

    return make


@pytest.fixture
def verifier(make_verifier):
    return make_verifier()
