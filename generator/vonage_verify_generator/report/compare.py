"""Compare a client with the one that it replaces: documents, Python API, code and inputs."""

import ast
import json
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import filterfalse
from pathlib import Path

from griffe import AliasResolutionError, GriffeError

from vonage_verify_contract.documents.endpoints import PACKAGE, VERSIONS
from vonage_verify_contract.documents.openapi import Document
from vonage_verify_contract.errors import InputError

from ..project import Project, requirement_name, write_tree
from ..provenance import Record
from ..spec.validating import well_formed
from .changes import Change, contract_changes, grouped
from .python_api import Break, client_surface, python_breaks, stub

Files = Mapping[str, bytes]
SAME = "Nothing changed for a caller."


def compare(old: Files, new: Files, hidden: Sequence[Change] = ()) -> list[str]:
    """Return the report. `hidden` are the changes of a spec that did not reach the client."""
    if not any(name.endswith(".py") for name in old):
        return ["There was no earlier client to compare with.", *map(str, hidden)]
    unread: list[str] = []
    changes = [*(_changes(old, new, unread) if old != new else []), *hidden]
    lines = [str(change) for change in sorted(changes, key=lambda change: not change.breaking)]
    lines += [f"Not compared: the earlier {part} cannot be read." for part in unread]
    return [*(lines or [SAME]), *_input_changes(Record(old), Record(new))]


def may_break(report: list[str]) -> bool:
    """What could not be compared is not known to be safe."""
    return any(line.startswith(("BREAKING", "Not compared")) for line in report)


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
        if old.get(name := f"{version}/openapi.json") == new.get(name):
            continue
        with _reading(name, unread):
            before, after = Document(json.loads(old[name])), Document(json.loads(new[name]))
            changes += contract_changes(version, before, after)
    names = sorted(name for name in {*old, *new} if name.endswith(".py"))
    rewritten = [n for n in names if old.get(n) != new.get(n) and _code(old, n) != _code(new, n)]
    if rewritten:
        with _reading("Python API", unread):
            # Deleting a file is how an edit is given up, so the new one stands in for it.
            changes = _with_breaks(changes, python_breaks(_stub({**new, **old}), _stub(new)))
    changes = grouped(changes)
    if any(not name.startswith(VERSIONS) for name in rewritten):
        what = "the runtime, which every call goes through, has changed"
        changes.append(Change(False, "", what, (f"see {Project().root / 'CHANGELOG.md'}",)))
    # Whatever the rules do not know of still shows here. A new generator keeps programs working.
    is_unexplained = Record(old).generator == Record(new).generator
    for version in VERSIONS:
        files = tuple(name for name in rewritten if name.startswith(version))
        if files and all(change.version != version for change in changes):
            changes.append(Change(is_unexplained, version, "generated code changed", files))
    return changes


def _with_breaks(changes: list[Change], breaks: list[Break]) -> list[Change]:
    """Add each break in the Python, or mark as breaking the changes that caused it."""
    for broken in breaks:
        causes = [c for c in changes if broken.is_in(c.version, c.python_names)]
        if not causes:
            changes = [*changes, Change(True, "Python", str(broken))]
        elif not any(cause.breaking for cause in causes):
            changes = [replace(c, breaking=True) if c in causes else c for c in changes]
    return changes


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
            body[:] = filterfalse(_is_docstring, body)
    return ast.dump(tree)


def _is_docstring(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)


def _input_changes(old: Record, new: Record) -> Iterator[str]:
    # An overlay that has moved from a fork into the application, or been renamed, is not lost.
    for name, content in old.inputs.items():
        is_named = name in new.inputs or f"application/{name}" in new.inputs
        if "overlays/" in name and not is_named and content not in new.inputs.values():
            yield f"OVERLAY LOST  The earlier client was made with {name}, and this one is not."
    for dependency in new.dependencies:
        if old.dependencies and dependency not in old.dependencies:
            is_new = requirement_name(dependency) not in map(requirement_name, old.dependencies)
            yield f"{'New' if is_new else 'Changed'} dependency: add {dependency} to your own."
