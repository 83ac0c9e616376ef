"""The mock follows the documents of an application's own copy of the client."""

import json
import shlex
import shutil
from contextlib import contextmanager

import httpx
import pytest

from tests.support.keys import jwt_settings
from tests.support.samples import NUMBER, start_v2
from vonage_verify_client import v2
from vonage_verify_contract.documents.application import installed_client
from vonage_verify_contract.documents.openapi import walk
from vonage_verify_mock import VerifyMock
from vonage_verify_mock._cli import main

START = {"brand": "Acme", "workflow": [{"channel": "sms", "to": NUMBER}], "colour": "red"}
TABLE = '[tool.vonage-verify-client]\nvendor = "shop/verify"\n'
TEST = f"""
import httpx

def test_colour(verify_mock):
    httpx.post(verify_mock.url + "/v2/verify", json={START}, verify=False)
    assert verify_mock.requests[0].values["colour"] == "red"
"""


@pytest.fixture
def application(tmp_path):
    """Its copy of the client documents one more field, `colour`."""
    copy = tmp_path / "shop" / "verify"
    shutil.copytree(installed_client(), copy, ignore=shutil.ignore_patterns("*.py*", "_*"))
    file = copy / "v2" / "openapi.json"
    document = json.loads(file.read_bytes())
    for _, schema in list(walk(document)):
        if "brand" in schema.get("properties", {}):
            schema["properties"]["colour"] = {"type": "string"}
    file.write_text(json.dumps(document))
    (tmp_path / "pyproject.toml").write_text(TABLE)
    return tmp_path


def drifts_at(url):
    with httpx.Client(base_url=url, verify=False) as http:
        http.post("/v2/verify", json=START, auth=("any", "any"))
        return http.get("/_mock/requests").json()[0]["drifts"]


def test_a_copy_can_be_named_or_found_by_the_table(application, monkeypatch):
    with VerifyMock() as installed, VerifyMock(documents=application / "shop/verify") as named:
        assert drifts_at(installed.url) == ["colour is not documented"]
        assert drifts_at(named.url) == []
    monkeypatch.chdir(application / "shop")
    with VerifyMock() as found, VerifyMock(documents=installed_client()) as named:
        assert drifts_at(found.url) == []
        assert drifts_at(named.url) == ["colour is not documented"]


@pytest.mark.parametrize("by", ["flag", "table"])
def test_the_command_follows_the_copy(application, monkeypatch, command, by):
    flags = ["--documents", "shop/verify"] if by == "flag" else []
    if flags:
        (application / "pyproject.toml").unlink()
    monkeypatch.chdir(application)
    finished = command(*flags, "--strict", during=lambda http, _: drifts_at(http.base_url))
    assert (finished.status, finished.errors) == (0, "")


def test_the_fixture_follows_the_table_from_any_directory(
    application, run_pytest, monkeypatch, tmp_path_factory
):
    monkeypatch.chdir(tmp_path_factory.mktemp("elsewhere"))
    assert "1 passed" in run_pytest({"test_colour.py": TEST}, application)


@pytest.mark.parametrize(
    ("table", "flags", "cause"),
    [
        (TABLE, ["--documents", "missing"], "cannot be read"),
        (TABLE.replace("shop", "missing"), [], "holds no client"),
        (TABLE.replace("vendor", "vendr"), [], "Did you mean `vendor`?"),
    ],
)
def test_a_bad_table_or_folder_is_refused(application, monkeypatch, capsys, table, flags, cause):
    (application / "pyproject.toml").write_text(table)
    monkeypatch.chdir(application)
    assert main(["--port", "0", *flags]) == 1
    assert cause in capsys.readouterr().err


def test_the_fixture_does_not_fall_back_from_a_bad_table(run_pytest):
    files = {"pyproject.toml": TABLE.replace("vendor", "vendr"), "test_colour.py": TEST}
    assert "Did you mean `vendor`?" in run_pytest(files)


@pytest.mark.parametrize(
    ("kept", "dropped", "statuses"), [("v2", "v1", [404, 202]), ("v1", "v2", [200, 404])]
)
def test_a_copy_with_one_api_gets_a_mock_of_that_api(application, command, kept, dropped, statuses):
    def call_both(http, greeting):
        first_call = shlex.split(http.get("/_mock/state").json()["welcome"]["call"])
        assert first_call[1].endswith({"v1": "/verify/json", "v2": "/v2/verify"}[kept])
        old = http.post("/verify/json", data={"brand": "Acme", "number": NUMBER})
        assert [old.status_code, http.post("/v2/verify", json=START).status_code] == statuses
        assert len(http.get("/_mock/inbox").json()) == 1
        fault = {"operation": f"{dropped}.start", "http_status": 500}
        assert "operation must be one of" in http.post("/_mock/faults", json=fault).text

    copy = application / "shop" / "verify"
    record = json.loads((copy / "provenance.json").read_bytes())
    del record["specs"][dropped]
    (copy / "provenance.json").write_text(json.dumps(record))
    shutil.rmtree(copy / dropped)
    finished = command("--documents", copy, "--strict", during=call_both)
    assert (finished.status, "no such operation" in finished.errors) == (1, True)
    assert f"The mock serves only {kept}" in finished.log


@contextmanager
def mock_with_paths(application, version, new_path):
    """Serve documents in which each path is moved to what `new_path` gives, or removed."""
    file = application / "shop" / "verify" / version / "openapi.json"
    document = json.loads(file.read_bytes())
    document["paths"] = {new_path(p): item for p, item in document["paths"].items() if new_path(p)}
    file.write_text(json.dumps(document))
    with VerifyMock(documents=file.parents[1]) as mock:
        auth = (mock.api_key, mock.api_secret)
        with httpx.Client(base_url=mock.url, auth=auth, verify=False) as http:
            yield mock, http


@pytest.mark.parametrize(("removed", "statuses"), [("v1", [404, 202]), ("v2", [200, 404])])
def test_one_version_is_served_when_the_other_is_removed(application, removed, statuses):
    with mock_with_paths(application, removed, lambda path: None) as (mock, http):
        http.post("/verify/json", data={"brand": "Acme", "number": NUMBER})
        http.post("/v2/verify", json=START)
        assert ([r.http_status for r in mock.requests], len(mock.inbox)) == (statuses, 1)
        assert http.get("/_mock/state").status_code == 200
        with pytest.raises(ValueError, match="operation must be one of"):
            mock.add_fault(f"{removed}.start", http_status=500)


@pytest.mark.parametrize(("moved_to", "status"), [(None, 404), ("/{request_id}/next", 200)])
def test_an_operation_can_be_removed_or_moved(application, moved_to, status):
    def new_path(path):
        return moved_to if path.endswith("next_workflow") else path

    steps = [{"channel": channel, "to": NUMBER} for channel in ("sms", "voice")]
    with mock_with_paths(application, "v2", new_path) as (mock, http):
        id = http.post("/v2/verify", json=START | {"workflow": steps}).json()["request_id"]
        assert http.post(f"/v2/verify/{id}/next_workflow").status_code == 404
        assert http.post(f"/v2/verify/{id}/next").status_code == status
        assert http.post(f"/v2/verify/{id}", json={"code": mock.last_code(NUMBER)}).is_success


def test_links_follow_an_operation_that_has_moved(application):
    def new_path(path):
        return path.replace("/silent-auth/redirect", "/silent").replace("/templates", "/texts")

    with mock_with_paths(application, "v2", new_path) as (mock, http):
        with v2.Client(base_url=mock.url, **jwt_settings()) as client:
            check_url = start_v2(client, workflow=[v2.SilentAuth(to=NUMBER)]).check_url
        assert mock.webhooks[0].payload["action"]["check_url"] == check_url
        assert "code" in http.get(check_url, follow_redirects=True).json()
        links = http.post("/v2/verify/texts", json={"name": "a"}).json()["_links"]
        assert [http.get(link["href"]).status_code for link in links.values()] == [200, 200]


def test_a_field_that_the_mock_needs_is_named_once_the_documents_drop_it(application):
    file = application / "shop" / "verify" / "v2" / "openapi.json"
    file.write_text(file.read_text().replace('"brand"', '"label"'))
    with mock_with_paths(application, "v2", str) as (_, http):
        answer = http.post("/v2/verify", json={"label": "A", "workflow": START["workflow"]})
    assert (answer.status_code, "needs `brand`" in answer.json()["detail"]) == (501, True)
