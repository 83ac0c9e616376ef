"""Each rule of the guard, against effective documents that an update or an overlay has weakened."""

import pytest

from tests.support import updates
from tests.support.blocking import account_of
from tests.support.building import client_of, selected, small
from tests.support.checkouts import replace_in
from tests.support.documents import DOCUMENTS
from tests.support.edits import at, ref, spec
from tests.support.sockets import reply
from tests.support.updates import FLAG, fields, following, only, overlaid, parameter
from vonage_verify_contract.documents.openapi import Document, copied
from vonage_verify_contract.errors import InputError
from vonage_verify_generator.project import read_tree
from vonage_verify_generator.spec.guard import RULES, guard
from vonage_verify_generator.spec.validating import faults

TEXT = {"type": "string"}
S = "components schemas"
STATUS = f"{S} CodeSubmitSuccess properties status"
CHECK = "paths /{request_id} post"
REPLY = f"{CHECK} responses 200 content application/json"
SEARCH = "paths /search/{format} get"
SILENT = "paths /{request_id}/silent-auth/redirect get"
PHONE, CODE = {**TEXT, "x-kind": "phone"}, {**TEXT, "x-kind": "code", "x-secret": True}
ID = {"$ref": "#/components/parameters/request_id"}
SEARCHED = at(DOCUMENTS["v1"].data, SEARCH)["parameters"]
FAILED = {"type": "object", "properties": {"status": {**TEXT, "enum": ["failed"]}}}


def query(name, **schema):
    return [{"name": name, "in": "query", "schema": TEXT | schema}]


def operation(body, reply, required=()):
    body, reply = (fields(*(n for n in required if n in named), **named) for named in (body, reply))
    return {"post": updates.operation(body, reply, operationId="new", security=[])}


WEAKENED = [
    ("marks", "v2", f"{S} Brand", {"x-kind": "brand"}, "Brand"),
    ("one-success", "v2", STATUS, {"enum": ["completed", "failed"]}, "checkCode reply 200 status"),
    ("one-success", "v2", STATUS, {"enum": ["failed"]}, "enum: ['completed']"),
    ("one-success", "v2", STATUS, {"nullable": True}, "`nullable: false`"),
    ("one-success", "v2", STATUS, {"x-strict": False}, "CodeSubmitSuccess.properties.status"),
    ("one-success", "v2", f"{S} CodeSubmitSuccess", {"required": []}, "`required: [status]`"),
    ("one-success", "v2", REPLY, {"schema": {"type": "object"}}, "no status to say so"),
    (
        "one-success",
        "v2",
        REPLY,
        {"schema": {"oneOf": [ref("CodeSubmitSuccess"), FAILED]}},
        "reply 200 1: it is a failure",
    ),
    ("one-success", "v2", f"{CHECK} responses", {"202": {}}, "responses['202']"),
    ("one-success", "v2", f"{CHECK} responses", {"2XX": {}}, "reply 2XX"),
    ("one-success", "v2", f"{CHECK} x-methods check", {"follow": "url"}, ".check.follow"),
    (
        "one-success",
        "v2",
        "paths",
        {"/new": operation({"token": TEXT | {"x-secret": True}}, {"status": TEXT})},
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
        "checkErrorResponse: it is a failure",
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
    ("secrets", "v2", CHECK, {"parameters": [ID, *query("a", **{"x-secret": True})]}, "into a URL"),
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
    ("retries", "v2", "paths / post x-methods start", {"batch": "workflow"}, ".start.batch"),
    (
        "credentials",
        "v1",
        SEARCH,
        {"parameters": [*SEARCHED, *query("api_secret")]},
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
    ("recipients", "v2", f"{S} SMSChannel", {"required": ["to"]}, "`required: [channel]`"),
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
        {"parameters": [*SEARCHED, *query("number", **{"x-kind": "phone"})]},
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
    (
        "origin",
        "v1",
        "servers 0",
        {"url": "https://api-eu.vonage.com/"},
        'base_url="https://api-eu.vonage.com"',
    ),
    ("origin", "v2", "servers 0", {"url": "https://api-eu.vonage.com"}, "lacks /v2/verify"),
    ("origin", "v2", "paths /", {"servers": [{"url": "https://api.nexmo.com"}]}, "newRequest"),
    ("origin", "v2", CHECK, {"servers": [{"url": "/"}]}, "lacks /v2/verify"),
    (
        "origin",
        "v2",
        "",
        {"servers": [*DOCUMENTS["v2"].data["servers"], {"url": "https://api-eu.vonage.com"}]},
        "base_url",
    ),
    (
        "recipients",
        "v2",
        f"{S} SMSChannel properties channel",
        {"enum": ["sms", "fax"]},
        "!= 'sms'",
    ),
    (
        "recipients",
        "v2",
        f"{S} SMSChannel properties",
        {"copy": {"type": "array", "items": TEXT, "x-kind": "phone"}},
        "copy.items with",
    ),
    ("secrets", "v2", f"{S} CheckCodeByCode properties", {"secret": TEXT}, "would show in reprs"),
    ("credentials", "v2", CHECK, {"parameters": [ID, *query("secret")]}, "query secret"),
]


def weakened(version, location, update):
    data = copied(DOCUMENTS[version].data)
    at(data, location).update(update)
    return data


def guarded(version, location, update):
    return guard(version, Document(weakened(version, location, update)))


def mended(version, data, refusals, **placeholders):
    """Copy each printed fix into an overlay, until the guard has nothing more to refuse."""
    for _ in range(3):
        actions = [action for line in refusals for action in following(line, **placeholders)]
        # As a person would, write once what several lines ask for.
        data, problems, _ = overlaid(
            data, *(a for i, a in enumerate(actions) if a not in actions[:i])
        )
        assert problems == []
        if not (refusals := guard(version, Document(data).pruned())[0]):
            return Document(data).pruned()
    raise AssertionError(refusals)


def filled_in(version, said):
    """What a reader would put for FIELD and VALUE."""
    success = "SUCCESS" if said == "verifySearch" else {"v1": "0", "v2": "completed"}[version]
    return {"VALUE": repr(success), "FIELD": "verification_requests"}


@pytest.mark.parametrize(("rule", "version", "location", "update", "said"), WEAKENED)
def test_a_weakened_document_is_refused_with_a_fix_that_works(
    rule, version, location, update, said
):
    data = weakened(version, location, update)
    refusals, _ = guard(version, Document(data))
    assert any(
        line.startswith(f"Unsafe ({rule}): {version}") and said in line for line in refusals
    ), refusals
    if rule != "marks":  # That is a slip in one's own overlay, to be corrected there.
        mended(version, data, refusals, **filled_in(version, said))


@pytest.mark.slow
@pytest.mark.parametrize(("rule", "version", "location", "update", "said"), WEAKENED[1:])
def test_the_fix_ends_in_a_client_that_passes_its_trial(rule, version, location, update, said):
    data = weakened(version, location, update)
    refusals, _ = guard(version, Document(data))
    document = mended(version, data, refusals, **filled_in(version, said))
    if document.data == DOCUMENTS[version].data:
        return  # It is today's client again.
    # Only the operations that were refused, or else one, to be quick.
    ids = [o.id for o in document.operations]
    kept = [name for name in ids if f" {name}" in " ".join(refusals)][:2] or ids[:1]
    document = document.without(
        {*ids, *(f"webhook {n}" for n in document.webhooks)} - {*kept}
    ).pruned()
    assert faults(document) == []
    with client_of(document, version) as (_, notices):
        assert [n for n in notices if n.startswith((f"Left out: {version}", "Not tried"))] == []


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
    data = copied(DOCUMENTS[version].data)
    named = at(data, f"{S} {schema} properties")
    named[new] = TEXT
    del named[old]
    [refusal] = guard(version, Document(data))[0]
    assert refusal.startswith(f"Unsafe ({rule})")
    assert f"$.components.schemas.{schema}" in refusal
    mended(version, data, [refusal], FIELD=new)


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
    data = copied(DOCUMENTS["v2"].data)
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
    assert refusal.endswith("under `properties`.")


def test_a_map_of_plain_values_passes():
    assert guarded("v2", f"{S} SMSChannel properties", {"notes": map_of(TEXT)}) == ([], [])


def test_a_fix_reaches_into_a_union_of_one():
    data = weakened("v2", REPLY, {"schema": {"oneOf": [fields("status", status=TEXT)]}})
    [refusal], _ = guard("v2", Document(data))
    assert "schema.oneOf[0].properties.status with" in refusal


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
    data = copied(DOCUMENTS["v2"].data)
    data["paths"]["/{request_id}/check"] = {"post": at(data, "paths /{request_id}").pop("post")}
    at(data, f"{S} CodeSubmitSuccess properties").pop("status")
    assert "no status to say so" in "".join(guard("v2", Document(data))[0])


def test_a_credential_that_every_method_omits_is_no_argument():
    data = copied(DOCUMENTS["v1"].data)
    at(data, f"{S} checkRequest properties")["api_secret"] = TEXT
    at(data, "paths /check/{format} post x-methods check")["omit"] = ["api_secret"]
    assert guard("v1", Document(data)) == ([], [])


def test_removing_the_credentials_that_a_refusal_names_gives_todays_document():
    data = copied(DOCUMENTS["v1"].data)
    at(data, "components parameters")["key"] = query("api_key")[0]
    shared = {"$ref": "#/components/parameters/key"}
    at(data, f"{SEARCH} parameters").extend([shared, *query("api_secret")])
    at(data, S)["Secret"] = TEXT
    at(data, f"{S} checkRequest properties")["api_secret"] = ref("Secret")
    at(data, f"{S} checkRequest required").append("api_secret")
    assert mended("v1", data, guard("v1", Document(data))[0]).data == DOCUMENTS["v1"].data


def test_new_operations_are_right_once_their_fixes_are_copied(server):
    """A secret to create, a check with its token in an allOf, and credentials in a body."""
    checked = {"allOf": [fields(token=TEXT), fields(status=TEXT | {"enum": ["ok", "wrong"]})]}
    key = parameter("api_key", "path", required=True)
    document = small(
        {"Login": fields("api_key", "api_secret", api_key=TEXT, api_secret=TEXT)},
        create=updates.operation(fields("secret", secret=TEXT), fields(status=TEXT)),
        confirm=updates.operation(fields("code", code=CODE), checked),
        balance=updates.operation({"allOf": [ref("Login"), fields(month=TEXT)]}),
        usage=updates.operation(path="/usage/{api_key}", parameters=[key]),
    )
    document = mended("v2", document.data, guard("v2", document)[0], VALUE="ok")
    assert faults(document) == []
    with client_of(document) as (package, _), package.v2.Client(**account_of(server)) as client:
        server.script(reply(200, {"status": "ok", "token": "a-token"}))
        assert client.create(secret="a-new-secret").status == "ok"
        assert "a-token" not in repr(client.confirm(code="1234"))
        client.balance(month="May")
        client.usage("abc")
        assert [
            (seen.target.removeprefix("/v2/verify"), seen.body) for seen in server.requests
        ] == [
            ("/create", b'{"secret":"a-new-secret"}'),
            ("/confirm", b'{"code":"1234"}'),
            ("/balance", b'{"month":"May"}'),
            ("/usage/abc", b""),
        ]
        server.script(reply(200, {"status": "wrong"}))
        with pytest.raises(package.errors.VerifyError):
            client.confirm(code="1234")
        server.script(reply(422, {"detail": "a-new-secret is weak"}))
        with pytest.raises(package.errors.ApiError, match=r"\[redacted\] is weak"):
            client.create(secret="a-new-secret")


def test_a_possible_check_is_right_once_its_fix_is_copied(server):
    document = small(confirm=updates.operation(fields("code", code=CODE), fields(verified=FLAG)))
    _, [doubt] = guard("v2", document)
    document = mended("v2", document.data, [doubt], FIELD="verified", VALUE="true")
    assert guard("v2", document) == ([], [])
    with client_of(document) as (package, _), package.v2.Client(**account_of(server)) as client:
        server.script(reply(200, {"verified": True}), reply(200, {"verified": False}))
        assert client.confirm(code="1234").verified is True
        with pytest.raises(package.errors.VerifyError):
            client.confirm(code="1234")


@pytest.mark.parametrize(
    ("name", "schema", "doubt"),
    [
        ("date_to", TEXT, None),
        ("valid_to", TEXT | {"format": "date"}, None),
        ("random_from_number", FLAG, None),
        ("page_number", {"type": "integer"}, None),
        ("country_code", TEXT, None),
        ("to_number", TEXT, "`x-kind: phone`"),
        ("numbers", {"type": "array", "items": TEXT}, "numbers.items with `x-kind: phone`"),
        ("billing_email", TEXT, "`x-kind: email`"),
        ("backup_code", TEXT, "`x-secret: true`"),
    ],
)
def test_only_what_could_be_a_recipient_or_a_secret_is_pointed_out(name, schema, doubt):
    document = small(new=updates.operation(fields(**{name: schema})) | {"x-methods": {"new": {}}})
    refusals, doubts = guard("v2", document)
    assert (refusals, [doubt in line for line in doubts]) == ([], [True] if doubt else [])
    assert guard("v2", mended("v2", document.data, doubts))[0] == []


def test_a_seventh_channels_recipient_is_pointed_out():
    data = copied(DOCUMENTS["v2"].data)
    at(data, S)["Viber"] = fields("channel", "to", channel=only("viber"), to=TEXT)
    body = at(data, "components requestBodies VerificationRequest content application/json")
    at(body, "schema properties workflow items oneOf").insert(0, ref("Viber"))
    refusals, [doubt] = guard("v2", Document(data))
    assert (refusals, "$.components.schemas.Viber.properties.to" in doubt) == ([], True)


def test_an_applications_overlay_is_guarded_too(tmp_path):
    actions = [
        {"target": "$.components.schemas.token['x-secret']", "remove": True},
        {"target": "$", "update": {"servers": [{"url": "https://api-eu.vonage.com"}]}},
    ]
    with pytest.raises(InputError) as refused:
        selected(tmp_path, "v2", actions)
    secret, origin = str(refused.value).splitlines()
    assert secret.startswith("Unsafe (secrets): v2 checkCode request")
    assert 'give the client base_url="https://api-eu.vonage.com"' in origin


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
