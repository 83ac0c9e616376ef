import re
import subprocess
import sys
from contextlib import contextmanager
from datetime import UTC, datetime

import httpx
import pytest

from tests.support.blocking import account_of
from tests.support.keys import jwt_settings
from vonage_verify_client import v1, v2
from vonage_verify_mock import VerifyMock


@pytest.fixture(scope="session")
def _frozen_mock():
    with VerifyMock(seed=1, frozen_at=datetime(2026, 1, 1, tzinfo=UTC)) as mock:
        yield mock


@pytest.fixture
def mock(_frozen_mock):
    """A mock whose clock stands still, so that tests can stop just short of a deadline."""
    _frozen_mock.reset()
    return _frozen_mock


@pytest.fixture
def http(mock):
    with httpx.Client(
        base_url=mock.url, auth=(mock.api_key, mock.api_secret), verify=False
    ) as http:
        yield http


@pytest.fixture(params=["json", "xml"])
def old(request, mock):
    with v1.Client(max_retries=0, format=request.param, **account_of(mock)) as client:
        yield client


@pytest.fixture(scope="session")
def _jwt_client(_frozen_mock):
    with v2.Client(base_url=_frozen_mock.url, max_retries=0, **jwt_settings()) as client:
        yield client


@pytest.fixture
def new(mock, _jwt_client):
    return _jwt_client


@contextmanager
def _running(*flags):
    command = [sys.executable, "-m", "vonage_verify_mock", "--port", "0", *flags]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    ) as run:
        try:
            run.url = re.search(r"https?://\S+", run.stdout.readline())[0]
            yield run
        finally:
            run.terminate()
            run.said = "" if run.stdout.closed else run.stdout.read()


@pytest.fixture
def running():
    """Runs the command with some flags, for the length of a `with`."""
    return _running
