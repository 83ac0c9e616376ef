import pytest

from tests.support.blocking import Blocking
from vonage_verify_client import v2
from vonage_verify_client.sign_in import AsyncVerifier, MemoryStore, Verifier


@pytest.fixture
def store():
    return MemoryStore()


@pytest.fixture
def make_verifier(clients, verify_mock, store):
    """Makes blocking or async verifiers on the mock's clock, which a test calls in one way."""
    client = clients.make(v2, verify_mock, max_retries=0)

    def make(**settings):
        usual = {"store": store, "brand": "Acme", "countries": ["GB"], "clock": verify_mock.time}
        if not clients.is_async:
            return Verifier(client, **usual | settings)
        return Blocking(AsyncVerifier(client._target, **usual | settings), client._runner)

    return make


@pytest.fixture
def verifier(make_verifier):
    return make_verifier()
