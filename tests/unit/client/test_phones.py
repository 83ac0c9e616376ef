"""One phone has one identity, and a code goes only to the phone that was typed."""

import random
import re
import subprocess
import sys

import phonenumbers
import pytest
from phonenumbers import PhoneNumberFormat as Format

from tests.support.blocking import account_of
from tests.support.checkouts import ROOT
from tests.support.samples import STARTED, start_v1, start_v2
from tests.support.sockets import reply
from vonage_verify_client import errors, phone_number, v1, v2
from vonage_verify_client._values import numbering_plans, phones

REGIONS = sorted(phonenumbers.SUPPORTED_REGIONS)
EXAMPLES = [
    (region, number, phonenumbers.format_number(number, Format.E164))
    for region in REGIONS
    for kind in sorted(phonenumbers.supported_types_for_region(region))
    if (number := phonenumbers.example_number_for_type(region, kind))
]


@pytest.fixture
def sent(server):
    """Returns the number and the country that v1's `start` puts on the wire."""
    server.script(reply(200, STARTED))
    with v1.Client(**account_of(server)) as client:

        def send(typed, country=None):
            start_v1(client, typed, country=country)
            form = server.requests[-1].form
            return form["number"], form.get("country")

        yield send


def reached(typed, country):
    """Return whom a start reaches, if the service reads a national number as the library does."""
    digits, is_national = (
        phones.recipient_in(typed, country) if country else (phones.recipient(typed), False)
    )
    if is_national:
        return phonenumbers.format_number(phonenumbers.parse(digits, country), Format.E164)
    return f"+{digits}"


@pytest.mark.parametrize(
    ("typed", "country", "digits"),
    [
        ("009 1 202 555 0123", "NG", "12025550123"),
        ("009 44 7700 900123", "NG", "447700900123"),
        ("0044 7700 900123", "NG", "447700900123"),
        ("001 65 8123 4567", "HK", "6581234567"),
        ("0065 8123 4567", "HK", "6581234567"),
        ("00 98 21 2345 6789", "HK", "982123456789"),
        ("011 39 (0)6 6982 0000", "us", "390669820000"),
        ("011447700900123", "US", "447700900123"),
        ("8~10 33 6 39 98 12 34", "RU", "33639981234"),
        ("4915123456789", "DE", "4915123456789"),
        ("49 030 123456", "DE", "4930123456"),
        ("+250 0720 123 456", None, "250720123456"),
        ("+36 06 20 123 4567", None, "36201234567"),
        ("+36 (0)6 20 123 4567", None, "36201234567"),
        ("+36 020 123 4567", None, "36201234567"),
        ("+34 0612 34 56 78", None, "34612345678"),
        ("+7 8 912 345-67-89", None, "79123456789"),
        ("+7 812 345-67-89", None, "78123456789"),
        ("+54 11 15 2345-6789", None, "5491123456789"),
        ("+54 9 11 15 2345-6789", None, "5491123456789"),
        ("+54 9 011 2345-6789", None, "5491123456789"),
        ("+55 015 11 96123-4567", None, "5511961234567"),
        ("+52 1 55 1234 5678", None, "525512345678"),
        ("+52 044 55 1234 5678", None, "525512345678"),
        ("+5215512345678", None, "525512345678"),
        ("+4407700900123", None, "447700900123"),
        ("+39 06 6982 0000", None, "390669820000"),
        ("+39 (0)6 6982 0000", None, "390669820000"),
        ("+49 (0)030 123456", None, "4930123456"),
        ("\uff0b\uff18\uff11 \uff19\uff10\u30fc1234\u30fc5678", None, "819012345678"),
        ("+990 123456", None, "990123456"),
        ("990123456", None, "990123456"),
    ],
)
def test_start_and_phone_number_read_a_spelling_alike(sent, typed, country, digits):
    assert sent(typed, country) == (digits, None)
    assert phone_number(typed, country=country) == f"+{digits}"
    assert sent(f"+{digits}", "SG") == (digits, None)


@pytest.mark.parametrize(
    ("typed", "country", "number"),
    [
        ("4407700900123", None, "+447700900123"),
        ("5215512345678", None, "+525512345678"),
        ("5215512345678", "MX", "+525512345678"),
        ("044 55 1234 5678", "MX", "+525512345678"),
        ("011 15 2345-6789", "AR", "+5491123456789"),
        ("0 15 11 96123-4567", "BR", "+5511961234567"),
        ("(202) 555-0123", "US", "+12025550123"),
        ("447700900123", "", "+447700900123"),
    ],
)
def test_what_start_leaves_to_the_service_still_has_one_identity(typed, country, number):
    assert phone_number(typed, country=country) == number


@pytest.mark.parametrize(
    "typed",
    [
        "15550100",
        "5215512345678",
        "4407700900123",
        "+44 07700 9001",
        "+999 0123",
        "+1 07912 345678",
    ],
)
def test_start_sends_plain_digits_and_what_it_cannot_repair_as_typed(sent, typed):
    assert sent(typed) == (re.sub(r"\D", "", typed), None)


def test_v1_leaves_an_unknown_country_to_the_service(sent):
    assert sent("07700 900123", "UK") == ("07700900123", "UK")
    assert sent("0044 7700 900123", "UK") == ("447700900123", None)


@pytest.mark.parametrize(
    ("typed", "country", "name", "cause"),
    [
        ("+44 7700 9001234", None, "number", "too long"),
        ("+44 7700", None, "number", "too short"),
        ("15550100", None, "number", "too short"),
        ("+44 7700 9001", None, "number", "a length that no number"),
        ("+49 00151 23456789", None, "number", "has a 0"),
        ("+999 123456789", None, "number", "known country code"),
        ("+990 1", None, "number", "known country code"),
        ("+44 " + "7" * 5000, None, "number", "too long"),
        ("555-0123", "US", "number", "too short"),
        ("07912 345678", "US", "number", "too long"),
        ("06 12 34 56 78", "ES", "number", "too long"),
        ("036 002490", "QA", "number", "has a 0"),
        ("07700 900123", "UK", "country", "two-letter"),
        ("07700 900123", 44, "country", "two-letter"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_an_impossible_number_is_refused_with_the_cause_alone(typed, country, name, cause):
    with pytest.raises(errors.InvalidRequestError, match=cause) as raised:
        phone_number(typed, country=country)
    assert [parameter.name for parameter in raised.value.invalid_parameters] == [name]
    assert not re.search(r"\d\d", str(raised.value))
    assert raised.value.__context__ is None


def test_no_example_number_becomes_another():
    chance = random.Random(0)
    for region, number, identity in EXAMPLES:
        code, elsewhere = number.country_code, chance.choice(REGIONS)
        national = phonenumbers.format_number(number, Format.NATIONAL)
        spellings = [(national, region), (f"+{code} {national}", None), (identity[1:], None)]
        for format in (Format.E164, Format.INTERNATIONAL, Format.RFC3966):
            typed = phonenumbers.format_number(number, format)
            spellings += [(typed, None), (typed, elsewhere)]
        for origin in (elsewhere, "HK", "US"):
            dialled = phonenumbers.format_out_of_country_calling_number(number, origin)
            spellings.append((dialled, origin))
        if phonenumbers.ndd_prefix_for_region(region, True) == "0":
            rest = phonenumbers.national_significant_number(number)
            spellings += [(f"+{code} 0{rest}", None), (f"00{code} (0){rest}", None)]
        for typed, country in spellings:
            assert phone_number(typed, country=country) == identity, (typed, country)
            assert reached(typed, country) == identity, (typed, country)


def test_start_refuses_no_length_and_sends_exactly_what_phone_number_returns():
    chance, accepted = random.Random(0), 0
    for _ in range(3000):
        code = phonenumbers.country_code_for_region(chance.choice(REGIONS))
        rest = "".join(chance.choices("0123456789", k=chance.randrange(5, 12)))
        typed = f"+{code} {chance.choice(['', '0', '00', '(0)', '1', '8', '9'])}{rest}"
        digits = phones.recipient(typed)
        try:
            number = phone_number(typed)
        except errors.InvalidRequestError:
            assert "(0)" in typed or digits == re.sub(r"\D", "", typed)
            continue
        accepted += 1
        assert number == f"+{digits}" == phone_number(number) == phone_number(digits)
        assert reached(number, None) == reached(number, chance.choice(REGIONS)) == number
    assert accepted > 500


def test_a_numbers_country_is_the_one_that_the_library_gives():
    chance, numbers = random.Random(0), [identity for _, _, identity in EXAMPLES]
    shared = [n for n in numbers if re.match(r"\+(1|7|39|44|47|61|212|262|290|358|590|599)", n)]
    for identity in shared * 3:
        at = chance.randrange(4, 8)
        numbers.append(f"{identity[:at]}{chance.randrange(1, 10)}{identity[at + 1 :]}")
    for identity in numbers:
        parsed = phonenumbers.parse(identity)
        if phonenumbers.format_number(parsed, Format.E164) == identity:
            main = phonenumbers.region_code_for_country_code(parsed.country_code)
            expected = phonenumbers.region_code_for_number(parsed) or main
            assert numbering_plans.country_of(identity[1:]) == expected, identity


def test_a_sender_is_repaired_only_of_a_trunk_zero(clients, server):
    server.script(reply(202, {"request_id": "id"}))
    client = clients.make(v2, server)
    senders = {"+44 (0)7700 900123": "447700900123", "+52 1 55 1234 5678": "5215512345678"}
    senders |= {same: same for same in ("12-345", "0800 123 456", "Tel: Acme", "5215512345678")}
    for typed, expected in senders.items():
        start_v2(client, workflow=[v2.WhatsApp(to="447700900123", from_=typed)])
        assert server.requests[-1].json["workflow"][0]["from"] == expected


def test_the_manuals_table_is_true():
    manual = (ROOT / "docs" / "input.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| (`.*) \| `(\+\d+)` \|$", manual, re.MULTILINE)
    assert rows
    for spellings, number in rows:
        for typed in re.findall(r"`(.*?)`", spellings):
            assert phone_number(typed) == reached(typed, None) == number


def test_a_missing_library_is_named_when_the_client_is_made(clients, server, monkeypatch):
    monkeypatch.setitem(sys.modules, "phonenumbers", None)
    for version in (v1, v2):
        with pytest.raises(errors.ConfigurationError, match="phonenumbers"):
            clients.make(version, server)
    with pytest.raises(errors.ConfigurationError, match="phonenumbers"):
        phone_number("+447700900123")


def test_the_library_loads_on_first_use():
    program = """
import sys
from vonage_verify_client import phone_number, v1, v2
v2.Client(api_key="key", api_secret="secret", base_url="http://localhost").close()
print("phonenumbers" in sys.modules)
phone_number("+447700900123")
print("phonenumbers" in sys.modules)
"""
    said = subprocess.check_output([sys.executable, "-c", program], text=True)
    assert said.split() == ["False", "True"]
