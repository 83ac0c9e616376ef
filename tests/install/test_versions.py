"""The tests pass at the ends of the ranges that we declare."""

import re

import pytest

from tests.support.checkouts import ROOT
from tests.support.commands import PINS, run
from vonage_verify_generator.project import Project, requirement_name

METADATA = Project().metadata()
DECLARED = [*METADATA["dependencies"], *METADATA["optional-dependencies"]["mock"]]
PINNED = {requirement_name(pin): pin for pin in re.findall(r"\S+==\S+", PINS[1].read_text())}
TOOLS = """
asgiref freezegun httpx-aiohttp hypothesis pytest respx sentry-sdk socksio time-machine trustme
""".split()
# Of the mock's tests, these are the ones that lean on starlette, uvicorn, jsonschema and httpx.
MOCK = ["v1", "v2", "controls", "webhooks", "command", "other_tools"]
TESTS = [
    "tests/unit/client",
    # It needs FastAPI, which would hold the versions back.
    "--ignore=tests/unit/client/test_application_values.py",
    *(f"tests/unit/mock/test_{name}.py" for name in MOCK),
    "tests/sign_in/test_flow.py",
]


def oldest(online):
    return [requirement.partition(",")[0].replace(">=", "==") for requirement in DECLARED]


def newest(online):
    """Return what a new install gets. It is resolved alone, so that no tool can hold it back."""
    resolve = ["uv", "pip", "compile", "--no-header", "--no-annotate", "-"]
    return run(*resolve, input="\n".join(DECLARED), env=online).split()


@pytest.mark.parametrize("versions", [oldest, newest])
def test_the_client_and_the_mock_pass_their_tests(install, wheel, online, versions):
    python = install(
        versions.__name__, f"{wheel}[mock]", *versions(online), *map(PINNED.get, TOOLS)
    )
    flags = ["-q", "-p", "no:cacheprovider", "--assert=plain", "-m", "not slow"]
    if versions is oldest:
        flags += ["-W", "ignore::DeprecationWarning"]
    assert " passed" in run(python, "-m", "pytest", *flags, *TESTS, cwd=ROOT)
