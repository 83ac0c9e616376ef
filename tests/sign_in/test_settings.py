"""Settings, stores, and the values that an application hands over."""

import enum
import uuid

import phonenumbers
import pytest
import redis
import redis.asyncio
import time_machine
from django.utils.functional import lazy
from pydantic import SecretStr

from tests.sign_in.support import NUMBER, calls, refusal
from tests.support.blocking import account_of
from vonage_verify_client import errors, v1, v2
from vonage_verify_client.sign_in import (
    AsyncRedisStore,
    AsyncVerifier,
    MemoryStore,
    RedisStore,
    Verifier,
)
from vonage_verify_client.sign_in._policy import nearest_locale

WRONG_SETTINGS = {
    "countries": ["GB", "all", [], ["GB", "UK"], ["+44"], None],
    "brand": ["", "A name that is far too long", "a/b", None, b"Acme"],
    "store": [None, {}, MemoryStore],
    "workflow": [[v2.Sms(to=NUMBER)]],
    "name": ["", None],
    "code_length": [3, "6", None],
    "channel_timeout": [14, 901, None],
    "template_id": [7],
    "pause": [-1, "30", float("nan"), True],
    "sends_per_hour": [0, 2.5],
    "clock": [1.0],
}


@pytest.mark.parametrize("name", WRONG_SETTINGS)
def test_a_wrong_setting_is_refused_at_once_by_name(make_verifier, name):
    for value in WRONG_SETTINGS[name]:
        with pytest.raises(errors.ConfigurationError, match=f"^{name} "):
            make_verifier(**{name: value})


@pytest.mark.parametrize(
    ("verifier", "client"),
    [(Verifier, v2.AsyncClient), (Verifier, v1.Client), (AsyncVerifier, v2.Client)],
)
def test_the_wrong_kind_of_client_is_refused(mock, verifier, client):
    with pytest.raises(errors.ConfigurationError, match=f"was given .*{client.__name__}"):
        verifier(client(**account_of(mock)), store=MemoryStore(), brand="Acme", countries="any")


def test_the_wrong_kind_of_redis_is_refused(mock):
    blocking, asynchronous = redis.Redis(), redis.asyncio.Redis()  # Neither connects.
    for store, given in [(RedisStore, asynchronous), (AsyncRedisStore, blocking), (RedisStore, "")]:
        with pytest.raises(errors.ConfigurationError, match=r"(?i)redis"):
            store(given)
    usual = {"brand": "Acme", "countries": "any"}
    for store in (blocking, AsyncRedisStore(asynchronous)):
        with pytest.raises(errors.ConfigurationError, match=r" RedisStore\(redis\)"):
            Verifier(v2.Client(**account_of(mock)), store=store, **usual)


def test_a_store_with_async_methods_under_blocking_names_is_refused(mock):
    store = MemoryStore()
    store.add = store.aadd
    with pytest.raises(errors.ConfigurationError, match="plain methods"):
        Verifier(v2.Client(**account_of(mock)), store=store, brand="Acme", countries="any")


@pytest.mark.parametrize(
    ("countries", "allowed", "refused"),
    [
        (["gb", "FR"], ["+447400123456", "+447700900123", "+33612345678"], ["+447624123456"]),
        ({"US"}, ["+12025550123", "+15555550123"], ["+18762101234", "+14165550123", "+9901234567"]),
        ("any", ["+18762101234", "+9901234567"], ["+44123", "hello"]),
    ],
)
def test_codes_go_only_to_the_listed_countries(make_verifier, mock, countries, allowed, refused):
    verifier = make_verifier(countries=countries)
    for number in refused:
        error = refusal(verifier.send, number)
        assert (type(error), error.next_step) == (errors.InvalidRecipientError, "change-number")
    assert [verifier.send(number).number for number in allowed] == allowed
    assert len(mock.requests) == len(allowed)


@pytest.mark.parametrize(
    ("steps", "words"),
    [
        ([v2.Sms(to=NUMBER), v2.Voice(to="+447700900999")], "Every step"),
        ([v2.Sms(to=NUMBER), v2.Email(to="user@example.com")], "Every step"),
        ([{"channel": "sms"}], "Every step"),
        ([v2.SilentAuth(to=NUMBER), v2.Sms(to=NUMBER)], "silent auth"),
        (v2.Sms(to=NUMBER), "list of steps"),
        ([], "list of steps"),
    ],
)
def test_a_workflow_that_would_not_prove_the_number_is_refused(make_verifier, mock, steps, words):
    with pytest.raises(errors.ConfigurationError, match=words):
        make_verifier(workflow=lambda number: steps).send(NUMBER)
    assert calls(mock) == []


def test_the_settings_reach_the_service(make_verifier, mock):
    with v2.Client(**account_of(mock)) as client:
        template = client.templates.create(name="ours").template_id
    steps = [
        v2.Sms(to="+44 7700 900123"),
        {"channel": "rcs", "to": NUMBER},
        v2.Voice(to=NUMBER, reuse_code=False),
    ]
    settings = {"code_length": 8, "channel_timeout": 60, "template_id": template}
    make_verifier(workflow=lambda number: steps, **settings).send(NUMBER, locale="de")
    sent = mock.requests[-1].values
    assert [step["reuse_code"] for step in sent.pop("workflow")] == [True, True, False]
    assert sent == {"brand": "Acme", "locale": "de-de", **settings}


def test_it_takes_the_values_that_applications_hold(make_verifier, mock):
    class Channel(enum.StrEnum):
        SMS = "sms"

    names = []  # Reading the brand too early fails, as Django's translations do at import.
    verifier = make_verifier(
        brand=lazy(lambda: names[-1], str)(),
        countries=["CN"],
        workflow=lambda number: [{"channel": Channel.SMS, "to": number}],
    )
    names.append("Acmé")
    number = phonenumbers.parse("131 2345 6789", "CN")
    pending = verifier.send(number)
    assert (pending.number, type(pending.channel)) == ("+8613123456789", str)
    assert "Acmé" in mock.inbox[0].text
    code, key = mock.inbox[0].code, uuid.uuid4()
    assert refusal(verifier.confirm, number, int(code)).http_status is None
    with pytest.raises(errors.ConfigurationError, match="idempotency_key"):
        verifier.confirm(number, code, idempotency_key=7)
    assert verifier.confirm(number, SecretStr(code), idempotency_key=key) == pending.number
    assert verifier.confirm(number, code, idempotency_key=str(key)) == pending.number


def test_a_frameworks_language_becomes_the_nearest_locale():
    nearest = {
        "en-us": ["en", "EN_us", "en_US.UTF-8"],
        "en-gb": ["en-GB", "en-IE", "en-GB,en;q=0.9"],
        "de-de": ["de", "de-AT"],
        "es-es": ["es"],
        "es-mx": ["es-419", "es-ar"],
        "fr-fr": ["fr", "fr-BE"],
        "fr-ca": ["fr-CA"],
        "pt-br": ["pt", "pt-BR"],
        "zh-cn": ["zh", "zh-Hans", "zh-Hans-HK", "zh-SG"],
        "zh-tw": ["zh-Hant", "zh_Hant_TW", "zh-HK"],
        "nb-no": ["nb", "no", "nn-NO"],
        "ar-xa": ["ar", "ar-DZ"],
        "sv-se": ["sv"],
        None: ["uk", "sr-Latn", "*", "-", "e"],
    }
    for locale, languages in nearest.items():
        assert {nearest_locale(language) for language in languages} == {locale}


def test_the_memory_store_drops_what_has_expired_without_being_asked_for_it():
    store = MemoryStore()
    with time_machine.travel(0, tick=False) as clock:
        assert (store.add("a", "1", 10), store.add("a", "2", 10)) == (True, False)
        store.set("b", "1", 10)
        store.set("b", "2", 20)
        store.set("c", "1", 20)
        store.delete("c")
        clock.shift(10)
        assert (store.get("b"), list(store._values)) == ("2", ["b"])
        assert store.add("a", "3", 5)
        clock.shift(10)
        assert (store.get("a"), store._values, store._expiries) == (None, {}, [])
