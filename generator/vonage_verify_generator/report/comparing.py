"""Compare a client with the one that it replaces: documents, Python API, code and inputs."""

import ast
import json
import re
import tempfile
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from vonage_verify_contract.documents.endpoints import PACKAGE, VERSIONS
from vonage_verify_contract.documents.openapi import Document
from vonage_verify_contract.errors import InputError

from ..project import write_tree
from ..provenance import Record
from ..spec.validating import well_formed
from .changes import Change, contract_changes, grouped
from .python_api import client_surface, stub
from .python_breaks import Break, python_breaks

Files = Mapping[str, bytes]
_SAME = "Nothing changed for a caller."


def compare(old: Files, new: Files) -> list[str]:
    if old == new:
        return [_SAME]
    try:
        with well_formed():
            changes = _changes(old, new)
    except (InputError, ImportError, SyntaxError, ValueError):
        # Generating is also how a missing or damaged package is restored.
        lines = ["There was no earlier client to compare with."]
    else:
        lines = [str(c) for c in sorted(changes, key=lambda change: not change.breaking)] or [_SAME]
    return [*lines, *_input_changes(Record(old), Record(new))]


def _changes(old: Files, new: Files) -> list[Change]:
    changes = [
        c for v in VERSIONS for c in contract_changes(v, _document(old, v), _document(new, v))
    ]
    names = sorted(name for name in {*old, *new} if name.endswith(".py"))
    rewritten = [n for n in names if old.get(n) != new.get(n) and _code(old, n) != _code(new, n)]
    if not rewritten:
        return grouped(changes)
    changes = grouped(_with_breaks(changes, python_breaks(_stub(old), _stub(new))))
    if any(not name.startswith(VERSIONS) for name in rewritten):
        changes.append(Change(False, "", "the runtime, which every call goes through, has changed"))
    # Whatever the rules do not know of still shows here.
    for version in (v for v in VERSIONS if all(change.version != v for change in changes)):
        if files := tuple(name for name in rewritten if name.startswith(version)):
            changes.append(Change(False, version, "generated code changed", files))
    return changes


def _with_breaks(changes: list[Change], breaks: list[Break]) -> Iterator[Change]:
    """A break in the Python is told by the change in the document that caused it, if one did."""

    def explains(change: Change, broken: Break) -> bool:
        return change.version == broken.version and broken.name in change.python_names

    told = [b for b in breaks if any(c.breaking and explains(c, b) for c in changes)]
    for change in changes:
        causes_one = any(explains(change, b) for b in breaks if b not in told)
        yield replace(change, breaking=change.breaking or causes_one)
    for broken in (b for b in breaks if not any(explains(change, b) for change in changes)):
        yield Change(True, "Python", str(broken))


def _document(files: Files, version: str) -> Document:
    return Document(json.loads(files[f"{version}/openapi.json"]))


def _stub(files: Files) -> str:
    with tempfile.TemporaryDirectory() as folder:
        write_tree(Path(folder, PACKAGE), files)
        return stub(client_surface(Path(folder)))


def _code(files: Files, name: str) -> str:
    """Return what a module does, without its docstrings, comments and layout."""
    tree = ast.parse(files.get(name, b""))
    for node in ast.walk(tree):
        if isinstance(body := getattr(node, "body", None), list):
            body[:] = (
                s
                for s in body
                if not (isinstance(s, ast.Expr) and isinstance(s.value, ast.Constant))
            )
    return ast.dump(tree)


def _input_changes(old: Record, new: Record) -> Iterator[str]:
    # An overlay that has moved from a fork into the application, or been renamed, is not lost.
    names = {name.removeprefix("application/") for name in new.inputs}
    for name, content in old.inputs.items():
        is_kept = name.removeprefix("application/") in names or content in new.inputs.values()
        if "overlays/" in name and not is_kept:
            yield f"OVERLAY LOST  The earlier client was made with {name}, and this one is not."
    for dependency in (
        d for d in new.dependencies if old.dependencies and d not in old.dependencies
    ):
        is_new = _project(dependency) not in map(_project, old.dependencies)
        yield f"{'New' if is_new else 'Changed'} dependency: add {dependency} to your own."


def _project(requirement: str) -> str:
    return re.split(r"[^\w.-]", requirement)[0].lower()
