"""What the report of an update says. Most cases stop at the documents, and write no code."""

import builtins
import decimal
import json
import pathlib
import re
import typing
import uuid

import pytest

from tests.support.building import SAME, built, client_of, committed, replaced, selected, small
from tests.support.checkouts import ROOT
from tests.support.documents import DOCUMENTS
from tests.support.edits import at, ref, spec
from tests.support.signing import SIGNATURE_SECRET, signed
from tests.support.updates import content, fields, operation
from vonage_verify_contract.documents.openapi import Document, copied
from vonage_verify_generator.report.changes import contract_changes, grouped, overlaid_changes
from vonage_verify_generator.report.compare import ChangeReport, change_report
from vonage_verify_generator.report.manual import repairs
from vonage_verify_generator.spec.overlays import Action, Overlay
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


def lines(version, data, hidden=()):
    changes = grouped(contract_changes(version, DOCUMENTS[version], Document(data)))
    return ChangeReport([*changes, *hidden]).lines


def updated(folder, download, actions=()):
    """Return the report of a v2 download, and its notices."""
    found = selected(folder, "v2", actions, download)
    return lines("v2", found.document.data, found.hidden), found.notices


def test_each_change_is_said_once_and_the_breaking_ones_first():
    data = copied(DOCUMENTS["v2"].data)
    del at(data, f"{S} SMSChannel properties")["reuse_code"]
    at(data, f"{S} To")["maxLength"] = 20
    at(data, f"{S} ClientRef")["x-secret"] = True
    del at(data, f"{S} Language")["x-kind"]
    at(data, "paths / post x-methods")["begin"] = {"omit": ["workflow", "locale", "client_ref"]}
    cancel = at(data, "paths /{request_id} delete")
    cancel.update(deprecated=True, security=[{"bearerAuth": []}])
    cancel["responses"].update({status: {"description": status} for status in ("200", "503")})
    del cancel["responses"]["402"]
    assert lines("v2", data) == [
        "BREAKING      v2.start(workflow[].Rcs.to): maxLength changed from 50 to 20; also "
        "v2.start(workflow[].Sms.to), v2.start(workflow[].WhatsApp.to), "
        "v2.start(workflow[].Voice.to)",
        "BREAKING      v2.start(workflow[].Sms.reuse_code): field removed",
        "BREAKING      v2.start(locale): no longer has `x-kind: locale`",
        "BREAKING      v2.cancel: security changed from basic or bearer to bearer",
        "not breaking  v2.start(client_ref): now marked x-secret",
        "not breaking  v2.begin: method added",
        "not breaking  v2.cancel: now deprecated",
        "not breaking  v2.cancel reply 402: error status removed",
        "not breaking  v2.cancel reply 200: success status added",
        "not breaking  v2.cancel reply 503: error status added",
    ]


@pytest.mark.parametrize(
    ("version", "field", "names"),
    [
        ("v1", "requestErrorResponse network", "v1.start error.network"),
        ("v1", "checkResponse price", "v1.check().price"),
        ("v1", "searchResponse currency", "v1.search().currency"),
        ("v1", "searchResponse currency", "v1.search_many()[].currency"),
        ("v1", "controlRequest request_id", "v1.trigger_next_event(request_id)"),
        ("v2", "CheckCodeByToken token", "v2.check(token)"),
        ("v2", "SMSChannel from", "v2.start(workflow[].Sms.from_)"),
        ("v2", "Template is_default", "v2.templates.list()[].is_default"),
        ("v2", "ListTemplatesResponse page_size", "v2.templates.list reply 200.page_size"),
        ("v2", "Problem detail", "v2.fragments.delete error.detail"),
        ("v2", "VerifyResource submitted_at", "v2.webhooks.Summary.submitted_at"),
    ],
)
def test_a_line_leads_with_the_python_name(version, field, names):
    schema, name = field.split()
    data = copied(DOCUMENTS[version].data)
    del at(data, f"{S} {schema} properties")[name]
    [line] = [line for line in lines(version, data) if "field removed" in line]
    listed = re.fullmatch("BREAKING +(.*): field removed(?:; also (.*))?", line)
    assert names in [listed[1], *(listed[2] or "").split(", ")]


@pytest.mark.parametrize(
    ("media_types", "suffix"),
    [(["text/xml"], ", in text/xml"), (["text/xml", "application/json"], "")],
)
def test_a_change_in_xml_is_reported_and_not_twice(media_types, suffix):
    data = copied(DOCUMENTS["v1"].data)
    for name in media_types:
        at(data, f"paths /check/{{format}} post responses 200 content {name} schema")[
            "nullable"
        ] = True
    assert lines("v1", data) == [f"BREAKING      v1.check reply 200: now nullable{suffix}"]


def test_what_an_overlay_hides_or_had_made_is_reported(tmp_path):
    download = spec("v2")
    body = at(download, "components requestBodies CreateTemplateRequest content application/json")
    at(body, "schema properties name")["maxLength"] = 32
    at(download, f"{S} ListTemplatesResponse required").remove("_embedded")
    at(download, f"{S} Template required").append("region")
    at(download, f"{S} ErrorJwtExpired required").remove("details")
    at(download, S)["Note"] = TEXT  # An overlay may refer to what only the download has.
    action = {
        "target": "$.components.schemas.CodeSubmitSuccess",
        "update": {"properties": {"note": ref("Note")}},
    }
    report, notices = updated(tmp_path, download, [action])
    assert [line.partition(";")[0] for line in report[:1]] == [
        "BREAKING      v2.templates.create(name): maxLength changed from 64 to 32 "
        "(an overlay hides this)",
    ]
    for safe in (
        "v2.templates.list()[]: now requires the undescribed 'region'",
        "v2.check().note: field added",
        "no longer requires the undescribed 'details' (an overlay hides this)",
    ):
        assert any(line.startswith("not breaking") and safe in line for line in report), safe
    made = "An overlay had already made this change: v2.templates.list reply 200.embedded: now"
    assert f"{made} optional" in notices


def test_a_renamed_field_of_errors_or_status_of_webhooks_is_breaking(tmp_path):
    text = json.dumps(spec("v2")).replace('"detail"', '"message"').replace('"failed"', '"failure"')
    report, notices = updated(tmp_path, json.loads(text))
    breaking = [line.partition(";")[0] for line in report if line.startswith("BREAKING")]
    assert breaking == [
        "BREAKING      v2.webhooks.Event.status: enum value 'failed' removed",
        "BREAKING      v2.start error.detail: field removed (an overlay hides this)",
    ]
    assert notices == []


def test_a_change_inside_an_operation_that_the_client_leaves_out_is_not_reported():
    old, new = spec("v2"), spec("v2")
    at(new, "paths /{request_id} delete")["security"] = [{"bearerAuth": []}]
    without = spec("v2")
    del at(without, "paths /{request_id}")["delete"]
    specs, effective = (Document(old), Document(new)), (Document(without), Document(without))
    assert overlaid_changes("v2", specs, effective) == ([], [])


def test_what_is_left_out_is_neither_added_nor_removed():
    today, data = DOCUMENTS["v2"], copied(DOCUMENTS["v2"].data)
    data["paths"]["/new"] = {"post": operation(operationId="new")}
    made, left_out = Document(data), Document(data | {"x-left-out": {"new": "a cause"}})
    counted = ["not breaking  v2: 1 more part is left out; see below"]
    for old, new, said in (
        (today, left_out, counted),
        (made, left_out, counted),  # As an earlier release kept it, with no record.
        (left_out, today, []),
        (left_out, made, ["not breaking  v2.new: operation added at POST /new"]),
    ):
        assert list(map(str, contract_changes("v2", old, new))) == said


def without(files, *beginnings):
    return {name: content for name, content in files.items() if not name.startswith(beginnings)}


@pytest.mark.parametrize(
    ("file", "old", "new", "line"),
    [
        ("v2/_client.py", "Fetch a template.", "Get one.", SAME),
        (
            "v2/_operations.py",
            "max_length=18",
            "max_length=9",
            "BREAKING      v2: generated code changed, in v2/_operations.py",
        ),
        ("errors.py", "Top up", "Refill", "not breaking  every call: the runtime has changed"),
        ("v1/openapi.json", "{", "", "Not compared: the earlier v1/openapi.json cannot be read."),
    ],
)
def test_nothing_has_changed_only_if_the_code_does_the_same(file, old, new, line):
    report = change_report(replaced(committed(), file, old, new), committed())
    assert report.lines == [line]
    assert report.has_changes == (line != SAME)
    assert report.may_break == line.startswith(("BREAKING", "Not compared"))


def test_deleted_files_leave_the_rest_of_the_report():
    earlier = without(committed(), "errors.py", "v1/openapi.json", "v2/_models.py", "v2/_client.py")
    earlier = replaced(earlier, "v2/openapi.json", 'th": 18', 'th": 19')
    assert change_report(earlier, committed()).lines[:2] == [
        "BREAKING      v2.start(brand): maxLength changed from 19 to 18",
        "Not compared: the earlier v1/openapi.json cannot be read.",
    ]


def test_a_module_that_cannot_be_read_leaves_the_rest_of_the_report():
    report = change_report(committed() | {"v2/_models.py": b""}, committed())
    assert report.lines[-1] == "Not compared: the earlier Python API cannot be read."
    assert change_report({}, committed()).lines == ["There was no earlier client to compare with."]


def test_dropping_an_api_is_breaking_and_adding_one_is_not():
    both, one = committed(), committed(("v2",))
    assert change_report(both, one).lines == ["BREAKING      v1: removed from the client"]
    assert change_report(one, both).lines == ["not breaking  v1: added to the client"]


def test_a_file_of_the_runtime_that_comes_with_a_document_is_no_change_to_every_call():
    both = committed()
    assert change_report(without(both, "_values/xml_replies.py"), both).lines == [SAME]


def test_a_copy_that_loses_sign_in_is_told_that_this_is_breaking(tmp_path):
    remove = {"target": "$.paths['/{request_id}'].delete", "remove": True}
    assert built(tmp_path, {"v2": [remove]}, apis=("v2",)).report == [
        "BREAKING      sign_in: removed from the client",
        "BREAKING      v2.cancel: operation removed",
    ]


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
    assert ("OVERLAY LOST" in "".join(change_report(old, new).lines)) == is_lost


def test_a_break_in_the_python_alone_is_said_once_for_both_clients():
    earlier = committed()
    for file in ("v1/_client.py", "v1/_async_client.py"):
        earlier = replaced(earlier, file, "def cancel(", "def stop(")
    first, *rest = change_report(earlier, committed()).lines
    assert first == "BREAKING      v1.Client.stop: public object was removed"
    assert "AsyncClient" not in "".join(rest)


def test_the_reference_defines_each_name_that_it_uses_and_starts_with_a_sign_in():
    page = (ROOT / "docs" / "reference.md").read_text(encoding="utf-8")
    assert re.findall("^## (.*)", page, re.M)[:3] == ["Contents", "sign_in", "v2"]
    defined = set(re.findall(r"^### (?:.*\.)?(\w+)$", page, re.M))
    assert [name for name in defined if f"[{name}](#" not in page] == []
    code = " ".join(re.findall(r"^(?:\| \w+ \| )?`([^`]*)`(?:$| \|)", page, re.M))
    used = set(re.findall(r"\b_?[A-Z]\w*", re.sub(r"'[^']*'|\b(httpx|os)\.\w+", "", code)))
    assert {"Step", "Pending", "KeyPath"} <= used
    pythons = (builtins, typing, pathlib, decimal, uuid)
    assert [name for name in used - defined if not any(hasattr(m, name) for m in pythons)] == []


def test_a_repair_is_listed_however_it_is_worded():
    repair = {"description": "Name the element.", "x-evidence": "A reply."}
    routine = {"description": "Call it start.", "x-evidence": "A guide.", "x-routine": True}
    actions = [Action("overlays/v2/a.yaml", 1, data) for data in (repair, routine)]
    page = repairs([Overlay("overlays/v2/a.yaml", "A", actions)])
    assert page.endswith("| --- | --- |\n| Name the element. | A reply. |\n")


def test_a_client_is_made_though_its_only_webhook_is_never_delivered():
    hook = {"post": {"requestBody": content(ref("News"))}}
    data = small({"News": fields(note=TEXT)}, call=operation(reply=fields(id=TEXT))).data
    with client_of(Document(data | {"x-webhooks": {"news": {"url": hook}}})) as (_, notices):
        assert any(line.startswith("Never delivered: v2 webhook News") for line in notices)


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
    client = built(tmp_path, apis=("v2",), v2=download)
    assert client.report == [
        "not breaking  v2.webhooks.AnotherEvent: webhook added; also v2.webhooks.BySms, "
        "v2.webhooks.FraudAlert"
    ]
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
