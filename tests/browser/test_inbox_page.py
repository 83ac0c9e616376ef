"""The inbox page, in real Chromium. Set CHROMIUM if it is not on the PATH."""

import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support.blocking import account_of
from tests.support.checkouts import ROOT
from tests.support.samples import NUMBER, start_v1, start_v2
from tests.support.sockets import reply
from vonage_verify_client import errors, v1, v2

FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


@pytest.fixture(scope="module")
def browser():
    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    assert path, "Install Chromium, or set CHROMIUM to its path."
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=FLAGS)


@pytest.fixture
def page(browser, verify_mock):
    size, permissions = {"width": 1120, "height": 520}, ["clipboard-read", "clipboard-write"]
    with browser.new_context(viewport=size, permissions=permissions) as context:
        page = context.new_page()
        page.requested = []
        page.on("request", lambda request: page.requested.append(request.url))
        page.goto(verify_mock.url)
        yield page


@pytest.fixture
def client(verify_mock):
    with v2.Client(**account_of(verify_mock)) as client:
        yield client


def test_the_page_follows_a_sign_in_live(page, verify_mock, client):
    with v1.Client(**account_of(verify_mock)) as old:
        paid = old.start_psd2(number="447700900456", payee="Acme", amount=48).request_id
        old.check(paid, code=verify_mock.last_code("447700900456"))
        start_v1(old, "447700900789", workflow_id=6)
    steps = [v2.Sms(to=NUMBER), v2.Email(to="user@example.com")]
    id = start_v2(client, workflow=steps, code_length=6).request_id
    newest, standing = page.locator("#messages li").first, page.locator("#verifications li").first
    expect(newest.locator("code")).to_have_text(verify_mock.last_code(NUMBER))

    page.get_by_role("button", name="Advance 3 min").click()
    expect(newest).to_contain_text("user@example.com")
    with pytest.raises(errors.InvalidCodeError):
        client.check(id, code="9999")
    expect(standing).to_contain_text("2 attempts left")
    page.screenshot(path=ROOT / "build" / "inbox.png")

    newest.get_by_role("button", name="Copy").click()
    expect(newest.get_by_role("button")).to_have_text("Copied")
    client.check(id, code=page.evaluate("navigator.clipboard.readText()"))
    expect(standing).to_contain_text("completed")

    page.get_by_role("button", name="Reset").click()
    expect(page.locator("li")).to_have_count(0)
    assert verify_mock.inbox == []
    assert all(url.startswith(verify_mock.url) for url in page.requested)


def test_markup_in_a_brand_or_a_template_stays_text(page, verify_mock, client):
    id = client.templates.create(name="markup").template_id
    text = "<script>window.ran = 1</script><img src=x> &amp; \x1b${brand} ${code}"
    client.fragments.create(id, channel="sms", locale="en-us", text=text)
    start_v2(client, brand="<script>&\x07")
    assert page.locator("#messages .text").text_content() == verify_mock.inbox[0].text
    assert (page.locator("main script, main img").count(), page.evaluate("window.ran")) == (0, None)


def test_another_page_can_neither_read_the_inbox_nor_reset_it(page, verify_mock, client, server):
    start_v2(client)
    server.script(reply(200, "<title>Another application</title>", content_type="text/html"))
    page.goto(server.url)
    attempts = """async (url) => {
        await fetch(`${url}/_mock/reset`, {method: "POST", mode: "no-cors"}).catch(() => {});
        return fetch(`${url}/_mock/inbox`).then((reply) => reply.text(), () => "refused");
    }"""
    assert page.evaluate(attempts, verify_mock.url) == "refused"
    assert len(verify_mock.inbox) == 1
