"""With one setting, a Django project's tests reach the mock, whatever account the shell has."""

import os
import shlex

from tests.support.checkouts import ROOT
from tests.support.commands import run
from tests.support.keys import private_pem
from tests.support.sockets import reply
from tests.unit.test_docs import blocks

PAGE = ROOT / "docs" / "mock.md"
SETTINGS = """
import os
from vonage_verify_client import v2

SECRET_KEY = "for-tests"
ROOT_URLCONF = "shop.urls"
VERIFY = v2.Client()
VONAGE = {name: value for name, value in os.environ.items() if name.startswith("VONAGE_")}
"""
URLS = """
from django.conf import settings
from django.http import HttpResponse
from django.urls import path
from vonage_verify_client import v2

def start(request):
    workflow = [v2.Sms(to=request.POST["number"])]
    return HttpResponse(settings.VERIFY.start(brand="Shop", workflow=workflow).request_id)

def check(request):
    return HttpResponse(settings.VERIFY.check(request.POST["id"], code=request.POST["code"]).status)

def webhook(request):
    secret = settings.VONAGE["VONAGE_SIGNATURE_SECRET"]
    news = v2.webhooks.parse(request.body, request.headers, signature_secret=secret)
    return HttpResponse(news.status)

urlpatterns = [path(view.__name__, view) for view in (start, check, webhook)]
"""
TESTS = """
import pytest

@pytest.mark.parametrize("time", range(4))
def test_sign_in(client, settings, verify_mock, time):
    id = client.post("/start", {"number": "447700900123"}).text
    assert "a-real-" not in str(settings.VONAGE)
    code = verify_mock.last_code("447700900123")
    assert client.post("/check", {"id": id, "code": code}).text == "completed"
    webhook = verify_mock.webhooks[-1]
    sent = {"data": webhook.body, "content_type": "application/json", "headers": webhook.headers}
    assert client.post("/webhook", **sent).text == "completed"
    verify_mock.assert_contract()
"""


def test_the_trap_gets_nothing(tmp_path, with_the_mock, server):
    python = with_the_mock
    project = tmp_path / "project"
    (project / "shop").mkdir(parents=True)
    [option] = blocks(PAGE, "toml")
    for name, text in {
        "pyproject.toml": f'{option}DJANGO_SETTINGS_MODULE = "shop.settings"\n',
        "shop/settings.py": SETTINGS,
        "shop/urls.py": URLS,
        "test_shop.py": TESTS,
        "a-real-key.pem": private_pem(),
    }.items():
        (project / name).write_text(text)
    names = ("API_KEY", "API_SECRET", "APPLICATION_ID", "SIGNATURE_SECRET")
    shell = os.environ | {f"VONAGE_{name}": f"a-real-{name}" for name in names}
    shell["VONAGE_PRIVATE_KEY_PATH"] = str(project / "a-real-key.pem")
    shell |= dict.fromkeys(("VONAGE_BASE_URL", "http_proxy", "https_proxy"), server.url)

    server.script(reply(401))
    blocking = blocks(PAGE, "sh")[1].strip().splitlines()
    for command in ("pytest --numprocesses=2", *blocking):
        assert "4 passed" in run(python, "-m", *shlex.split(command), cwd=project, env=shell)
    assert server.requests == []

    # The trap works: without the setting, the same tests fall into it.
    without = [python, "-m", "pytest", "-o", "verify_mock_env=false"]
    run(*without, cwd=project, env=shell, status=1)
    assert len(server.requests) == 4
