from decimal import Decimal
from functools import partial
from uuid import UUID

import pytest

from tests.support.blocking import blocking_only
from tests.support.samples import COMPLETED, NUMBER, STARTED, start_v1, start_v2
from tests.support.sockets import reply
from vonage_verify_client import errors, phone_number, v1, v2

SPELLINGS = [
    "447700900123",
    "+44 7700 900123",
    "0044-7700-900123",
    "(+44) 7700.900.123",
    "+44 (0)7700 900123",
    "+44(0) 7700 900123",
    "44 (0)7700 900123",
    "+44 07700 900123",
    "44 07700 900123",
    "\u202a+44\u00a07700\u2011900123\u202c",
    "\ufeff+44 7700 900123\u200b\n",
    "+٤٤٧٧٠٠٩٠٠١٢٣",
    "tel:+44-7700-900123",
    "\uff0b\uff14\uff14 7700 900123",
]
NOT_NUMBERS = {
    "07700 900123": "national",
    "(202) 555-0123": "national",
    "+44 7700 900123 ext. 4": "extension",
    "+44 7700 900123x4": "extension",
    "tel:+44-7700-900123;ext=4": "extension",
    "+44 7700 900123~4": "characters",
    "4.477E+11": "spreadsheet",
    "447700900123.0": "spreadsheet",
    "+44 7700 9OO123": "characters",
    "+44 7700 900123\u00b2": "characters",
    "": "no digits",
    "\ud800": "Unicode",
    447700900123: "must be a string",
}


@pytest.fixture
def old(clients, server):
    server.script(reply(200, STARTED))
    return clients.make(v1, server)


@pytest.fixture
def new(clients, server):
    server.script(reply(202, {"request_id": "id"}))
    return clients.make(v2, server)


def test_every_spelling_has_one_identity():
    for country in (None, "GB"):
        assert {phone_number(typed, country=country) for typed in SPELLINGS} == {f"+{NUMBER}"}


def test_v1_numbers_are_tidied(old, server):
    for typed in SPELLINGS:
        start_v1(old, typed)
    assert [request.form["number"] for request in server.requests] == [NUMBER] * len(SPELLINGS)


def test_v2_numbers_are_tidied_on_every_channel(new, server):
    for typed in SPELLINGS:
        steps = [v2.SilentAuth(to=typed), v2.Rcs(to=typed), v2.WhatsApp(to=typed, from_=typed)]
        new.start(brand="Acme", workflow=steps)
        new.start(brand="Acme", workflow=(v2.Sms(to=typed), v2.Voice(to=typed)))
    steps = [step for request in server.requests for step in request.json["workflow"]]
    assert (
        {step["to"] for step in steps} == {step.get("from", NUMBER) for step in steps} == {NUMBER}
    )


def test_what_is_no_international_number_is_refused_with_the_cause(old, new, server):
    for typed, cause in NOT_NUMBERS.items():
        with pytest.raises(errors.InvalidRecipientError, match=f"number .*{cause}"):
            start_v1(old, typed)
        with pytest.raises(errors.InvalidRecipientError, match=rf"workflow\[0\]\.to .*{cause}"):
            start_v2(new, typed)
        with pytest.raises(errors.InvalidRecipientError, match=cause.replace("Unicode", "charac")):
            phone_number(typed)
    assert server.requests == []


def test_v1_takes_a_national_number_with_its_country(old, server):
    start_v1(old, "07700 900123", country="GB")
    assert server.requests[0].form == {"number": "07700900123", "country": "GB", "brand": "Acme"}


@pytest.mark.parametrize("typed", ["+33 6 39 98 12 34", "0033 639981234", "\u202a+33639981234"])
def test_a_numbers_own_country_code_wins_over_country(clients, verify_mock, typed):
    client = clients.make(v1, verify_mock)
    id = client.start(number=typed, country="GB", brand="Acme").request_id
    client.check(id, code=verify_mock.inbox[0].code)
    client.start_psd2(number=typed, country="GB", payee="Acme", amount=1)
    assert [message.to for message in verify_mock.inbox] == ["33639981234"] * 2


def test_codes_are_tidied(clients, server):
    server.script(reply(200, COMPLETED))
    client = clients.make(v2, server)
    for typed in (" 00 12\n", "\u200e0012", "٠٠١٢", "\uff10012", "aB12"):
        client.check("id", code=typed)
    assert [request.json["code"] for request in server.requests] == ["0012"] * 4 + ["aB12"]


def test_v2_codes_lose_any_dash_both_when_set_and_when_checked(clients, verify_mock):
    client = clients.make(v2, verify_mock)
    for dash in "-\u00ad\u2010\u2011\u2013\u2014\u2043\u2212\u30fc\uff0d\uff70":
        started = start_v2(client, code=f"01{dash}2345")
        assert verify_mock.last_code(NUMBER) == "012345"
        assert client.check(started.request_id, code=f"012 {dash} 345").status == "completed"


def test_a_uuid_is_an_id_in_each_versions_own_spelling(clients, verify_mock):
    old, new = clients.make(v1, verify_mock), clients.make(v2, verify_mock)
    id = start_v1(old).request_id
    found = [old.search(UUID(id)), *old.search_many([UUID(id)])]
    assert [verification.request_id for verification in found] == [id, id]
    old.trigger_next_event(UUID(id))
    assert old.check(UUID(id), code=verify_mock.last_code(NUMBER)).request_id == id

    template = UUID(new.templates.create(name="name").template_id)
    assert new.templates.get(template).name == "name"
    id = start_v2(new, template_id=template).request_id
    assert new.check(UUID(id), code=verify_mock.last_code(NUMBER)).request_id == id


def test_a_uuid_is_nothing_but_an_id(old, new):
    for client in (old, new):
        with pytest.raises(errors.InvalidRequestError, match=r"code must be a string.*not UUID"):
            client.check("id", code=UUID(int=1))
        with pytest.raises(errors.InvalidRequestError, match="must be a string or a UUID, not int"):
            client.check(1, code="1234")
    for send in (partial(start_v1, old), partial(start_v2, new), phone_number):
        with pytest.raises(errors.InvalidRecipientError):
            send(UUID(int=0x447700900123))


def test_v1_codes_keep_their_hyphens(old, server):
    old.check("id", code="AKFG-3424")
    assert server.requests[0].form["code"] == "AKFG-3424"


def test_a_code_that_cannot_be_right_costs_no_attempt(old, new, server):
    for client in (old, new):
        for typed in ("", "123", "12345678901"):
            with pytest.raises(errors.InvalidCodeError):
                client.check("id", code=typed)
        with pytest.raises(errors.InvalidRequestError, match="leading zeros"):
            client.check("id", code=1234)
    for keywords in ({}, {"code": "1234", "token": "token"}):
        with pytest.raises(errors.InvalidRequestError, match="code or token"):
            new.check("id", **keywords)
    assert server.requests == []


def test_email_addresses_are_trimmed(new, server):
    new.start(brand="Acme", workflow=[v2.Email(to="\u202a Zoë+1@example.com\u200b\n")])
    assert server.requests[0].json["workflow"][0]["to"] == "Zoë+1@example.com"


def test_a_refusal_says_in_words_what_a_pattern_wants(new):
    for refused, words in (
        (lambda: start_v2(new, brand="A/B"), "brand must not hold a slash"),
        (lambda: start_v2(new, code="12_34"), "code must be letters and digits"),
        (lambda: new.check("id", code="12_34"), "code must be letters and digits"),
        (lambda: new.templates.create(name="a b"), "name must be letters, digits"),
        (lambda: new.fragments.update("id", "id", text="Hello"), "text must hold ${code}"),
    ):
        with pytest.raises(errors.ApiError) as raised:
            refused()
        assert words in str(raised.value)


def test_locales_are_tidied_and_open(new, server):
    for typed in ("en_GB", "en-GB", "xx-YY"):
        start_v2(new, locale=typed)
    assert [request.json["locale"] for request in server.requests] == ["en-gb", "en-gb", "xx-yy"]


def test_amounts_have_exactly_two_decimals(old, server):
    amounts = [(48, "48.00"), (48.1, "48.10"), ("0.5", "0.50"), (-0.0, "0.00"), (19.99, "19.99")]
    amounts += [(Decimal("1E+3"), "1000.00"), (Decimal("2.500"), "2.50")]
    for amount, written in amounts:
        old.start_psd2(number=NUMBER, payee="Acme", amount=amount)
        assert server.requests[-1].form["amount"] == written


def test_amounts_are_never_rounded_or_guessed(old, server):
    amounts = [float("nan"), float("inf"), Decimal("sNaN"), -1, "-0.01", 1.005, 0.1 + 0.2, True]
    for amount in [*amounts, Decimal("1.001"), "1.000", "1,50", "", Decimal("1E+999999")]:
        with pytest.raises(errors.InvalidRequestError, match="amount"):
            old.start_psd2(number=NUMBER, payee="Acme", amount=amount)
    assert server.requests == []


@pytest.mark.parametrize(
    ("keywords", "field"),
    [
        ({"brand": "x" * 19}, "brand"),
        ({"brand": "a{b"}, "brand"),
        ({"brand": None}, "brand"),
        ({"channel_timeout": 14}, "channel_timeout"),
        ({"channel_timeout": 901}, "channel_timeout"),
        ({"code_length": 11}, "code_length"),
        ({"code_length": "6"}, "code_length"),
        ({"fraud_check": 0}, "fraud_check"),
        ({"client_ref": "x" * 41}, "client_ref"),
        ({"workflow": []}, "workflow"),
        ({"workflow": v2.Sms(to=NUMBER)}, "workflow"),
        ({"workflow": [v2.Sms(to=NUMBER)] * 4}, "workflow"),
        ({"workflow": ["sms"]}, "workflow[0]"),
        ({"workflow": [v2.Sms(to=NUMBER), v2.SilentAuth(to=NUMBER)]}, "workflow[1]"),
        ({"workflow": [v2.Sms(to=NUMBER, app_hash="short")]}, "workflow[0].app_hash"),
        ({"workflow": [v2.Sms(to=NUMBER, channel="voice")]}, "workflow[0].channel"),
        ({"workflow": [v2.Sms(to=NUMBER, additional_properties={"a": {1}})]}, "the body"),
    ],
)
@blocking_only
def test_limits_are_checked_before_sending(new, server, keywords, field):
    with pytest.raises(errors.InvalidRequestError) as raised:
        start_v2(new, **keywords)
    assert [parameter.name for parameter in raised.value.invalid_parameters] == [field]
    assert server.requests == []


def test_an_id_too_long_for_a_url_is_refused(old):
    with pytest.raises(errors.InvalidRequestError, match="request_id is too long"):
        old.search("x" * 70_000)


def test_the_client_is_no_stricter_than_the_service(new, server):
    brand, reference = "Ünïcode & Sons Ltd", "ref-" * 10
    steps = [v2.Sms(to=NUMBER, from_=sender) for sender in (NUMBER, "+44 7700 900123", "My Shop")]
    new.start(brand=brand, client_ref=reference, workflow=steps)
    sent = server.requests[0].json
    assert (len(sent["brand"]), sent["brand"], sent["client_ref"]) == (18, brand, reference)
    assert [step["from"] for step in sent["workflow"]] == [NUMBER, NUMBER, "My Shop"]


def test_a_request_carries_only_what_the_caller_set(new, server):
    start_v2(new, fraud_check=False)
    workflow = [{"channel": "sms", "to": NUMBER}]
    assert server.requests[0].json == {"brand": "Acme", "workflow": workflow, "fraud_check": False}
