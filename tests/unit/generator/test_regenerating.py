import shutil
from pathlib import Path

import pytest

from tests.support.building import committed
from tests.support.checkouts import python_in, replace_in
from vonage_verify_generator.output import regenerate
from vonage_verify_generator.pipeline import Build
from vonage_verify_generator.project import Project, read_tree, write_tree


@pytest.fixture
def prebuilt(monkeypatch):
    """Every build gives the committed client, and keeps each download as it is."""

    def built(project, downloads, step):
        imported = {project.spec(version): file.read_bytes() for version, file in downloads.items()}
        return Build(committed(), imported)

    monkeypatch.setattr(regenerate, "build", built)


def test_deleting_generated_and_regenerating_restores_the_committed_bytes(project):
    """The committed bytes were made with another hash seed."""
    before = read_tree(project.root)
    shutil.rmtree(project.generated)
    write_tree(project.package, {"extra/notes.txt": b""})
    arguments = ["-m", "vonage_verify_generator", "update-spec", "--v2", "specs/v2.json"]
    finished = python_in(project.root, *arguments, PYTHONHASHSEED="1")
    assert finished.returncode == 0, finished.stderr
    assert ("... v2" in finished.stderr, "Wrote generated." in finished.stdout) == (True, True)
    assert read_tree(project.root) == before


def test_each_generated_module_says_where_it_comes_from():
    modules = [c for name, c in read_tree(Project().package).items() if name.endswith(".py")]
    assert {module[:16] for module in modules} == {b"# Generated from"}


def test_check_names_what_is_out_of_date(project, run, prebuilt, monkeypatch):
    for slow in ("client_surface", "tools_surface"):
        monkeypatch.setattr(regenerate, slow, lambda folder: [])
    status, said = run("check")
    assert (status, "error: docs/reference.md" in said) == (1, True)
    (project.package / "extra.py").touch()
    assert "error: generated, docs/reference.md" in run("check")[1]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"pin_code"', '"pin"', "overlays/v1/60-limits.yaml, action 1"),
        ('"in": "query"', '"in": "nowhere"', "Not valid OpenAPI"),
    ],
)
def test_a_failed_update_changes_nothing(project, run, tmp_path, old, new, cause):
    download = Path(shutil.copy(project.spec("v1"), tmp_path))
    replace_in(download, old, new)
    before = read_tree(project.root)
    status, said = run("update-spec", "--v1", download)
    assert (status, cause in said) == (1, True), said
    assert read_tree(project.root) == before


@pytest.mark.parametrize(("flags", "status"), [(["--dry-run"], 0), ([], 130)])
def test_a_dry_run_or_an_interruption_changes_nothing(
    project, run, prebuilt, tmp_path, monkeypatch, flags, status
):
    def interrupt(*arguments):
        raise KeyboardInterrupt

    monkeypatch.setattr(regenerate, "client_surface", interrupt)
    (tmp_path / "new").write_text("{}")
    before = read_tree(project.root)
    assert run("update-spec", "--v1", tmp_path / "new", *flags)[0] == status
    assert read_tree(project.root) == before


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["update-spec"], "name the download"),
        (["update-spec", "--v1", "missing.json"], "missing.json: No such file"),
        (["vendor", ""], "name the folder"),
    ],
)
def test_a_missing_argument_is_explained(run, arguments, cause):
    status, said = run(*arguments)
    assert (status, cause in said) == (1, True)


def test_a_misspelt_extension_is_reported(project, run):
    replace_in(project.root / "overlays/v2/80-kinds.yaml", "x-personal", "x-personnal")
    # The spec is broken only so that the run ends before the slow part.
    replace_in(project.spec("v1"), '"in": "query"', '"in": "nowhere"')
    notices = [line for line in run("regenerate")[1].splitlines() if "Not an extension" in line]
    assert len(notices) == 2
    assert "ToEmail.x-personnal, perhaps meant as x-personal" in "".join(notices)
