"""Each rule of the guard, against effective documents that an update or an overlay has weakened."""

import copy
import re

import pytest

from tests.support.building import built, code_of, committed
from tests.support.checkouts import replace_in
from tests.support.documents import DOCUMENTS
from tests.support.edits import at, ref, spec
from vonage_verify_contract.documents.openapi import Document
from vonage_verify_contract.errors import InputError
from vonage_verify_generator.project import read_tree
from vonage_verify_generator.spec.guard import RULES, guard

TEXT = {"type": "string"}
S = "components schemas"
STATUS = f"{S} CodeSubmitSuccess properties status"
CHECK = "paths /{request_id} post"
REPLY = f"{CHECK} responses 200 content application/json"
SEARCH = "paths /search/{format} get"
SILENT = "paths /{request_id}/silent-auth/redirect get"
PHONE, CODE = {**TEXT, "x-kind": "phone"}, {**TEXT, "x-kind": "code", "x-secret": True}
FAILED = {"type": "object", "properties": {"status": {**TEXT, "enum": ["failed"]}}}


def query(name, **schema):
    return [{"name": name, "in": "query", "schema": TEXT | schema}]


def operation(body, reply, required=()):
    def json(fields):
        schema = {"properties": fields, "required": [n for n in required if n in fields]}
        return {"content": {"application/json": {"schema": schema}}}

    return {
        "post": {"operationId": "new", "requestBody": json(body), "responses": {"200": json(reply)}}
    }


WEAKENED = [
    ("marks", "v2", f"{S} Brand", {"x-kind": "brand"}, "Brand"),
    ("one-success", "v2", STATUS, {"enum": ["completed", "failed"]}, "checkCode reply 200 status"),
    ("one-success", "v2", STATUS, {"enum": ["failed"]}, "leave only completed"),
    ("one-success", "v2", STATUS, {"nullable": True}, "`nullable: false`"),
    ("one-success", "v2", STATUS, {"x-strict": False}, "CodeSubmitSuccess.properties.status"),
    ("one-success", "v2", f"{S} CodeSubmitSuccess", {"required": []}, "`required: [status]`"),
    ("one-success", "v2", REPLY, {"schema": {"type": "object"}}, "no status to say so"),
    (
        "one-success",
        "v2",
        REPLY,
        {"schema": {"oneOf": [ref("CodeSubmitSuccess"), FAILED]}},
        "reply 200 1",
    ),
    ("one-success", "v2", f"{CHECK} responses", {"202": {}}, "responses['202']"),
    ("one-success", "v2", f"{CHECK} responses", {"2XX": {}}, "reply 2XX"),
    ("one-success", "v2", f"{CHECK} x-methods check", {"follow": "url"}, "Remove `follow`"),
    (
        "one-success",
        "v2",
        "paths",
        {"/new": operation({"token": {"x-secret": True}}, {"status": TEXT})},
        "new reply",
    ),
    (
        "one-success",
        "v1",
        "paths",
        {"/new": operation({}, {"status": TEXT})},
        "new reply 200 status",
    ),
    (
        "one-success",
        "v1",
        f"{S} controlResponse properties status",
        {"enum": ["0", "19"]},
        "verifyControl",
    ),
    (
        "one-success",
        "v1",
        f"{S} checkResponse properties",
        {"error_text": TEXT},
        "checkErrorResponse",
    ),
    ("one-success", "v1", f"{S} searchResponse", {"required": ["request_id"]}, "verifySearch"),
    ("one-success", "v1", f"{S} searchListResponse", {"required": []}, "an empty reply"),
    (
        "one-success",
        "v2",
        "paths",
        {"/new": operation({"to": PHONE, "code": CODE}, {"status": TEXT}, ["code"])},
        "new reply 200 status",
    ),
    ("one-success", "v1", "x-error-classes", {"status": {}}, "numbered status"),
    ("secrets", "v2", f"{S} code", {"x-secret": False}, "CheckCodeByCode.code"),
    ("secrets", "v2", f"{S} CheckCodeByToken properties", {"token": TEXT}, "properties.token with"),
    ("secrets", "v2", f"{S} VerifyResource properties", {"apiKey": TEXT}, "payload apiKey"),
    (
        "secrets",
        "v1",
        f"{S} searchResponse properties checks items properties",
        {"code": TEXT},
        "checks[].code",
    ),
    ("secrets", "v2", CHECK, {"parameters": query("a", **{"x-secret": True})}, "into a URL"),
    ("secrets", "v2", "components parameters template_id", {"x-secret": True}, "into a URL"),
    ("secrets", "v2", "paths / post x-methods start", {"fixed": {"code": "1234"}}, "one code"),
    ("secrets", "v2", f"{CHECK} x-methods check", {"fixed": {"token": "a"}}, "one code"),
    ("secrets", "v1", f"{S} checkRequest properties code", {"enum": ["1234"]}, "one code"),
    (
        "recipients",
        "v1",
        "paths /{format} post x-methods start",
        {"fixed": {"number": "447700900123"}},
        "one recipient",
    ),
    ("retries", "v2", "paths / post x-methods start", {"batch": "workflow"}, "Remove `batch`"),
    (
        "credentials",
        "v1",
        SEARCH,
        {"parameters": query("api_secret")},
        "verifySearch query api_secret",
    ),
    (
        "credentials",
        "v1",
        f"{S} checkRequest properties",
        {"X-Api-Key": TEXT},
        "verifyCheck request",
    ),
    ("recipients", "v2", f"{S} SMSChannel properties", {"to": TEXT}, "workflow[].sms.to"),
    ("recipients", "v2", f"{S} ToEmail", {"x-kind": "phone"}, "`x-kind: email`"),
    ("recipients", "v2", f"{S} To", {"type": "integer"}, "plain string"),
    ("recipients", "v2", f"{S} SMSChannel", {"required": ["to"]}, "allow only sms"),
    (
        "recipients",
        "v1",
        f"{S} psd2Request properties",
        {"number": TEXT},
        "WithPSD2 request number",
    ),
    (
        "no-defaults",
        "v2",
        f"{S} Mode",
        {"enum": ["standard"], "x-strict": True},
        "silent_auth.mode",
    ),
    ("retries", "v2", "paths / post", {"x-safe-to-repeat": True}, "newRequest"),
    ("retries", "v2", SILENT, {"x-safe-to-repeat": True}, "silentAuthCheck"),
    (
        "retries",
        "v1",
        SEARCH,
        {"parameters": query("number", **{"x-kind": "phone"})},
        "verifySearch",
    ),
    ("retries", "v2", "x-error-classes http", {"5XX": "RateLimitedError"}, "after http 5XX"),
    ("origin", "v2", "servers 0", {"url": "http://api.nexmo.com/v2/verify"}, "complete https"),
    ("origin", "v2", "servers 0", {"url": "https://api-{region}.vonage.com/v2/verify"}, "{region}"),
    (
        "origin",
        "v2",
        "servers 0",
        {"url": "https://api.nexmo.com@other.example/v2"},
        "complete https",
    ),
    ("origin", "v1", "servers 0", {"url": "/verify"}, "complete https"),
]


def guarded(version, location, update):
    data = copy.deepcopy(DOCUMENTS[version].data)
    at(data, location).update(update)
    return guard(version, Document(data))


@pytest.mark.parametrize(("rule", "version", "location", "update", "said"), WEAKENED)
def test_a_weakened_document_is_refused(rule, version, location, update, said):
    refusals, _ = guarded(version, location, update)
    assert any(
        line.startswith(f"Unsafe ({rule}): {version}") and said in line for line in refusals
    ), refusals


@pytest.mark.parametrize(
    ("rule", "version", "schema", "old", "new"),
    [
        ("secrets", "v2", "CheckCodeByCode", "code", "entered"),
        ("secrets", "v2", "CheckCodeByToken", "token", "proof"),
        ("secrets", "v1", "checkRequest", "code", "verification_code"),
        ("recipients", "v2", "SMSChannel", "to", "destination"),
        ("recipients", "v2", "MailChannel", "to", "address"),
        ("recipients", "v1", "verifyRequest", "number", "to"),
    ],
)
def test_a_code_or_recipient_that_was_renamed_must_be_marked_again(rule, version, schema, old, new):
    data = copy.deepcopy(DOCUMENTS[version].data)
    fields = at(data, f"{S} {schema} properties")
    marked, fields[new] = fields.pop(old), TEXT
    [refusal] = guard(version, Document(data))[0]
    assert refusal.startswith(f"Unsafe ({rule})")
    assert f"$.components.schemas.{schema}" in refusal
    fields[new] = marked
    assert guard(version, Document(data))[0] == []


@pytest.mark.parametrize(
    ("location", "update", "said"),
    [
        ("paths", {"/new": operation({"code": CODE}, {"result": TEXT})}, "new reply 200"),
        ("paths", {"/new": operation({"to": PHONE, "code": CODE}, {"status": TEXT})}, "new reply"),
        (f"{S} SMSChannel properties", {"otp_value": TEXT}, "sms.otp_value"),
        (f"{S} SMSChannel properties", {"word": {**TEXT, "format": "password"}}, "sms.word"),
        (
            f"{S} VoiceChannel",
            {"properties": {"channel": {**TEXT, "enum": ["viber"]}, "handle": TEXT}},
            "workflow[].viber: none of its fields",
        ),
    ],
)
def test_what_may_be_a_check_a_secret_or_a_recipient_is_pointed_out(location, update, said):
    refusals, [doubt] = guarded("v2", location, update)
    assert (refusals, said in doubt) == ([], True), doubt


def map_of(values):
    return {"type": "object", "additionalProperties": values}


@pytest.mark.parametrize(
    "values",
    [
        {"properties": {"code": TEXT}},
        {"properties": {"word": CODE}},
        map_of({"items": {"properties": {"apiKey": TEXT}}}),
        {"oneOf": [ref("Notes"), {"properties": {"token": TEXT}}]},
    ],
)
@pytest.mark.parametrize("owner", ["SMSChannel", "CodeSubmitSuccess"])
def test_a_map_that_holds_a_secret_is_secret_as_a_whole(owner, values):
    data = copy.deepcopy(DOCUMENTS["v2"].data)
    at(data, S)["Notes"] = map_of(values)
    at(data, f"{S} {owner} properties")["notes"] = ref("Notes")
    [refusal] = guard("v2", Document(data))[0]
    assert refusal.startswith("Unsafe (secrets)")
    assert "Update $.components.schemas.Notes with `x-secret: true`" in refusal
    at(data, f"{S} Notes")["x-secret"] = True
    assert guard("v2", Document(data)) == ([], [])


@pytest.mark.parametrize("values", [PHONE, {"properties": {"to": TEXT}}])
def test_a_recipient_in_a_map_is_pointed_out_whatever_its_kind(values):
    refusals, [doubt] = guarded("v2", f"{S} SMSChannel properties", {"more": map_of(values)})
    assert (refusals, "sms.more.*" in doubt, "sent as typed" in doubt) == ([], True, True)


def test_a_reply_that_is_a_map_cannot_be_hidden_by_a_mark():
    reply = "paths /templates/{template_id} get responses 200 content application/json"
    [refusal, _], _ = guarded("v2", reply, {"schema": map_of(CODE) | {"x-secret": True}})
    assert refusal.endswith("with `properties`.")


def test_a_map_of_plain_values_passes():
    assert guarded("v2", f"{S} SMSChannel properties", {"notes": map_of(TEXT)}) == ([], [])


def test_a_sender_can_be_pinned():
    pinned = {"from": {**TEXT, "x-kind": "email", "enum": ["codes@example.com"]}}
    assert guarded("v2", f"{S} MailChannel properties", pinned) == ([], [])


def test_every_rule_is_tested_and_finds_nothing_today():
    assert {case[0] for case in WEAKENED} == set(RULES)
    assert [guard(version, document) for version, document in DOCUMENTS.items()] == [([], [])] * 2


def test_the_guard_does_not_rest_on_the_overlays():
    refusals, _ = guard("v2", Document(spec("v2")))
    assert {line.partition(":")[0] for line in refusals} == {
        f"Unsafe ({rule})" for rule in ("one-success", "secrets", "recipients")
    }


def test_a_check_that_has_moved_is_still_known():
    data = copy.deepcopy(DOCUMENTS["v2"].data)
    data["paths"]["/{request_id}/check"] = {"post": at(data, "paths /{request_id}").pop("post")}
    at(data, f"{S} CodeSubmitSuccess properties").pop("status")
    assert "no status to say so" in "".join(guard("v2", Document(data))[0])


def test_a_credential_that_every_method_omits_is_no_argument():
    data = copy.deepcopy(DOCUMENTS["v1"].data)
    at(data, f"{S} checkRequest properties")["api_secret"] = TEXT
    at(data, "paths /check/{format} post x-methods check")["omit"] = ["api_secret"]
    assert guard("v1", Document(data)) == ([], [])


def test_removing_what_a_refusal_names_mends_it(tmp_path):
    download = spec("v1")
    at(download, "components parameters")["key"] = query("api_key")[0]
    shared = {"$ref": "#/components/parameters/key"}
    at(download, f"{SEARCH} parameters").extend([shared, *query("api_secret")])
    at(download, S)["Secret"] = TEXT
    at(download, f"{S} checkRequest properties")["api_secret"] = ref("Secret")
    with pytest.raises(InputError) as refused:
        built(tmp_path, v1=download)
    targets = re.findall(r"so remove (\$.*) by overlay", str(refused.value))
    mends = [{"target": target, "remove": True} for target in targets]
    assert built(tmp_path, {"v1": mends}, v1=download).code == code_of(committed())


def test_a_seventh_channels_recipient_and_code_are_pointed_out(tmp_path):
    download = spec("v2")
    fields = {"channel": {**TEXT, "enum": ["viber"]}, "to": TEXT, "backup_code": TEXT}
    at(download, S)["Viber"] = {
        "type": "object",
        "required": ["channel", "to"],
        "properties": fields,
    }
    body = at(download, "components requestBodies VerificationRequest content application/json")
    at(body, "schema properties workflow items oneOf").insert(0, ref("Viber"))
    client = built(tmp_path, v2=download)
    assert client.report == [
        "not breaking  v2 alternative added: newRequest request workflow[].viber"
    ]
    doubts = [notice for notice in client.notices if notice.startswith("Look at this")]
    assert [
        "backup_code" in doubts[0],
        "$.components.schemas.Viber.properties.to" in doubts[1],
    ] == [True] * 2


def test_an_applications_overlay_is_guarded_too(tmp_path):
    actions = {"v2": [{"target": "$.components.schemas.token['x-secret']", "remove": True}]}
    with pytest.raises(InputError, match=r"Unsafe \(secrets\): v2 checkCode request .*token"):
        built(tmp_path, actions)


def test_regenerating_is_refused_with_all_that_is_wrong_in_both_versions(project, run):
    replace_in(project.spec("v1"), '"ip_address"', '"api_secret"')
    replace_in(project.spec("v1"), '"pin_code"', '"pin"')
    replace_in(project.spec("v2"), '"url": "https', '"url": "http')
    (project.package / "v2" / "openapi.json").unlink()
    before = read_tree(project.root)
    status, said = run("regenerate")
    assert (status, read_tree(project.root)) == (1, before)
    for problem in ("60-limits.yaml, action 1", "action 2", "(credentials): v1", "(origin): v2"):
        assert problem in said
