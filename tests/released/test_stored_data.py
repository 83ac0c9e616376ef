"""What users stored with release 0.1 (commit ca42bea) opens whole. That release made the samples.

`vendored.tar.xz` is its `make vendor`, from a checkout with `99-ours.yaml` among the overlays. The
pickles and cassettes hold the mock's replies, and `installed.json` is what that release read back.
"""

import json
import pickle
import shutil
import tarfile
from pathlib import Path

import pytest

from tests.recording.flows import FLOWS
from tests.recording.stage import Stage
from tests.recording.tape import replaying
from tests.support.checkouts import python_in
from vonage_verify_generator import command
from vonage_verify_generator.output.vendor import vendor_generated
from vonage_verify_generator.project import Project

SAMPLES = Path(__file__).with_name("samples")
EXPECTED = json.loads((SAMPLES / "installed.json").read_bytes())
IN_THE_COPY = f"""
import pickle
from shop_verify import errors, v2
stored = pickle.load(open({str(SAMPLES / "vendored.pickle")!r}, "rb"))
print(*(type(thing).__name__ for thing in stored.values()))
with v2.Client() as verify:
    verify.start_in_english(brand="Acme", workflow=[v2.Sms(to="447700900123")])
    try:
        verify.start(brand="A" * 13, workflow=[v2.Sms(to="447700900124")])
    except errors.InvalidRequestError as error:
        print(error.invalid_parameters[0].reason)
"""


def unpickled():
    return pickle.loads((SAMPLES / "installed.pickle").read_bytes())


@pytest.mark.parametrize("name", EXPECTED)
def test_a_pickle_opens_whole(name):
    thing = unpickled()[name]
    if isinstance(thing, Exception):
        facts = {"args": thing.args, **vars(thing)}
        assert facts.pop("http_response") is None
    elif name == "response":
        facts = {"status_code": thing.status_code, "text": thing.text}
    else:
        facts = thing.to_dict()
        assert pickle.loads(pickle.dumps(thing)) == thing
    assert [type(thing).__name__, json.loads(json.dumps(facts))] == EXPECTED[name]
    assert type(thing).__name__ in repr(thing)


def test_a_pickled_webhook_keeps_its_token_id():
    assert unpickled()["unknown webhook"].jti == "once"


@pytest.mark.parametrize("name", ["v1-sms-xml", "v2-silent-auth"])
def test_a_cassette_replays_and_passes_the_check(name):
    with replaying(SAMPLES / f"{name}.yaml"), Stage(None) as stage:
        FLOWS[name](stage)
    assert command.main(["cassettes", str(SAMPLES / f"{name}.yaml")]) == 0


@pytest.fixture
def application(tmp_path, monkeypatch):
    with tarfile.open(SAMPLES / "vendored.tar.xz") as archive:
        archive.extractall(tmp_path, filter="data")
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_a_copy_and_its_overlay_upgrade_in_place(application, mock_in_environment, capsys):
    table = '[tool.vonage-verify-client]\nvendor = "shop_verify"\noverlays = "overlays"\n'
    (application / "pyproject.toml").write_text(table)
    (application / "overlays/v2").mkdir(parents=True)
    shutil.copy(SAMPLES / "99-ours.yaml", application / "overlays/v2")
    assert command.main(["cassettes", str(SAMPLES / "v1-sms-xml.yaml")]) == 0
    assert command.main(["check"]) == 1
    assert "made by release 0.1.0" in capsys.readouterr().err

    assert (command.main(["vendor"]), command.main(["check"])) == (0, 0)
    said = capsys.readouterr().out
    assert "New dependency: add phonenumbers" in said
    assert ("BREAKING" in said, "OVERLAY LOST" in said) == (False, False), said
    assert not (application / "shop_verify/_kinds.py").exists()
    finished = python_in(application, "-c", IN_THE_COPY)
    assert finished.stdout.splitlines() == [
        "EmptyResult InvalidCodeError CheckResult",
        "must have at most 12 characters",
    ], finished.stderr


def test_vendoring_from_a_checkout_without_the_overlay_says_what_is_lost(application, capsys):
    vendor_generated(Project(), application / "shop_verify")
    said = capsys.readouterr().out
    assert "OVERLAY LOST  The earlier client was made with overlays/v2/99-ours.yaml" in said
    assert "v2 maxLength changed from 12 to 18: newRequest request brand" in said
    assert "Nothing changed" not in said
