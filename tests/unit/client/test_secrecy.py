import logging
import pickle
import re
import traceback
from base64 import b64encode

import pytest

from tests.support.blocking import KEY, SECRET
from tests.support.keys import jwt_settings, private_pem
from tests.support.samples import CODE, COMPLETED, start_v1, start_v2
from tests.support.sockets import hang_up, reply, then_hang_up
from vonage_verify_client import errors, v1, v2

CALLS = {
    "v1.check": (v1, lambda client: client.check("id", code=CODE)),
    "v1.start": (v1, lambda client: start_v1(client, pin_code=CODE)),
    "v2.check": (v2, lambda client: client.check("id", code=CODE)),
    "v2.check token": (v2, lambda client: client.check("id", token=CODE)),
    "v2.start": (v2, lambda client: start_v2(client, code=CODE)),
}


def echo(status):
    def behave(handler):
        said = f"{handler.seen.headers['authorization']} {handler.seen.body.decode()}"
        parameters = [{"name": "code", "reason": said}]
        body = {"status": "3", "error_text": said, "title": said, "invalid_parameters": parameters}
        reply(status, body)(handler)

    return behave


def everything_shown(error):
    shown = [str(error), repr(error), repr(vars(error)), repr(pickle.dumps(error))]
    return " ".join([*shown, *traceback.format_exception(error)])


@pytest.mark.parametrize("name", CALLS)
def test_no_secret_is_shown_even_if_the_server_repeats_it(clients, server, caplog, name):
    caplog.set_level(logging.DEBUG)
    version, call = CALLS[name]
    for settings in ({}, jwt_settings()) if version is v2 else ({},):
        client = clients.make(version, server, **settings)
        for failure in (echo(200), echo(422), echo(500), hang_up):
            server.script(failure)
            with pytest.raises(errors.VerifyError) as raised:
                call(client)
            shown = everything_shown(raised.value) + caplog.text + repr(client)
            credential = server.requests[-1].headers["authorization"].split()[1]
            for secret in (SECRET, CODE, credential, private_pem().splitlines()[3]):
                assert secret not in shown
            assert SECRET not in server.requests[-1].target
    assert (
        server.requests[0]
        .headers["authorization"]
        .endswith(b64encode(f"{KEY}:{SECRET}".encode()).decode())
    )


def test_nor_is_a_basic_token_that_is_repeated_without_its_padding(clients, server):
    token = b64encode(b"key:a-secret-").decode()
    assert token.endswith("=")
    server.script(reply(401, {"detail": f"No {token.rstrip('=')} here."}))
    with pytest.raises(errors.AuthenticationError, match=r"No \[redacted\] here"):
        clients.make(v2, server, api_key="key", api_secret="a-secret-").check("id", code=CODE)


def test_a_garbled_reply_is_not_quoted(clients, server):
    server.script(then_hang_up(f"{CODE} is no status line\r\n\r\n".encode()))
    with pytest.raises(errors.OutcomeUnknownError) as raised:
        clients.make(v2, server).check("id", code=CODE)
    assert CODE not in everything_shown(raised.value)


def test_a_refused_code_is_not_quoted(clients, server):
    for typed in (f"{CODE}!", CODE * 2, int(CODE)):
        with pytest.raises(errors.VerifyError) as raised:
            clients.make(v2, server).check("id", code=typed)
        assert CODE not in everything_shown(raised.value)


def test_results_do_not_show_codes(clients, server, caplog):
    caplog.set_level(logging.DEBUG)
    record = {"request_id": "id", "status": "SUCCESS", "checks": [{"code": CODE}], "new": CODE}
    server.script(reply(200, record), reply(302, location=f"app://done#request_id=id&code={CODE}"))
    found = clients.make(v1, server).search("id")
    answer = clients.make(v2, server).complete_silent_auth(server.url)
    assert found.checks[0].code == answer.code == CODE
    assert CODE not in f"{found} {found.http_response} {answer} {answer.http_response}"
    assert CODE not in caplog.text


def test_the_log_has_operation_status_duration_and_retry(clients, server, caplog):
    caplog.set_level(logging.DEBUG, "vonage_verify_client")
    server.script(reply(429), reply(200, COMPLETED))
    clients.make(v2, server).check("id", code=CODE)
    assert [re.sub(r"[\d.]+s\b", "Ns", message) for message in caplog.messages] == [
        "operation=v2.check status=429 outcome=RateLimitedError duration=Ns retry=0 retrying_in=Ns",
        "operation=v2.check status=200 outcome=ok duration=Ns retry=1",
    ]
