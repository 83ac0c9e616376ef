import gzip
import json
import zlib

import pytest

from tests.support.blocking import blocking_only
from tests.support.samples import CODE, COMPLETED, SAMPLES, STARTED
from tests.support.sockets import endless, reply, then_hang_up
from vonage_verify_client import errors, v1, v2

CHECKS = {"v1": (v1, {}), "v1-xml": (v1, {"format": "xml"}), "v2": (v2, {})}
NOT_SUCCESS = [
    b"",
    b"<html><body>Welcome to the hotel network</body></html>",
    b'{"request_id": "id", "status": "comp',
    b"[" * 100_000,
    b'{"a":' * 50_000 + b"1" + b"}" * 50_000,
    b"<a>" * 100_000,
    b"\xff\xfe\x00",
    b"null",
    b"true",
    b'"completed"',
    b'[{"status": "0"}]',
    b"{}",
    b'{"request_id": "id"}',
    b'{"status": null}',
    b'{"status": false}',
    b'{"status": 0.0}',
    b'{"status": NaN}',
    b'{"status": ""}',
    b'{"status": "00"}',
    b'{"status": ["0"]}',
    b'{"status": "failed"}',
    b'{"status": "COMPLETED"}',
    b'{"status": "16", "status": "0"}',
    b'{"status": "failed", "status": "completed"}',
    b'{"status": "0", "request_id": 7}',
    b'{"status": "completed", "request_id": {}}',
    b'{"status": "failed", "price": "free"}',
    b"<verify_response/>",
    b"<verify_response><status/></verify_response>",
    b"<verify_response><status>0</status>",
    b"<verify_response><status>16</status><status>0</status></verify_response>",
    b"<verify_response><status>0<b/></status></verify_response>",
    b"<html><status>0</status></html>",
    b'<?xml version="1.0" encoding="nonsense"?><verify_response/>',
]


@pytest.fixture(params=CHECKS)
def check(request, clients, server):
    version, settings = CHECKS[request.param]
    client = clients.make(version, server, **settings)
    return lambda: client.check("id", code=CODE)


@blocking_only
def test_a_200_that_does_not_say_success_raises(check, server):
    for body in NOT_SUCCESS:
        server.script(reply(200, body))
        with pytest.raises(errors.MalformedResponseError) as raised:
            check()
        assert raised.value.http_status == 200, body[:80]
    assert len(server.requests) == len(NOT_SUCCESS)


@pytest.mark.parametrize(
    ("status", "error"),
    [
        (202, errors.MalformedResponseError),
        (302, errors.ApiError),
        (307, errors.ApiError),
        (418, errors.ApiError),
        (520, errors.ServerError),
        (999, errors.ApiError),
    ],
)
@blocking_only
def test_a_successful_body_under_another_status_raises(check, server, status, error):
    for body in (STARTED, COMPLETED):
        server.script(reply(status, body, location=f"{server.url}/elsewhere"))
        with pytest.raises(errors.VerifyError) as raised:
            check()
        assert (type(raised.value), raised.value.http_status) == (error, status)
    assert len(server.requests) == 2


def test_a_204_is_no_successful_check(check, server):
    server.script(reply(204))
    with pytest.raises(errors.MalformedResponseError):
        check()


@pytest.mark.parametrize(
    "data",
    [
        b'HTTP/1.1 200 OK\r\nContent-Length: 99\r\n\r\n{"status": "0"}',
        b'HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n16\r\n{"status":"completed"}\r\n',
        b"SSH-2.0-OpenSSH\r\n\r\n",
    ],
)
def test_a_reply_that_is_not_whole_leaves_the_outcome_unknown(check, server, data):
    server.script(then_hang_up(data))
    with pytest.raises(errors.OutcomeUnknownError):
        check()


@pytest.mark.parametrize("name", SAMPLES)
def test_no_method_takes_a_web_page_for_success(clients, server, name):
    sample = SAMPLES[name]
    client = clients.make(sample.version, server)
    server.script(reply(200, "<html>Sign in to the wifi</html>"), sample.success)
    with pytest.raises(errors.MalformedResponseError):
        sample.call(client)
    assert sample.call(client)


def test_v1_accepts_a_status_that_is_a_number(clients, server):
    client = clients.make(v1, server)
    server.script(reply(200, {"status": 0}), reply(200, {"status": 16}))
    assert client.check("id", code=CODE).status == "0"
    with pytest.raises(errors.InvalidCodeError):
        client.check("id", code=CODE)


def test_an_id_cannot_reach_another_operation(clients, server):
    client = clients.make(v2, server)
    calls = [
        lambda id: client.check(id, code=CODE),
        client.cancel,
        client.next_workflow,
        client.templates.delete,
        lambda id: client.fragments.delete("t", id),
        lambda id: client.fragments.delete(id, "f"),
    ]
    ids = ["abc/next_workflow", "", ".", ".."]
    ids += ["a%2Fb", "a?b", "a#b", "a\\b", "a;b", " ", "a\n", None, 7]
    for call in calls:
        for id in ids:
            with pytest.raises(errors.InvalidRequestError) as raised:
                call(id)
            assert raised.value.invalid_parameters[0].name.endswith("_id")
    for call, id in ((calls[0], "templates"), (client.cancel, "Templates")):
        with pytest.raises(errors.InvalidRequestError, match="is the name of a route"):
            call(id)
    assert server.requests == []


def test_compressed_replies_are_read(clients, server, transport):
    client = clients.make(v2, server, **transport)
    body = json.dumps(COMPLETED).encode()
    for encoding, packed in (("gzip", gzip.compress(body)), ("deflate", zlib.compress(body))):
        server.script(reply(200, packed, content_encoding=encoding))
        assert client.check("id", code=CODE).http_response.text == body.decode()


@pytest.mark.parametrize(
    ("body", "encoding", "cause"),
    [
        (gzip.compress(json.dumps(COMPLETED).encode() + b" " * 2**23), "gzip", "8 MiB"),
        (gzip.compress(json.dumps(COMPLETED).encode())[:-8], "gzip", "cut short"),
        (b"not gzip", "gzip", "damaged"),
        (b"anything", "br", "not asked for"),
    ],
    ids=["too large", "cut short", "damaged", "unasked"],
)
def test_bad_compression_is_refused(clients, server, transport, body, encoding, cause):
    server.script(reply(200, body, content_encoding=encoding))
    with pytest.raises(errors.MalformedResponseError, match=cause):
        clients.make(v2, server, **transport).check("id", code=CODE)


def test_an_endless_reply_is_refused_at_8_mib(clients, server, transport):
    server.script(endless(b"HTTP/1.1 200 OK\r\n\r\n", b" " * 2**20, 0))
    with pytest.raises(errors.MalformedResponseError, match="8 MiB"):
        clients.make(v2, server, **transport).check("id", code=CODE)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_xml_with_a_dtd_is_refused(clients, server, encoding):
    body = '<!DOCTYPE r [<!ENTITY z "0">]><verify_response><status>&z;</status></verify_response>'
    server.script(reply(200, body.encode(encoding)))
    with pytest.raises(errors.MalformedResponseError, match="DTD"):
        clients.make(v1, server, format="xml").check("id", code=CODE)


def success_about(request_id):
    """A check's success, in the version and the format that the request asks for."""

    def behave(handler):
        status = "completed" if "/v2/" in handler.seen.target else "0"
        body = {"status": status} | ({} if request_id is None else {"request_id": request_id})
        if handler.seen.target.endswith("xml"):
            members = "".join(f"<{name}>{value}</{name}>" for name, value in body.items())
            body = f"<verify_response>{members}</verify_response>"
        reply(200, body)(handler)

    return behave


@pytest.mark.parametrize("name", CHECKS)
def test_a_success_must_be_about_the_request_that_was_checked(clients, server, transport, name):
    version, settings = CHECKS[name]
    client = clients.make(version, server, **settings, **transport)
    for same in ("ab-12", "AB12", "a-b-1-2", "", None):
        server.script(success_about(same))
        assert client.check("ab-12", code=CODE).status in ("0", "completed")
    for other, shown in (("ab-13", "ab-13"), ("ab-1", "ab-1"), (CODE, "[redacted]")):
        server.script(success_about(other))
        with pytest.raises(errors.MalformedResponseError) as raised:
            client.check("ab-12", code=CODE)
        assert f"it is about request '{shown}', not 'ab-12'" in str(raised.value)
        assert raised.value.request_id is None
