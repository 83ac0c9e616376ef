import phonenumbers
import pytest

from tests.support.samples import NUMBER, start_v2
from vonage_verify_client import errors, phone_number
from vonage_verify_mock._core.recipients import recipient_key, recipient_keys

SPELLINGS = {
    "+44 (0)7700 900123": NUMBER,
    "+44 07700 900123": NUMBER,
    "0044 07700 900123": NUMBER,
    "00447700900123": NUMBER,
    "tel:+44-7700-900123": NUMBER,
    "\u202a+٤٤ ٧٧٠٠ ٩٠٠١٢٣\u202c": NUMBER,  # noqa: RUF001
    "＋８１ （０）９０ー１２３４ー５６７８": "819012345678",  # noqa: RUF001
    "+54 11 15 2345-6789": "5491123456789",
    "+54 9 011 15 2345-6789": "5491123456789",
    "+52 1 55 1234 5678": "525512345678",
    "+55 015 11 96123-4567": "5511961234567",
    "+250 0720 123 456": "250720123456",
    "+34 0612 34 56 78": "34612345678",
    "+39 (0)2 1234 5678": "390212345678",
    "+990 1234 5678": "99012345678",
    "5215512345678": "5215512345678",
    "4407700900123": "4407700900123",
}


@pytest.mark.parametrize(("typed", "sent"), SPELLINGS.items())
def test_a_message_is_found_under_the_spelling_that_was_typed(mock, new, http, typed, sent):
    start_v2(new, typed, code="1234")
    start_v2(new, "447700900124")
    [message] = http.get("/_mock/inbox", params={"to": typed}).json()
    assert (message["to"], recipient_key(typed), mock.last_code(typed)) == (sent, sent, "1234")


def test_the_mock_and_the_client_agree_on_every_regions_examples():
    compared = 0
    for region in sorted(phonenumbers.SUPPORTED_REGIONS):
        for kind in (phonenumbers.PhoneNumberType.MOBILE, phonenumbers.PhoneNumberType.FIXED_LINE):
            if number := phonenumbers.example_number_for_type(region, kind):
                _, international, national, link = (
                    phonenumbers.format_number(number, format) for format in range(4)
                )
                code, rest = number.country_code, phonenumbers.national_significant_number(number)
                habits = (f"+{code} {national}", f"00{code} (0){rest}", f"+{code} 0{rest}")
                for typed in (international, link, *habits):
                    try:
                        sent = phone_number(typed)[1:]
                    except errors.InvalidRequestError:
                        continue
                    assert sent in recipient_keys(typed), typed
                    compared += 1
                assert recipient_keys(international) == [f"{code}{rest}"]
    assert compared > 2000


def test_a_number_that_a_client_sent_unrepaired_is_found_too(mock, new):
    start_v2(new, "5215512345678", code="1234")
    assert mock.last_code("+52 1 55 1234 5678") == "1234"


@pytest.mark.parametrize("to", ["", "+", "nobody", "+0", "+" + "9" * 5000], ids=lambda to: to[:6])
def test_what_is_no_number_finds_nothing(mock, new, to):
    start_v2(new)
    with pytest.raises(LookupError):
        mock.last_code(to)


def test_v1_runs_one_verification_for_a_number_in_any_spelling(http):
    starts = ({"brand": "A", "number": number} for number in (NUMBER, "+44 07700 900123"))
    assert [http.post("/verify/json", data=start).json()["status"] for start in starts] == [
        "0",
        "10",
    ]


@pytest.mark.parametrize("prefix", ["4", "+44", "0044 (0)77", "+44 7700 900123"])
def test_a_networks_prefix_is_not_repaired_as_if_it_were_a_number(mock, new, prefix):
    mock.add_network("23410", prefix=prefix, blocked=True)
    start_v2(new)
    assert mock.inbox == []
