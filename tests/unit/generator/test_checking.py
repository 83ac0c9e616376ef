"""What `check` takes for an input, and its advice on an application's dependencies and layout."""

import itertools
import re
import tomllib
from functools import cache
from pathlib import Path

import pytest
from packaging.specifiers import SpecifierSet

from tests.support.checkouts import ROOT
from vonage_verify_contract.documents.application import find_application
from vonage_verify_generator.output.checking import advice, is_within
from vonage_verify_generator.project import Project, write_tree
from vonage_verify_generator.provenance import input_digests

TABLE = '[tool.vonage-verify-client]\nvendor = "shop/verify"\n'
GENERATOR, CONTRACT = "generator/vonage_verify_generator", "contract/vonage_verify_contract"
CAN_CHANGE_A_COPY = [
    "LICENSE",
    "specs/v2.json",
    "overlays/v1/*",
    *(f"{GENERATOR}/{name}.py" for name in ("pipeline", "project", "provenance", "output/copies")),
    *(f"{GENERATOR}/{name}/**/[!_]*.py" for name in ("spec", "emit", "trial")),
    f"{GENERATOR}/runtime/*/**/*.py",
    f"{GENERATOR}/runtime/errors.py",
    f"{GENERATOR}/emit/templates/*.jinja",
    *(f"{CONTRACT}/documents/{name}.py" for name in ("openapi", "extensions", "endpoints")),
    f"{CONTRACT}/checking/validator.py",
]
CANNOT = [
    "README.md",
    "CHANGELOG.md",
    f"{GENERATOR}/command.py",
    f"{GENERATOR}/output/checking.py",
    f"{GENERATOR}/runtime/__init__.py",
    *(f"{GENERATOR}/{name}/**/*.py" for name in ("report", "probe")),
    f"{CONTRACT}/documents/application.py",
    f"{CONTRACT}/recordings/*.py",
    "mock/**/*.py",
]


def files_matching(*patterns):
    found = [{path.resolve() for path in ROOT.glob(pattern)} for pattern in patterns]
    assert all(found)
    return set().union(*found)


@pytest.fixture
def digests_after(monkeypatch):
    """Returns the inputs' hashes as they would be if a line were added to each of these files."""

    def digests_after(edited):
        def read_bytes(path, read=Path.read_bytes):
            was_read.add(path)
            return read(path) + (b"\n# Edited\n" if path in edited else b"")

        was_read = set()
        with monkeypatch.context() as patch:
            patch.setattr(Path, "read_bytes", read_bytes)
            return input_digests(Project(), {}), was_read

    return digests_after


@pytest.mark.parametrize("pattern", CAN_CHANGE_A_COPY)
def test_a_file_that_can_change_a_copy_is_an_input(digests_after, pattern):
    files = files_matching(pattern)
    digests, was_read = digests_after({min(files)})
    assert (digests != unedited(), files - was_read) == (True, set())


def test_a_file_that_cannot_is_none(digests_after):
    assert digests_after(files_matching(*CANNOT))[0] == unedited()


@cache
def unedited():
    return input_digests(Project(), {})


@pytest.mark.parametrize(
    ("old", "new", "is_input"),
    [
        ("attrs>=", "attrs>=1", True),
        ("ruff==", "ruff==1", True),
        ("uvicorn>=", "uvicorn>=1", False),
    ],
)
def test_the_dependencies_of_the_copy_and_the_pinned_tools_are_inputs(
    monkeypatch, old, new, is_input
):
    text = (ROOT / "pyproject.toml").read_text().replace(old, new)
    before = unedited()
    monkeypatch.setattr(Project, "metadata", lambda self: tomllib.loads(text)["project"])
    assert (input_digests(Project(), {}) != before) == is_input


def test_a_range_is_judged_as_packaging_judges_it():
    ours, limits = ">=0.27.0,<1", ["0", "0.26", "0.27", "0.27.2", "0.28.0", "1", "1.0.0", "1.1"]
    clauses = [f"{sign}{limit}" for sign in (">", ">=", "<", "<=", "==") for limit in limits]
    clauses += ["~=0.26", "~=0.27", "~=0.26.1", "~=0.27.1", "~=1.0", "==0.*", "==0.28.*", "!=0.28"]
    between = ["0.1", "0.26.0.1", "0.26.5", "0.27.1", "0.27.3", "0.29", "1.0.1", "2"]
    needed = set(SpecifierSet(ours).filter(limits + between))
    allowed = {clause: set(SpecifierSet(clause).filter(limits + between)) for clause in clauses}
    for one, other in itertools.combinations_with_replacement(clauses, 2):
        if both := allowed[one] & allowed[other]:
            assert is_within(f"httpx{one}, {other}", f"httpx{ours}") == (both <= needed), (
                one,
                other,
            )


@pytest.fixture
def advice_on(tmp_path):
    def advice_on(pyproject):
        (tmp_path / "pyproject.toml").write_text(pyproject)
        return "\n".join(advice(Project(application=find_application(tmp_path))))

    return advice_on


@pytest.mark.parametrize(
    ("listed", "loose", "missing"),
    [
        ([], [], ["httpx", "attrs", "phonenumbers", "PyJWT"]),
        (["HTTPX >=0.28", "attrs", "pyjwt[crypto]>=2.9"], ["HTTPX", "attrs"], ["phonenumbers"]),
        (
            ["httpx[http2] (>=0.28,<0.29)", "attrs~=24.1", "PyJWT @ file:///a", "cryptography"],
            [],
            ["phonenumbers"],
        ),
        (
            ["httpx>=0.28; python_version<'1'", "attrs==25", "pyjwt==2"],
            ["httpx", "pyjwt"],
            ["phonenumbers", "PyJWT"],
        ),
        (["vonage_verify_client @ file:///a.whl"], [], []),
        (Project().dependencies(), [], []),
    ],
)
def test_each_missing_or_loose_dependency_is_named(advice_on, listed, loose, missing):
    said = advice_on(f"[project]\ndependencies = {listed}\n{TABLE}")
    assert re.findall(r"Loose dependency: your (\w+)", said) == loose
    assert re.findall(r'"(\w+)\S*>=', said) == 2 * missing  # For uv, and for pip.


def test_dependencies_that_are_listed_elsewhere_get_no_advice(advice_on):
    assert advice_on(f"[project]\ndynamic = ['dependencies']\n{TABLE}") == ""


@pytest.mark.parametrize(
    ("vendor", "file", "is_pointed_out"),
    [
        ("shop/verify", "src/shop/views.py", True),
        ("verify", "src/shop/__init__.py", True),
        ("src/shop/verify", "src/shop/__init__.py", False),
        ("shop/verify", "src/pages/index.js", False),
    ],
)
def test_a_copy_outside_a_src_layout_is_pointed_out(
    tmp_path, advice_on, vendor, file, is_pointed_out
):
    write_tree(tmp_path, {file: b""})
    said = advice_on(TABLE.replace("shop/verify", vendor))
    assert (f'vendor = "src/{vendor}"' in said) == is_pointed_out
