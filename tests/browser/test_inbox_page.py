"""The inbox page, in real Chromium."""

import subprocess

import httpx
import pytest
from playwright.sync_api import expect

from tests.support.blocking import account_of
from tests.support.checkouts import ROOT
from tests.support.keys import jwt_settings
from tests.support.samples import NUMBER, start_v1, start_v2
from tests.support.sockets import hang_up, reply, silence
from vonage_verify_client import errors, v1, v2
from vonage_verify_mock import VerifyMock

OTHER = "447700900456"
ARABIC = "${brand} رمز التحقق الخاص بك هو ${code}."


@pytest.fixture(scope="module")
def _tab(browser):
    with browser.new_context(permissions=["clipboard-read", "clipboard-write"]) as context:
        tab = context.new_page()
        # The page polls five times as often, so that no test waits half a second for it.
        tab.add_init_script(
            "const later = setTimeout; setTimeout = (f, ms) => later(f, ms === 500 ? 100 : ms)"
        )
        yield tab


@pytest.fixture
def page(_tab, mock):
    crashes = []

    def note(error):
        crashes.append(error)

    _tab.on("pageerror", note)
    _tab.set_viewport_size({"width": 1400, "height": 900})
    _tab.mouse.move(0, 0)
    _tab.goto(mock.url)
    yield _tab
    _tab.remove_listener("pageerror", note)
    assert crashes == []


@pytest.fixture
def client(mock):
    with v2.Client(max_retries=0, **account_of(mock)) as client:
        yield client


def clipboard(page):
    return page.evaluate("navigator.clipboard.readText()")


def check_wrongly(client, id):
    with pytest.raises(errors.ApiError):
        client.check(id, code="99999")


def test_the_page_follows_a_sign_in_live(page, mock, client):
    steps = [v2.Sms(to=NUMBER), v2.Email(to="user@example.com")]
    id = start_v2(client, workflow=steps, code_length=6).request_id
    newest, standing = page.locator("#messages li").first, page.locator("#verifications li").first
    expect(newest.locator("code")).to_have_text(mock.last_code(NUMBER))

    page.get_by_role("button", name="Advance 3 min").click()
    expect(newest).to_contain_text("user@example.com")
    check_wrongly(client, id)
    expect(standing).to_contain_text("2 attempts left")

    newest.get_by_role("button", name="Copy").click()
    expect(newest.get_by_role("button")).to_have_text("Copied")
    client.check(id, code=clipboard(page))
    expect(standing).to_contain_text("completed")
    loaded = page.evaluate("performance.getEntriesByType('resource').map((entry) => entry.name)")
    assert {url.startswith(mock.url) for url in loaded} == {True}


def test_it_says_when_the_mock_is_stopped_or_suspended_and_recovers(page):
    trouble, rows = page.get_by_role("alert"), page.locator("main")
    with VerifyMock() as first:
        page.goto(first.url)
        expect(page.locator("#welcome")).to_be_visible()
        page.evaluate("void (AbortSignal.timeout = AbortSignal.timeout.bind(AbortSignal, 300))")
        # With its state locked, it takes connections and answers nothing, as under Ctrl-Z.
        with first._locked():
            expect(trouble).to_contain_text("not answering")
            expect(rows).to_have_css("opacity", "0.45")
        expect(trouble).to_be_empty()
    expect(trouble).to_contain_text("not answering")
    with VerifyMock(port=httpx.URL(first.url).port) as again, v2.Client(**account_of(again)) as new:
        start_v2(new)
        expect(page.locator("#messages code")).to_have_text(again.last_code(NUMBER))
        expect(trouble).to_be_empty()
        expect(rows).to_have_css("opacity", "1")


def test_each_webhook_says_how_far_its_delivery_has_got(page, mock, server):
    server.script(reply(204), reply(401), hang_up, silence)
    webhooks = page.locator("#webhooks li")
    with v2.Client(base_url=mock.url, **jwt_settings()) as client:
        start_v2(client)
        mock.advance(180)
        mock.send_webhooks_to(server.url)
        client.check(start_v2(client).request_id, code=mock.last_code(NUMBER))
        mock.flush_webhooks()
        mock.advance(5)
        mock.flush_webhooks()
        client.check(start_v2(client).request_id, code=mock.last_code(NUMBER))
    progress = ["delivering", "delivering", "will retry", "delivered", "not sent"]
    expect(webhooks.locator(".state")).to_have_text(progress)
    expect(webhooks.locator("[data-field=tries]")).to_contain_text(
        [*["Try 1 is under way."] * 2, "Try 1: 401. Try 2: no reply.", "204", "--webhook-url"]
    )


def test_each_code_says_why_it_ended(page, mock, client):
    id = start_v2(client, workflow=[v2.Sms(to=NUMBER), v2.Voice(to=NUMBER)]).request_id
    client.next_workflow(id)
    client.check(id, code=mock.last_code(NUMBER))
    id = start_v2(client).request_id
    for _ in range(3):
        check_wrongly(client, id)
    id = start_v2(client).request_id
    mock.advance(30)
    client.cancel(id)
    start_v2(client)
    mock.advance(180)
    start_v2(client)
    endings = ["Copy", "Expired", "Cancelled", "Locked out", "Used", "Replaced"]
    expect(page.locator("#messages button")).to_have_text(endings)
    expect(page.locator("#messages").get_by_role("button", disabled=False)).to_have_count(1)
    expect(page.locator("#messages code").last).to_have_css("text-decoration-line", "line-through")


def test_silent_auth_has_one_attempt(page, client):
    start_v2(client, workflow=[v2.SilentAuth(to=NUMBER)])
    expect(page.locator("#verifications li")).to_contain_text("1 attempt left")


def test_a_list_that_is_cut_short_says_so_and_a_search_finds_the_rest(page, mock):
    page.goto("about:blank")
    with v2.Client(base_url=mock.url, **jwt_settings()) as client:
        for count in range(101):
            start_v2(client, str(447700900000 + count))
    mock.advance(180)
    page.goto(mock.url)
    for name in ("Messages", "Requests", "Verifications", "Webhooks"):
        expect(page.get_by_role("heading", name=name)).to_contain_text("latest 100 of 101")
    expect(page.locator("li")).to_have_count(400)
    page.set_viewport_size({"width": 320, "height": 900})
    assert page.evaluate("document.documentElement.scrollWidth") <= 320
    page.get_by_label("Search").fill("7700900000")
    expect(page.locator("li")).to_have_count(4)
    expect(page.locator("main")).not_to_contain_text("latest")


def test_a_scripted_reply_is_marked_and_waiting_faults_are_listed(page, mock, client):
    mock.add_fault("v2.check", problem="invalid-code")
    mock.add_fault("v2.cancel", http_status=503, times=2)
    mock.add_fault(http_status=200, body="<h1>Down</h1>", to=OTHER)
    id = start_v2(client).request_id
    check_wrongly(client, id)
    check_wrongly(client, id)
    marks = ["", "Scripted by a fault: problem='invalid-code'", ""]
    expect(page.locator("#requests .fault")).to_have_text(marks)
    faults = page.locator("#faults li")
    expect(faults).to_contain_text(["v2.cancel with times=2, http_status=503", "<h1>Down</h1>"])
    page.get_by_label("Search").fill(NUMBER)
    expect(faults).to_have_count(1)


def test_a_wrong_path_is_shown_with_the_nearest_right_one(page, http):
    http.post("/api/v2/verify", json={})
    row = page.locator("#requests li")
    expect(row).to_contain_text("No such operation POST /api/v2/verify")
    expect(row).to_contain_text("The nearest is POST /v2/verify.")


def test_a_failed_call_shows_the_reason_that_its_caller_was_given(page, client, http):
    check_wrongly(client, start_v2(client).request_id)
    http.post("/verify/json", data={"brand": "Acme", "number": "1"})
    http.post("/v2/verify", json={"brand": "A", "workflow": [{"channel": "smss", "to": OTHER}]})
    reasons = page.locator("#requests .reason")
    expect(reasons).to_contain_text(
        [
            "parameters is invalid: workflow[0] `channel` must be one of",
            "Invalid value for param: number",
            "The code you provided does not match the expected value.",
        ]
    )
    expect(reasons.last).to_be_empty()
    expect(page.locator("#requests .drifts").first).to_contain_text("Drift: workflow[0].channel")


def test_a_request_leads_to_its_verification_and_search_takes_any_part(page, client):
    id = start_v2(client).request_id
    start_v2(client, workflow=[v2.Email(to="user@example.com")])
    check_wrongly(client, id)
    page.locator("#requests li").first.get_by_role("button", name=id).click()
    search, found = page.get_by_label("Search"), page.locator("li b")
    expect(search).to_have_value(id)
    by_number = [NUMBER, "v2.check", "v2.start", NUMBER]
    by_address = ["user@example.com", "v2.start", "user@example.com"]
    expect(found).to_have_text(by_number)
    for text, rows in (
        ("USER@ex", by_address),
        ("07700 900", by_number),
        ("nobody", []),
        (id[9:18], by_number),
    ):
        search.fill(text)
        expect(found).to_have_text(rows)


def test_the_empty_page_has_a_call_that_works(page, mock):
    welcome = page.locator("#welcome")
    expect(welcome.locator("dd")).to_have_text([mock.url, "mock-key", "mock-secret"])
    welcome.get_by_role("button", name="Copy the call").click()
    expect(welcome.get_by_role("button")).to_have_text("Copied")
    subprocess.run(["sh", "-c", clipboard(page)], check=True, capture_output=True)
    expect(page.locator("#messages code")).to_have_text(mock.last_code(NUMBER))
    expect(welcome.get_by_role("button")).to_be_focused()
    page.get_by_role("heading", level=1).click()
    expect(welcome).to_be_hidden()


def test_the_empty_page_keeps_a_users_own_credentials_to_itself(page):
    with VerifyMock(api_key="own-key", api_secret="own-secret") as mock:
        page.goto(mock.url)
        expect(page.locator("#welcome pre")).to_contain_text('"$VONAGE_API_KEY:$VONAGE_API_SECRET"')
        assert "own-" not in page.content()


def test_a_refresh_moves_nothing_under_the_pointer(page, mock, client):
    start_v2(client, code="1111")
    button = page.get_by_role("button", name="Copy code 1111")
    button.hover()
    box = button.bounding_box()
    start_v2(client, OTHER, code="2222")
    expect(page.get_by_role("status")).to_contain_text("more to show")
    assert button.bounding_box() == box
    page.mouse.down()
    page.mouse.up()
    expect(button).to_have_text("Copied")
    assert clipboard(page) == "1111"

    # A row that is held still tells the truth.
    mock.advance(180)
    expect(page.locator("#messages button")).to_have_text(["Expired"])
    page.mouse.move(0, 0)
    expect(page.locator("#messages code")).to_have_text(["2222", "1111"])
    expect(page.get_by_role("status")).to_be_empty()

    page.locator("#messages li").first.hover()
    mock.reset()
    expect(page.locator("#messages li.gone")).to_have_count(2)


def test_a_refresh_leaves_the_focus_where_it_is(page, mock, client):
    id = start_v2(client, code="1111").request_id
    page.get_by_role("button", name="Copy code 1111").focus()
    start_v2(client, OTHER)
    client.check(id, code="1111")
    expect(page.locator("#messages button")).to_have_text(["Copy", "Used"])
    expect(page.get_by_role("button", name="Code 1111")).to_be_focused()


def send_text(client, text, to=NUMBER, **more):
    id = client.templates.create(name="own").template_id
    client.fragments.create(id, channel="sms", locale="en-us", text=text)
    start_v2(client, to, **more)
    client.templates.update(id, is_default=False)


def test_right_to_left_text_reads_from_the_right(page, client):
    send_text(client, ARABIC)
    start_v2(client, OTHER, brand="שלום")
    texts = page.locator("#messages .text")
    expect(texts).to_have_count(2)
    ends = """(text) => [0, text.textContent.length - 1].map((index) => {
        const range = new Range();
        range.setStart(text.firstChild, index);
        range.setEnd(text.firstChild, index + 1);
        return range.getBoundingClientRect().x;
    })"""
    english, arabic = (text.evaluate(ends) for text in texts.all())
    assert (english[0] < english[1], arabic[0] > arabic[1]) == (True, True)
    expect(page.locator("#requests bdi", has_text="${code}")).to_have_css("direction", "rtl")


def test_reset_asks_first(page, mock, client):
    start_v2(client)
    page.once("dialog", lambda dialog: dialog.dismiss())
    page.get_by_role("button", name="Reset").click()
    page.get_by_role("button", name="Advance 30 s").click()
    expect(page.locator("#now")).to_contain_text("00:00:30")
    assert len(mock.inbox) == 1
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Reset").click()
    expect(page.locator("li")).to_have_count(0)
    assert mock.inbox == []


def test_each_copy_button_names_its_code(page, client):
    for to, code in ((NUMBER, "1111"), (OTHER, "2222")):
        start_v2(client, to, code=code)
        button = page.get_by_role("button", name=f"Copy code {code} for {to}", exact=True)
        expect(button).to_have_count(1)


def test_nothing_is_cramped_at_any_width(page, mock, client, http, server):
    """Also takes the pictures, of which the widest is docs/inbox.png."""
    server.script(reply(204), reply(401))
    mock.send_webhooks_to(server.url)
    send_text(client, ARABIC, "971501234567", code_length=10)
    with v2.Client(base_url=mock.url, **jwt_settings()) as signed:
        signed.check(start_v2(signed, OTHER).request_id, code=mock.last_code(OTHER))
    mock.flush_webhooks()
    with v1.Client(**account_of(mock)) as old:
        start_v1(old, "447700900789")
    id = start_v2(client, code_length=6).request_id
    check_wrongly(client, id)
    mock.add_fault("v2.check", http_status=503, times=3)
    check_wrongly(client, id)
    http.post("/api/v2/verify", json={})
    expect(page.locator("#requests li").first).to_contain_text("/api/v2/verify")
    measure = """() => ({
        page: document.documentElement.scrollWidth <= innerWidth,
        rows: [...document.querySelectorAll("li")].every((li) => li.scrollWidth <= li.clientWidth),
        codes: [...document.querySelectorAll("code")].every((code) => code.offsetHeight < 40),
        text: [...document.querySelectorAll(".body")].every((body) => body.offsetWidth > 200),
    })"""
    for width in (390, 800, 1056, 1160, 1400):
        page.set_viewport_size({"width": width, "height": 900})
        assert all((fits := page.evaluate(measure)).values()), (width, fits)
        if width in (390, 800, 1400):
            page.screenshot(path=ROOT / "build" / f"inbox-{width}.png", full_page=True)


def test_markup_in_a_request_stays_text(page, mock, client, http):
    text = "<script>window.ran = 1</script><img src=x> &amp; \x1b${brand} ${code}"
    send_text(client, text, brand="<script>&\x07")
    assert page.locator("#messages .text").text_content() == mock.inbox[0].text
    http.post("/verify/<img src=x onerror='window.ran = 1'>")
    expect(page.locator("#requests li").first).to_contain_text("<img src=x onerror=")
    expect(page.locator("#requests")).to_contain_text("<script>window.ran = 1</script>")
    assert (page.locator("main script, main img").count(), page.evaluate("window.ran")) == (0, None)


def test_another_page_can_neither_read_the_inbox_nor_reset_it(page, mock, client, server):
    start_v2(client)
    server.script(reply(200, "<title>Another application</title>", content_type="text/html"))
    page.goto(server.url)
    attempts = """async (url) => {
        await fetch(`${url}/_mock/reset`, {method: "POST", mode: "no-cors"}).catch(() => {});
        return fetch(`${url}/_mock/inbox`).then((reply) => reply.text(), () => "refused");
    }"""
    assert page.evaluate(attempts, mock.url) == "refused"
    assert len(mock.inbox) == 1
