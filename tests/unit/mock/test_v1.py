from datetime import timedelta
from xml.etree import ElementTree

import pytest

from tests.support.samples import NUMBER, start_v1
from vonage_verify_client import errors

WRONG = "99999"
START = {"number": NUMBER, "brand": "Acme"}


def timeline(mock, began):
    """Return each message's second, its channel, and which of the codes it has."""
    codes = list(dict.fromkeys(message.code for message in mock.inbox))
    return [((m.sent_at - began).seconds, m.channel, codes.index(m.code)) for m in mock.inbox]


@pytest.mark.parametrize(
    ("keywords", "events", "expires_at"),
    [
        ({}, [(0, "sms", 0), (125, "voice", 0), (305, "voice", 1)], 605),
        ({"workflow_id": 2}, [(0, "sms", 0), (125, "sms", 0), (305, "voice", 1)], 605),
        ({"workflow_id": 3}, [(0, "voice", 0), (150, "voice", 0)], 300),
        ({"workflow_id": 4}, [(0, "sms", 0), (120, "sms", 0)], 300),
        ({"workflow_id": 5}, [(0, "sms", 0), (120, "voice", 0)], 300),
        ({"workflow_id": 6, "pin_expiry": 90}, [(0, "sms", 0)], 90),
        ({"workflow_id": 7}, [(0, "voice", 0)], 300),
    ],
)
def test_workflows_keep_their_timings(mock, old, keywords, events, expires_at):
    began, id = mock.now, start_v1(old, **keywords).request_id
    mock.advance(expires_at - 1)
    assert old.search(id).status == "IN PROGRESS"
    mock.advance(1000)
    assert timeline(mock, began) == events
    record = old.search(id)
    assert (record.status, record.price) == ("EXPIRED", 0)
    assert record.date_finalized == began + timedelta(seconds=expires_at)


@pytest.mark.parametrize(
    ("expiry", "codes"), [(360, [0, 0, 0]), (240, [0, 0, 1]), (200, [0, 1, 2])]
)
def test_an_event_gets_a_new_code_once_the_old_one_has_expired(mock, old, expiry, codes):
    began = mock.now
    start_v1(old, pin_expiry=expiry, next_event_wait=120)
    mock.advance(240)
    assert [code for _, _, code in timeline(mock, began)] == codes


def test_an_expired_code_is_wrong_and_a_new_one_gives_three_more_tries(mock, old):
    id, first = start_v1(old).request_id, mock.last_code(NUMBER)
    for seconds in (300, 0, 5, 0):
        mock.advance(seconds)
        with pytest.raises(errors.InvalidCodeError):
            old.check(id, code=first)
    assert old.check(id, code=mock.last_code(NUMBER)).request_id == id


def test_the_third_wrong_code_ends_it(mock, old):
    id = start_v1(old, code_length=6).request_id
    for error in (errors.InvalidCodeError, errors.InvalidCodeError, errors.TooManyAttemptsError):
        with pytest.raises(error):
            old.check(id, code=WRONG)
    with pytest.raises(errors.NotFoundError):
        old.check(id, code=mock.last_code(NUMBER))
    assert (old.search(id).status, len(mock.last_code(NUMBER))) == ("FAILED", 6)


def test_a_custom_code_earns_no_more_tries_by_being_sent_again(mock, old):
    id = start_v1(old, pin_code="AKFG-3424").request_id
    for error in (errors.InvalidCodeError, errors.InvalidCodeError, errors.TooManyAttemptsError):
        mock.advance(160)
        with pytest.raises(error):
            old.check(id, code=WRONG)
    assert [message.code for message in mock.inbox] == ["AKFG-3424"] * 3


def test_other_spellings_of_a_number_collide(http):
    running = http.post("/verify/json", data=START).json()["request_id"]
    spellings = [{"number": "+44 7700 900123"}, {"number": f"00{NUMBER}"}]
    spellings += [{"number": "07700900123", "country": "gb"}, {"country": "GB"}]
    for spelling in spellings:
        answer = http.post("/verify/json", data=START | spelling).json()
        assert (answer["status"], answer["request_id"]) == ("10", running)


def test_cancel_works_from_30_seconds_until_the_second_event(mock, old):
    id = start_v1(old).request_id
    mock.advance(29.9)
    with pytest.raises(errors.ConflictError, match="within the first 30 seconds"):
        old.cancel(id)
    mock.advance(0.1)
    old.cancel(id)
    with pytest.raises(errors.NotFoundError, match="no longer active"):
        old.cancel(id)
    id = start_v1(old).request_id
    mock.advance(125)
    with pytest.raises(errors.ConflictError, match="Too many attempts to re-deliver"):
        old.cancel(id)
    assert len(mock.inbox) == 3


def test_the_next_event_can_be_triggered_twice(mock, old):
    id = start_v1(old).request_id
    old.trigger_next_event(id)
    old.trigger_next_event(id)
    with pytest.raises(errors.ConflictError, match="No more events"):
        old.trigger_next_event(id)
    assert old.check(id, code=mock.inbox[0].code).status == "0"


def test_psd2_names_the_payment(mock, old):
    old.start_psd2(number=NUMBER, payee="${code} Ltd", amount=48)
    assert f"EUR 48.00 to ${{code}} Ltd is {mock.last_code(NUMBER)}" in mock.inbox[0].text


def test_a_block_can_be_lifted_for_a_while(mock, old):
    with pytest.raises(errors.NotFoundError):
        old.unblock_network(network="23410")
    mock.add_network("23410", prefix="+44 77", blocked=True)
    lifted = old.unblock_network(network="23410", unblock_duration=60)
    assert lifted.unblocked_until == mock.now + timedelta(seconds=60)
    start_v1(old)
    mock.advance(60)
    with pytest.raises(errors.DestinationRefusedError) as raised:
        start_v1(old, "447700900124")
    assert (raised.value.network, raised.value.request_id) == ("23410", None)


@pytest.mark.parametrize(
    ("path", "values", "status", "text"),
    [
        ("", {"number": NUMBER}, "2", "missing the mandatory parameter: brand"),
        ("", START | {"number": ""}, "2", "missing the mandatory parameter: number"),
        ("", START | {"number": "abc"}, "3", "Invalid value for param: number"),
        ("", START | {"number": "07700900123"}, "3", "Invalid value for param: number"),
        ("", START | {"number": "+", "country": "GB"}, "3", "Invalid value for param: number"),
        ("", START | {"country": "XX"}, "3", "Invalid value for param: country"),
        ("", START | {"lg": "Klingon"}, "3", "Invalid value for param: lg"),
        ("", START | {"pin_code": "12#45"}, "3", "Invalid value for param: pin_code"),
        ("", START | {"pin_expiry": "9" * 5000}, "3", "Invalid value for param: pin_expiry"),
        ("", START | {"brand": "x" * 19}, "3", "brand. Parameter is too long."),
        ("", START | {"code_length": 5}, "3", "code_length. The allowed values are 4 and 6."),
        ("/psd2", {"number": NUMBER, "payee": "A", "amount": "1e999"}, "3", "param: amount"),
        ("/check", {"request_id": "id", "code": "12#4"}, "3", "contains invalid characters"),
        ("/check", {"request_id": "id", "code": "1234"}, "6", "has been verified already."),
        ("/control", {"request_id": "id", "cmd": "x"}, "3", "Invalid parameter found: cmd"),
        ("/search", {}, "6", "Wrong parameters"),
        ("/search", {"request_ids": list("abcdefghijk")}, "18", "Too many request_ids provided"),
        ("/search", {"request_ids": ["a", "b"]}, "101", "No response found"),
    ],
)
def test_failures_are_http_200_with_the_real_texts(http, path, values, status, text):
    url = f"/verify{path}/json"
    for answer in (http.get(url, params=values), http.post(url, data=values)):
        assert (answer.status_code, answer.json()["status"]) == (200, status)
        assert answer.json()["error_text"].endswith(text)


def test_credentials_may_be_in_the_form_or_the_query(mock, http):
    account = {"api_key": mock.api_key, "api_secret": mock.api_secret}

    def status(**request):
        return http.post("/verify/search/json", **{"auth": None, **request}).json()["status"]

    search = {"request_id": "id"}
    assert status(data=search | account) == status(data=search, params=account) == "101"
    assert status(data=search) == status(data=search | {"api_key": mock.api_key}) == "2"
    assert status(data=search | account | {"api_secret": "wrong"}) == "4"
    assert status(data=search, auth=(mock.api_key, "wrong")) == "4"
    assert http.post("/verify/network-unblock", auth=None).status_code == 401


def test_request_id_beats_request_ids_and_the_first_counts(http):
    id = http.post("/verify/json", json=START).json()["request_id"]
    query = [("request_ids", "a"), ("request_id", id), ("request_id", "b")]
    assert http.get("/verify/search/json", params=query).json()["request_id"] == id


def test_odd_http_is_refused_as_the_service_refuses_it(http):
    assert http.post("/verify/json", params=START).status_code == 400
    assert http.put("/verify/json", data=START).status_code == 403
    assert http.post("/verify/psd2/xml", data=START).status_code == 404
    assert http.get("/verify/json", params={"a": "a" * 9000}).status_code == 413
    assert http.get("/verify/json", params={"a": "a" * 17_000}).status_code == 414
    assert http.post("/verify/json", content=b"{broken").json()["status"] == "2"


def test_xml_is_text_plain_and_stays_well_formed(http):
    started = http.post("/verify/xml", data=START | {"sender_id": "<a>&\x00\x1b\r"})
    assert started.headers["content-type"] == "text/plain"
    id = ElementTree.fromstring(started.content).findtext("request_id")
    record = ElementTree.fromstring(http.get(f"/verify/search/xml?request_id={id}").content)
    assert record.findtext("sender_id") == "<a>&\ufffd\ufffd\r"
    missing = http.get("/verify/search/xml?request_id=none").text
    assert "<verify_response><request_id /><status>101</status>" in missing
