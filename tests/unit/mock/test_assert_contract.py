import pytest

from tests.support.samples import NUMBER, start_v2
from vonage_verify_client import errors
from vonage_verify_mock._journal import records

ID = "c11236f4-00bf-4b89-84ba-88b25df97315"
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
        "  - GET /verify/yaml 404 drifts: GET /verify/yaml: no such operation is documented. "
        "The nearest is GET /verify/xml.",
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


def test_a_fault_must_fire_and_one_that_is_not_used_up_is_reported(mock, new, remarks):
    mock.add_fault("v2.check", http_status=503, times=5)
    assert "never fired" in failure(mock)
    id = start_v2(new).request_id
    assert failure(mock).startswith("A fault never fired: v2.check with times=5, http_status=503\n")
    with pytest.raises(errors.ServerError):
        new.check(id, code="1234")
    mock.assert_contract()
    mock.assert_contract(allow=["http_status=503"])
    assert remarks() == ["A fault fired only 1 of its 5 times: v2.check with http_status=503"]


@pytest.mark.parametrize(
    ("method", "path", "nearest"),
    [
        ("POST", "//v2/verify", "POST /v2/verify"),
        ("POST", "/api/v2/verify", "POST /v2/verify"),
        ("POST", "/v2/verfy", "POST /v2/verify"),
        ("POST", "/V2/Verify", "POST /v2/verify"),
        ("PUT", "/v2/verify", "POST /v2/verify"),
        ("POST", "/", "POST /v2/verify"),
        ("DELETE", f"/api/v2/verify/{ID}", "DELETE /v2/verify/{request_id}"),
        ("POST", f"/v2/verify/{ID}/next-workflow", "POST /v2/verify/{request_id}/next_workflow"),
        ("GET", "/v1/verify/search/json", "GET /verify/search/json"),
        ("POST", "/verify/psd2", "POST /verify/psd2/json"),
    ],
)
def test_a_wrong_path_fails_beside_a_right_one(mock, new, http, method, path, nearest):
    start_v2(new)
    assert http.request(method, mock.url + path, auth=None).status_code in (404, 405)
    said = failure(mock).splitlines()
    assert said[0].startswith(f"A call drifted: {method} ")
    assert said[-1].endswith(f"no such operation is documented. The nearest is {nearest}.")
    mock.assert_contract(allow=["no such operation"])


def test_a_browser_or_a_health_check_is_no_call_but_one_with_credentials_is(mock, http):
    probes = "/ /health /healthz /ready /robots.txt /apple-touch-icon.png /favicon.ico /sw.js"
    for path in (*probes.split(), "/.well-known/appspecific/com.chrome.devtools.json"):
        http.get(path, auth=None)
    http.get("/favicon.ico")
    http.post("/_mock/rest")
    assert mock.requests == []
    http.get("/account/get-balance")
    http.get("/account/get-balance?api_key=a", auth=None)
    assert [request.path for request in mock.requests] == ["/account/get-balance"] * 2


@pytest.mark.parametrize(
    ("path", "sent"),
    [
        ("/v2/verify", {"json": START}),
        ("/verify/json", {"data": {"brand": "Acme", "number": NUMBER, "api_key": ""}}),
        ("/verify/network-unblock", {"json": {"network": "23410"}}),
    ],
)
def test_no_credentials_at_all_fail_and_wrong_ones_do_not(mock, http, path, sent):
    http.post(path, auth=("wrong", "wrong"), **sent)
    http.post("/verify/json", auth=None, data={"brand": "A", "number": NUMBER, "api_key": "wrong"})
    mock.assert_contract()
    http.post(path, auth=None, **sent)
    assert failure(mock).splitlines()[0].endswith(" drifted: it has no credentials")
    mock.assert_contract(allow=["no credentials"])


def test_a_drift_outlasts_its_call_in_a_full_journal(mock, http, monkeypatch):
    monkeypatch.setattr(records, "CAPACITY", 1)
    monkeypatch.setattr(records, "_MOST_DRIFTS", 1)
    for name in ("colour", "size"):
        http.post("/v2/verify", json=START | {name: 1})
    http.get("/v2/verify/templates")
    assert [request.drifts for request in mock.requests] == [[]]
    assert failure(mock).startswith("v2.start drifted: colour is not documented\nThe latest")
