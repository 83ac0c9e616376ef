"""The inbox page, in real Chromium."""

import httpx
import pytest
from playwright.sync_api import expect

from tests.support.blocking import account_of
from tests.support.checkouts import ROOT
from tests.support.keys import jwt_settings
from tests.support.samples import NUMBER, start_v1, start_v2
from tests.support.sockets import hang_up, reply
from vonage_verify_client import errors, v1, v2


@pytest.fixture
def page(browser, verify_mock):
    size, permissions = {"width": 1120, "height": 840}, ["clipboard-read", "clipboard-write"]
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
    expect(page.locator("#requests li").first).to_contain_text("v2.check")
    dead = page.locator("#messages li").nth(1)
    expect(dead.get_by_text("No longer works")).to_be_visible()
    expect(dead.get_by_role("button")).to_be_hidden()
    expect(dead.locator("code")).to_have_css("text-decoration-line", "line-through")
    expect(newest.get_by_text("No longer works")).to_be_hidden()

    newest.get_by_role("button", name="Copy").click()
    expect(newest.get_by_role("button")).to_have_text("Copied")
    client.check(id, code=page.evaluate("navigator.clipboard.readText()"))
    expect(standing).to_contain_text("completed")
    expect(newest.get_by_text("No longer works")).to_be_visible()

    page.get_by_role("button", name="Reset").click()
    expect(page.locator("li")).to_have_count(0)
    assert verify_mock.inbox == []
    assert all(url.startswith(verify_mock.url) for url in page.requested)


def post(mock, path, **sent):
    httpx.post(mock.url + path, auth=(mock.api_key, mock.api_secret), verify=False, **sent)


def test_the_journal_shows_drifts_and_the_filter_picks_a_recipient(page, verify_mock, client):
    id = start_v2(client, workflow=[v2.Sms(to=NUMBER), v2.Voice(to=NUMBER)]).request_id
    client.next_workflow(id)
    form = {"number": "447700900456", "brand": "Acme"}
    post(verify_mock, "/verify/json", data=form, headers={"Content-Type": "application/json"})
    misspelt = {"brand": "Acme", "workflow": [{"channel": "smss", "to": "447700900789"}]}
    post(verify_mock, "/v2/verify", json=misspelt)
    requests = page.locator("#requests li")
    expect(requests.locator(".state")).to_have_text(["422", "200", "200", "202"])
    expect(requests.first).to_contain_text("Drift: workflow[0].channel must be one of")
    expect(page.locator(".drifting")).to_have_count(2)

    page.get_by_label("Recipient").fill("+44 (0)7700 900123")
    expect(requests.locator("b")).to_have_text(["v2.next_workflow", "v2.start"])
    expect(page.locator("#messages b, #verifications b")).to_have_text([NUMBER] * 3)
    page.get_by_label("Recipient").fill("nobody@example.com")
    expect(page.locator("li")).to_have_count(0)
    page.get_by_label("Recipient").clear()
    expect(requests).to_have_count(4)


def test_each_delivery_and_waiting_fault_is_shown_at_both_widths(page, verify_mock, server):
    server.script(reply(401), reply(204), hang_up)
    verify_mock.send_webhooks_to(server.url)
    with v2.Client(base_url=verify_mock.url, **jwt_settings()) as client:
        id = start_v2(client).request_id
        client.check(id, code=verify_mock.last_code(NUMBER))
    verify_mock.flush_webhooks()
    verify_mock.advance(5)
    verify_mock.flush_webhooks()
    post(
        verify_mock, "/verify/json", data={"number": "447700900456", "brand": "Acme", "lang": "en"}
    )
    verify_mock.add_fault("v2.check", http_status=503, times=2)
    verify_mock.add_fault(http_status=200, body="<h1>Down</h1>", to="447700900456")
    webhooks, faults = page.locator("#webhooks li"), page.locator("#faults li")
    expect(webhooks.locator("b")).to_have_text(["summary completed", "sms completed"])
    expect(webhooks.locator(".state")).to_have_text(["delivered", "undelivered"])
    expect(webhooks.last).to_contain_text("Try 1: 401. Try 2: no reply.")
    expect(faults).to_contain_text(["v2.check with times=2, http_status=503", "<h1>Down</h1>"])
    page.screenshot(path=ROOT / "build" / "inbox.png", full_page=True)

    page.set_viewport_size({"width": 360, "height": 740})
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    page.screenshot(path=ROOT / "build" / "inbox-phone.png", full_page=True)

    page.get_by_label("Recipient").fill(NUMBER)
    expect(faults).to_have_count(1)
    page.get_by_label("Recipient").fill("447700900456")
    expect(webhooks).to_have_count(0)


def test_markup_in_a_request_stays_text(page, verify_mock, client):
    id = client.templates.create(name="markup").template_id
    text = "<script>window.ran = 1</script><img src=x> &amp; \x1b${brand} ${code}"
    client.fragments.create(id, channel="sms", locale="en-us", text=text)
    start_v2(client, brand="<script>&\x07")
    assert page.locator("#messages .text").text_content() == verify_mock.inbox[0].text
    post(verify_mock, "/verify/<img src=x onerror='window.ran = 1'>")
    expect(page.locator("#requests li").first).to_contain_text("<img src=x onerror=")
    expect(page.locator("#requests")).to_contain_text("<script>window.ran = 1</script>")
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
