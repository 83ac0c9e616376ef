"""The `verify_mock` fixture. Nothing heavy is imported until a test asks for it."""

from __future__ import annotations

from collections.abc import Iterator

import pytest

import vonage_verify_mock


@pytest.fixture(scope="session")
def _verify_mock_server(pytestconfig: pytest.Config) -> Iterator[vonage_verify_mock.VerifyMock]:
    from vonage_verify_contract.documents.application import find_client

    with vonage_verify_mock.VerifyMock(documents=find_client(pytestconfig.rootpath)) as mock:
        yield mock


@pytest.fixture
def verify_mock(
    _verify_mock_server: vonage_verify_mock.VerifyMock,
) -> Iterator[vonage_verify_mock.VerifyMock]:
    """A mock of Vonage Verify on a loopback port, with nothing left from earlier tests."""
    _verify_mock_server.reset()
    yield _verify_mock_server
    # Its timers would otherwise go on sending webhooks to a receiver that has gone.
    _verify_mock_server.reset()
