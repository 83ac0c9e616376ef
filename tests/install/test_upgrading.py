"""The changelog's words alone take a copy that any earlier release made to this one."""

import re
import tarfile
import zipfile

import pytest

from tests.support.checkouts import ROOT
from tests.unit.test_docs import blocks
from vonage_verify_generator.project import Project, write_tree

SAMPLES = ROOT / "tests" / "released" / "samples"
CHANGELOG = ROOT / "CHANGELOG.md"
RELEASE = Project().metadata()["version"]
PROJECT = """
[project]
name = "shop"
version = "1"
requires-python = ">=3.11"
dependencies = {dependencies}

[dependency-groups]
dev = ["vonage-verify-client[mock] @ {source}"]

"""
# `start_in_english` comes from the application's own overlay.
PROGRAM = """
import sys
from shop_verify import v2
with v2.Client(base_url=sys.argv[1], api_key=sys.argv[2], api_secret=sys.argv[3]) as verify:
    verify.start_in_english(brand="Acme", workflow=[v2.Sms(to="447700900123")])
"""


def relabelled(wheel, release, folder):
    """A clone may lack the history, so this wheel stands in for the earlier dev dependency."""
    path = folder / wheel.name.replace(RELEASE, release)
    with zipfile.ZipFile(wheel) as new, zipfile.ZipFile(path, "w") as old:
        for name in new.namelist():
            content = new.read(name)
            if name.endswith(("/METADATA", "/RECORD", "/pyproject.toml")):
                content = re.sub(rf"(?<![\d.]){re.escape(RELEASE)}", release, content.decode())
            old.writestr(name.replace(RELEASE, release), content)
    return path


def follow_the_steps_for_0_1(app, shell):
    steps = CHANGELOG.read_text().partition("## 0.2.0")[2].partition("You will notice")[0]
    quoted = re.findall(r"`([^`]+)`", steps)
    table, vendor, overlays, add = (
        next(text for text in quoted if text.startswith(start))
        for start in ("[tool.", "vendor =", "overlays =", "uv add")
    )
    with (app / "pyproject.toml").open("a") as file:
        print(table, vendor.replace("shop/verify", "shop_verify"), overlays, sep="\n", file=file)
    overlay = (SAMPLES / "0.1" / "99-ours.yaml").read_bytes()
    write_tree(app / overlays.split('"')[1], {"v2/99-ours.yaml": overlay})
    shell(add, cwd=app)


@pytest.mark.parametrize(
    ("sample", "crossed"),
    [
        ("0.1/vendored", ["0.2.0", "0.3.0"]),
        ("0.2/application", ["0.3.0"]),
        ("0.3/application", []),
    ],
)
def test_it_ends_with_a_green_check(tmp_path, wheel, shell, verify_mock, sample, crossed):
    release, app = f"{sample[:3]}.0", tmp_path / "app"
    with tarfile.open(SAMPLES / f"{sample}.tar.xz") as archive:
        archive.extractall(app, filter="data")
    pyproject = app / "pyproject.toml"
    dependencies = ["httpx", "attrs", *([] if release == "0.1.0" else ["phonenumbers"])]
    source = relabelled(wheel, release, tmp_path).as_uri()
    table = pyproject.read_text() if pyproject.exists() else ""
    pyproject.write_text(PROJECT.format(dependencies=dependencies, source=source) + table)
    if release == "0.1.0":
        follow_the_steps_for_0_1(app, shell)

    vendor, move_the_tools, check = blocks(CHANGELOG, "sh")[0].strip().splitlines()
    said = shell(vendor, cwd=app)
    asking = re.findall(r"^You may have to act, for release (\S+):", said, re.MULTILINE)
    assert [earlier for earlier in asking if earlier != RELEASE] == crossed
    assert ("BREAKING" in said, "OVERLAY LOST" in said) == (False, False), said
    if not crossed:  # Once is enough to see that the second line is needed.
        assert move_the_tools in shell(check, cwd=app, status=1)
    shell(move_the_tools, cwd=app)
    assert "is unedited and up to date" in shell(check, cwd=app)

    # tests/released runs the later samples' own programs. Only 0.1's dependencies had to change.
    if release == "0.1.0":
        (app / "program.py").write_text(PROGRAM)
        account = f"{verify_mock.url} {verify_mock.api_key} {verify_mock.api_secret}"
        shell(f"uv run --no-dev --exact program.py {account}", cwd=app)
        assert len(verify_mock.inbox) == 1
