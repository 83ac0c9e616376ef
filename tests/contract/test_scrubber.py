"""What `vcr_scrubber` keeps out of a cassette, what it leaves, and that the rest replays."""

import asyncio
import copy
import io
import json

import aiohttp
import httpx
import pytest
import vcr
import yaml
from multidict import MultiDict

from tests.support.blocking import account_of
from tests.support.samples import COMPLETED, NUMBER
from tests.support.sockets import reply
from vonage_verify_client import v1, v2
from vonage_verify_contract import vcr_scrubber
from vonage_verify_mock import VerifyMock

JSON = "application/json"
SECRET, CODE = "PlantedSecret", "PlantedPin"
FIELDS = {"api_key": "PlantedKey", "api_secret": SECRET, "number": NUMBER, "brand": "A"}
CLEAN_FORM = "api_key=scrubbed&api_secret=scrubbed&number=447700900000&brand=A"


@pytest.fixture
def cassette(tmp_path):
    return tmp_path / "cassette"


def recording(cassette, **options):
    return vcr.VCR(**vcr_scrubber(), **options).use_cassette(str(cassette))


def scrubbed(body, url="https://api.nexmo.com/verify/json", headers=None):
    request = vcr.request.Request("POST", url, body, headers or {})
    return vcr_scrubber()["before_record_request"](request)


def sign_in(mock, code_of):
    with v2.Client(**account_of(mock)) as new, v1.Client(**account_of(mock)) as old:
        started = new.start(brand="A", workflow=[v2.Sms(to=NUMBER)], code=CODE)
        new.check(started.request_id, code=CODE)
        step = v2.SilentAuth(to=NUMBER, redirect_url="https://app.example/done")
        answer = new.complete_silent_auth(
            new.start(brand="A", workflow=[step], code_length=10).check_url
        )
        new.check(answer.request_id, code=answer.code)
        id = old.start(number=NUMBER, brand="A", pin_code=CODE).request_id
        old.check(id, code=code_of())
        return answer.code, old.search(id).status


def test_the_scrubber_gives_a_cassette_that_is_clean_passes_and_replays(
    check, tmp_path, verify_mock
):
    recorder = vcr.VCR(**copy.deepcopy(vcr_scrubber()))  # As pytest-recording does.
    with recorder.use_cassette(str(tmp_path / "sign_in")):
        silent_code, _ = sign_in(verify_mock, lambda: CODE)
    text = (tmp_path / "sign_in").read_text()
    for private in (CODE, silent_code, NUMBER, verify_mock.api_key, "Basic"):
        assert private not in text
    assert check()[0] == 0
    with (
        VerifyMock() as on_another_port,
        recorder.use_cassette(str(tmp_path / "sign_in"), record_mode="none"),
    ):
        assert sign_in(on_another_port, lambda: "1234") == ("0000", "SUCCESS")
        assert on_another_port.requests == []


@pytest.mark.parametrize("path", ["/verify/check/json", "/proxy/verify/check/json"])
def test_the_scrubber_finds_credentials_however_they_are_sent(path):
    url = f"https://key:{SECRET}@api.nexmo.com{path}?apiSecret={SECRET}"
    hooks = vcr_scrubber()
    sent = hooks["before_record_request"](vcr.request.Request("POST", url, f"code={CODE}", {}))
    assert (sent.uri, sent.body) == (
        f"https://api.nexmo.com{path}?apiSecret=scrubbed",
        b"code=0000",
    )


def test_the_scrubber_follows_a_secret_into_an_error_and_leaves_other_services(tmp_path, server):
    server.script(
        reply(400, {"detail": f"{CODE} for {SECRET}"}),
        reply(200, {"code": "theirs"}),
        reply(302, location=f"https://app.example/#request_id=id&code={CODE}"),
    )
    with vcr.VCR(**vcr_scrubber()).use_cassette(str(tmp_path / "a")):
        httpx.post(f"{server.url}/v2/verify/id", json={"code": CODE}, auth=("key", SECRET))
        httpx.get(f"{server.url}/other")
        httpx.get(f"{server.url}/carrier")
    text = (tmp_path / "a").read_text()
    assert (CODE in text, SECRET in text, "theirs" in text) == (False, False, True)


@pytest.mark.parametrize(
    ("echo", "kept"),
    [
        ("code-482913", "code-0000"),
        ("code_482913_x", "code_0000_x"),
        ("pin482913is", "pin0000is"),
        ("code%3D482913%20", "code%3D0000%20"),
        (482913, 0),
        ("a2V5OlBsYW50ZWRTZWNyZXQxMg", "scrubbed"),
        ("a2V5OlBsYW50ZWRTZWNyZXQxMg%3D%3D", "scrubbed"),
        ("Basic a2V5OlBsYW50ZWRTZWNyZX", "Basic scrubbed"),
        # These only look like the code, and a replay needs them.
        ("ab482913-0000-4000-8000-000000000000", "ab482913-0000-4000-8000-000000000000"),
        ("94829131", "94829131"),
    ],
)
def test_a_secret_is_found_in_a_reply_whatever_it_touches(cassette, server, echo, kept):
    server.script(reply(400, {"detail": echo}))
    with recording(cassette):
        account = ("key", f"{SECRET}12")
        httpx.post(
            f"{server.url}/v2/verify/id", json={"code": "482913"}, auth=account, verify=False
        )
    [interaction] = yaml.safe_load(cassette.read_text())["interactions"]
    assert json.loads(interaction["response"]["body"]["string"]) == {"detail": kept}


@pytest.mark.parametrize("origin", ["https://api.nexmo.com", "http://localhost/proxy"])
def test_a_call_to_an_api_that_the_copy_leaves_out_is_still_scrubbed(own_documents, origin):
    own_documents(apis=["v2"])
    sent = scrubbed(f"number={NUMBER}&pin_code={CODE}", f"{origin}/verify/json")
    assert sent.body == b"number=447700900000&pin_code=0000"


@pytest.mark.parametrize(
    "marked",
    [
        {"type": "array", "items": {"type": "string", "minLength": 8, "x-secret": True}},
        {"type": "array", "items": {"type": "string", "minLength": 8}, "x-secret": True},
    ],
)
def test_marks_on_a_list_and_on_a_parameter_are_obeyed(
    check, tmp_path, server, own_documents, marked
):
    def mark(document):
        document["components"]["schemas"]["CodeSubmitSuccess"]["properties"]["spares"] = marked
        user = {"name": "user", "in": "query", "x-personal": True, "schema": {"type": "string"}}
        document["paths"]["/{request_id}"]["post"].setdefault("parameters", []).append(user)

    own_documents("v2", mark)
    server.script(reply(200, COMPLETED | {"spares": [SECRET]}, **{"content-type": JSON}))
    with vcr.VCR(**vcr_scrubber()).use_cassette(str(tmp_path / "a")):
        httpx.post(f"{server.url}/v2/verify/id?user=PlantedUser", json={"code": CODE})
    text = (tmp_path / "a").read_text()
    assert ("Planted" in text, '"spares": ["0000"]' in text) == (False, True), text
    assert check() == (0, "Checked 1 calls to Verify. Problems: 0.\n")


def test_a_secret_in_a_path_is_scrubbed(own_documents):
    def mark(document):
        document["components"]["parameters"]["template_id"]["x-secret"] = True

    own_documents("v2", mark)
    sent = scrubbed(None, f"https://api.nexmo.com/v2/verify/templates/{SECRET}/template_fragments")
    assert sent.path == "/v2/verify/templates/0000/template_fragments"


def test_an_operation_that_an_update_has_moved_is_still_scrubbed(own_documents):
    own_documents("v2", lambda data: data.update(servers=[{"url": "https://api.nexmo.com/v3/otp"}]))
    sent = scrubbed(
        f'{{"code": "{CODE}"}}', "https://api.nexmo.com/v3/otp/id", {"Authorization": "a"}
    )
    assert (sent.body, dict(sent.headers)) == (b'{"code": "0000"}', {})


@pytest.mark.parametrize(
    ("path", "sent", "kept"),
    [
        ("/verify/json", {"data": list(FIELDS.items())}, CLEAN_FORM),
        ("/verify/json", {"data": FIELDS}, CLEAN_FORM),
        ("/verify/json", {"data": tuple(FIELDS.items())}, CLEAN_FORM),
        ("/verify/json", {"data": MultiDict(FIELDS)}, "(not recorded)"),
        ("/verify/json", {"data": aiohttp.FormData(FIELDS)}, "(not recorded)"),
        (
            "/v2/verify",
            {"json": {"brand": "A", "workflow": [{"channel": "sms", "to": NUMBER}]}},
            '{"brand": "A", "workflow": [{"channel": "sms", "to": "447700900000"}]}',
        ),
    ],
)
def test_what_aiohttp_sends_is_scrubbed_passes_and_replays(
    check, cassette, verify_mock, path, sent, kept
):
    async def post():
        async with aiohttp.ClientSession() as session:
            answer = await session.post(verify_mock.url + path, **sent)
            return answer.status, await answer.json(content_type=None)

    with recording(cassette):
        first = asyncio.run(post())
    [interaction] = yaml.safe_load(cassette.read_text())["interactions"]
    assert interaction["request"]["body"] == kept
    assert check()[0] == 0
    with recording(cassette, record_mode="none"):
        assert asyncio.run(post()) == first


@pytest.mark.parametrize(
    ("body", "kept"),
    [
        (f"api%5Fsecret={SECRET}&code[]={CODE}&a=b+c", "api%5Fsecret=scrubbed&code[]=0000&a=b+c"),
        (
            f'{{"\\u0063ode": {{"a": ["{CODE}", 1234, null]}}}}',
            '{"code": {"a": ["0000", 0, null]}}',
        ),
        (f"workflow%5B0%5D%5Bto%5D={NUMBER}", "workflow%5B0%5D%5Bto%5D=447700900000"),
        ('{"to": "a@b.example", "from": ""}', '{"to": "user@example.com", "from": ""}'),
        (
            f'<a token="{CODE}"><code x="{CODE}"><b><![CDATA[{CODE}]]></b>{CODE}</code></a>',
            '<a token="0000"><code x="0000"><b>0000</b>0000</code></a>',
        ),
        (iter([b"code=", CODE.encode()]), "code=0000"),
        (io.BytesIO(f"code={CODE}".encode()), "code=0000"),
        (repr(list(FIELDS.items())), "scrubbed"),
        (f'{{"code": "{CODE}"', "scrubbed"),
        (f"<code>{CODE}", "scrubbed"),
        (f"brand=A;api_secret={SECRET}", "scrubbed"),
        (f'--a\r\nContent-Disposition: form-data; name="code"\r\n\r\n{CODE}', "scrubbed"),
        pytest.param("[" * 5000 + "]" * 5000, "scrubbed", id="deep"),
        ({"workflow": [{"to": NUMBER}]}, "(not recorded)"),
    ],
)
def test_a_body_is_scrubbed_by_its_structure_or_else_dropped(body, kept):
    assert scrubbed(body).body == scrubbed(kept).body == kept.encode()


def test_pairs_are_a_form_whatever_their_label():
    sent = scrubbed(list(FIELDS.items()), headers={"Content-Type": JSON})
    assert sent.body == CLEAN_FORM.encode()


@pytest.mark.parametrize("path", ["/accounts/verify/", "/accounts/verify/abc/", "/verify/email"])
def test_the_applications_own_pages_are_left_alone(cassette, server, path):
    server.script(reply(200, {"code": "theirs"}, set_cookie="session=1"))
    for _ in ("record", "replay"):
        with recording(cassette):
            answer = httpx.post(server.url + path, data={"code": "1234"})
        assert (answer.json(), answer.cookies["session"]) == ({"code": "theirs"}, "1")
    assert len(server.requests) == 1


@pytest.mark.parametrize(
    ("path", "body", "headers"),
    [
        ("/vonage/verify/check/json", f"code={CODE}", {}),
        ("/v2/verify/id/next-workflow", "", {"Authorization": f"Bearer {SECRET}"}),
        ("/verify/check", f"api_secret={SECRET}", {}),
        ("/verify/check", f"code={CODE}", {"Authorization": f"Basic {SECRET}"}),
    ],
)
def test_a_local_call_with_a_prefix_or_a_misspelt_path_is_still_scrubbed(path, body, headers):
    assert "Planted" not in str(scrubbed(body, f"http://localhost:1{path}", headers)._to_dict())


def test_the_trace_id_is_kept_for_support(cassette, server):
    server.script(reply(200, COMPLETED, x_nexmo_trace_id="0123abcd", set_cookie=SECRET))
    with recording(cassette):
        httpx.post(f"{server.url}/v2/verify/id", json={"code": CODE})
    [interaction] = yaml.safe_load(cassette.read_text())["interactions"]
    assert interaction["response"]["headers"] == {"x-nexmo-trace-id": ["0123abcd"]}


@pytest.mark.parametrize("version", ["8.0.0", "8.1.1"])
def test_an_option_that_would_undo_the_scrubbing_is_refused(cassette, server, monkeypatch, version):
    with recording(cassette, drop_unused_requests=True):
        httpx.post(f"{server.url}/v2/verify/id", json={"code": CODE})
    monkeypatch.setattr(vcr, "__version__", version)
    with recording(cassette) as loaded:
        assert len(loaded) == 1
    with pytest.raises(ValueError, match=r"vcrpy 8\.2 or later"):
        recording(cassette, drop_unused_requests=True).__enter__()
