"""Each way of installing gives a working client, command and fixture, outside the checkout."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import httpx
import pytest

from tests.support.checkouts import ROOT, copy_checkout
from tests.support.commands import PINS, run
from vonage_verify_generator.output.vendor import vendor_generated
from vonage_verify_generator.project import Project, read_tree

SIGN_IN = """
from vonage_verify_client import v1, v2

def test_sign_in(verify_mock):
    mock, number = verify_mock, "447700900123"
    assert "site-packages" in v2.__file__
    jwt = {"application_id": mock.application_id, "private_key": mock.private_key}
    with v2.Client(base_url=mock.url, **jwt) as new:
        id = new.start(brand="A", workflow=[v2.Sms(to=number)]).request_id
        assert new.check(id, code=mock.last_code(number)).status == "completed"
    with v1.Client(base_url=mock.url, api_key=mock.api_key, api_secret=mock.api_secret) as old:
        id = old.start(brand="A", number=number).request_id
        assert old.check(id, code=mock.last_code(number)).status == "0"
"""


def commit_a_copy(folder):
    root = copy_checkout(folder).root
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.com"]
    for command in (["init"], ["add", "."], [*identity, "commit", "-m", "Copy"]):
        run("git", *command, cwd=root)
    # Older versions of pip refuse this kind of URL without a host.
    return root.as_uri().replace("file://", "git+file://localhost")


def installed_in(folder):
    """Leaves out what records the installer, and not the package."""
    own = r"vonage_verify_[a-z]+/.*|.*\.dist-info/(METADATA|entry_points\.txt)"
    return {name: c for name, c in read_tree(folder).items() if re.fullmatch(own, name)}


@pytest.mark.parametrize("way", ["sdist", "git"])
def test_pip_gets_the_files_of_the_wheel(tmp_path, wheel, way):
    if way == "git":
        source = commit_a_copy(tmp_path / "git")
    else:
        run(sys.executable, "-m", "hatchling", "build", "-t", "sdist", "-d", tmp_path, cwd=ROOT)
        source = next(tmp_path.glob("*.tar.gz")).as_uri()
    flags = ["--no-deps", "--no-build-isolation", "--no-compile", "--no-cache-dir", "--no-index"]
    requirement = f"vonage-verify-client[mock] @ {source}"
    run(sys.executable, "-m", "pip", "install", *flags, "--target", tmp_path / "got", requirement)
    shutil.unpack_archive(wheel, tmp_path / "wheel", "zip")
    assert installed_in(tmp_path / "got") == installed_in(tmp_path / "wheel") != {}


def test_the_wheel_works_beside_vonages_sdk(tmp_path, with_the_mock):
    python = with_the_mock
    (tmp_path / "test_mine.py").write_text(f"import vonage, vonage_verify\n{SIGN_IN}")
    assert "1 passed" in run(python, "-m", "pytest", "test_mine.py", cwd=tmp_path)

    cassettes = [python.with_name("vonage-verify-client"), "cassettes", ROOT / "tests/cassettes"]
    assert "Problems: 0." in run(*cassettes, cwd=tmp_path)

    command = [python.with_name("vonage-verify-mock"), "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=tmp_path) as mock:
        try:
            page = httpx.get(re.search(r"http://\S+", mock.stdout.readline())[0]).text
        finally:
            mock.terminate()
    assert "Verify mock inbox" in page


def test_without_the_extra_pytest_works_and_the_command_says_what_to_install(
    tmp_path, install, wheel
):
    python = install("no-extra", wheel, "pytest", *PINS)
    (tmp_path / "test_mine.py").write_text("def test_one():\n    assert True\n")
    assert "1 passed" in run(python, "-m", "pytest", "-W", "error", "test_mine.py", cwd=tmp_path)
    early = "import vonage_verify_client, pytest; pytest.main(['-W', 'error', 'test_mine.py'])"
    assert "1 passed" in run(python, "-c", early, cwd=tmp_path)
    assert "vonage-verify-client[mock]" in run(python.with_name("vonage-verify-mock"), status=1)
    checker = python.with_name("vonage-verify-client")
    assert "vonage-verify-client[generator]" in run(checker, "init", "a", cwd=tmp_path, status=1)
    vendor_generated(Project(), tmp_path / "verify")
    (tmp_path / "pyproject.toml").write_text("tool.vonage-verify-client.vendor = 'verify'")
    assert "up to date" in run(checker, "check", cwd=tmp_path)


def test_a_vendored_copy_needs_no_pyjwt_and_nothing_of_ours(tmp_path, install, verify_mock):
    python = install("bare", "httpx", "attrs", "phonenumbers", *PINS)
    assert not list(python.parents[1].glob("lib/*/site-packages/sniffio"))
    make = ["make", f"VENV={Path(sys.prefix)}", "vendor", f"DEST={tmp_path}/it's my $app/verify"]
    run(*make, "--assume-old=regenerate", cwd=ROOT)
    program = (
        "import sys; from verify import v1\n"
        "client = v1.Client(base_url=sys.argv[1], api_key=sys.argv[2], api_secret=sys.argv[3])\n"
        "print(client.start(number='447700900123', brand='A').status)"
    )
    account = (verify_mock.url, verify_mock.api_key, verify_mock.api_secret)
    assert run(python, "-c", program, *account, cwd=tmp_path / "it's my $app") == "0\n"
