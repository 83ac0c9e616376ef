"""Recording with an account. The account is the mock's."""

import pytest

from tests.recording.__main__ import main
from tests.support.samples import NUMBER
from vonage_verify_generator import command


@pytest.fixture
def record(verify_mock, mock_in_environment, monkeypatch, tmp_path):
    def answering(*answers):
        """None stands for the code that was received, and a function is given that code."""
        waiting = list(answers)

        def ask(prompt):
            if not waiting:
                raise EOFError
            answer = waiting.pop(0) or str
            return answer(verify_mock.inbox[-1].code) if callable(answer) else answer

        monkeypatch.setattr("builtins.input", ask)
        return main(["record", "--live", "--into", str(tmp_path)])

    return answering


def test_live_recording_asks_before_it_spends(record, verify_mock, tmp_path, capsys):
    assert record("y") == 0
    assert "COSTS MONEY" in capsys.readouterr().out
    assert (verify_mock.inbox, list(tmp_path.iterdir())) == ([], [])


def test_a_live_recording_is_scrubbed_and_says_where_it_is_from(record, verify_mock, tmp_path):
    assert record("yes", "+44 7700 900123", "12", None, None) == 0
    assert (len(verify_mock.inbox), command.main(["cassettes", str(tmp_path)])) == (2, 0)
    for path, message in zip(
        sorted(tmp_path.iterdir(), reverse=True), verify_mock.inbox, strict=True
    ):
        text = path.read_text()
        assert text.startswith(f"recorded_from: {verify_mock.url}, which is not Vonage")
        codes = (f'"{message.code}"', f"={message.code}") if message.code != "0000" else ()
        for private in (NUMBER, verify_mock.api_key, verify_mock.api_secret, "Basic", *codes):
            assert private not in text
    assert record("yes") == 1, "A recording that cost money must not be overwritten."


def test_a_mistyped_code_is_asked_for_again(record, verify_mock):
    def mistyped(code):
        return f"{(int(code) + 1) % 10_000:04}"

    assert (record("yes", NUMBER, mistyped, None, mistyped, None), len(verify_mock.inbox)) == (0, 2)


def test_what_was_paid_for_is_kept_when_the_recording_stops(record, tmp_path):
    assert record("yes", NUMBER) == 1
    assert [path.name for path in tmp_path.iterdir()] == ["live-v2.yaml"]
