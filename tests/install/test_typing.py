"""A user's code, the manual and the examples pass type checks, but for the lines marked wrong."""

import json
import os
import re
import shutil
import subprocess
import sys

from tests.support.checkouts import ROOT
from tests.unit.generator.test_new_operations import build_update
from tests.unit.test_docs import PAGES, blocks
from vonage_verify_generator.project import write_tree

PROGRAM = """\
from decimal import Decimal
from typing import Literal, assert_type
from uuid import uuid4

import phonenumbers
from django.utils.translation import gettext_lazy
from pydantic import HttpUrl, SecretStr

from vonage_verify_client import errors, v1, v2
from vonage_verify_mock import VerifyMock


def takes_text(text: str | None) -> None: ...


def sign_in(mock: VerifyMock, verify: v2.Client, old: v1.Client) -> None:
    steps = [v2.Sms(to="1", from_="Acme")]
    started = verify.start(brand="Acme", workflow=steps)
    verify.start(brand="Acme", workflow=[v2.SilentAuth(to="1"), v2.Voice(to="1")])
    try:
        verify.check(started.request_id, code=mock.last_code("1"))
    except errors.RateLimitedError as error:
        assert_type(error.retry_after, float | None)
        takes_text(error.reason)
    assert_type(old.search_many(["id"])[0].price, Decimal | None)
    assert_type(next(verify.templates.list()).name, str)
    verify.start(brand="Acme", workflow=[{"channel": "sms", "to": "1"}, v2.Voice(to="1")])
    verify.start(brand="Acme", workflow=steps, locale=input(), extra_body={"new": 1})
    assert_type(verify.with_options(timeout=1), v2.Client)
    statuses = [old.search("id").status]
    statuses.append(input())
    verify.start(brand="Acme", workflow=steps, colour="red")  # wrong
    verify.start(brand="Acme", workflow=["sms"])  # wrong
    verify.check("id", code=1234)  # wrong
    verify.check("id")  # wrong
    verify.check("id", token="token")
    verify.check("id", code=started.check_url, token=started.check_url)
    verify.complete_silent_auth(started.check_url)
    v2.WhatsApp(to="1")  # wrong
    v2.SilentAuth(to="1", mode="fast")  # wrong
    v2.Voice(to="1", app_hash="a")  # wrong


def with_an_application_s_values(secret: SecretStr, url: HttpUrl, old: v1.Client) -> None:
    number = phonenumbers.parse("+447700900123")
    verify = v2.Client(api_key="key", api_secret=secret, base_url=url)
    v2.Client(application_id=uuid4(), private_key=secret)
    verify.start(brand=gettext_lazy("Acme"), workflow=[v2.Sms(to=number)], client_ref=uuid4())
    old.start(number=number, brand=gettext_lazy("Acme"))
    assert_type(v2.Sms(to=number).to, str)
    v2.webhooks.parse(b"", {}, signature_secret=secret)
    v2.Sms(to=447700900123)  # wrong
    verify.start(brand=b"Acme", workflow=[])  # wrong


async def later(verify: v2.AsyncClient, body: bytes) -> None:
    assert_type(await verify.check("id", code="1234"), v2.CheckResult)
    async for fragment in verify.fragments.list("id"):
        assert_type(fragment.text, str)
    webhook = v2.webhooks.parse(body, {"a": "b"}, signature_secret="s")
    if isinstance(webhook, v2.webhooks.Summary):
        takes_text(webhook.workflow[0].status)
        assert_type(webhook.status, Literal["blocked", "completed", "expired", "failed"] | str)
        takes_text("new" if webhook.status == "not known yet" else None)
"""


CHECKERS = {
    # `make lint` has left the libraries' types in this cache.
    "mypy": ["mypy", "--config-file=mypy.ini", f"--cache-dir={ROOT / '.mypy_cache'}", "."],
    "pyright": ["pyright", "--pythonpath", sys.executable],
}
# The manual's blocks are written as a reader would write them, with few annotations.
MYPY_SETTINGS = """\
[mypy]
strict = True
mypy_path = examples/django_sign_in
explicit_package_bases = True
[mypy-manual.*,tests.*,shop.*]
allow_untyped_defs = True
allow_untyped_calls = True
allow_incomplete_defs = True
allow_untyped_decorators = True
[mypy-vcr.*]
ignore_missing_imports = True
"""
# What the manual supposes the reader to have.
APPLICATION = {"shop/codes.py": "def send_code(number): ...", "shop/settings.py": "DEBUG = True"}
PYRIGHT_SETTINGS = {"strict": ["mine.py"], "extraPaths": ["examples/django_sign_in"]}


def manual_files():
    """Returns each page as a module, with its lines where the page has them.

    A block whose first line names a file is that file. Vonage's SDK is not ours to type.
    """
    files = dict(APPLICATION)
    for page in PAGES:
        lines = []
        for block in blocks(page, "python"):
            if named := re.match(r"\n*# (\S+\.py)\n", block):
                files[named[1]] = block
            elif "\nimport vonage\n" not in block:
                lines += block.splitlines()[len(lines) :]
        if lines:
            files[f"manual/{page.stem.lower().replace('-', '_')}.py"] = "\n".join(lines)
    return {n: text.replace("shop.verify", "vonage_verify_client") for n, text in files.items()}


def checked(folder, update):
    """Runs both checkers at once, on everything, as each spends most of its time starting."""
    files = manual_files() | {"mine.py": PROGRAM, "mypy.ini": MYPY_SETTINGS}
    files["pyrightconfig.json"] = json.dumps(PYRIGHT_SETTINGS)
    write_tree(folder, {name: text.encode() for name, text in files.items()})
    write_tree(folder / "updated", update.files)
    shutil.copytree(ROOT / "examples", folder / "examples")
    environment = os.environ | {"PYRIGHT_PYTHON_IGNORE_WARNINGS": "1"}
    options = {"cwd": folder, "env": environment, "text": True, "stdout": subprocess.PIPE}
    running = {
        name: subprocess.Popen([sys.executable, "-m", *command], **options)
        for name, command in CHECKERS.items()
    }
    said = {name: process.communicate()[0] for name, process in running.items()}
    return {name: text.replace(f"{folder}{os.sep}", "") for name, text in said.items()}


def test_both_checkers_find_the_lines_marked_wrong_and_nothing_else(tmp_path):
    """It is one test, so that no second worker runs the checkers again."""
    numbered = enumerate(PROGRAM.splitlines(), 1)
    wrong = {f"mine.py:{number}" for number, line in numbered if line.endswith("# wrong")}
    reports = checked(tmp_path / "typed", build_update(tmp_path / "update"))
    found = {
        checker: set(re.findall(r"^ *(\S+\.py:\d+):.*\berror: ", report, re.MULTILINE))
        for checker, report in reports.items()
    }
    assert found == dict.fromkeys(CHECKERS, wrong), "\n".join(reports.values())
