from urllib.parse import parse_qs, urlsplit

import pytest

from tests.support.samples import TEMPLATE, page
from tests.support.sockets import ScriptedServer, reply
from vonage_verify_client import errors, v1, v2
from vonage_verify_client._calls import pagination


def query(request):
    return parse_qs(urlsplit(request.target).query)


def named(name):
    return [{**TEMPLATE, "name": name}]


def test_pages_are_fetched_lazily_and_links_are_not_followed(clients, server):
    with ScriptedServer() as other:
        links = {"next": {"href": f"{other.url}/next"}}
        server.script(
            *(reply(200, page(named(n), i, 2, _links=links)) for i, n in enumerate("ab", 1))
        )
        items = clients.make(v2, server).templates.list(page_size=1)
        assert server.requests == []
        assert (next(items).name, len(server.requests)) == ("a", 1)
        assert [template.name for template in items] == ["b"]
    assert [query(request)["page"] for request in server.requests] == [["1"], ["2"]]
    assert other.requests == []


@pytest.mark.parametrize("embedded", [{"templates": []}, {}, None])
def test_an_empty_page_ends_the_list(clients, server, embedded):
    server.script(reply(200, page([], total=99, _embedded=embedded)))
    assert list(clients.make(v2, server).templates.list()) == []


def test_a_server_that_ignores_the_page_number_cannot_loop(clients, server):
    server.script(reply(200, page(named("a"), total=9)))
    with pytest.raises(errors.MalformedResponseError, match="repeats"):
        list(clients.make(v2, server).templates.list())


def test_pages_that_never_end_are_cut_off(clients, server, monkeypatch):
    def always_one_more(handler):
        number = int(query(handler.seen)["page"][0])
        reply(200, page(named(str(number)), number, number + 1))(handler)

    monkeypatch.setattr(pagination, "_MOST_PAGES", 20)
    server.script(always_one_more)
    with pytest.raises(errors.MalformedResponseError, match="never end"):
        list(clients.make(v2, server).templates.list())


def test_bad_arguments_to_list_fail_at_the_call(clients, server):
    with pytest.raises(errors.InvalidRequestError, match="page_size"):
        clients.make(v2, server).templates.list(page_size=0)


def known_ids(handler):
    ids = [id for id in query(handler.seen)["request_ids"] if id != "unknown"]
    records = [{"request_id": id, "status": "FAILED"} for id in ids]
    reply(200, {"verification_requests": records} if ids else {"status": "101"})(handler)


def test_search_many_sends_tens_and_leaves_out_unknown_ids(clients, server):
    server.script(known_ids)
    ids = [f"id{number}" for number in range(13)]
    found = clients.make(v1, server).search_many(iter(["unknown"] * 10 + ids))
    assert [record.request_id for record in found] == ids
    assert [len(query(request)["request_ids"]) for request in server.requests] == [10, 10, 3]


def test_search_many_with_nothing_to_find(clients, server):
    server.script(known_ids)
    client = clients.make(v1, server)
    assert client.search_many([]) == []
    for ids in ("a-single-id", None, ["id"] * 10 + [""]):
        with pytest.raises(errors.InvalidRequestError, match="request_ids"):
            client.search_many(ids)
    assert server.requests == []
    with pytest.raises(errors.NotFoundError):
        client.search_many(["unknown"])
