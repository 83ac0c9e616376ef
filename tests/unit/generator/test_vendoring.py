import json
import re
import subprocess

import pytest

from tests.support.checkouts import python_in, replace_in
from vonage_verify_generator.project import Project, read_tree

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
    (project.package / "_stale.py").touch()
    run("vendor", copy)
    (project.package / "_stale.py").unlink()
    replace_in(project.package / "errors.py", "Top up", "Refill")
    (copy / "mine.py").touch()
    (copy / "__init__.py").write_bytes((copy / "__init__.py").read_bytes().replace(b"\n", b"\r\n"))
    assert run("vendor", copy)[0] == 0
    assert "Refill" in (copy / "errors.py").read_text()
    assert ((copy / "_stale.py").exists(), (copy / "mine.py").exists()) == (False, True)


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
