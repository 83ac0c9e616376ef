"""One update with many new operations: each is right on the wire, or left out with its cause."""

import json
from typing import get_type_hints

import pytest

from tests.support.blocking import account_of
from tests.support.building import built
from tests.support.edits import at, ref
from tests.support.keys import jwt_settings
from tests.support.samples import CODE, COMPLETED, NUMBER
from tests.support.sockets import reply
from tests.support.updates import (
    COUNT,
    FLAG,
    TEXT,
    action,
    content,
    fields,
    only,
    operation,
    parameter,
    v2_with,
)
from vonage_verify_client.v2 import Sms
from vonage_verify_generator.trial import imported

PROBLEM = fields("title", title=TEXT, detail=TEXT, instance=TEXT)
ACCOUNT = fields(
    "id",
    "name",
    "phrase",
    id=TEXT | {"readOnly": True},
    name=TEXT,
    phrase=TEXT | {"writeOnly": True},
)
BY_MAIL, BY_FAX = (
    fields("via", field, via=only(via), **{field: TEXT})
    for via, field in (("mail", "street"), ("fax", "line"))
)
TAKES_CODE = fields("code", code=ref("code"))
SCHEMAS = {
    "Refusal": PROBLEM,
    "OTP": fields(size={"enum": [3]}),
    "Problem": fields(title=COUNT),
    "Account": ACCOUNT,
    "ByMail": BY_MAIL,
    "ByFax": BY_FAX,
    **{name: fields(label=TEXT) for name in ("Session", "Webhook", "Templates", "Sms")},
}
MULTIPART = content(fields(file=TEXT | {"format": "binary"}), "multipart/form-data")
OK = {"description": "OK"}
MADE = {
    "labelled": operation()
    | {
        "responses": {
            "204": {"description": "OK"},
            "403": {"description": "No"} | content(ref("Refusal")),
        }
    },
    "names": operation(
        reply=fields(**{n.lower(): ref(n) for n in ("Session", "Webhook", "Templates", "Sms")})
    ),
    "summary": operation(reply=ref("VerifyResource")),
    "templatesDelete": operation(),
    "elsewhere": operation(servers=[{"url": "https://api.nexmo.com/v3/verify"}]),
    "public": operation(security=[]),
    "signed": operation(security=[{"bearerAuth": []}]),
    "account": operation(ref("Account"), ref("Account")),
    "nested": operation(fields("account", account=ref("Account"))),
    "nullable": operation(fields("note", note=TEXT | {"nullable": True})),
    "beside": operation(fields("label", label=TEXT) | {"oneOf": [ref("ByMail"), ref("ByFax")]}),
    "tagged": operation(*[{"oneOf": [ref("ByMail"), ref("ByFax")]}] * 2),
    "twice": operation(fields(label=TEXT), parameters=[parameter("label")]),
    "letters": operation(fields("label", label=TEXT | {"pattern": r"^\p{L}+$"})),
    "above": operation(fields("n", n=COUNT | {"minimum": 0, "exclusiveMinimum": True})),
    "fixed": operation(fields("n", n=COUNT)),
    "flagged": operation(TAKES_CODE, fields(verified=FLAG)),
    "counted": operation(TAKES_CODE, fields(outcome=COUNT)),
    "deep": operation(TAKES_CODE, fields(result=fields(verified=FLAG))),
    "either": operation(fields(a=TEXT, b=TEXT) | {"oneOf": [{"required": [n]} for n in "ab"]}),
    "gaps": operation(*[fields(values={"type": "array", "items": TEXT | {"nullable": True}})] * 2),
    "problems": operation(reply=ref("Problem")),
    "sorted": operation(parameters=[parameter("by", schema=fields(a=TEXT), style="deepObject")]),
    "ranged": operation(responses={"2XX": OK, "200": OK | content(fields(a=TEXT))}),
    "second": operation(requestBody={"content": MULTIPART["content"] | content(BY_FAX)["content"]}),
    "otp": operation(reply=ref("OTP")),
    "odd": operation(fields("label", label=TEXT | {"pattern": "^x-y-z$"})),
}
LEFT_OUT = {
    "upload": (operation(requestBody=MULTIPART), "its body is multipart/form-data"),
    "export": (
        operation(responses={"200": OK | content(TEXT, "text/plain")}),
        "its reply is text/plain",
    ),
    "abroad": (
        operation(servers=[{"url": "https://example.com"}]),
        "a host of its own, example.com",
    ),
    "both": (operation(security=[{"basicAuth": [], "bearerAuth": []}]), "needs basic with bearer"),
    "filter": (
        operation(
            parameters=[parameter("by", schema=fields(a=TEXT), style="deepObject", required=True)]
        ),
        "its query by is an object",
    ),
    "undescribed": (operation(fields("a", b=TEXT)), "requires a, which it does not describe"),
}
REPLY = ".responses['200'].content['application/json'].schema"


def verdict(name, value):
    return {"required": [name], "properties": {name: {"enum": [value], "x-strict": True}}}


ACTIONS = [
    action("fixed", update={"x-methods": {"fixed": {"fixed": {"n": 3}}}}),
    action("{request_id}", update={"x-methods": {"check": {"omit": ["token"]}}}),
    action("flagged", REPLY, update=verdict("verified", True)),
    action("counted", REPLY, update=verdict("outcome", 0)),
    action("deep", f"{REPLY}.properties.result", update=verdict("verified", True)),
    {
        "target": "$.components.schemas.CodeSubmitSuccess.properties",
        "update": {"verified": only(True) | {"x-strict": True}},
    },
]


def build_update(folder):
    left_out = {name: data for name, (data, _) in LEFT_OUT.items()}
    download = v2_with(SCHEMAS, **MADE, **left_out)
    at(download, "components schemas SMSChannel properties entity_id")["pattern"] = r"^\p{N}+$"
    at(download, "components schemas CodeSubmitSuccess properties status")["writeOnly"] = True
    return built(folder, {"v2": ACTIONS}, ("v2",), v2=download)


@pytest.fixture(scope="module")
def update(tmp_path_factory):
    return build_update(tmp_path_factory.mktemp("update"))


@pytest.fixture(scope="module")
def package(update):
    with imported(update.files) as package:
        yield package


@pytest.fixture
def client(package, server):
    server.script(reply(200))
    with package.v2.Client(**account_of(server)) as client:
        yield client


@pytest.mark.parametrize("name", LEFT_OUT)
def test_what_cannot_be_made_is_left_out_with_its_cause(update, package, name):
    [notice] = [line for line in update.notices if line.startswith(f"Left out: v2 {name}:")]
    assert LEFT_OUT[name][1] in notice
    assert "$.paths[" in notice
    assert not hasattr(package.v2.Client, name)
    assert f'"operationId": "{name}"'.encode() in update.files["v2/openapi.json"]


def test_nothing_else_is_left_out_and_what_has_no_sample_is_named(update):
    left_out = [line.split(": ")[1] for line in update.notices if line.startswith("Left out")]
    assert sorted(left_out) == sorted(f"v2 {part}" for part in (*LEFT_OUT, "sorted query by"))
    [untried] = [line for line in update.notices if line.startswith("Not tried")]
    assert untried.startswith("Not tried: v2 odd, as no sample fits")


def test_a_new_operation_with_a_body_is_pointed_out_until_it_is_named_or_has_a_verdict(update):
    doubts = [line for line in update.notices if line.startswith("Look at this (one-success)")]
    named = {line.split()[5] for line in doubts}
    assert {"account", "twice", "deep"} <= named
    assert not named & {"fixed", "flagged", "counted", "public"}


def test_an_error_labelled_as_json_keeps_its_schema(update, package, client, server):
    assert "Refusal" in json.loads(update.files["v2/openapi.json"])["components"]["schemas"]
    server.script(reply(403, {"title": "No"}))
    with pytest.raises(package.errors.ForbiddenError):
        client.labelled()


def test_a_schema_whose_name_is_taken_gets_another(package, client, server):
    server.script(reply(200, {n: {"label": n} for n in ("session", "webhook", "templates", "sms")}))
    result = client.names()
    assert result.session == package.v2.SessionModel(label="session")
    assert [type(v).__name__ for v in (result.webhook, result.templates, result.sms)] == [
        "WebhookModel",
        "TemplatesModel",
        "SmsModel",
    ]


def test_a_webhook_s_schema_can_be_a_result_too(package, client, server):
    times = dict.fromkeys(("submitted_at", "finalized_at"), "2030-01-02T03:04:05Z")
    server.script(reply(200, {**COMPLETED, **times, "type": "summary", "workflow": []}))
    result = client.summary()
    assert (result.http_response.status_code, result.jti) == (200, None)
    assert type(result) in get_type_hints(package.v2.webhooks.parse)["return"].__args__


def test_each_method_goes_to_its_own_route(client, server):
    server.script(reply(204), reply(200))
    client.templates.delete("t")
    client.templates_delete()
    client.elsewhere()
    assert [(seen.method, seen.target) for seen in server.requests] == [
        ("DELETE", "/v2/verify/templates/t"),
        ("POST", "/v2/verify/templatesDelete"),
        ("POST", "/v3/verify/elsewhere"),
    ]


def test_credentials_go_only_where_they_are_taken(package, client, server):
    client.public()
    with pytest.raises(package.errors.ConfigurationError, match="private key"):
        client.signed()
    with package.v2.Client(base_url=server.url, **jwt_settings()) as signing:
        signing.signed()
    public, signed = (seen.headers["authorization"] for seen in server.requests)
    assert (public, signed.split()[0]) == (None, "Bearer")


def test_a_field_that_goes_one_way_is_not_needed_the_other(package, client, server):
    server.script(reply(200, {"id": "1", "name": "n"}), reply(200))
    made = client.account(name="n", phrase="p")
    with pytest.raises(package.errors.InvalidRequestError, match="phrase is required"):
        client.nested(account=made)
    client.nested(account=package.v2.Account(id=made.id, name="n", phrase="p"))
    sent = {"name": "n", "phrase": "p"}
    assert [seen.json for seen in server.requests] == [sent, {"account": sent}]


@pytest.mark.parametrize(
    ("method", "arguments", "body", "query"),
    [
        ("nullable", {}, {"note": None}, ""),
        ("beside", {"label": "a", "via": "fax", "line": "1"}, None, ""),
        ("twice", {"label": "body", "label_in_query": "query"}, {"label": "body"}, "label=query"),
        ("letters", {"label": "Łódź"}, None, ""),
        ("above", {"n": 1}, None, ""),
        ("fixed", {}, {"n": 3}, ""),
        ("either", {"b": "1"}, None, ""),
        ("second", {"line": "1"}, {"via": "fax", "line": "1"}, ""),
    ],
)
def test_what_is_given_is_what_is_sent(client, server, method, arguments, body, query):
    getattr(client, method)(**arguments)
    [seen] = server.requests
    assert (seen.json, seen.target.partition("?")[2]) == (body or arguments, query)


@pytest.mark.parametrize(
    ("method", "arguments", "said"),
    [
        ("above", {"n": 0}, "at least 1"),
        ("tagged", {"via": "fax", "street": "a"}, "via and line must be given"),
        ("tagged", {"via": "pigeon", "street": "a"}, "via must be"),
    ],
)
def test_what_does_not_fit_is_not_sent(package, client, server, method, arguments, said):
    with pytest.raises(package.errors.InvalidRequestError, match=said):
        getattr(client, method)(**arguments)
    assert not server.requests


def test_a_reply_is_read_by_its_own_schema(client, server):
    server.script(reply(200, {"title": 1, "a": "a", "values": [None, "a"]}))
    assert (client.problems().title, client.ranged().a) == (1, "a")
    assert client.gaps(values=[None]).values == [None, "a"]
    server.script(reply(204))
    assert client.ranged().to_dict() == {}


def test_a_tag_picks_the_body_and_the_class_of_the_reply(package, client, server):
    server.script(reply(200, {"via": "fax", "line": "1", "street": "also here"}))
    assert type(client.tagged(via="fax", line="1")) is package.v2.ByFax
    assert server.requests[0].json == {"via": "fax", "line": "1"}


@pytest.mark.parametrize(
    ("method", "wrap", "right", "wrongs"),
    [
        ("flagged", lambda v: {"verified": v}, True, [False, None, 1, "true", "True"]),
        ("counted", lambda v: {"outcome": v}, 0, [1, None, False, 0.0, "0"]),
        ("deep", lambda v: {"result": {"verified": v}}, True, [False, 1]),
        ("check", lambda v: {**COMPLETED, "verified": v}, True, [False, 0]),
    ],
)
def test_a_verdict_of_any_type_returns_only_when_it_is_right(
    package, client, server, method, wrap, right, wrongs
):
    def check(value):
        server.script(reply(200, wrap(value)))
        return getattr(client, method)(*["id"] if method == "check" else [], code=CODE)

    assert check(right).to_dict() == wrap(right)
    for wrong in wrongs:
        with pytest.raises(package.errors.MalformedResponseError):
            check(wrong)


def test_a_verdict_is_needed_though_it_is_marked_write_only(package, client, server):
    server.script(reply(200, {}))
    with pytest.raises(package.errors.MalformedResponseError, match="status is missing"):
        client.check("id", code=CODE)


def test_a_class_of_another_copy_is_told_from_ours(package, client):
    said = rf"not the Sms of vonage_verify_client.v2\. .* import Sms from {package.__name__}.v2"
    with pytest.raises(package.errors.InvalidRequestError, match=said):
        client.start(brand="Acme", workflow=[Sms(to=NUMBER)])
