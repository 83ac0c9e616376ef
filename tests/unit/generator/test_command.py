"""`vonage-verify-client`, in an application's own repository."""

import json
import os
import subprocess
import sys
import tomllib
from pathlib import Path, PurePath

import pytest

from tests.support.building import committed, overlay_of, write_json
from tests.support.checkouts import python_in, replace_in
from tests.support.commands import run
from tests.support.documents import DOCUMENTS
from tests.support.edits import at, rename, spec
from vonage_verify_contract.documents.application import Application
from vonage_verify_contract.errors import InputError
from vonage_verify_generator import pipeline
from vonage_verify_generator.command import main
from vonage_verify_generator.output import vendor
from vonage_verify_generator.project import Project, digest, dump_json, read_tree, write_tree
from vonage_verify_generator.provenance import provenance

TABLE = '[tool.vonage-verify-client]\nvendor = "shop/verify"\n'
V2_ONLY = TABLE + 'apis = ["v2"]\n'
SHORT_BRAND = overlay_of({"target": "$.components.schemas.Brand", "update": {"maxLength": 12}})
RELEASE = Project().metadata()["version"]


@pytest.fixture(autouse=True)
def _prebuilt(monkeypatch):
    """Most of these tests are about what happens around a build, so the committed one stands in."""

    def build(project, downloads, step):
        record = provenance(project, {}, {api: DOCUMENTS[api] for api in project.apis})
        return pipeline.Build(committed() | {"provenance.json": dump_json(record)})

    monkeypatch.setattr(vendor, "build", build)


@pytest.fixture
def real_builds(_prebuilt, monkeypatch):
    monkeypatch.setattr(vendor, "build", pipeline.build)


@pytest.fixture
def app(tmp_path, monkeypatch):
    (tmp_path / "my app" / "tests").mkdir(parents=True)
    (tmp_path / ".git").mkdir()  # `init` looks no higher.
    monkeypatch.chdir(tmp_path / "my app" / "tests")
    return tmp_path / "my app"


@pytest.fixture
def command(capsys):
    def command(*arguments):
        return main(list(map(str, arguments))), "".join(capsys.readouterr())

    return command


def everything_in(folder):
    """Unlike read_tree, this sees empty folders and temporary files."""
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.mark.parametrize(
    ("before", "added"),
    [
        (None, V2_ONLY),
        (b"", V2_ONLY),
        (b"[project]  # Ours\nname='shop'", f"\n\n{V2_ONLY}"),
        (b"[tool.ruff]\n\n", V2_ONLY),
        (b"tool.ruff.fix = true\n", f"\n{V2_ONLY}"),
        ("\ufeff[a]\r\nb = 'é'\r\n".encode(), f"\n{V2_ONLY}".replace("\n", "\r\n")),
    ],
)
def test_init_keeps_every_byte_and_leaves_a_copy_that_passes(app, command, before, added):
    os.chdir(app)
    (app / ".git").mkdir()
    (app.parent / "pyproject.toml").write_text("# Outside the repository")
    if before is not None:
        (app / "pyproject.toml").write_bytes(before)
    status, said = command("init", "shop/verify/", "--api", "v2")
    commands = [line.split('"')[0].strip() for line in said.splitlines() if line.startswith("  ")]
    assert commands == [
        "uv add",
        "or: pip install",
        "uv add --dev",
        "or: pip install --force-reinstall",
    ]
    assert (status, '"httpx>=0.27.0,<1" "attrs>=' in said, "[mock] @" in said) == (0, True, True)
    assert (app / "pyproject.toml").read_bytes() == (before or b"") + added.encode()
    assert command("check")[0] == 0


@pytest.mark.skipif(os.name == "nt", reason="Windows has other modes, links and file names")
def test_init_from_a_subfolder_writes_through_a_link_and_keeps_the_mode(app, command):
    real = app / "real.toml"
    real.write_text("[project]\ndependencies = ['attrs>=24']\n")
    real.chmod(0o640)
    (app / "pyproject.toml").symlink_to(real)
    said = command("init", '../Ł "a"/verify')[1]
    assert 'uv add "httpx>=0.27.0,<1" "phonenumbers>=' in said
    table = tomllib.loads(real.read_text())["tool"]["vonage-verify-client"]
    assert (table, real.stat().st_mode & 0o777) == ({"vendor": 'Ł "a"/verify'}, 0o640)
    assert ((app / "pyproject.toml").is_symlink(), command("check")[0]) == (True, 0)


@pytest.mark.parametrize("fails", ["the build", "the last rename"])
def test_a_failed_init_leaves_nothing_behind(app, command, monkeypatch, fails):
    def refuse(*arguments):
        raise InputError("no client can be made.")

    def replace(source, target, replace=Path.replace):
        if target.name == ".gitattributes":
            raise OSError("no space left")
        return replace(source, target)

    (app / "pyproject.toml").write_text("[project]")
    before = everything_in(app)
    monkeypatch.setattr(
        *((vendor, "build", refuse) if "build" in fails else (Path, "replace", replace))
    )
    status, said = command("init", "src/shop/verify")
    assert (status, "Nothing was changed" in said, everything_in(app)) == (1, True, before)


def test_git_folds_our_files_and_not_the_applications(app, command):
    command("init", "verify")
    copy = app / "tests/verify"
    names = sorted(read_tree(copy).keys() - {".gitattributes"})
    run("git", "init", cwd=copy.parent)
    said = run("git", "check-attr", "linguist-generated", *names, "mine.py", cwd=copy)
    assert said.splitlines() == [
        *(f"{name}: linguist-generated: set" for name in names),
        "mine.py: linguist-generated: unspecified",
    ]


def test_check_fails_on_an_edit_a_loss_and_each_stale_input(app, command):
    (app / "pyproject.toml").write_text(TABLE + 'overlays = "overlays"\n', encoding="utf-8-sig")
    overlay = write_json(app / "overlays/v2/mine.json", SHORT_BRAND)
    assert "Run `vonage-verify-client vendor`" in command("check")[1]
    assert "Add these to your dependencies" in command("vendor")[1]
    (app / "shop/verify/mine.py").touch()
    assert command("check")[0] == 0
    code, record = app / "shop/verify/errors.py", app / "shop/verify/provenance.json"
    table = app / "pyproject.toml"
    for file, change, said in [
        (code, lambda: replace_in(code, "Top up", "Refill"), "errors.py was edited"),
        (code, code.unlink, "errors.py is missing"),
        (overlay, lambda: replace_in(overlay, "12", "11"), "overlays/v2/mine.json changed"),
        (overlay, overlay.unlink, "overlays/v2/mine.json is gone"),
        (record, record.unlink, "does not say which release made it"),
        (
            table,
            lambda: replace_in(table, "overlays =", "apis = ['v2']\noverlays ="),
            "asks for v2",
        ),
    ]:
        content = file.read_bytes()
        change()
        status, output = command("check")
        assert (status, said in output) == (1, True), output
        file.write_bytes(content.replace(b"\r", b"").replace(b"\n", b"\r\n"))
        assert command("check")[0] == 0

    overlay.unlink()
    status, said = command("vendor")
    assert (status, "OVERLAY LOST" in said) == (0, True)


@pytest.mark.parametrize(
    ("old", "new", "said", "advises_vendor", "advises_installing"),
    [
        (RELEASE, "0.3.0", "the copy is the older: it was made by release 0.3.0", True, False),
        (RELEASE, "10.0", "the copy is the newer: it was made by release 10.0", False, True),
        ('runtime": "', 'runtime": "0', "Nothing says which build is older", True, True),
    ],
)
def test_check_says_which_side_is_older_and_how_to_move_it(
    app, command, old, new, said, advises_vendor, advises_installing
):
    command("init", "verify")
    rewrite_record(app / "tests/verify", old, new)
    status, output = command("check")
    assert (status, said in output) == (1, True), output
    assert ("un `vonage-verify-client vendor`" in output) == advises_vendor
    assert ("uv add --dev" in output) == advises_installing


def rewrite_record(copy, old, new):
    """Make the copy one that another release or build wrote."""
    before = digest((copy / "provenance.json").read_bytes())
    replace_in(copy / "provenance.json", old, new)
    replace_in(copy / "vendored.json", before, digest((copy / "provenance.json").read_bytes()))


@pytest.mark.parametrize(
    ("release", "said"),
    [("0.2.0", "for release 0.3.0:\n- A `check` whose reply names"), ("10.0", "DOWNGRADE")],
)
def test_a_release_that_asks_for_something_stops_fail_on(app, command, release, said):
    command("init", "verify")
    rewrite_record(app / "tests/verify", RELEASE, release)
    before = read_tree(app)
    status, output = command("vendor", "--fail-on", "breaking")
    assert (status, said in output, read_tree(app)) == (1, True, before), output
    status, output = command("vendor")
    assert (status, said in output) == (0, True)
    status, output = command("vendor", "--fail-on", "change")
    assert (status, said in output, "uv add --dev" in output) == (0, False, False)


@pytest.mark.parametrize("name", ["errors/__init__.py", "v2.py", "v2/webhooks/__init__.py"])
def test_a_module_of_the_applications_cannot_share_a_name_with_ours(app, command, name):
    (app / "pyproject.toml").write_text(TABLE)
    command("vendor")
    copy = app / "shop/verify"
    write_tree(copy, {"errors.md": b"", "errors/notes.txt": b"", "mine/errors.py": b""})
    assert command("check")[0] == 0
    write_tree(copy, {name: b""})
    before = read_tree(copy)
    for status, said in (command("check"), command("vendor")):
        assert (status, f"{name} has the import name of" in said) == (1, True), said
    assert read_tree(copy) == before


@pytest.mark.usefixtures("real_builds")
def test_update_spec_keeps_the_spec_in_the_application_or_changes_nothing(app, command, tmp_path):
    (app / "pyproject.toml").write_text(V2_ONLY + "specs = 'verify\\specs'\n")
    download = spec("v2")
    rename("Brand", download)
    at(download, "components schemas BrandRenamed")["maxLength"] = 16
    assert command("update-spec", "--v2", write_json(tmp_path / "new", download))[0] == 0
    kept = json.loads((app / "verify/specs/v2.json").read_bytes())
    assert (at(kept, "components schemas Brand maxLength"), command("check")[0]) == (16, 0)

    before = read_tree(app)
    at(download, "components schemas CodeSubmitSuccess properties status")["nullable"] = True
    status, said = command("update-spec", "--v2", write_json(tmp_path / "new", download))
    assert (status, "Unsafe (one-success)" in said, read_tree(app)) == (1, True, before)

    replace_in(app / "verify/specs/v2.json", '"maxLength": 16', '"maxLength": 15')
    assert "specs/v2.json changed" in command("check")[1]
    before = read_tree(app)
    status, said = command("vendor", "--fail-on", "breaking")
    assert (status, "from 16 to 15" in said, read_tree(app)) == (1, True, before)


@pytest.mark.skipif(os.name == "nt", reason="a link needs a privilege")
def test_a_kept_spec_that_is_a_link_stays_one(app, command, tmp_path, monkeypatch):
    def build(project, downloads, step):
        return pipeline.Build(committed(), {project.application_spec("v2"): b"new"})

    monkeypatch.setattr(vendor, "build", build)
    (app / "pyproject.toml").write_text(TABLE + "specs = 'tests'\n")
    link, shared = app / "tests/v2.json", tmp_path / "shared.json"
    link.symlink_to(shared)
    assert "is a link to a file that does not exist" in command("vendor")[1]
    shared.write_text("old")
    assert command("update-spec", "--v2", "download")[0] == 0
    assert (link.is_symlink(), shared.read_text()) == (True, "new")


@pytest.mark.parametrize(
    ("table", "files", "arguments", "said"),
    [
        ("", [], "check", "To add it, run `vonage-verify-client init shop/verify`"),
        (TABLE, [], "init verify", "already has [tool.vonage-verify-client]"),
        (TABLE.replace("-", "_"), [], "init verify", "Call it [tool.vonage-verify-client]"),
        ("[project", [], "init verify", "is not valid TOML"),
        ("tool = {ruff = {}}", [], "init verify", "its `tool` is written in braces"),
        ("", [], "init shop.verify", "cannot be imported"),
        ("", ["tests/mine.py"], "init .", "was not made by vendoring"),
        (TABLE, [], "vendor verify", "`vendor` finds its folder in"),
        (TABLE, [], "regenerate", "To rebuild, run `vendor`"),
        (TABLE.replace("-", "_"), [], "check", "Call it [tool.vonage-verify-client]"),
        (TABLE + "overlay = 'a'", [], "vendor", "Did you mean `overlays`?"),
        (TABLE + "specs = 1", [], "vendor", "must be the path of a folder"),
        (TABLE + "[", [], "check", "is not valid TOML"),
        ("[tool]\nvonage-verify-client = 1", [], "check", "must be a table"),
        ("[tool.vonage-verify-client]", [], "check", "needs the client's folder"),
        (TABLE + "overlays = 'a'", [], "vendor", "a, which is not a folder. Create it"),
        (TABLE + "specs = 'a'", [], "check", "a, which is not a folder. Create it"),
        (TABLE + "overlays = 'a'", ["a/mine.yaml"], "vendor", "goes in v1/ or v2/"),
        (TABLE + "overlays = 'a'", ["a/V2/mine.yaml"], "check", "goes in v1/ or v2/"),
        (TABLE + "specs = 'a'", ["a/verify.json"], "vendor", "Call it v1 or v2"),
        (TABLE + "specs = 'a'", ["a/v1.json", "a/v1.yml"], "vendor", "keep one"),
        (TABLE, [], "update-spec --v1 a", 'add specs = "verify/specs"'),
        (TABLE + "apis = 'v2'", [], "vendor", 'as in apis = ["v2"]'),
        (TABLE + "apis = []", [], "vendor", 'as in apis = ["v2"]'),
        (TABLE + "apis = ['v3']", [], "check", 'as in apis = ["v2"]'),
        (TABLE + "apis = ['v2']", [], "update-spec --v1 a --dry-run", "Add it to `apis`"),
        (TABLE + "apis = ['v2']\noverlays = 'a'", ["a/v1/b.yaml"], "check", "Add v1 to `apis`"),
        (TABLE + "apis = ['v2']\nspecs = 'a'", ["a/v1.json"], "vendor", "Add v1 to `apis`"),
        (TABLE, [], "update-spec", "name the download"),
        (TABLE, [], "cassettes .", "holds no client. Run `vonage-verify-client vendor`"),
        (TABLE, ["shop/verify/mine.py"], "vendor", "was not made by vendoring"),
    ],
)
@pytest.mark.usefixtures("real_builds")
def test_a_mistake_is_answered_with_what_to_do(app, command, table, files, arguments, said):
    (app / "pyproject.toml").write_text(table)
    for name in files:
        write_json(app / name, {})
    before = everything_in(app)
    status, output = command(*arguments.split())
    assert (status, said in output, everything_in(app)) == (1, True, before), output


@pytest.mark.parametrize(
    ("name", "content", "is_refused"),
    [
        ("overlays/v2/limits.overlay", b"# Ours\noverlay: 1.0.0\n", True),
        ("overlays/v2/limits", json.dumps(SHORT_BRAND, sort_keys=True).encode(), True),
        ("overlays/v2/limits.yaml.txt", b"\xef\xbb\xbfoverlay: 1.0.0\r\n", True),
        ("overlays/v2/also-mine.json.txt", json.dumps(SHORT_BRAND).encode(), True),
        ("specs/v2.txt", b"openapi: 3.0.3\n", True),
        ("overlays/v2/mine.json~", json.dumps(SHORT_BRAND).encode(), False),
        ("overlays/v2/#mine.json#", json.dumps(SHORT_BRAND).encode(), False),
        ("overlays/v2/.limits", b"overlay: 1.0.0\n", False),
        ("overlays/README.md", b"Start one with:\n```\noverlay: 1.0.0\n```\n", False),
        ("overlays/v2/Thumbs.db", b"\xd0\xcf\x11\xe0", False),
    ],
)
def test_a_document_is_not_dropped_for_its_suffix(app, command, name, content, is_refused):
    (app / "pyproject.toml").write_text(TABLE + 'overlays = "overlays"\nspecs = "specs"\n')
    write_json(app / "overlays/v2/mine.json", SHORT_BRAND)
    (app / "specs").mkdir()
    (app / name).write_bytes(content)
    said = f"{app / name} would be ignored. End its name" if is_refused else "no vendored client"
    assert said in command("check")[1]


@pytest.mark.parametrize(
    ("arguments", "missing", "said"),
    [
        ("vendor", "openapi_python_client", "'vonage-verify-client[generator]'"),
        ("cassettes .", "yaml", "'vonage-verify-client[mock]'"),
        ("check", "jsonschema", "holds no vendored client"),
    ],
)
def test_a_missing_extra_is_named_by_the_command_that_needs_it(app, arguments, missing, said):
    (app / "pyproject.toml").write_text(TABLE)
    program = f"import sys; sys.modules[{missing!r}] = None\n"
    program += "from vonage_verify_generator.command import main; sys.exit(main())"
    finished = python_in(app, "-c", program, *arguments.split())
    assert (finished.returncode, said in finished.stderr) == (1, True), finished.stderr


@pytest.mark.usefixtures("real_builds")
def test_the_nightly_job_writes_nothing_and_fails_on_a_hidden_change(app, command, tmp_path):
    vendor.vendor_generated(Project(), app / "shop/verify")
    (app / "pyproject.toml").write_text(TABLE)
    before, download = read_tree(app), spec("v2")
    body = at(download, "components requestBodies CreateTemplateRequest content application/json")
    at(body, "schema properties name")["maxLength"] = 100
    file = write_json(tmp_path / "new", download)
    status, said = command("update-spec", "--dry-run", "--fail-on", "change", "--v2", file)
    assert ("from 64 to 100" in said, "an overlay hides this" in said) == (True, True)
    assert (status, "BREAKING" in said, read_tree(app)) == (1, False, before)


def test_a_dry_run_writes_nothing(app, command):
    (app / "pyproject.toml").write_text(TABLE)
    before = everything_in(app)
    assert (command("vendor", "--dry-run")[0], everything_in(app)) == (0, before)


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("--version", f"vonage-verify-client {RELEASE}\n"),
        ("check --help", "Fail if the copy was edited"),
        ("vendor --help", "Generate the client"),
    ],
)
def test_the_command_describes_itself(capsys, arguments, said):
    with pytest.raises(SystemExit, match="0"):
        main(arguments.split())
    assert said in capsys.readouterr().out


def test_a_closed_pipe_or_a_narrow_encoding_stops_nothing(app, command):
    command("init", "Łukasz/verify")
    checking = ["-m", "vonage_verify_generator.command", "check"]
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "w") as closed:
        unread = subprocess.run([sys.executable, *checking], stdout=closed, stderr=closed)
    assert unread.returncode == 0
    check = python_in(app / "tests", *checking, PYTHONIOENCODING="cp1252")
    assert (check.returncode, "\\u0141ukasz" in check.stdout) == (0, True), check.stderr


def test_overlays_apply_in_one_order_though_paths_sort_as_on_windows(app, monkeypatch):
    monkeypatch.setattr(
        PurePath, "__lt__", lambda one, other: str(one).lower() < str(other).lower()
    )
    for name in ("a-defaults.yaml", "Brand.yaml"):
        write_json(app / "v2" / name, {})
    overlays = Project(application=Application(app, app, overlays=app)).overlays("v2")
    assert [file.name for file in overlays.values()][-2:] == ["Brand.yaml", "a-defaults.yaml"]
