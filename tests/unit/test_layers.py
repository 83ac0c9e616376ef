"""What may import what."""

import ast
from functools import cache
from graphlib import TopologicalSorter
from importlib.util import resolve_name

import pytest

from tests.support.checkouts import ROOT, python_in

ALLOWED = {
    "contract": set(),
    "mock": {"contract"},
    "generator": {"contract", "mock"},  # The probe compares the service with the mock.
    "generated": set(),
}


def modules_in(folder):
    """Returns each module's path by its dotted name. A package's own ends in `__init__`."""
    paths = (ROOT / folder).rglob("*.py")
    return {".".join(p.relative_to(ROOT / folder).with_suffix("").parts): p for p in paths}


@cache
def imports_of(name, path):
    """Returns the full name of all that is imported, also inside functions and for types only."""
    found = []
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            found += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            source = resolve_name("." * node.level + (node.module or ""), name.rpartition(".")[0])
            found += [f"{source}.{alias.name}" for alias in node.names]
    return found


def import_graph(modules):
    """Returns what imports what among siblings, where a folder counts as all that it holds.

    `a.b.c` importing `a.d.e` is an edge from `a.b` to `a.d`.
    """
    graph = {}
    for name, path in modules.items():
        for imported in imports_of(name, path):
            ours, theirs = name.split("."), imported.split(".")
            for depth in range(1, min(len(ours), len(theirs)) + 1):
                if ours[:depth] != theirs[:depth]:
                    target = ".".join(theirs[:depth])
                    if target not in modules and f"{target}.__init__" not in modules:
                        target = ".".join([*theirs[: depth - 1], "__init__"])
                    graph.setdefault(".".join(ours[:depth]), set()).add(target)
                    break
    return graph


@pytest.mark.parametrize("folder", ALLOWED)
def test_a_package_stands_only_on_those_below_it(folder):
    imported = (name for module in modules_in(folder).items() for name in imports_of(*module))
    ours = {name.partition(".")[0] for name in imported if name.startswith("vonage_verify_")}
    ours = {name.removeprefix("vonage_verify_") for name in ours}
    assert ours - {folder, *(["client"] if folder == "generated" else [])} == ALLOWED[folder]


@pytest.mark.parametrize("folder", ["contract", "generator", "mock"])
def test_no_files_or_folders_import_each_other(folder):
    TopologicalSorter(import_graph(modules_in(folder))).prepare()  # Raises on a cycle.


def test_a_cycle_of_relative_imports_between_folders_is_seen(tmp_path):
    sources = {"p.a.x": "from ..b import y", "p.a.__init__": "", "p.b.__init__": ""}
    sources["p.b.z"] = "def late():\n    from ..a.w import thing"
    for name, source in sources.items():
        (tmp_path / name).write_text(source)
    graph = import_graph({name: tmp_path / name for name in sources})
    assert graph == {"p.a": {"p.b"}, "p.b": {"p.a"}}


def importers_of(target, folder):
    """Returns the modules that import `target`, or anything in it."""
    return {
        name
        for name, path in modules_in(folder).items()
        if any(f"{imported}.".startswith(f"{target}.") for imported in imports_of(name, path))
    }


def test_in_the_generator_only_the_probe_uses_the_mock():
    importers = importers_of("vonage_verify_mock", "generator")
    assert {name.split(".")[1] for name in importers} == {"probe"}


def test_in_the_runtime_only_sign_in_stands_on_generated_code_and_only_on_v2():
    runtime = "vonage_verify_generator.runtime"
    assert importers_of(f"{runtime}.v1", "generator") == set()
    assert {name.split(".")[2] for name in importers_of(f"{runtime}.v2", "generator")} == {
        "sign_in"
    }


@pytest.mark.parametrize(
    ("folder", "sign_in", "allowed"),
    [
        # The trial imports the sign_in of the client that it has just built, and not this one.
        ("generator", "vonage_verify_generator.runtime.sign_in", set()),
        ("generated", "vonage_verify_client.sign_in", {"vonage_verify_client.__init__"}),
    ],
)
def test_nothing_stands_on_sign_in(folder, sign_in, allowed):
    """So a build can leave it out."""
    assert {n for n in importers_of(sign_in, folder) if not n.startswith(sign_in)} == allowed


def test_the_client_loads_nothing_else_of_ours_and_sign_in_only_when_asked():
    program = """
import sys
import vonage_verify_client as package
for version in (package.v1, package.v2):
    version.Client(api_key="a", api_secret="b", base_url="http://localhost").close()
print("vonage_verify_client.sign_in" in sys.modules, package.sign_in.Verifier.__name__)
print({name.partition(".")[0] for name in sys.modules if "vonage_verify" in name})
"""
    finished = python_in(ROOT, "-c", program)
    assert finished.stdout == "False Verifier\n{'vonage_verify_client'}\n", finished.stderr


def test_the_mock_and_the_checker_judge_a_call_without_loading_the_client():
    """Otherwise a fault in the client could also be in what it is tested against."""
    program = """
import pathlib, sys, httpx
from vonage_verify_contract.recordings import check_recordings
from vonage_verify_mock import VerifyMock
with VerifyMock() as mock:
    body = {"brand": "Acme", "workflow": [{"channel": "sms", "to": "447700900123"}]}
    httpx.post(f"{mock.url}/v2/verify", json=body, auth=(mock.api_key, mock.api_secret))
    report = check_recordings([pathlib.Path("tests/cassettes/v1-sms-xml.yaml")])
    print(len(mock.inbox), report.failure)
print(*sorted({name.partition(".")[0] for name in sys.modules if "vonage_verify" in name}))
"""
    finished = python_in(ROOT, "-c", program)
    assert finished.stdout == "1 None\nvonage_verify_contract vonage_verify_mock\n", finished.stderr
