import pytest

from tests.support.samples import NUMBER, start_v2
from vonage_verify_client import errors, v2
from vonage_verify_mock._core import templates


def reason(call, *arguments, **keywords):
    with pytest.raises(errors.ConflictError) as raised:
        call(*arguments, **keywords)
    return raised.value.reason


def test_limits_of_templates(new):
    ids = [new.templates.create(name=f"t{number}").template_id for number in range(10)]
    assert reason(new.templates.create, name="eleventh") == "max-templates"
    assert reason(new.templates.update, ids[1], name="t0") == "template-exists"
    assert new.templates.update(ids[1], name="renamed").name == "renamed"


def test_there_is_at_most_one_default(new):
    def defaults():
        return [template.name for template in new.templates.list() if template.is_default]

    _, second = (new.templates.create(name=name).template_id for name in "ab")
    assert defaults() == ["a"]
    new.templates.update(second, is_default=True)
    assert defaults() == ["b"]
    new.templates.delete(second)
    assert defaults() == []


def test_limits_of_fragments(mock, new, http, monkeypatch):
    monkeypatch.setattr(templates, "_MOST_FRAGMENTS", 1)
    id = new.templates.create(name="t").template_id
    fragment = {"channel": "sms", "locale": "en-gb", "text": "${code}"}
    made = new.fragments.create(id, **fragment)
    assert reason(new.fragments.create, id, **fragment) == "fragment-exists"
    assert reason(new.fragments.create, id, **fragment | {"channel": "voice"}) is None
    for bad in ({"text": "no code"}, {"channel": "email"}, {"locale": "EN"}):
        url = f"/v2/verify/templates/{id}/template_fragments"
        assert http.post(url, json=fragment | bad).status_code == 422
    mock.advance(5)
    changed = new.fragments.update(id, made.template_fragment_id, text="${code}!")
    assert (changed.date_updated - changed.date_created).seconds == 5
    with pytest.raises(errors.NotFoundError, match="Fragment"):
        new.fragments.get(id, "unknown")


def test_pages(new, http):
    for name in "abcde":
        new.templates.create(name=name)
    last = http.get("/v2/verify/templates?page_size=2&page=3").json()
    assert (last["total_pages"], last["total_items"]) == (3, 5)
    assert last["_links"].keys() == {"self", "first", "last", "prev"}
    before = http.get(last["_links"]["prev"]["href"]).json()
    assert [template["name"] for template in before["_embedded"]["templates"]] == ["c", "d"]
    assert http.get("/v2/verify/templates?page=9").json()["_embedded"] == {"templates": []}


def test_the_fragment_for_the_channel_and_locale_words_the_message(mock, new):
    default, other = (new.templates.create(name=name).template_id for name in "ab")
    text = "${brand}: ${code}, ${time-limit} ${time-limit-unit} ${unknown}"
    new.fragments.create(default, channel="sms", locale="en-us", text=text)
    new.fragments.create(other, channel="sms", locale="de-de", text="Ihr Code: ${code}")
    steps = [v2.Sms(to=NUMBER, app_hash="FA+9qCX9VSu"), v2.Rcs(to=NUMBER), v2.Voice(to=NUMBER)]
    start_v2(new, workflow=steps, code="1234", channel_timeout=60)
    mock.advance(180)
    start_v2(new, code="1234", template_id=other, locale="de-de")
    assert [message.text for message in mock.inbox] == [
        "Acme: 1234, 1 minute ${unknown}\nFA+9qCX9VSu",
        "Acme: 1234, 1 minute ${unknown}",
        "Your Acme code is 1234. It is good for 1 minute.",
        "Ihr Code: 1234",
    ]
