"""What a whole update says, and what its new webhooks do."""

import json

import pytest

from tests.support.building import SAME, built, committed, write_json
from tests.support.checkouts import ROOT
from tests.support.edits import at, ref, spec
from tests.support.signing import SIGNATURE_SECRET, signed
from vonage_verify_contract.documents.openapi import Document
from vonage_verify_generator.report.changes import overlaid_changes
from vonage_verify_generator.report.compare import compare
from vonage_verify_generator.trial import imported

TEXT = {"type": "string"}
S = "components schemas"
EVENT = {
    "request_id": "id",
    "type": "event",
    "channel": "sms",
    "status": "completed",
    "triggered_at": "2026-01-01T00:00:00Z",
    "finalized_at": "2026-01-01T00:00:00Z",
}


def test_each_change_is_said_once(tmp_path):
    download = spec("v2")
    del at(download, f"{S} SMSChannel properties")["reuse_code"]
    at(download, f"{S} To")["maxLength"] = 20
    del at(download, f"{S} Link")["required"]
    at(download, "components requestBodies PatchTemplateRequest content application/json schema")[
        "required"
    ] = ["name"]
    at(download, "paths /{request_id} delete").update(
        deprecated=True, security=[{"bearerAuth": []}]
    )
    at(download, "paths /{request_id} delete responses").update(
        {s: {"description": s} for s in ("200", "503")}
    )
    del at(download, "paths /{request_id} delete responses")["402"]
    expected = [
        "BREAKING      v2 field removed: newRequest request workflow[].sms.reuse_code",
        "BREAKING      v2 maxLength changed from 50 to 20: newRequest request workflow[].rcs.to, ",
        "BREAKING      v2 now optional: listTemplates reply 200 ",
        "BREAKING      v2 now required: updateTemplate request name",
        "BREAKING      v2 security changed from basic or bearer to bearer: cancelRequest",
        "not breaking  v2 error status added: cancelRequest reply 503",
        "not breaking  v2 error status removed: cancelRequest reply 402",
        "not breaking  v2 now deprecated: cancelRequest",
        "not breaking  v2 success status added: cancelRequest reply 200",
    ]
    report = sorted(built(tmp_path, v2=download).report)
    assert [line[: len(start)] for line, start in zip(report, expected, strict=True)] == expected


def test_a_lost_or_gained_extension_is_reported(tmp_path):
    actions = [
        {"target": "$.components.schemas.Language['x-kind']", "remove": True},
        {"target": "$.components.schemas.ClientRef", "update": {"x-secret": True}},
    ]
    assert built(tmp_path, {"v2": actions}).report == [
        "BREAKING      v2 no longer has `x-kind: locale`: newRequest request locale",
        "not breaking  v2 now marked x-secret: newRequest request client_ref",
    ]


def test_a_change_that_an_overlay_overwrites_is_reported(tmp_path):
    download = spec("v2")
    body = at(download, "components requestBodies CreateTemplateRequest content application/json")
    at(body, "schema properties name")["maxLength"] = 32
    client = built(tmp_path, v2=download)
    assert client.report == [
        "BREAKING      v2 maxLength changed from 64 to 32 (an overlay hides this): "
        "createTemplate request name"
    ]


def test_errors_that_rename_what_the_client_reads_are_breaking(tmp_path):
    download = json.loads(json.dumps(spec("v2")).replace('"detail"', '"message"'))
    client = built(tmp_path, v2=download)
    removed, added = client.report
    assert removed.startswith("BREAKING      v2 field removed")
    assert ".detail, " in removed
    assert added.startswith("not breaking  v2 field added")
    assert client.notices == []


def test_a_renamed_webhook_status_is_breaking(tmp_path):
    download = json.loads(json.dumps(spec("v2")).replace('"failed"', '"failure"'))
    report = built(tmp_path, v2=download).report
    assert report[0].startswith("BREAKING      v2 enum value 'failed' removed: webhook ")


def test_a_change_inside_an_operation_that_the_client_leaves_out_is_not_reported():
    old, new = spec("v2"), spec("v2")
    at(new, "paths /{request_id} delete")["security"] = [{"bearerAuth": []}]
    without = spec("v2")
    del at(without, "paths /{request_id}")["delete"]
    specs, effective = (Document(old), Document(new)), (Document(without), Document(without))
    assert overlaid_changes("v2", specs, effective) == ([], [])


def test_a_change_that_an_overlay_had_already_made_is_reported(tmp_path):
    download = spec("v2")
    for name in ("_embedded", "page_size"):
        at(download, "components schemas ListTemplatesResponse required").remove(name)
    client = built(tmp_path, v2=download)
    assert client.report == ["BREAKING      v2 now optional: listTemplates reply 200 page_size"]
    assert client.notices == [
        "An overlay had already made this change: v2 now optional: "
        "listTemplates reply 200 _embedded"
    ]


def test_a_required_name_is_compared_even_if_no_field_has_it(tmp_path):
    download = spec("v2")
    for schema in ("SMSChannel", "ListTemplatesResponse"):
        at(download, f"{S} {schema} required").append("region")
    at(download, f"{S} ErrorJwtExpired required").remove("details")
    client = built(tmp_path, v2=download)
    *report, hidden = client.report
    assert report == [
        "BREAKING      v2 now requires the undescribed 'region': newRequest request workflow[].sms",
        "not breaking  v2 now requires the undescribed 'region': listTemplates reply 200",
    ]
    assert "no longer requires the undescribed 'details' (an overlay hides this)" in hidden


def test_an_overlay_may_refer_to_what_only_the_download_has(tmp_path):
    download = spec("v2")
    at(download, "components schemas")["Note"] = {"type": "string"}
    note = {"properties": {"note": {"$ref": "#/components/schemas/Note"}}}
    action = {"target": "$.components.schemas.ListTemplatesResponse", "update": note}
    client = built(tmp_path, {"v2": [action]}, v2=download)
    assert client.report == ["not breaking  v2 field added: listTemplates reply 200 note"]


def test_a_new_host_is_breaking_and_fails_the_check_until_it_is_accepted(run, tmp_path):
    download = spec("v2") | {"servers": [{"url": "https://api.example/v2/verify"}]}
    status, said = run("update-spec", "--v2", write_json(tmp_path / "download", download))
    assert (status, "BREAKING      v2 servers changed from https://api.nexmo.com" in said) == (
        0,
        True,
    )
    status, said = run("check")
    assert (status, "v2 sends its credentials to https://api.example" in said) == (1, True)
    assert (run("api-snapshot")[0], run("check")[0]) == (0, 0)


@pytest.mark.parametrize(
    ("file", "old", "new", "report"),
    [
        ("v2/_client.py", "Fetch a template.", "Get one.", SAME),
        (
            "v2/_operations.py",
            "max_length=18",
            "max_length=9",
            "BREAKING      v2 generated code changed: v2/_operations.py",
        ),
        (
            "errors.py",
            "Top up",
            "Refill",
            "not breaking  the runtime, which every call goes through, has changed: "
            f"see {ROOT / 'CHANGELOG.md'}",
        ),
        ("v1/openapi.json", "{", "", "Not compared: the earlier v1/openapi.json cannot be read."),
    ],
)
def test_nothing_has_changed_only_if_the_code_does_the_same(file, old, new, report):
    content = committed()[file].replace(old.encode(), new.encode())
    assert content != committed()[file]
    assert compare(committed() | {file: content}, committed()) == [report]


@pytest.mark.parametrize(
    "deleted", ["errors.py", "v1/openapi.json", "v2/_models.py", "v2/_client.py"]
)
def test_a_deleted_file_leaves_the_rest_of_the_report(deleted):
    earlier = {name: content for name, content in committed().items() if name != deleted}
    earlier["v2/openapi.json"] = earlier["v2/openapi.json"].replace(b'th": 18', b'th": 19')
    assert "v2 maxLength changed from 19 to 18" in compare(earlier, committed())[0]


def test_a_module_that_cannot_be_read_leaves_the_rest_of_the_report():
    report = compare(committed() | {"v2/_models.py": b""}, committed())
    assert report[-1] == "Not compared: the earlier Python API cannot be read."
    assert compare({}, committed()) == ["There was no earlier client to compare with."]


@pytest.mark.parametrize(
    ("earlier", "now", "is_lost"),
    [
        ("application/overlays/v2/40-limits.yaml", "overlays/v2/40-limits.yaml", True),
        ("overlays/v2/99-mine.yaml", "application/overlays/v2/99-mine.yaml", False),
    ],
)
def test_an_overlay_is_lost_though_one_of_ours_has_its_name(earlier, now, is_lost):
    old, new = (
        committed() | {"provenance.json": json.dumps({"inputs": {name: name}}).encode()}
        for name in (earlier, now)
    )
    assert ("OVERLAY LOST" in "".join(compare(old, new))) == is_lost


def test_a_method_is_a_gain(tmp_path):
    actions = [{"target": "$.paths['/'].post['x-methods']", "update": {"begin": {}}}]
    assert built(tmp_path, {"v2": actions}).report == [
        "not breaking  v2 method added: newRequest method begin",
    ]


def test_a_break_in_the_python_alone_is_said_once_for_both_clients():
    earlier = {
        name: content.replace(b"def cancel(", b"def stop(") if "v1/_" in name else content
        for name, content in committed().items()
    }
    assert (
        compare(earlier, committed())[0]
        == "BREAKING      Python v1.Client.stop: public object was removed"
    )
    assert "AsyncClient" not in "".join(compare(earlier, committed()))


def test_new_webhooks_get_classes_and_take_no_payload_of_another(tmp_path):
    def webhook(**fields):
        schema = {"type": "object", "required": [*fields], "properties": fields}
        return {"post": {"requestBody": {"content": {"application/json": {"schema": schema}}}}}

    download = spec("v2")
    download["x-webhooks"] = {
        "another-event": webhook(type=ref("Type"), note=TEXT),
        "by-sms": webhook(type=ref("Type"), channel={**TEXT, "enum": ["sms"]}),
        "fraud-alert": webhook(type={**TEXT, "enum": ["fraud"]}, score={"type": "integer"}),
        **download["x-webhooks"],
    }
    client = built(tmp_path, v2=download)
    assert len([line for line in client.report if "webhook added" in line]) == 1
    never = [n.split()[4] for n in client.notices if n.startswith("Never delivered")]
    assert never == ["AnotherEvent,", "BySms,"]
    with imported(client.files) as package:
        webhooks = package.v2.webhooks

        def parse(payload):
            return webhooks.parse(
                *signed(json.dumps(payload).encode()), signature_secret=SIGNATURE_SECRET
            )

        assert parse({"type": "fraud", "score": 9}) == webhooks.FraudAlert(score=9)
        assert type(parse(EVENT | {"note": "a"})) is webhooks.Event
        assert type(parse({"type": "other"})) is webhooks.UnknownWebhook
        assert webhooks.BySms.from_dict(EVENT).channel == "sms"
