"""Our cassettes: replayed through the client, checked against the documents, and re-recorded."""

import re
from pathlib import Path

import pytest
import yaml
from vcr.errors import CannotOverwriteExistingCassetteException

from tests.recording.__main__ import main
from tests.recording.flows import FLOWS
from tests.recording.from_mock import FROM_THE_MOCK
from tests.recording.stage import Stage, refused
from tests.recording.tape import replaying
from vonage_verify_client import errors, v2
from vonage_verify_generator import command
from vonage_verify_generator.project import read_tree

CASSETTES = Path(__file__).parents[1] / "cassettes"


@pytest.mark.parametrize("name", FLOWS)
def test_a_flow_replays(name):
    with replaying(CASSETTES / f"{name}.yaml"), Stage(None) as stage:
        FLOWS[name](stage)
    assert (
        yaml.safe_load((CASSETTES / f"{name}.yaml").read_text())["recorded_from"] == FROM_THE_MOCK
    )


def test_replay_fails_on_an_unplayed_or_unmatched_exchange():
    with Stage(None) as stage:
        start, workflow = stage.v2().start, [v2.Sms(to="447700900123")]
        with (
            pytest.raises(AssertionError, match="not played"),
            replaying(CASSETTES / "v2-sms.yaml"),
        ):
            start(brand="Acme", workflow=workflow)
        with (
            pytest.raises(CannotOverwriteExistingCassetteException),
            replaying(CASSETTES / "v2-sms.yaml"),
        ):
            start(brand="Acme", workflow=workflow, locale="en-us")


def test_a_flow_fails_on_a_success_or_an_error_that_it_did_not_expect():
    with pytest.raises(AssertionError, match="succeeded"), refused(errors.ApiError):
        pass
    with (
        pytest.raises(AssertionError, match="too-late"),
        refused(errors.ApiError, reason="too-late"),
    ):
        raise errors.ConflictError(reason="too-early")


def test_every_exchange_fits_the_documents(capsys):
    assert command.main(["cassettes", str(CASSETTES)]) == 0, capsys.readouterr().out


def test_every_documented_status_of_every_operation_is_exercised(capsys):
    assert main(["coverage", str(CASSETTES)]) == 0, capsys.readouterr().out
    assert main(["coverage", str(CASSETTES / "v2-sms.yaml")]) == 1
    assert "[410]" in capsys.readouterr().out


def test_recording_again_gives_the_same_bytes(tmp_path):
    assert main(["record", "--into", str(tmp_path)]) == 0
    assert read_tree(tmp_path) == read_tree(CASSETTES), "Run `make record`, and review the change."


def test_they_hold_no_credential_or_code():
    text = b"".join(read_tree(CASSETTES).values()).decode()
    assert not re.search("authorization|mock-secret|mock-key", text, re.IGNORECASE)
    assert set(re.findall(r'(?:code|token)(?:=|>|": ")(\w+)', text)) == {"0000"}
