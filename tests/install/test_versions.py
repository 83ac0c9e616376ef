"""The tests pass at the ends of the ranges that we declare."""

from tests.support.checkouts import ROOT
from tests.support.commands import run
from vonage_verify_generator.project import Project


def test_the_client_and_the_mock_pass_their_tests_at_the_oldest_versions_declared(install, build):
    metadata = Project().metadata()
    declared = [*metadata["dependencies"], *metadata["optional-dependencies"]["mock"]]
    oldest = [requirement.partition(",")[0].replace(">=", "==") for requirement in declared]
    pins = (ROOT / "requirements" / "pins.txt").read_text().split()
    tools = [pin for pin in pins if pin.partition("==")[0] in ("pytest", "hypothesis", "trustme")]
    python = install(f"{build('wheel')}[mock]", *oldest, *tools)
    # That file checks webhooks with the contract tools, which need a newer jsonschema.
    tests = ["tests/unit/client", "tests/unit/mock", "--ignore=tests/unit/mock/test_webhooks.py"]
    flags = ["-q", "-p", "no:cacheprovider", "--assert=plain", "-W", "ignore::DeprecationWarning"]
    assert " passed" in run(python, "-m", "pytest", *flags, *tests, cwd=ROOT)
