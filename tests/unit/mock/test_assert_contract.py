import pytest

from tests.support.samples import NUMBER, start_v2
from vonage_verify_client import errors
from vonage_verify_mock._journal import records

START = {"brand": "Acme", "workflow": [{"channel": "sms", "to": NUMBER}]}


def failure(mock, **options):
    with pytest.raises(AssertionError) as raised:
        mock.assert_contract(**options)
    return str(raised.value)


def test_it_fails_until_a_call_comes_and_again_after_a_reset(mock, new, http):
    http.get("/_mock/inbox")
    assert "verify_mock_env = true" in failure(mock)
    start_v2(new)
    mock.assert_contract()
    mock.reset()
    assert failure(mock).startswith("No call reached the mock.")


def test_it_lists_each_drift_and_each_call_and_no_value(mock, http):
    http.get("/v2/verify/templates")
    http.post("/v2/verify", json=START | {"code": "918273", "colour": "red"})
    http.get("/verify/yaml")
    assert failure(mock).replace("2026-01-01T00:00:00.000Z ", "").splitlines() == [
        "v2.start drifted: colour is not documented",
        "A call drifted: GET /verify/yaml: no such operation is documented",
        "The latest calls:",
        "  v2.templates.list GET /v2/verify/templates 200",
        "  v2.start POST /v2/verify 202 drifts: colour is not documented",
        "  - GET /verify/yaml 404 drifts: GET /verify/yaml: no such operation is documented",
    ]


def test_allow_excuses_only_the_drifts_that_hold_its_texts(mock, http):
    http.post("/v2/verify", json=START | {"colour": "red", "size": 1})
    mock.assert_contract(allow=iter(["colour", "size is not"]))
    for allow in (["colour"], "colour"):
        assert failure(mock, allow=allow).startswith(
            "v2.start drifted: size is not documented\nThe"
        )
    for allow in ("", [" "], [None]):
        with pytest.raises(ValueError, match="none can be empty"):
            mock.assert_contract(allow=allow)


def test_a_fault_must_fire_at_least_once(mock, new):
    mock.add_fault("v2.check", http_status=503, times=5)
    assert "never fired" in failure(mock)
    id = start_v2(new).request_id
    assert failure(mock).startswith("A fault never fired: v2.check with times=5, http_status=503\n")
    with pytest.raises(errors.ServerError):
        new.check(id, code="1234")
    mock.assert_contract()


def test_a_drift_outlasts_its_call_in_a_full_journal(mock, http, monkeypatch):
    monkeypatch.setattr(records, "CAPACITY", 1)
    monkeypatch.setattr(records, "_MOST_DRIFTS", 1)
    for name in ("colour", "size"):
        http.post("/v2/verify", json=START | {name: 1})
    http.get("/v2/verify/templates")
    assert [request.drifts for request in mock.requests] == [[]]
    assert failure(mock).startswith("v2.start drifted: colour is not documented\nThe latest")
