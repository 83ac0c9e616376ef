"""The tests pass at the ends of the ranges that we declare."""

import json
import sys

import pytest

from tests.support.checkouts import ROOT
from tests.support.commands import run
from vonage_verify_generator.project import Project

TOOLS = """
asgiref freezegun httpx-aiohttp hypothesis pytest respx sentry-sdk socksio time-machine trustme
""".split()


def oldest(declared, online):
    return [requirement.partition(",")[0].replace(">=", "==") for requirement in declared]


def newest(declared, online):
    """Return what a new install gets. It is resolved alone, so that no tool can hold it back."""
    flags = ["--dry-run", "--ignore-installed", "--quiet", "--report=-"]
    report = json.loads(run(sys.executable, "-m", "pip", "install", *flags, *declared, env=online))
    return ["{name}=={version}".format_map(found["metadata"]) for found in report["install"]]


@pytest.mark.parametrize("versions", [oldest, newest])
def test_the_client_and_the_mock_pass_their_tests(install, build, online, versions):
    metadata = Project().metadata()
    declared = [*metadata["dependencies"], *metadata["optional-dependencies"]["mock"]]
    pins = (ROOT / "requirements" / "pins.txt").read_text().split()
    tools = [pin for pin in pins if pin.partition("==")[0].replace("_", "-") in TOOLS]
    python = install(f"{build('wheel')}[mock]", *versions(declared, online), *tools)
    flags = ["-q", "-p", "no:cacheprovider", "--assert=plain"]
    if versions is oldest:
        flags += ["-W", "ignore::DeprecationWarning"]
    # The recipes need FastAPI and Vonage's SDK, which would hold the versions back.
    tests = ["tests/unit/client", "tests/unit/mock", "--ignore=tests/unit/mock/test_recipes.py"]
    assert " passed" in run(python, "-m", "pytest", *flags, *tests, cwd=ROOT)
