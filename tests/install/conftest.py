import os

import pytest

# Installing needs the package index, so pip alone runs outside the loopback guard.
_ENVIRONMENT = dict(os.environ)


@pytest.fixture(scope="session")
def online():
    return _ENVIRONMENT
