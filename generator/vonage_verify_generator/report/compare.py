"""Compare a client with the one that it replaces: documents, Python API, code and inputs."""

import ast
import json
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from itertools import filterfalse
from pathlib import Path

from griffe import AliasResolutionError, GriffeError

from vonage_verify_contract.documents.endpoints import PACKAGE, VERSIONS
from vonage_verify_contract.documents.openapi import Document
from vonage_verify_contract.errors import InputError

from ..project import requirement_name, write_tree
from ..provenance import Record
from ..spec.validating import well_formed
from .changes import Change, contract_changes, grouped
from .python_api import Break, client_surface, python_breaks, stub

Files = Mapping[str, bytes]
SAME = "Nothing changed for a caller."
_OPTIONAL_MODULES = (*VERSIONS, "sign_in")


@dataclass(frozen=True)
class ChangeReport:
    changes: list[Change]
    unread: list[str] = field(default_factory=list)
    """The parts of the earlier client that could not be compared."""
    inputs: list[str] = field(default_factory=list)
    """A line for each overlay that is lost, and each dependency that is new."""
    is_first: bool = False

    @property
    def may_break(self) -> bool:
        """What could not be compared is not known to be safe."""
        return bool(self.unread) or any(change.breaking for change in self.changes)

    @property
    def has_changes(self) -> bool:
        return bool(self.changes or self.unread or self.inputs or self.is_first)

    @property
    def lines(self) -> list[str]:
        """What a reader may have to act on comes first."""
        lines = ["There was no earlier client to compare with."] if self.is_first else []
        lines += [str(change) for change in self.changes if change.breaking]
        lines += [f"Not compared: the earlier {part} cannot be read." for part in self.unread]
        safe = [str(change) for change in self.changes if not change.breaking]
        return [*lines, *self.inputs, *safe] if lines or safe else [SAME, *self.inputs]


def change_report(old: Files, new: Files, hidden: Sequence[Change] = ()) -> ChangeReport:
    """`hidden` are the changes of a spec that did not reach the client."""
    if not any(name.endswith(".py") for name in old):
        return ChangeReport([*hidden], is_first=True)
    changes = list(_module_changes(old, new))
    only_one = tuple(f"{change.version}/" for change in changes)
    old, new = _without(only_one, old), _without(only_one, new)
    unread: list[str] = []
    if old != new:
        changes += _changes(old, new, unread)
    inputs = _input_changes(Record(old), Record(new), tuple(f"overlays/{f}" for f in only_one))
    return ChangeReport([*changes, *hidden], unread, list(inputs))


def _module_changes(old: Files, new: Files) -> Iterator[Change]:
    had, has = ({name.partition("/")[0] for name in files} for files in (old, new))
    for module in _OPTIONAL_MODULES:
        if module in had - has:
            yield Change(True, (module,), "removed from the client", module)
        elif module in has - had:
            yield Change(False, (module,), "added to the client", module)


def _without(folders: tuple[str, ...], files: Files) -> Files:
    return {name: content for name, content in files.items() if not name.startswith(folders)}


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
        if old.get(name := f"{version}/openapi.json") != new.get(name):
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
    is_same_generator = Record(old).generator == Record(new).generator
    runtime = {name for name in rewritten if not name.startswith(VERSIONS)}
    if is_same_generator:
        # Some files come and go with what the documents need, and `__init__` lists the modules.
        runtime &= (old.keys() & new.keys()) - {"__init__.py"}
    if runtime:
        changes.append(Change(False, ("every call",), "the runtime has changed"))
    # Whatever the rules do not know of still shows here. A new generator keeps programs working.
    for version in VERSIONS:
        files = ", ".join(name for name in rewritten if name.startswith(version))
        if files and all(change.version != version for change in changes):
            what = f"generated code changed, in {files}"
            changes.append(Change(is_same_generator, (version,), what, version))
    return changes


def _with_breaks(changes: list[Change], breaks: list[Break]) -> list[Change]:
    """Add each break in the Python, or mark as breaking the changes that caused it."""
    for broken in breaks:
        causes = [c for c in changes if broken.is_in(c.version, c.identifiers)]
        if not causes:
            changes = [*changes, Change(True, (broken.name,), broken.how)]
        elif not any(cause.breaking for cause in causes):
            changes = [replace(c, breaking=True) if c in causes else c for c in changes]
    return changes


def _stub(files: Files) -> str:
    with tempfile.TemporaryDirectory() as folder:
        write_tree(Path(folder, PACKAGE), {n: c for n, c in files.items() if n.endswith(".py")})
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


def _input_changes(old: Record, new: Record, unwanted: tuple[str, ...]) -> Iterator[str]:
    """`unwanted` are the folders of our overlays for an API that was dropped."""
    # An overlay that has moved from a fork into the application, or been renamed, is not lost.
    for name, content in old.inputs.items():
        is_named = name in new.inputs or f"application/{name}" in new.inputs
        is_kept = is_named or content in new.inputs.values()
        if "overlays/" in name and not is_kept and not name.startswith(unwanted):
            yield f"OVERLAY LOST  The earlier client was made with {name}, and this one is not."
    for dependency in new.dependencies:
        if old.dependencies and dependency not in old.dependencies:
            is_new = requirement_name(dependency) not in map(requirement_name, old.dependencies)
            yield f"{'New' if is_new else 'Changed'} dependency: add {dependency} to your own."
