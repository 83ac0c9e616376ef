import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from tests.support.checkouts import python_in, replace_in
from vonage_verify_contract.errors import InputError
from vonage_verify_generator.output import vendor
from vonage_verify_generator.output.writing import Gate, write_files
from vonage_verify_generator.project import Project, read_tree, write_tree
from vonage_verify_generator.report.compare import ChangeReport

TWO_COPIES = """
import sys
for name in ("vonage_verify_client", "jwt", "cryptography"):
    sys.modules[name] = None
import importlib.metadata, pickle
importlib.metadata.Distribution.discover = classmethod(lambda *_, **__: iter(()))
import first
from app.deep import second

for package, number in ((first, "447700900123"), (second, "447700900124")):
    with package.v2.Client() as client:
        id = client.start(brand="A", workflow=[package.v2.Sms(to=number)], code="1234").request_id
        try:
            client.check(id, code="4321")
        except package.errors.InvalidCodeError as error:
            copy = pickle.loads(pickle.dumps(error))
        print(type(copy).__module__, client.check(id, code="1234").status)
try:
    first.v2.Client(application_id="app", private_key="key")
except first.errors.ConfigurationError as error:
    print(error)
"""


def test_two_copies_work_in_one_process_without_pyjwt_or_metadata(
    run, tmp_path, mock_in_environment
):
    assert run("vendor", tmp_path / "first")[0] == 0
    status, said = run("vendor", tmp_path / "app/deep/second")
    assert (status, "httpx>=" in said, "attrs>=" in said) == (0, True, True)
    assert {"LICENSE", "provenance.json", "py.typed"} <= read_tree(tmp_path / "first").keys()
    finished = python_in(tmp_path, "-c", TWO_COPIES)
    assert finished.stdout.splitlines() == [
        "first.errors completed",
        "app.deep.second.errors completed",
        "JWTs need PyJWT. Install 'PyJWT[crypto]'.",
    ], finished.stderr


def test_make_vendor_regenerates_first():
    command = ["make", "--dry-run", "vendor", "DEST=unused"]
    planned = subprocess.run(command, cwd=Project().root, capture_output=True, text=True).stdout
    assert re.findall(r"-m vonage_verify_generator (\w+)", planned) == ["regenerate", "vendor"]


def test_a_second_run_removes_stale_files_and_keeps_the_users_own(project, run, tmp_path):
    copy = tmp_path / "client"
    write_tree(project.package, {"_stale/module.py": b""})
    run("vendor", copy)
    shutil.rmtree(project.package / "_stale")
    write_tree(copy, {"_stale/__pycache__/module.pyc": b""})
    replace_in(project.package / "errors.py", "Do not edit", "Refill")
    (copy / "mine.py").touch()
    (copy / "__init__.py").write_bytes((copy / "__init__.py").read_bytes().replace(b"\n", b"\r\n"))
    assert run("vendor", copy)[0] == 0
    assert "Refill" in (copy / "errors.py").read_text()
    assert ((copy / "_stale").exists(), (copy / "mine.py").exists()) == (False, True)


@pytest.mark.parametrize(
    ("file", "content", "cause"),
    [
        ("errors.py", "# edited", "local edits in errors.py. A formatter"),
        ("vendored.json", "{", "is damaged"),
        ("vendored.json", json.dumps({"format": 2}), "later release"),
    ],
)
def test_a_changed_copy_is_not_overwritten(run, tmp_path, file, content, cause):
    run("vendor", tmp_path / "client")
    (tmp_path / "client" / file).write_text(content)
    before = read_tree(tmp_path / "client")
    status, said = run("vendor", tmp_path / "client")
    assert (status, cause in said, read_tree(tmp_path / "client")) == (1, True, before)


@pytest.mark.parametrize(
    ("name", "cause"),
    [("mock", "not made by"), ("LICENSE", "is a file"), ("my-client", "cannot be imported")],
)
def test_an_unfit_destination_is_refused(project, run, name, cause):
    before = read_tree(project.root)
    status, said = run("vendor", project.root / name)
    assert (status, cause in said, read_tree(project.root)) == (1, True, before)


def conflict(ours, theirs):
    return f"<<<<<<< HEAD\n{ours}\n||||||| base\nold\n=======\n{theirs}\n>>>>>>> other\n"


def test_a_merged_file_that_may_hide_an_edit_is_kept_and_never_overwritten(run, tmp_path):
    copy = tmp_path / "client"
    run("vendor", copy)
    built = read_tree(copy)
    merged = built["errors.py"] + conflict("", "MINE = 1").encode()
    (copy / "errors.py").write_bytes(merged)
    status, said = run("vendor", copy)
    assert (status, "Kept errors.py.merged" in said) == (0, True)
    assert read_tree(copy) == built | {"errors.py.merged": merged}

    (copy / "errors.py").write_text(conflict("", "MINE = 2"))
    status, said = run("vendor", copy)
    assert (status, "delete those files" in said) == (1, True)
    assert (copy / "errors.py.merged").read_bytes() == merged


def test_an_applications_own_gitattributes_stays(run, tmp_path):
    copy = tmp_path / "client"
    run("vendor", copy)
    record = json.loads((copy / "vendored.json").read_bytes())
    del record["files"][".gitattributes"]
    write_tree(copy, {"vendored.json": json.dumps(record).encode(), ".gitattributes": b"* -diff"})
    assert (run("vendor", copy)[0], (copy / ".gitattributes").read_bytes()) == (0, b"* -diff")


@pytest.mark.parametrize("is_first", [True, False])
def test_a_run_that_is_killed_at_any_write_is_finished_by_the_next(
    project, tmp_path, monkeypatch, is_first
):
    """What the folder holds just before a write is what a SIGKILL would leave there."""

    def generate(*names):
        shutil.rmtree(project.package)
        write_tree(
            project.package, dict.fromkeys(["provenance.json", *names], repr(names).encode())
        )

    def watched(act):
        def watch(*arguments, **options):
            if copy.exists():
                left.append(shutil.copytree(copy, tmp_path / f"killed_{len(left)}"))
            return act(*arguments, **options)

        return watch

    monkeypatch.setattr(vendor, "change_report", lambda old, new, hidden: ChangeReport([]))
    copy, left = tmp_path / "client", []
    if not is_first:
        generate("kept.py", "gone/a.py")
        vendor.vendor_generated(project, copy)
    generate("kept.py", "new/a.py")
    with monkeypatch.context() as patch:
        for name in ("write_bytes", "replace", "unlink"):
            patch.setattr(Path, name, watched(getattr(Path, name)))
        vendor.vendor_generated(project, copy)

    assert len(left) > 8
    for folder in left:
        vendor.vendor_generated(project, folder)
        assert (read_tree(folder), list(folder.rglob("*-staged"))) == (read_tree(copy), [])


def test_a_write_that_fails_halfway_is_undone(tmp_path, monkeypatch):
    def replace(source, target, replace=Path.replace):
        if target.name == "last":
            raise PermissionError
        return replace(source, target)

    write_tree(tmp_path, {"changed": b"1", "gone": b"2"})
    monkeypatch.setattr(Path, "replace", replace)
    changes = {"changed": b"3", "gone": None, "a/b/new": b"4", "last": b"5"}
    with pytest.raises(PermissionError):
        write_files({tmp_path / name: content for name, content in changes.items()})
    assert {p.name: p.read_bytes() for p in tmp_path.iterdir()} == {"changed": b"1", "gone": b"2"}


def test_each_flag_stops_what_it_names():
    assert Gate(fail_on="breaking").admits(has_changes=True, may_break=False)
    assert Gate(fail_on="change").admits(has_changes=False, may_break=False)
    for flag, has_changes, may_break in [
        ("breaking", False, True),
        ("change", True, False),
        ("change", False, True),
    ]:
        with pytest.raises(InputError, match=f"--fail-on {flag}"):
            Gate(fail_on=flag).admits(has_changes=has_changes, may_break=may_break)


CHANGELOG = """
## 0.11.0
You may have to act:
- Not yet.

## 0.10.0

You may have to act:

1. Read [the page](docs/a.md#b), and
   `x[0]`.

2. Second.

You will notice:

- Nothing to do.

## 0.9.1

- A fix.

## 0.9.0

You may have to act:

- Ninth."""
TENTH = (
    "\nYou may have to act, for release 0.10.0:\n1. Read the page, and\n   `x[0]`.\n\n2. Second."
)


@pytest.mark.parametrize(
    ("earlier", "said"),
    [
        ("0.10", ""),
        ("0.9.0", TENTH),
        ("0.8.0", f"\nYou may have to act, for release 0.9.0:\n- Ninth.\n{TENTH}"),
        (None, "Not compared: the earlier copy does not say which release made it."),
    ],
)
def test_the_steps_of_each_crossed_release_are_given_oldest_first(tmp_path, earlier, said):
    (tmp_path / "CHANGELOG.md").write_text(CHANGELOG)
    (tmp_path / "pyproject.toml").write_text("project.version = '0.10.0'")
    assert "\n".join(vendor.release_warnings(Project(tmp_path), earlier)) == said


def test_no_step_in_our_changelog_is_missed_for_its_spelling():
    changelog = (Project().root / "CHANGELOG.md").read_text(encoding="utf-8")
    headings = re.findall(r"^\W*you may have to act\W*$", changelog, re.MULTILINE | re.IGNORECASE)
    said = "\n".join(vendor.release_warnings(Project(), "0.1.0"))
    assert said.count("You may have to act, for") == len(headings) > 0
    assert f"\n## {Project().metadata()['version']}\n" in changelog
