"""The values that applications hold, as the real libraries make them."""

import asyncio
from decimal import Decimal
from enum import Enum, StrEnum
from pathlib import Path
from unittest.mock import MagicMock
from uuid import UUID

import httpx
import jwt
import phonenumbers
import pytest
from django.utils.functional import SimpleLazyObject, lazy
from fastapi import FastAPI
from pydantic import HttpUrl, SecretBytes, SecretStr

from tests.support.blocking import account_of
from tests.support.keys import private_pem
from tests.support.samples import COMPLETED, NUMBER, STARTED, TEMPLATE, start_v1, start_v2
from tests.support.sockets import reply
from vonage_verify_client import errors, phone_number, v1, v2
from vonage_verify_client._values.typed_input import is_text

ID = UUID("5f0c9e1a-0000-4000-8000-00000000abcd")
ACCEPTED = reply(202, {"request_id": "id"})


class NationalNumber(phonenumbers.PhoneNumber):
    """As django-phonenumber-field's is, when its format is NATIONAL."""

    def __str__(self):
        return phonenumbers.format_number(self, phonenumbers.PhoneNumberFormat.NATIONAL)


def parsed(text):
    return phonenumbers.parse(text, numobj=NationalNumber())


@pytest.fixture
def new(server):
    server.script(ACCEPTED)
    with v2.Client(**account_of(server)) as client:
        yield client


@pytest.mark.parametrize("number", ["+8613123456789", "+390669820000", "+2250012345678"])
def test_a_phone_number_object_is_read_by_its_fields(new, server, number):
    held = parsed(number)
    assert phone_number(held) == phone_number(held, country="US") == number
    start_v2(new, workflow=[v2.WhatsApp(to=held, from_=held), {"channel": "sms", "to": held}])
    first, second = server.requests[-1].json["workflow"]
    assert first["to"] == first["from"] == second["to"] == number[1:]
    assert v2.Sms(to=held).to_dict()["to"] == number

    server.script(reply(200, STARTED))
    with v1.Client(**account_of(server)) as old:
        start_v1(old, held, country="US")
    assert server.requests[-1].form == {"number": number[1:], "brand": "Acme"}


@pytest.mark.parametrize(
    ("held", "cause"),
    [
        (parsed("+44 7700 900123 ext. 4"), "extension"),
        (phonenumbers.PhoneNumber(raw_input="131 2345 6789"), "no digits"),
    ],
    ids=["extension", "unparsed"],
)
def test_one_that_reaches_no_phone_is_refused(new, held, cause):
    for send in (phone_number, lambda number: start_v2(new, number)):
        with pytest.raises(errors.InvalidRecipientError, match=cause):
            send(held)


def test_settings_can_be_pydantics(verify_mock):
    basic = {
        "api_key": SecretStr(verify_mock.api_key),
        "api_secret": SecretStr(verify_mock.api_secret),
    }
    with v1.Client(base_url=HttpUrl(verify_mock.url), **basic) as old:
        old.check(start_v1(old).request_id, code=SecretStr(verify_mock.last_code(NUMBER)))

    application, key = UUID(verify_mock.application_id), SecretStr(verify_mock.private_key)
    url = httpx.URL(verify_mock.url)
    with v2.Client(base_url=url, application_id=application, private_key=key) as client:
        start_v2(client, client_ref=ID)
    verify_mock.advance(180)
    sent, secret = verify_mock.webhooks[-1], verify_mock.signature_secret
    for held in (SecretStr(secret), SecretBytes(secret.encode())):
        summary = v2.webhooks.parse(sent.body, sent.headers, signature_secret=held)
        assert summary.client_ref == str(ID)


@pytest.mark.parametrize(
    ("secret", "cause"), [(SecretStr(" "), "is empty"), (None, "is empty"), (7, "not int")]
)
def test_a_webhook_secret_that_is_no_good_is_told_why(secret, cause):
    with pytest.raises(errors.ConfigurationError, match=cause):
        v2.webhooks.parse(b"", {}, signature_secret=secret)


@pytest.mark.parametrize("held", [str, Path, SecretStr])
@pytest.mark.parametrize(("name", "end"), [("key", "\n"), ("key", " \r\n"), ("a key", "")])
def test_a_key_path_may_end_in_a_newline(server, tmp_path, held, name, end):
    (tmp_path / name).write_text(private_pem())
    server.script(reply(204))
    path = held(f"{tmp_path / name}{end}")
    with v2.Client(base_url=server.url, application_id=ID, private_key_path=path) as client:
        client.cancel("id")
    token = server.requests[0].headers["authorization"].split()[1]
    assert jwt.decode(token, options={"verify_signature": False})["application_id"] == str(ID)


def test_a_private_key_can_be_lazy_as_the_other_credentials_can(verify_mock):
    key = SimpleLazyObject(private_pem)
    with v2.Client(base_url=verify_mock.url, application_id=ID, private_key=key) as client:
        assert list(client.templates.list()) == []


def test_lazy_text_is_evaluated_at_each_call_and_not_before(new, server):
    names = ["Acme", "Acmé"]
    brand = lazy(lambda: names.pop(0), str)()  # This is how gettext_lazy is made.
    assert is_text(brand)
    assert len(names) == 2
    for held in (brand, brand, SimpleLazyObject(lambda: "Shop")):
        start_v2(new, brand=held)
    assert [request.json["brand"] for request in server.requests] == ["Acme", "Acmé", "Shop"]


@pytest.mark.parametrize(
    "channel", [StrEnum("Channel", {"TEXT": "sms"}), Enum("Channel", {"TEXT": "sms"}, type=str)]
)
def test_a_string_enum_is_its_value(new, server, channel):
    steps = [{"channel": channel.TEXT, "to": NUMBER}, v2.Sms(channel=channel.TEXT, to=NUMBER)]
    start_v2(new, brand=channel.TEXT, workflow=steps)
    sms = {"channel": "sms", "to": NUMBER}
    assert server.requests[0].json == {"brand": "sms", "workflow": [sms, sms]}


@pytest.mark.parametrize(
    "held",
    [
        None,
        b"1234",
        1234,
        object(),
        MagicMock(),
        Path("1234"),
        SecretBytes(b"1234"),
        lazy(int, int)(),
    ],
    ids=lambda held: type(held).__name__,
)
def test_what_stands_for_no_text_is_still_refused(new, server, held):
    for call in (
        lambda: start_v2(new, brand=held),
        lambda: start_v2(new, held),
        lambda: new.check("id", code=held),
        lambda: phone_number(held),
    ):
        with pytest.raises(errors.InvalidRequestError, match=r"must be a string|required|be given"):
            call()
    with pytest.raises(errors.ConfigurationError, match="api_secret"):
        v2.Client(base_url=server.url, api_key="key", api_secret=held)
    assert server.requests == []


def test_dict_gives_a_results_attributes_and_then_its_unknown_fields():
    checked = v1.CheckResult.from_dict({**STARTED, "price": "0.10", "new": [1]})
    assert dict(checked).items() >= {**STARTED, "price": Decimal("0.10"), "currency": None}.items()
    assert list(dict(checked).items())[-1] == ("new", [1])
    assert "additional_properties" not in dict(checked)
    template = v2.Template.from_dict({**TEMPLATE, "links": "unknown"})
    assert dict(template)["links"] is template.links


def test_a_fastapi_route_can_return_a_result_with_or_without_naming_its_type():
    app, checked = FastAPI(), v2.CheckResult.from_dict(COMPLETED)
    body = {"request_id": "id", "status": "SUCCESS", "events": [{"type": "sms", "id": "e"}]}
    record = v1.Verification.from_dict({**body, "date_submitted": "2024-03-01 12:00:05"})

    @app.get("/untyped")
    async def untyped():
        return [checked, record]

    @app.get("/typed")
    async def typed() -> tuple[v2.CheckResult, v1.Verification]:
        return checked, record

    async def get(path):
        async with httpx.AsyncClient(transport=httpx.ASGITransport(app)) as http:
            return (await http.get(f"http://localhost{path}")).json()

    for path in ("/untyped", "/typed"):
        first, second = asyncio.run(get(path))
        assert first == COMPLETED
        assert {name: second[name] for name in body} == body
        assert second["date_submitted"].startswith("2024-03-01T12:00:05")
    assert "CheckResult" in str(asyncio.run(get("/openapi.json")))
