"""The recipes of docs/mock.md, as written. Those for pytest's plugins are in tests/install."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.checkouts import ROOT
from tests.support.commands import ONLINE, run
from tests.unit.test_docs import blocks
from vonage_verify_generator.project import write_tree

PAGE = ROOT / "docs" / "mock.md"
CONFTEST = """
import os, httpx, pytest
from vonage_verify_client import v2

def webhook(request):
    secret = os.environ["VONAGE_SIGNATURE_SECRET"]
    v2.webhooks.parse(request.content, request.headers, signature_secret=secret)
    return httpx.Response(204)

@pytest.fixture
def client():
    return httpx.Client(base_url="http://localhost", transport=httpx.MockTransport(webhook))

@pytest.fixture(scope="module", autouse=True)
def close_the_client(request):
    yield
    request.module.verify.close()
"""
# Its client is made as soon as anything of it is imported, and only ever for the mock.
SHOP = {
    "shop/__init__.py": """
import os
from vonage_verify_client import v2

assert os.environ["VONAGE_BASE_URL"].startswith("http://127.0.0.1:")
verify = v2.Client()
""",
    "shop/codes.py": """
from shop import v2, verify

def send_code(number):
    return verify.start(brand="Acme", workflow=[v2.Sms(to=number)]).request_id
""",
    "shop/settings.py": """
SECRET_KEY = "for-tests"
ROOT_URLCONF = "shop.urls"
DATABASES = {"default": {"ENGINE": "django.db.backends.sqlite3"}}
MIDDLEWARE = ["django.contrib.sessions.middleware.SessionMiddleware"]
SESSION_ENGINE = "django.contrib.sessions.backends.cache"
""",
    "shop/urls.py": """
from django.http import HttpResponse
from django.urls import path
from shop.codes import send_code, verify

def start(request):
    request.session["id"] = send_code(request.POST["number"])
    return HttpResponse()

def check(request):
    verify.check(request.session["id"], code=request.POST["code"])
    return HttpResponse("Signed in")

urlpatterns = [path("start", start), path("check", check)]
""",
    "manage.py": """
import os
from django.core.management import execute_from_command_line

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "shop.settings")
execute_from_command_line()
""",
}
NODE_TEST = """
const assert = require("node:assert");

const mock = process.env.VONAGE_BASE_URL;
assert.match(mock, /^http:..127.0.0.1:/);
for (const api of [vonage.verify, vonage.verify2]) assert.equal(api.config.apiHost, mock);
const lastCode = async (to) =>
  (await (await fetch(`${mock}/_mock/inbox?to=${to}`)).json()).at(-1).code;

(async () => {
  const [number, to] = ["447700900123", "447700900124"];
  const old = await vonage.verify.start({ number, brand: "Acme" });
  assert.equal((await vonage.verify.check(old.requestId, await lastCode(number))).status, "0");
  const more = JSON.parse(process.env.MORE);
  const workflow = [{ channel: "sms", to }];
  const started = await vonage.verify2.newRequest({ brand: "Acme", workflow, ...more });
  assert.equal(await vonage.verify2.checkCode(started.requestId, await lastCode(to)), "completed");
  console.log("Both signed in.");
})();
"""


def python_files():
    """Returns the page's Python by the file that each block names. The rest is one test module."""
    files = {}
    for block in blocks(PAGE, "python"):
        named = re.match(r"\s*# (\S+\.py)\n", block)
        name = named[1] if named else "test_page.py"
        files[name] = files.get(name, "") + block
    return files


def test_the_pytest_recipes_pass_and_the_cassette_replays(run_pytest, tmp_path):
    [settings] = blocks(PAGE, "toml")
    files = {"pyproject.toml": settings, "conftest.py": CONFTEST}
    files["test_page.py"] = python_files()["test_page.py"]
    assert " 6 passed in " in run_pytest(files)
    recorded = (tmp_path / "tests/cassettes/sign-in.yaml").read_bytes()
    assert " 1 passed, 5 deselected in " in run_pytest(files, "-k", "recorded")
    assert (tmp_path / "tests/cassettes/sign-in.yaml").read_bytes() == recorded


@pytest.mark.parametrize(
    ("runner", "test"), [("-m unittest discover", "codes"), ("manage.py test", "views")]
)
def test_a_client_made_on_import_serves_every_test_case(tmp_path, runner, test):
    page = python_files()
    files = {name: page[name] for name in ("tests/__init__.py", "tests/settings.py")}
    # Twice, as it is the second test that would find another port, or a verification running.
    files |= {f"tests/test_{time}.py": page[f"tests/test_{test}.py"] for time in (1, 2)}
    write_tree(tmp_path, {name: text.encode() for name, text in (SHOP | files).items()})
    arguments = re.search(f"`python ({runner} .*?)`", PAGE.read_text())[1].split()
    finished = subprocess.run(
        [sys.executable, *arguments], cwd=tmp_path, capture_output=True, text=True
    )
    assert (finished.returncode, "Ran 2 tests" in finished.stderr) == (0, True), finished.stderr


@pytest.fixture(scope="module")
def node_application(tmp_path_factory):
    assert shutil.which("npm"), "Install Node and npm."
    folder = tmp_path_factory.mktemp("node")
    package = {
        "scripts": {"test": "node test.js"},
        "dependencies": {"@vonage/server-sdk": "3.27.0"},
    }
    [client] = blocks(PAGE, "js")
    (folder / "package.json").write_text(json.dumps(package))
    (folder / "test.js").write_text(client + NODE_TEST)
    quietly = ["--ignore-scripts", "--no-audit", "--no-fund", "--no-package-lock"]
    run("npm", "install", "--prefer-offline", *quietly, cwd=folder, env=ONLINE)
    return folder


@pytest.mark.slow
@pytest.mark.skipif(os.name != "posix", reason="The recipe is for a POSIX shell.")
@pytest.mark.parametrize(("more", "status"), [({}, 0), ({"colour": "red"}, 1)])
def test_the_ci_job_passes_with_vonages_node_sdk_until_it_drifts(node_application, more, status):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    variables = {"PATH": path, "MORE": json.dumps(more), "TMPDIR": str(node_application)}
    finished = subprocess.run(
        ["sh", "-c", blocks(PAGE, "sh")[0]],
        cwd=node_application,
        env=os.environ | variables | {"npm_config_update_notifier": "false"},
        capture_output=True,
        text=True,
        timeout=60,
    )
    assert "Both signed in." in finished.stdout, finished.stderr
    assert "body is JSON, and must be a form" in finished.stdout
    drifts = ["v2.start drifted: colour is not documented"] * status
    assert (finished.returncode, finished.stderr.splitlines()) == (status, drifts)
