import pytest

from vonage_verify_client._calls import retry


@pytest.fixture(autouse=True)
def _short_pauses(monkeypatch):
    monkeypatch.setattr(retry, "_FIRST_PAUSE", 0.001)


@pytest.fixture(params=["own", "borrowed"])
def transport(request, clients):
    """The settings for the client's own connections, or for a caller's httpx client."""
    return {"http_client": clients.http_client()} if request.param == "borrowed" else {}
