"""What users of other API clients try first."""

import asyncio
import inspect
import time
import typing
from email.utils import formatdate
from types import MappingProxyType
from unittest.mock import create_autospec

import pytest

import vonage_verify_client
from tests.support.blocking import account_of, blocking_only
from tests.support.documents import CONTRACT
from tests.support.keys import jwt_settings
from tests.support.samples import CODE, COMPLETED, NUMBER, STARTED, start_v1, start_v2
from tests.support.sockets import reply
from vonage_verify_client import errors, v1, v2

SMS = {"channel": "sms", "to": NUMBER}


def test_with_options_shares_connections_and_credentials_but_not_settings(clients, server):
    server.script(reply(429))
    client = clients.make(v2, server, **jwt_settings())
    hasty = client.with_options(max_retries=0).with_options(timeout=5)
    for caller, total in ((hasty, 1), (client, 4)):
        with pytest.raises(errors.RateLimitedError):
            caller.templates.get("t")
        assert len(server.requests) == total
    assert (
        len({r.headers["authorization"] for r in server.requests}) == len(server.connections) == 1
    )


def test_closing_a_client_closes_those_made_from_it_but_not_the_reverse(clients, server):
    server.script(reply(200, STARTED))
    client = clients.make(v1, server)
    client.cancel("id")
    other = client.with_options().with_options()
    client.with_options().close()
    other.cancel("id")
    assert len(server.connections) == 1
    client.close()
    with pytest.raises(errors.ConfigurationError, match="closed"):
        other.cancel("id")


@pytest.mark.parametrize("bad", [{"timeout": 0}, {"timeout": "1"}, {"max_retries": -1}])
def test_options_are_checked_as_settings_are(clients, server, bad):
    with pytest.raises(errors.ConfigurationError, match=next(iter(bad))):
        clients.make(v2, server).with_options(**bad)


def test_extra_fields_join_a_json_body_or_a_form(clients, server):
    server.script(reply(200, COMPLETED), reply(200, STARTED))
    extra = MappingProxyType({"new": {"a": [1]}, "on": True, "none": None, "many": ("a", "b")})
    clients.make(v2, server).check("id", code=CODE, extra_body=extra)
    clients.make(v1, server).check("id", code=CODE, extra_body=extra)
    as_json, as_form = server.requests
    assert as_json.json == {"code": CODE, **extra, "many": ["a", "b"]}
    assert as_form.body.endswith(b"&new=%7B%22a%22%3A%5B1%5D%7D&on=true&many=a&many=b")


@pytest.mark.parametrize(
    ("version", "call", "names"),
    [
        (
            v2,
            start_v2,
            ["brand", "code", "workflow", "Brand", " brand", "codeLength", "workflow[0]"],
        ),
        (v2, lambda c, **k: c.check("id", code=CODE, **k), ["code", "token", "request_id"]),
        (v1, start_v1, ["number", "country", "number[]", "pin.code", "api_key", "api_secret"]),
        (v1, lambda c, **k: c.cancel("id", **k), ["cmd", "request_id"]),
    ],
)
def test_an_extra_field_cannot_be_a_documented_one(clients, server, version, call, names):
    client = clients.make(version, server)
    for name in names:
        with pytest.raises(errors.InvalidRequestError, match="is a documented field") as raised:
            call(client, extra_body={name: "1234"})
        assert raised.value.invalid_parameters[0].name == f"extra_body.{name}"
    assert server.requests == []


@pytest.mark.parametrize(
    "bad", ["a=1", [], {1: 1}, {"a": object()}, {"a": "\ud800"}, {"\ud800": 1}]
)
@blocking_only
def test_extra_fields_that_cannot_be_sent_are_refused(clients, server, bad):
    for version, start in ((v1, start_v1), (v2, start_v2)):
        with pytest.raises(errors.InvalidRequestError, match="extra_body"):
            start(clients.make(version, server), extra_body=bad)


@pytest.mark.parametrize("sender", ["from", "from_"])
def test_a_dict_is_sent_as_its_step_would_be(clients, server, sender):
    server.script(reply(202, {"request_id": "id"}))
    client, typed, voice = clients.make(v2, server), "+44 7700 900123", v2.Voice(to=NUMBER)
    start_v2(client, workflow=[v2.Sms(to=typed, from_="Acme"), voice])
    start_v2(client, workflow=[{"channel": "sms", "to": typed, sender: "Acme"}, voice])
    assert server.requests[0].body == server.requests[1].body


@pytest.mark.parametrize(
    ("step", "cause"),
    [
        ({"to": NUMBER}, ".channel must be one of silent_auth, rcs, sms"),
        ({**SMS, "channel": ["sms"]}, ".channel must be one of"),
        ({"channel": "sms"}, ".to is required"),
        ({**SMS, "to": "07700 900123"}, ".to "),
        ({**SMS, "channel": "whatsapp"}, ".from is required"),
        ({**SMS, "app_hash": "short"}, ".app_hash must have at least 11"),
        ({**SMS, "form": "Acme"}, ".form is not a field of Sms"),
        ({**SMS, "from": "A", "from_": "B"}, ".from_ is given twice"),
        ({**SMS, "channel": "silent_auth"}, " is SilentAuth, which can only come first"),
    ],
)
@blocking_only
def test_a_dict_is_checked_as_its_step_would_be(clients, server, step, cause):
    with pytest.raises(errors.InvalidRequestError) as raised:
        start_v2(clients.make(v2, server), workflow=[SMS, step])
    assert f"workflow[1]{cause}" in str(raised.value)


@pytest.mark.parametrize(
    ("method", "said", "unsaid"),
    [
        (
            v2.Client.start,
            ["At most 18 characters", "From 15 to 900", "ConcurrentVer"],
            "InvalidCode",
        ),
        (v2.AsyncClient.check, ["InvalidCodeError", "TooManyAttempts", "RateLimited"], "Forbidden"),
        (v1.Client.start, ["Must be 4 or 6.", "DestinationRefusedError"], "NotFoundError"),
        (v1.Client.check, ["NotFoundError", "Deprecated by Vonage"], "LowBalanceError"),
        (v1.Client.search_many, ["NotFoundError"], "10 items"),
    ],
)
def test_a_docstring_gives_the_methods_own_limits_and_errors(method, said, unsaid):
    text = " ".join(inspect.getdoc(method).split())
    assert [words for words in said if words not in text] == []
    assert unsaid not in text


def known(owner, name):
    choices = typing.get_args(typing.get_type_hints(owner)[name])
    assert str in choices
    return set(typing.get_args(choices[0]))


def test_annotations_list_the_known_values_and_allow_others():
    reasons = {
        r for document in CONTRACT.documents.values() for r in document.data["x-conflict-reasons"]
    }
    assert known(errors.VerifyError, "reason") == reasons
    assert "IN PROGRESS" in known(v1.Verification, "status")
    assert "en-gb" in known(v1.Client.start, "lg") & known(v2.AsyncClient.start, "locale")
    assert known(v2.Fragment, "locale") == known(v2.Client.start, "locale")
    assert "rcs" in known(v2.webhooks.Event, "channel")


def test_autospec_reaches_the_methods_of_a_resource():
    fake = create_autospec(v2.Client, instance=True)
    fake.templates.create(name="name")
    fake.templates.create.assert_called_once_with(name="name")
    with pytest.raises(TypeError):
        fake.templates.create(nmae="name")
    assert not hasattr(fake.fragments, "rename")
    fake = create_autospec(v2.AsyncClient, instance=True)
    asyncio.run(fake.fragments.get("t", "f"))
    fake.fragments.get.assert_awaited_once_with("t", "f")


def test_the_user_agent_has_the_version(clients, server, transport):
    server.script(reply(204))
    clients.make(v2, server, **transport).cancel("id")
    expected = f"vonage-verify-client/{vonage_verify_client.__version__}"
    assert server.requests[0].headers["user-agent"] == expected


@pytest.mark.parametrize(
    ("jwt", "offset", "words"),
    [(True, -3600, "ahead of"), (True, 3600, "behind"), (True, 0, None), (False, 3600, None)],
)
@blocking_only
def test_a_refused_jwt_points_at_a_clock_that_is_off(clients, server, jwt, offset, words):
    server.script(reply(401, date=formatdate(time.time() + offset, usegmt=True)))
    with pytest.raises(errors.AuthenticationError) as raised:
        clients.make(v2, server, **(jwt_settings() if jwt else {})).cancel("id")
    assert (
        f"seconds {words} the service's" in str(raised.value)
        if words
        else "clock" not in str(raised.value)
    )


def test_a_deprecated_argument_warns_at_the_callers_line_and_is_still_sent(server):
    async def later():
        async with v1.AsyncClient(**account_of(server)) as client:
            await client.check("id", code=CODE, ip_address="::1")

    server.script(reply(200, STARTED))
    with v1.Client(**account_of(server)) as client:
        for call in (
            lambda: client.check("id", code=CODE, ip_address="::1"),
            lambda: asyncio.run(later()),
        ):
            with pytest.warns(DeprecationWarning, match="ip_address in v1.check") as caught:
                call()
            assert [warning.filename for warning in caught] == [__file__]
            assert server.requests[-1].form["ip_address"] == "::1"
