"""What may import what."""

import ast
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


def imports_of(name, path):
    """Yields the full name of all that is imported, also inside functions and for types only."""
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            source = resolve_name("." * node.level + (node.module or ""), name.rpartition(".")[0])
            yield from (f"{source}.{alias.name}" for alias in node.names)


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


def test_importing_the_client_loads_nothing_else_of_ours():
    program = "import sys; from vonage_verify_client import errors, v1, v2\n"
    program += "print({name.partition('.')[0] for name in sys.modules if 'vonage_verify' in name})"
    assert python_in(ROOT, "-c", program).stdout == "{'vonage_verify_client'}\n"


@pytest.mark.parametrize("folder", ALLOWED)
def test_each_folder_says_its_job(folder):
    for package in {path.parent for path in (ROOT / folder).rglob("*.py")}:
        assert ast.get_docstring(ast.parse((package / "__init__.py").read_bytes())), package
