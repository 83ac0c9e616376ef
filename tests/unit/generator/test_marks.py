"""`deprecated`, `x-secret` and `omit` work wherever they can stand, and an idle mark is named."""

import re
import warnings

import pytest

from tests.support.blocking import Clients
from tests.support.building import client_of, small
from tests.support.checkouts import ROOT
from tests.support.documents import DOCUMENTS
from tests.support.samples import NUMBER, TEMPLATE, page
from tests.support.sockets import reply
from tests.support.updates import overlaid
from vonage_verify_contract.documents.extensions import is_secret
from vonage_verify_contract.documents.openapi import Document
from vonage_verify_generator.spec.guard import guard
from vonage_verify_generator.spec.validating import misspelt_extensions

TEXT = {"type": "string"}
SECRETS = ['in a "step"', "in-a-list", "in-a-map", "in a header"]
START, STEP = "$.paths['/'].post", "$.components.schemas.SMSChannel"
UPDATES = {
    STEP: {
        "properties": {
            "pin": {**TEXT, "x-secret": True},
            "pins": {"type": "array", "items": {**TEXT, "x-secret": True}},
            "more": {"type": "object", "additionalProperties": TEXT, "x-secret": True},
            "entity_id": {"deprecated": True},
        }
    },
    "$.components.schemas.VoiceChannel": {"deprecated": True},
    START: {
        "parameters": [
            {"name": "X-Pin", "in": "header", "x-secret": True, "schema": TEXT},
            {"name": "proof", "in": "query", "deprecated": True, "schema": TEXT},
        ],
        "x-methods": {"start": {"omit": ["fraud_check"]}},
    },
    "$.paths['/templates', '/{request_id}/silent-auth/redirect'].get": {"deprecated": True},
}


def test_marks_reach_the_client(server):
    actions = [{"target": target, "update": update} for target, update in UPDATES.items()]
    document = Document(overlaid(DOCUMENTS["v2"].data, *actions).document)
    used = {"newRequest", "listTemplates", "silentAuthCheck"}
    document = document.without({operation.id for operation in document.operations} - used).pruned()
    assert guard("v2", document)[0] == []
    with client_of(document) as (marked, _):
        for documented in (
            marked.v2.Client.start,
            marked.v2.Client.templates.list,
            marked.v2.Voice,
        ):
            assert "Deprecated by Vonage." in " ".join(documented.__doc__.split())
        for is_async in (False, True):
            with Clients(is_async=is_async) as clients:
                client = clients.make(marked.v2, server)
                check_secrets(marked, client, server)
                check_warnings(marked, client, server)
                with pytest.raises(marked.errors.InvalidRequestError, match="documented field"):
                    client.start(
                        brand="A",
                        workflow=[marked.v2.Sms(to=NUMBER)],
                        extra_body={"fraud_check": 0},
                    )


def echo(handler):
    seen = handler.seen
    reply(422, {"detail": f"{seen.target} {seen.headers['x-pin']} {seen.body.decode()}"})(handler)


def check_secrets(marked, client, server):
    in_step, in_list, in_map, in_header = SECRETS
    fields = {"to": NUMBER, "pin": in_step, "pins": [in_list], "more": {"a": in_map}}
    assert not any(secret in repr(marked.v2.Sms(**fields)) for secret in SECRETS)
    server.script(echo)
    for step in (marked.v2.Sms(**fields), {"channel": "sms", **fields}):
        with (
            pytest.warns(DeprecationWarning, match="proof"),
            pytest.raises(marked.errors.ApiError) as raised,
        ):
            client.start(brand="Acme", workflow=[step], x_pin=in_header, proof="old")
        assert str(raised.value).count("[redacted]") == len(SECRETS)


def check_warnings(marked, client, server):
    started = reply(202, {"request_id": "id"})
    pages = [reply(200, page([{**TEMPLATE, "name": str(n)}], n, 2)) for n in (1, 2)]
    server.script(started, started, started, *pages, reply(200, {"request_id": "id", "code": "1"}))
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        for step in (
            marked.v2.Sms(to=NUMBER),
            marked.v2.Sms(to=NUMBER, entity_id="e"),
            {"channel": "sms", "to": NUMBER, "entity_id": "e"},
        ):
            client.start(brand="Acme", workflow=[step])
        assert len(list(client.templates.list())) == 2
        client.complete_silent_auth(server.url)
    assert [str(warning.message).removeprefix("Vonage has deprecated ") for warning in caught] == [
        "entity_id in v2.start.",
        "entity_id in v2.start.",
        "v2.templates.list.",
        "v2.complete_silent_auth.",
    ]


SMS = "$.components.schemas.SMSChannel.properties"
DONE = "$.components.schemas.CodeSubmitSuccess"


def judged(target, update):
    data = overlaid(DOCUMENTS["v2"].data, {"target": target, "update": update}).document
    return guard("v2", Document(data))


def new_field(**schema):
    return SMS, {"extra": {**TEXT, **schema}}


@pytest.mark.parametrize(
    ("edit", "said"),
    [
        (new_field(**{"x-kind": "telephone"}), "Give one of phone, sender, email, code"),
        (new_field(**{"x-national-with": "from"}), "only on a field of the kind phone"),
        (new_field(type="integer", **{"x-kind": "code"}), "only on type string"),
        (new_field(type="number", **{"x-kind": "decimal"}), "only on type string"),
        ((f"{SMS}.to", {"x-secret": True}), "not beside a `$ref`"),
        ((START, {"x-personal": True}), "Put it on a schema or a parameter"),
        ((DONE, {"x-secret": True}), "not on a whole body"),
        ((DONE, {"properties": {"ok": {"type": "boolean", "x-strict": True}}}), "one `enum` value"),
        ((START, {"x-methods": {"start": {"skip": []}}}), "Use description, returns, batch"),
        ((START, {"x-methods": {"start": {"omit": "code"}}}), "Give a list of names"),
        ((START, {"x-error-classes": {"400": "ApiError"}}), "under `http` or `status`"),
    ],
)
def test_a_mark_that_would_break_the_client_or_seems_a_promise_is_refused(edit, said):
    refusals, _ = judged(*edit)
    [refusal] = [line for line in refusals if line.startswith("Unsafe (marks)")]
    assert said in refusal
    assert " at $." in refusal


@pytest.mark.parametrize(
    ("edit", "said"),
    [
        (new_field(**{"x-kind": "amount"}), "only on type number or integer"),
        (new_field(**{"x-secret": "yes"}), "'yes' counts as true. Give true or false"),
        (new_field(**{"x-pattern-rule": "must be nice"}), "with a `pattern`"),
        (new_field(**{"x-only-first": "sms"}), "only on an array"),
        (new_field(**{"x-known-values": "a"}), "Give a list"),
        (new_field(**{"x-safe-to-repeat": True}), "Put it on an operation"),
        (new_field(**{"x-kind": "phone", "x-national-with": "land"}), "has land beside it"),
        (new_field(type="integer", **{"x-error-class": "ApiError"}), "only on a string"),
    ],
)
def test_any_other_idle_mark_is_pointed_out(edit, said):
    refusals, [notice] = judged(*edit)
    assert not refusals
    assert said in notice
    assert f"at {SMS}.extra:" in notice


def test_a_misspelt_name_in_omit_is_pointed_out():
    _, [notice] = judged(START, {"x-methods": {"start": {"omit": ["fraud_chek"]}}})
    assert "it has no fraud_chek to omit" in notice


@pytest.mark.parametrize(
    "schema",
    [
        {"x-secret": "yes"},
        {"items": {"allOf": [{"$ref": "#/components/schemas/code"}]}},
        {"oneOf": [TEXT, {"additionalProperties": {"x-secret": True}}]},
    ],
)
def test_what_can_hold_a_secret_is_secret(schema):
    assert is_secret(DOCUMENTS["v2"], schema)
    assert not is_secret(DOCUMENTS["v2"], {"properties": {"inner": schema}})


def test_each_extension_in_the_manual_is_named_when_it_is_misspelt_or_misplaced():
    page = (ROOT / "docs" / "specs.md").read_text(encoding="utf-8")
    names = re.findall(r"^\|[^|]*\| `(x-[a-z-]+)` \|", page, re.M)
    assert len(names) >= 18
    for name in names:
        document = small()
        document.data["info"] |= {name: True, name.upper(): True}
        [line] = [line for found in guard("v2", document) for line in found]
        assert f"`{name}` at $.info: it has no effect there" in line
        assert [*misspelt_extensions(document)] == [f"info.{name.upper()}, perhaps meant as {name}"]
