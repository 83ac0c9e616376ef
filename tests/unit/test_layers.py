"""What may import what."""

import ast

import pytest

from tests.support.checkouts import ROOT, python_in

ALLOWED = {
    "contract": set(),
    "mock": {"contract"},
    "generator": {"contract"},
    "generated": set(),
}


def imports_of(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module


@pytest.mark.parametrize("folder", ALLOWED)
def test_a_package_stands_only_on_those_below_it(folder):
    modules = (name for path in (ROOT / folder).rglob("*.py") for name in imports_of(path))
    ours = {name.partition(".")[0] for name in modules if name.startswith("vonage_verify_")}
    assert {name.removeprefix("vonage_verify_") for name in ours} - {folder} == ALLOWED[folder]


def test_importing_the_client_loads_nothing_else_of_ours():
    program = "import sys; from vonage_verify_client import errors, v1, v2\n"
    program += "print({name.partition('.')[0] for name in sys.modules if 'vonage_verify' in name})"
    assert python_in(ROOT, "-c", program).stdout == "{'vonage_verify_client'}\n"


@pytest.mark.parametrize("folder", ALLOWED)
def test_each_folder_says_its_job(folder):
    for package in {path.parent for path in (ROOT / folder).rglob("*.py")}:
        assert ast.get_docstring(ast.parse((package / "__init__.py").read_bytes())), package
