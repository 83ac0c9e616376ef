"""Both examples in real Chromium, for a person who goes back, clicks twice and asks again."""

import os
import re
import socket
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import httpx
import pytest
import uvicorn
from playwright.sync_api import expect

from examples import sign_in
from tests.support.checkouts import ROOT
from vonage_verify_mock import VerifyMock

NUMBER, OTHER = "+447700900123", "+447700900456"


@pytest.fixture(scope="module")
def mock():
    with VerifyMock() as mock, pytest.MonkeyPatch.context() as patch:
        for name, value in mock.env.items():
            patch.setenv(name, value)
        yield mock


@contextmanager
def serving(app):
    server = uvicorn.Server(uvicorn.Config(app, lifespan="on", log_config=None, ws="none"))
    with socket.create_server(("127.0.0.1", 0)) as listener:
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        while thread.is_alive() and not server.started:
            time.sleep(0.01)
        yield f"http://127.0.0.1:{listener.getsockname()[1]}/"
        server.should_exit = True
        thread.join()


def django_app():
    from django.contrib.staticfiles.handlers import StaticFilesHandler
    from django.core.cache import cache
    from django.core.management import call_command
    from django.core.wsgi import get_wsgi_application
    from django.db import connections

    app = StaticFilesHandler(get_wsgi_application())
    for command in ("migrate", "createcachetable"):
        call_command(command, verbosity=0)
    cache.clear()  # Django keeps its first database for the life of the process.
    connections.close_all()
    return app


@pytest.fixture(scope="module", params=["fastapi", "django"])
def site(request, mock, tmp_path_factory):
    if request.param == "fastapi":
        with serving(sign_in.app) as url:
            sign_in.verifier.clock = mock.time
            yield url
        return
    from django.core.servers.basehttp import ThreadedWSGIServer, WSGIRequestHandler

    # Django refuses to touch its database in this thread, where Playwright runs a loop.
    with pytest.MonkeyPatch.context() as patch, ThreadPoolExecutor(1) as thread:
        patch.setenv("DJANGO_SETTINGS_MODULE", "examples.django_sign_in.accounts.settings")
        patch.setenv("EXAMPLE_DATABASE", str(tmp_path_factory.mktemp("django") / "db.sqlite3"))
        with ThreadedWSGIServer(("127.0.0.1", 0), WSGIRequestHandler) as server:
            server.set_app(thread.submit(django_app).result())
            from examples.django_sign_in.accounts.views import verifier

            verifier().clock = mock.time
            thread.submit(server.serve_forever, 0.05)
            yield f"http://127.0.0.1:{server.server_port}/"
            server.shutdown()
            verifier()._client.close()
            verifier.cache_clear()  # The next site may have another mock.


@pytest.fixture(params=[390, 1280])
def page(request, browser, site, mock):
    mock.advance(3600)  # Past whatever the last test left, in the mock and in the store.
    with browser.new_context(viewport={"width": request.param, "height": 700}) as context:
        page = context.new_page()
        page.goto(site)
        held = len(mock.inbox)
        page.messages = lambda: [(f"+{m.to}", m.channel) for m in mock.inbox[held:]]
        yield page
        assert page.evaluate("document.documentElement.scrollWidth") <= request.param


def enter_number(page, number):
    page.get_by_label("Mobile number").fill(number)
    page.get_by_role("button", name="Send code").click()


def enter_code(page, code):
    page.get_by_label("Code", exact=True).fill(code)
    page.get_by_role("button", name="Sign in").click()


def click_twice(page, name):
    """Chromium may drop one of two quick submits, so the server is also sent one that it loses."""

    def send_twice(route):
        request = route.request
        content, headers = request.post_data_buffer, request.all_headers()
        assert not httpx.post(request.url, content=content, headers=headers).is_error
        route.continue_()

    page.route("**", send_twice, times=1)
    page.get_by_role("button", name=name).evaluate("button => { button.click(); button.click() }")


def expect_text(page, text):
    expect(page.get_by_text(text).filter(visible=True)).to_be_visible()


def test_going_back_and_clicking_twice(page, mock):
    enter_number(page, "+44 123")
    field = page.get_by_label("Mobile number")
    expect(field).to_have_attribute("aria-invalid", "true")
    expect(field).to_have_accessible_description(re.compile("number"))

    field.fill(NUMBER)
    click_twice(page, "Send code")
    expect_text(page, f"We texted {NUMBER}")
    page.go_back()
    enter_number(page, NUMBER)
    page.get_by_role("link", name="Change number").click()
    enter_number(page, OTHER)
    expect_text(page, f"We texted {OTHER}")
    page.go_back()
    enter_number(page, NUMBER)
    expect_text(page, f"We texted {NUMBER}")
    assert page.messages() == [(NUMBER, "sms"), (OTHER, "sms")]

    field = page.get_by_label("Code", exact=True)
    expect(field).to_have_attribute("autocomplete", "one-time-code")
    field.fill(mock.last_code(NUMBER))
    click_twice(page, "Sign in")
    expect_text(page, f"Signed in as {NUMBER}")


@contextmanager
def slow_reply(page, button):
    """Clicks, and keeps the server's reply from the page until the block ends."""
    held = []
    page.route("**", lambda route: held.append((route, route.fetch())), times=1)
    page.get_by_role("button", name=button).click()
    deadline = time.monotonic() + 30
    while not held:
        assert time.monotonic() < deadline, "The click made no request."
        page.wait_for_timeout(10)
    yield
    route, response = held[0]
    route.fulfill(response=response)
    page.evaluate("fetch('/').then((reply) => reply.text())")  # Time for the page to act on it.


@pytest.mark.parametrize("site", ["fastapi"], indirect=True)
def test_a_late_reply_does_not_undo_what_the_person_did_next(page, mock):
    page.get_by_label("Mobile number").fill(OTHER)
    with slow_reply(page, "Send code"):
        enter_number(page, NUMBER)
        expect_text(page, f"We texted {NUMBER}")
    expect_text(page, f"We texted {NUMBER}")

    mock.advance(30)
    with slow_reply(page, "Resend code"):
        page.go_back()
        expect_text(page, "Mobile number")
    expect_text(page, "Mobile number")

    page.go_forward()
    enter_code(page, mock.last_code(NUMBER))
    expect_text(page, f"Signed in as {NUMBER}")


def test_asking_again_after_the_call_says_how_long_to_wait(page, mock, request):
    enter_number(page, NUMBER)
    expect_text(page, re.compile(r"You can ask again in 0:[23]"))
    resend = page.get_by_role("button", name="Resend code")
    resend.click()
    expect_text(page, re.compile(r"Please wait \d+ seconds"))
    mock.advance(30)
    resend.click()
    expect_text(page, f"We called {NUMBER}")
    mock.advance(40)
    resend.click()
    expect_text(page, "Please wait 3 minutes")
    assert page.messages() == [(NUMBER, "sms"), (NUMBER, "voice")]

    enter_code(page, "0000")
    field = page.get_by_label("Code", exact=True)
    expect(field).to_have_accessible_description(re.compile("code"))
    page.screenshot(path=ROOT / "build" / f"example-{request.node.callspec.id}.png")
    enter_code(page, mock.inbox[-2].code)
    expect_text(page, f"Signed in as {NUMBER}")


def test_make_example_prints_both_addresses_and_each_code(browser):
    command = [sys.executable, "-m", "examples.serve"]
    environment = {name: value for name, value in os.environ.items() if name != "CI"}
    output = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL, "text": True}
    with subprocess.Popen(command, cwd=ROOT, env=environment, **output) as example:

        def printed(pattern):
            return next(filter(None, (re.search(pattern, line) for line in example.stdout)))[1]

        try:
            mock_url, url = printed(r"shown at (\S+)\."), printed(r"server at (\S+)")
            with browser.new_page() as page:
                page.goto(url)
                enter_number(page, "07700 900123")
                code = printed(r"code.*\b(\d{6})\b")
                enter_code(page, code)
                expect_text(page, f"Signed in as {NUMBER}")
                page.goto(mock_url)
                expect(page.get_by_text(code).first).to_be_visible()
        finally:
            example.terminate()
