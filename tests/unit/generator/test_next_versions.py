"""A made-up next version of each document, imported and called end to end."""

import importlib
import json
from datetime import UTC, datetime

import pytest

from tests.support.blocking import Clients
from tests.support.checkouts import python_in
from tests.support.samples import COMPLETED, STARTED, start_v1
from tests.support.sockets import hang_up, reply

AWKWARD = 'say """ \\N{ \\ {{ 7*7 }} {% x %} \'"'
TEXT = {"type": "string"}
REPORT = {"$ref": "#/components/schemas/Report"}
MOCK_CALLS = """
import httpx, vonage_verify_mock
with vonage_verify_mock.VerifyMock() as mock:
    http = httpx.Client(base_url=mock.url, auth=(mock.api_key, mock.api_secret))
    print(http.get("/verify/json?number=447700900123&brand=A&priority=9").json()["error_text"])
    print(http.get("/verify/json?number=447700900123&brand=A&priority=1").json()["status"])
    print(http.post("/v2/verify/id/report", json={"ratio": None}).status_code)
    print(http.post("/v2/verify/id/report", json={"ratio": 2}).status_code)
"""


def json_content(schema):
    return {"content": {"application/json": {"schema": schema}}}


def next_v1(document):
    schemas = document["components"]["schemas"]
    fields = schemas["verifyRequest"]["properties"]
    fields["priority"] = {"type": "integer", "default": 1, "maximum": 3}
    fields["workflow_id"]["enum"].remove(7)
    found = {"type": "object", "properties": {"total": {"type": "integer"}}}
    replies = {"200": {"description": "OK", **json_content(found)}}
    document["paths"]["/usage"] = {"get": {"operationId": "getUsage", "responses": replies}}


def next_v2(document):
    schemas = document["components"]["schemas"]
    schemas["WhatsAppMode"]["enum"].append(AWKWARD)
    schemas["CheckCodeByCode"]["properties"]["device"] = {**TEXT, "default": "phone"}
    schemas["Report"] = {
        "type": "object",
        "properties": {
            "class": TEXT,
            AWKWARD: TEXT,
            "parts": {"type": "array", "items": REPORT},
            "extra": {"type": "object"},
            "anything": {},
        },
    }
    asked = {
        "since": {**TEXT, "format": "date-time"},
        "ratio": {"type": "number", "maximum": 1, "nullable": True},
        "like": REPORT,
        "span": {"oneOf": [{**TEXT, "enum": ["day"]}, {**TEXT, "enum": ["week"]}]},
    }
    document["paths"]["/{request_id}/report"] = {
        "post": {
            "operationId": "createReport",
            "parameters": [
                {"$ref": "#/components/parameters/request_id"},
                {"name": "X-Trace", "in": "header", "schema": TEXT},
                {"name": "full", "in": "query", "schema": {"type": "boolean"}},
            ],
            "requestBody": json_content({"type": "object", "properties": asked}),
            "responses": {"200": {"description": "OK", **json_content(REPORT)}},
        }
    }


@pytest.fixture
def updated(project, run, tmp_path, importable):
    flags = []
    for version, change in (("v1", next_v1), ("v2", next_v2)):
        document = json.loads(project.spec(version).read_bytes())
        document["info"]["version"] = "9.0.0"
        change(document)
        (tmp_path / f"next {version}.json").write_text(json.dumps(document))
        flags += [f"--{version}", tmp_path / f"next {version}.json"]
    actions = [
        {"target": "$.components.schemas.Report", "update": {"description": AWKWARD}},
        {"target": "$.info.version", "update": "9.0.0"},
    ]
    overlay = {"overlay": "1.1.0", "info": {"title": "Mine", "version": "1"}, "actions": actions}
    (project.root / "overlays/v2/99-mine.json").write_text(json.dumps(overlay))
    status, said = run("update-spec", *flags)
    assert status == run("vendor", importable / "next_client")[0] == 0, said
    importlib.invalidate_caches()
    return importlib.import_module("next_client"), said


def test_a_next_version_needs_no_hand_written_code(updated, project, server):
    package, said = updated
    for line in (
        "BREAKING      v1.start(workflow_id): enum value 7 removed",
        "not breaking  v1.start(priority): field added",
        "not breaking  v1.get_usage: operation added at GET /usage",
        "not breaking  v2.create_report: operation added at POST /{request_id}/report",
        "No longer needed, so it can be deleted: overlays/v2/99-mine.json, action 2",
    ):
        assert line in said
    provenance = json.loads((project.package / "provenance.json").read_bytes())
    assert provenance["specs"] == {"v1": "9.0.0", "v2": "9.0.0"}
    assert package.v2.Report.__doc__ == AWKWARD

    for is_async in (False, True):
        with Clients(is_async=is_async) as clients:
            call_v1(package, clients.make(package.v1, server), server)
            call_v2(package, clients.make(package.v2, server), server)

    mock = python_in(project.root, "-c", MOCK_CALLS)
    assert mock.stdout.splitlines() == ["Invalid value for param: priority", "0", "501", "422"]


def call_v1(package, client, server):
    server.requests.clear()
    server.script(reply(200, STARTED), reply(200, STARTED), reply(200, {"total": 3}), hang_up)
    start_v1(client)
    start_v1(client, priority=2)
    assert [request.form.get("priority") for request in server.requests] == [None, "2"]
    assert client.get_usage().total == 3
    with pytest.raises(package.errors.OutcomeUnknownError):
        client.get_usage()
    assert [request.target for request in server.requests[2:]] == ["/verify/usage"] * 2


def call_v2(package, client, server):
    report = {"class": "a", AWKWARD: "b", "parts": [{"extra": {"k": 1}, "anything": [1]}]}
    server.requests.clear()
    server.script(reply(200, COMPLETED), reply(200, report), reply(402))
    client.check("id", code="1234")
    made = client.create_report("id", x_trace="t", full=True, like=package.v2.Report(class_="z"))
    check, create = server.requests
    assert (check.json, create.json) == ({"code": "1234"}, {"like": {"class": "z"}})
    assert (create.target, create.headers["x-trace"]) == ("/v2/verify/id/report?full=true", "t")
    assert (made.class_, made.parts[0].extra, made.to_dict()) == ("a", {"k": 1}, report)
    with pytest.raises(package.errors.LowBalanceError):
        client.create_report("id", since=datetime.now(UTC), ratio=0.5, span="week")
    naive = datetime.now(UTC).replace(tzinfo=None)
    for bad in (
        {"since": naive},
        {"ratio": float("nan")},
        {"x_trace": "a\r\nb"},
        {"like": {}},
        {"span": "year"},
    ):
        with pytest.raises(package.errors.InvalidRequestError):
            client.create_report("id", **bad)
