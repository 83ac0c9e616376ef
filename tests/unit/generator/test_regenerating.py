import shutil
from pathlib import Path

import pytest

from tests.support.checkouts import python_in, replace_in
from vonage_verify_generator.output import regenerate
from vonage_verify_generator.output.swap import swap_in
from vonage_verify_generator.project import Project, read_tree


@pytest.mark.parametrize("hash_seed", ["1", "2"])
def test_deleting_generated_and_regenerating_restores_the_committed_bytes(project, hash_seed):
    before = read_tree(project.root)
    shutil.rmtree(project.generated)
    finished = python_in(
        project.root, "-m", "vonage_verify_generator", "regenerate", PYTHONHASHSEED=hash_seed
    )
    assert finished.returncode == 0, finished.stderr
    assert "... v2: generating" in finished.stderr
    assert read_tree(project.root) == before


def test_each_generated_module_says_where_it_comes_from():
    modules = [c for name, c in read_tree(Project().package).items() if name.endswith(".py")]
    assert {module[:16] for module in modules} == {b"# Generated from"}


def test_check_fails_on_an_edit_and_passes_once_the_same_document_is_imported(project, run):
    before = read_tree(project.root)
    (project.package / "extra.py").touch()
    status, said = run("check")
    assert (status, "generated is out of date" in said) == (1, True)
    status, said = run("update-spec", "--v2", project.spec("v2"))
    assert (status, "Nothing changed for a caller." in said) == (0, True)
    assert read_tree(project.root) == before
    assert run("check")[0] == 0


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


def test_an_interruption_at_the_last_step_changes_nothing(project, run, tmp_path, monkeypatch):
    def interrupt(*arguments):
        raise KeyboardInterrupt

    download = Path(shutil.copy(project.spec("v1"), tmp_path))
    replace_in(download, '"version": "', '"version": "next ')
    monkeypatch.setattr(regenerate, "compare", interrupt)
    before = read_tree(project.root)
    assert run("update-spec", "--v1", download)[0] == 130
    assert read_tree(project.root) == before


def test_a_dry_run_reports_and_changes_nothing(project, run, tmp_path):
    download = Path(shutil.copy(project.spec("v2"), tmp_path))
    replace_in(download, '"maxLength": 18', '"maxLength": 16')
    before = read_tree(project.root)
    status, said = run("update-spec", "--dry-run", "--v2", download)
    assert (status, "BREAKING" in said, read_tree(project.root)) == (0, True, before)


def test_a_swap_that_fails_halfway_is_undone(tmp_path):
    for name in ("a", "b", "new-a"):
        (tmp_path / name).write_text(name)
    (tmp_path / "scratch").mkdir()
    before = read_tree(tmp_path)
    with pytest.raises(FileNotFoundError):
        swap_in({tmp_path / n: tmp_path / f"new-{n}" for n in "ab"}, tmp_path / "scratch")
    assert read_tree(tmp_path) == before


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
    notices = [line for line in run("regenerate")[1].splitlines() if "Not an extension" in line]
    assert len(notices) == 2
    assert "ToEmail.x-personnal, perhaps meant as x-personal" in "".join(notices)
