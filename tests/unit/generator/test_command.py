"""`vonage-verify-client`, in an application's own repository."""

import json
import os
import re
import subprocess
import sys
from pathlib import PurePath

import pytest

from tests.support.building import overlay_of, write_json
from tests.support.checkouts import python_in, replace_in
from tests.support.edits import at, rename, spec
from vonage_verify_contract.documents.application import Application, find_application
from vonage_verify_generator.command import main
from vonage_verify_generator.output.advice import advice
from vonage_verify_generator.output.swap import staging_in
from vonage_verify_generator.project import Project, read_tree, write_tree

TABLE = '[tool.vonage-verify-client]\nvendor = "shop/verify"\n'
SHORT_BRAND = overlay_of({"target": "$.components.schemas.Brand", "update": {"maxLength": 12}})


@pytest.fixture
def app(tmp_path, monkeypatch):
    (tmp_path / "my app" / "tests").mkdir(parents=True)
    monkeypatch.chdir(tmp_path / "my app" / "tests")
    return tmp_path / "my app"


@pytest.fixture
def command(capsys):
    def command(*arguments):
        return main(list(map(str, arguments))), "".join(capsys.readouterr())

    return command


def test_check_fails_on_an_edit_a_loss_and_each_stale_input(app, command):
    (app / "pyproject.toml").write_text(TABLE + 'overlays = "overlays"\n', encoding="utf-8-sig")
    overlay = write_json(app / "overlays/v2/mine.json", SHORT_BRAND)
    assert "Run `vonage-verify-client vendor`" in command("check")[1]
    assert "Add these to your dependencies" in command("vendor")[1]
    (app / "shop/verify/mine.py").touch()
    assert command("check")[0] == 0
    code, record = app / "shop/verify/errors.py", app / "shop/verify/provenance.json"
    for file, change, said in [
        (code, lambda: replace_in(code, "Top up", "Refill"), "errors.py was edited"),
        (code, code.unlink, "errors.py is missing"),
        (overlay, lambda: replace_in(overlay, "12", "11"), "overlays/v2/mine.json changed"),
        (overlay, overlay.unlink, "overlays/v2/mine.json is gone"),
        (record, lambda: replace_in(record, 'runtime": "', 'runtime": "0'), "another build"),
    ]:
        content = file.read_bytes()
        change()
        status, output = command("check")
        assert (status, said in output) == (1, True), output
        file.write_bytes(content.replace(b"\r", b"").replace(b"\n", b"\r\n"))
        assert command("check")[0] == 0

    overlay.unlink()
    status, said = command("vendor")
    assert (status, "OVERLAY LOST" in said, "from 12 to 18" in said) == (0, True, True)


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


def test_update_spec_keeps_the_spec_in_the_application_or_changes_nothing(app, command, tmp_path):
    (app / "pyproject.toml").write_text(TABLE + "specs = 'verify\\specs'\n")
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
    assert "BREAKING      v2 maxLength changed from 16 to 15" in command("vendor")[1]


@pytest.mark.parametrize(
    ("table", "files", "arguments", "said"),
    [
        ("", [], "check", "Add it, with the folder for the client:\n\n[tool.vonage"),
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
        (TABLE + "apis = ['v2']", [], "update-spec --v1 a", "leaves v1 out"),
        (TABLE + "apis = ['v2']\noverlays = 'a'", ["a/v1/b.yaml"], "check", "Add v1 to `apis`"),
        (TABLE + "apis = ['v2']\nspecs = 'a'", ["a/v1.json"], "vendor", "Add v1 to `apis`"),
        (TABLE, [], "update-spec", "name the download"),
        (TABLE, [], "cassettes .", "holds no client. Run `vonage-verify-client vendor`"),
        (TABLE, ["shop/verify/mine.py"], "vendor", "was not made by vendoring"),
    ],
)
def test_a_mistake_is_answered_with_what_to_do(app, command, table, files, arguments, said):
    (app / "pyproject.toml").write_text(table)
    for name in files:
        write_json(app / name, {})
    before = read_tree(app)
    status, output = command(*arguments.split())
    assert (status, said in output, read_tree(app)) == (1, True, before), output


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


def test_a_dry_run_writes_nothing_and_a_hidden_change_fails_it(app, command, tmp_path):
    (app / "pyproject.toml").write_text(TABLE)
    before = read_tree(app)
    assert (command("vendor", "--dry-run")[0], read_tree(app)) == (0, before)
    command("vendor")
    before, download = read_tree(app), spec("v2")
    nightly = ["update-spec", "--dry-run", "--fail-on", "change", "--v2", tmp_path / "new"]
    write_json(tmp_path / "new", download)
    assert command(*nightly)[0] == 0
    body = at(download, "components requestBodies CreateTemplateRequest content application/json")
    at(body, "schema properties name")["maxLength"] = 100
    write_json(tmp_path / "new", download)
    status, said = command(*nightly)
    assert "not breaking  v2 maxLength changed from 64 to 100 (an overlay hides this)" in said
    assert (status, read_tree(app)) == (1, before)


def test_a_breaking_update_is_not_written_if_that_was_asked(app, command, tmp_path):
    (app / "pyproject.toml").write_text(TABLE + "specs = 'specs'\n")
    (app / "specs").mkdir()
    command("vendor")
    before, download = read_tree(app), spec("v2")
    for limit, status in ((16, 1), (20, 0)):
        at(download, "components schemas Brand")["maxLength"] = limit
        file = write_json(tmp_path / "new", download)
        assert command("update-spec", "--fail-on", "breaking", "--v2", file)[0] == status
        assert (read_tree(app) == before) == bool(status)


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("--version", f"vonage-verify-client {Project().metadata()['version']}\n"),
        ("check --help", "Fail if the copy was edited"),
        ("vendor --help", "Generate the client"),
    ],
)
def test_the_command_describes_itself(capsys, arguments, said):
    with pytest.raises(SystemExit, match="0"):
        main(arguments.split())
    assert said in capsys.readouterr().out


def test_a_closed_pipe_or_a_narrow_encoding_stops_nothing(app):
    (app / "pyproject.toml").write_text(TABLE.replace("shop", "Łukasz"), encoding="utf-8")
    module = ["-m", "vonage_verify_generator.command"]
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "w") as closed:
        vendor = subprocess.run([sys.executable, *module, "vendor"], stdout=closed, stderr=closed)
    assert vendor.returncode == 0
    check = python_in(app, *module, "check", PYTHONIOENCODING="cp1252")
    assert (check.returncode, "\\u0141ukasz" in check.stdout) == (0, True), check.stderr


def test_overlays_apply_in_one_order_though_paths_sort_as_on_windows(app, monkeypatch):
    monkeypatch.setattr(
        PurePath, "__lt__", lambda one, other: str(one).lower() < str(other).lower()
    )
    for name in ("a-defaults.yaml", "Brand.yaml"):
        write_json(app / "v2" / name, {})
    overlays = Project(application=Application(app, app, overlays=app)).overlays("v2")
    assert [file.name for file in overlays.values()][-2:] == ["Brand.yaml", "a-defaults.yaml"]


def test_files_are_staged_with_the_permissions_of_any_new_folder(tmp_path):
    (tmp_path / "usual").mkdir()
    with staging_in(tmp_path) as staging:
        assert staging.stat().st_mode == (tmp_path / "usual").stat().st_mode
    assert not staging.exists()


@pytest.mark.parametrize(
    ("project", "missing"),
    [
        ("dependencies = ['HTTPX >=0.28', 'attrs', 'pyjwt[crypto]']", ["phonenumbers"]),
        ("dependencies = []", ["httpx", "attrs", "phonenumbers", "PyJWT"]),
        ("dependencies = ['vonage_verify_client @ file:///a.whl']", []),
        ("dynamic = ['dependencies']", []),
    ],
)
def test_each_missing_dependency_is_named(app, project, missing):
    (app / "pyproject.toml").write_text(f"[project]\n{project}\n{TABLE}")
    notices = advice(Project(application=find_application()))
    assert re.findall(r"Missing dependency: add (\w+)", "".join(notices)) == missing


@pytest.mark.parametrize(
    ("vendor", "file", "is_pointed_out"),
    [
        ("shop/verify", "src/shop/views.py", True),
        ("verify", "src/shop/__init__.py", True),
        ("src/shop/verify", "src/shop/__init__.py", False),
        ("shop/verify", "src/pages/index.js", False),
    ],
)
def test_a_copy_outside_a_src_layout_is_pointed_out(app, vendor, file, is_pointed_out):
    write_tree(app, {file: b"", "pyproject.toml": TABLE.replace("shop/verify", vendor).encode()})
    notices = "".join(advice(Project(application=find_application())))
    assert (f'vendor = "src/{vendor}"' in notices) == is_pointed_out
