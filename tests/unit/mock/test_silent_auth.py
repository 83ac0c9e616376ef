import pytest

from tests.support.samples import NUMBER, start_v2
from vonage_verify_client import errors, v2


def start(client, *fallbacks, to=NUMBER, **keywords):
    return start_v2(client, workflow=[v2.SilentAuth(to=to, **keywords), *fallbacks])


def test_the_chain_passes_a_carrier_and_its_code_has_one_attempt(mock, new, http):
    started = start(new)
    answer = http.get(started.check_url, auth=None, follow_redirects=True)
    assert [hop.status_code for hop in answer.history] == [302, 302]
    assert (http.get(started.check_url).status_code, mock.inbox) == (412, [])
    for code in ("99999", answer.json()["code"]):
        with pytest.raises(errors.TooManyAttemptsError):
            new.check(started.request_id, code=code)
    assert http.get(started.check_url).status_code == 404


@pytest.mark.parametrize("redirect_url", [None, "https://app.example/é done\r\n?a=1#old"])
@pytest.mark.parametrize(
    ("to", "status", "cause"),
    [("990123457", "user_rejected", "does not match"), ("990123499", "failed", "be completed")],
)
def test_test_numbers_fail_and_fall_back(mock, new, redirect_url, to, status, cause):
    started = start(new, v2.Sms(to=to), to=to, redirect_url=redirect_url)
    with pytest.raises(errors.SilentAuthError, match=cause):
        new.complete_silent_auth(started.check_url)
    assert mock.webhooks[-1].payload["status"] == status
    assert new.check(started.request_id, code=mock.last_code(to)).status == "completed"


def test_it_waits_60_seconds_and_its_code_is_never_reused(mock, new):
    started = start(new, v2.Sms(to=NUMBER, reuse_code=True))
    code = new.complete_silent_auth(started.check_url).code
    mock.advance(60)
    assert mock.last_code(NUMBER) != code


def test_an_unsupported_network_fails_at_once_unless_told_not_to_check(mock, new):
    mock.add_network("23410", prefix="44", silent_auth=False)
    with pytest.raises(errors.SilentAuthError, match="supported Mobile Network"):
        start(new)
    with pytest.raises(errors.SilentAuthError, match="supported Mobile Network"):
        new.complete_silent_auth(start(new, coverage_check=False).check_url)
    assert start(new, v2.Sms(to=NUMBER)).check_url is None
    assert [message.channel for message in mock.inbox] == ["sms"]


def test_advanced_mode_takes_a_token_and_no_code(mock, new):
    started = start(new, mode="advanced")
    assert (started.check_url, mock.webhooks[0].payload["status"]) == (None, "action_pending")
    with pytest.raises(errors.ConflictError):
        new.check(started.request_id, code="1234")
    assert new.check(started.request_id, token=mock.last_code(NUMBER)).status == "completed"
