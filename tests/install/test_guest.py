"""The copy is a good guest in a git repository with a src/ layout and the usual tools."""

import re

import pytest

from tests.support.building import overlay_of, write_json
from tests.support.checkouts import replace_in
from tests.support.commands import PINS, run
from vonage_verify_generator.command import main
from vonage_verify_generator.output.vendor import vendor_generated
from vonage_verify_generator.project import Project, read_tree, write_tree

PYPROJECT = b"""
[build-system]
requires = ["hatchling"]
build-backend = "hatchling.build"

[project]
name = "shop"
version = "1"
dependencies = ["httpx", "attrs>=24", "PyJWT[crypto]>=2.8"]

[tool.vonage-verify-client]
vendor = "src/shop/verify"
overlays = "overlays"
"""


@pytest.fixture
def copy(tmp_path, monkeypatch):
    app = tmp_path / "shop"
    write_tree(
        app, {"pyproject.toml": PYPROJECT, "src/shop/__init__.py": b"", "overlays/.keep": b""}
    )
    monkeypatch.chdir(app)
    return app / "src/shop/verify"


@pytest.fixture
def command(capsys):
    def command(name, status=0):
        capsys.readouterr()
        outcome, said = main([name]), "".join(capsys.readouterr())
        assert outcome == status, said
        return said

    return command


def test_formatters_and_linters_find_nothing(copy, command, monkeypatch):
    monkeypatch.setenv("BLACK_CACHE_DIR", str(copy.parents[3]))
    vendor_generated(Project(), copy)
    before = read_tree(copy)
    checks = ("", "--select=ALL", "--preview", "--preview --select=ALL")
    for tool in ("ruff format", *(f"ruff check --fix {flags}" for flags in checks), "black --fast"):
        for paths in ([copy], copy.rglob("*.py")):
            run(*tool.split(), *paths)
    assert read_tree(copy) == before

    replace_in(copy / "errors.py", "# fmt: off\n", "")
    assert (
        f"A formatter, or a linter's fixes, can make such edits. To give them up, delete {copy} "
        in command("check", status=1)
    )


def test_following_the_notices_gives_a_wheel_that_works(copy, command, install, shell, verify_mock):
    app = copy.parents[2]
    replace_in(app / "pyproject.toml", '"src/shop/verify"', '"shop/verify"')
    vendor_generated(Project(), app / "shop/verify")
    said = command("check")
    assert 'set vendor = "src/shop/verify"' in said

    (app / "shop/verify").rename(copy)
    (app / "shop").rmdir()
    replace_in(app / "pyproject.toml", '"shop/verify"', '"src/shop/verify"')
    replace_in(app / "pyproject.toml", '"httpx"', repr(re.search(r"within (\S+)\.", said)[1]))
    shell(re.search("uv add .*", said)[0] + " --frozen")
    assert command("check") == f"{copy} is unedited and up to date.\n"
    program = (
        "import sys; from shop.verify import v1\n"
        "client = v1.Client(base_url=sys.argv[1], api_key=sys.argv[2], api_secret=sys.argv[3])\n"
        "print(client.start(number='447700900123', brand='A').status)"
    )
    account = (verify_mock.url, verify_mock.api_key, verify_mock.api_secret)
    assert run(install("shop", app, *PINS), "-c", program, *account) == "0\n"


def test_two_branches_that_each_add_an_overlay_are_rebuilt(copy, command):
    git = ("git", "-c", "user.name=test", "-c", "user.email=test@example.com")

    def commit(branch):
        run(*git, "checkout", "-b", branch)
        command("vendor")
        run(*git, "add", ".")
        run(*git, "commit", "-m", branch)

    replace_in(copy.parents[2] / "pyproject.toml", "overlays =", 'apis = ["v2"]\noverlays =')
    run(*git, "init")
    commit("base")
    for name in ("price", "region"):
        run(*git, "checkout", "base")
        field = {"properties": {name: {"type": "string"}}}
        action = {"target": "$.components.schemas.CodeSubmitSuccess", "update": field}
        write_json(copy.parents[2] / f"overlays/v2/{name}.json", overlay_of(action))
        commit(name)
    run(*git, "merge", "price", status=1)
    assert "has merge conflicts" in command("check", status=1)

    replace_in(copy / "errors.py", "Top up", "Refill")
    assert "local edits in errors.py." in command("vendor", status=1)
    replace_in(copy / "errors.py", "Refill", "Top up")
    assert re.search("field added.*price|price.*field added", command("vendor"))
    assert "up to date" in command("check")
    assert not list(copy.rglob("*.merged"))
