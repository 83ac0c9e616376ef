"""Compare a client with the one that it replaces: documents, Python API, code and inputs."""

import ast
import json
import re
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from griffe import AliasResolutionError, GriffeError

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
    if not any(name.endswith(".py") for name in old):
        return ["There was no earlier client to compare with."]
    unread: list[str] = []
    changes = sorted(_changes(old, new, unread), key=lambda change: not change.breaking)
    lines = [
        *map(str, changes),
        *(f"Not compared: the earlier {u} cannot be read." for u in unread),
    ]
    return [*(lines or [_SAME]), *_input_changes(Record(old), Record(new))]


@contextmanager
def _reading(part: str, unread: list[str]) -> Iterator[None]:
    """Generating is also how a damaged package is restored, so compare all that still can be."""
    try:
        with well_formed():
            yield
    except (InputError, GriffeError, AliasResolutionError, ImportError, SyntaxError, ValueError):
        unread.append(part)


def _changes(old: Files, new: Files, unread: list[str]) -> list[Change]:
    changes = []
    for version in VERSIONS:
        with _reading(f"{version}/openapi.json", unread):
            changes += contract_changes(version, _document(old, version), _document(new, version))
    names = sorted(name for name in {*old, *new} if name.endswith(".py"))
    rewritten = [n for n in names if old.get(n) != new.get(n) and _code(old, n) != _code(new, n)]
    if rewritten:
        with _reading("Python API", unread):
            # Deleting a file is how an edit is given up, so the new one stands in for it.
            breaks = python_breaks(_stub({**new, **old}), _stub(new))
            changes = list(_with_breaks(changes, breaks))
    changes = grouped(changes)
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


def _code(files: Files, name: str) -> str | None:
    """Return what a module does, without its docstrings, comments and layout."""
    try:
        tree = ast.parse(files.get(name, b""))
    except (SyntaxError, ValueError):
        return None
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
    for name, content in old.inputs.items():
        is_kept = {
            name,
            f"application/{name}",
        } & new.inputs.keys() or content in new.inputs.values()
        if "overlays/" in name and not is_kept:
            yield f"OVERLAY LOST  The earlier client was made with {name}, and this one is not."
    for dependency in (
        d for d in new.dependencies if old.dependencies and d not in old.dependencies
    ):
        is_new = _project(dependency) not in map(_project, old.dependencies)
        yield f"{'New' if is_new else 'Changed'} dependency: add {dependency} to your own."


def _project(requirement: str) -> str:
    return re.split(r"[^\w.-]", requirement)[0].lower()
