import pytest

from tests.support.sockets import ClosedPort, ScriptedServer, hang_up, reply
from vonage_verify_client import errors, v2

ANSWER = {"request_id": "id", "code": "si9sfG"}


def test_the_chain_gets_its_own_cookies_and_no_credentials(clients, server):
    http = clients.http_client(headers={"Authorization": "mine", "X-Api-Key": "mine"})
    for settings in ({}, {"http_client": http}):
        with ScriptedServer() as carrier:
            server.script(reply(302, location=f"{carrier.url}/a"))
            carrier.script(reply(303, location="b", set_cookie="state=1"), reply(200, ANSWER))
            answer = clients.make(v2, server, **settings).complete_silent_auth(server.url)
        assert answer == v2.SilentAuthResult(**ANSWER)
        assert [(r.target, r.headers["cookie"]) for r in carrier.requests] == [
            ("/a", None),
            ("/b", "state=1"),
        ]
        for request in (*server.requests, *carrier.requests):
            assert (request.headers["authorization"], request.headers["x-api-key"]) == (None, None)


def test_the_result_is_read_from_a_fragment_without_fetching_it(clients, server):
    server.script(reply(302, location=f"{server.url}/done#request_id=id&code=si9sfG"))
    assert clients.make(v2, server).complete_silent_auth(server.url).to_dict() == ANSWER
    assert len(server.requests) == 1


@pytest.mark.parametrize(
    ("script", "cause", "requests"),
    [
        ([reply(302, location="/x#error_description=No%20match.")], "No match", 1),
        ([reply(302, location="/x#code=1234")], "request_id is missing", 1),
        ([reply(302, location="file:///x")], "no http", 1),
        ([reply(302)], "no http", 1),
        ([reply(302, location="/again")], "more than 10", 11),
        ([reply(302, location="/carrier"), reply(429)], "HTTP 429", 2),
        ([reply(409)], "HTTP 409", 1),
        ([reply(412)], "HTTP 412", 1),
    ],
)
def test_failures_are_silent_auth_errors(clients, server, transport, script, cause, requests):
    server.script(*script)
    with pytest.raises(errors.SilentAuthError, match=cause):
        clients.make(v2, server, **transport).complete_silent_auth(server.url)
    assert len(server.requests) == requests


@pytest.mark.parametrize(
    ("failure", "error"), [(hang_up, errors.OutcomeUnknownError), (reply(500), errors.ServerError)]
)
def test_it_is_not_repeated_although_it_is_a_get(clients, server, failure, error):
    server.script(failure)
    with pytest.raises(error):
        clients.make(v2, server).complete_silent_auth(server.url)
    assert len(server.requests) == 1


def test_only_an_unreachable_first_hop_counts_as_never_sent(clients, server):
    client = clients.make(v2, server)
    with ClosedPort() as nobody:
        with pytest.raises(errors.ConnectionFailedError):
            client.complete_silent_auth(nobody.url)
        server.script(reply(302, location=nobody.url))
        with pytest.raises(errors.SilentAuthError, match="could not reach"):
            client.complete_silent_auth(server.url)


@pytest.mark.parametrize("url", [None, "", "ftp://localhost/", "http://user:secret@localhost/"])
def test_what_is_no_check_url_is_refused(clients, server, url):
    with pytest.raises(errors.InvalidRequestError, match="check_url"):
        clients.make(v2, server).complete_silent_auth(url)
