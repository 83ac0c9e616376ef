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
# Each part is a test of its own, so that xdist shares them out.
PARTS = {
    "client": "tests/unit/client",
    "mock": "tests/unit/mock",
    "sign_in": "tests/sign_in/test_flow.py",
}
LEFT_OUT = [
    # These need FastAPI or Vonage's SDK, which would hold the versions back.
    "client/test_application_values.py",
    "mock/test_recipes.py",
    # These start pytest or the generator many times, to test what no dependency affects.
    *(f"mock/test_{name}.py" for name in ("documents", "environment", "fixture", "plugin")),
]


def passes(python, *arguments):
    flags = ["-q", "-p", "no:cacheprovider", "--assert=plain", "-m", "not slow"]
    flags += [f"--ignore=tests/unit/{name}" for name in LEFT_OUT]
    return " passed" in run(python, "-m", "pytest", *flags, *arguments, cwd=ROOT)


@pytest.mark.parametrize("part", PARTS)
def test_the_oldest_versions(install, wheel, part):
    oldest = [requirement.partition(",")[0].replace(">=", "==") for requirement in DECLARED]
    python = install("oldest", f"{wheel}[mock]", *oldest, *map(PINNED.get, TOOLS))
    assert passes(python, "-W", "ignore::DeprecationWarning", PARTS[part])


@pytest.mark.parametrize("part", PARTS)
def test_the_newest_versions(install, wheel, online, part):
    # What a new install gets. It is resolved alone, so that no tool can hold it back.
    resolve = ["uv", "pip", "compile", "--no-header", "--no-annotate", "-"]
    newest = run(*resolve, input="\n".join(DECLARED), env=online).split()
    python = install("newest", f"{wheel}[mock]", *newest, *map(PINNED.get, TOOLS))
    assert passes(python, PARTS[part])
