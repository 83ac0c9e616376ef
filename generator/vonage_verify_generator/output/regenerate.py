"""Regenerate a checkout, perhaps from new documents, or check that there is no need to."""

import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path

from vonage_verify_contract.documents.endpoints import PACKAGE
from vonage_verify_contract.errors import InputError

from ..pipeline import Build, build
from ..project import Project, read_tree, write_tree
from ..report import manual
from ..report.compare import change_report
from ..report.python_api import client_surface, tools_surface
from . import say, step
from .writing import ALWAYS, Gate, write_files


def regenerate(project: Project, downloads: Mapping[str, Path], gate: Gate = ALWAYS) -> None:
    made = build(project, downloads, step)
    step("comparing")
    report = change_report(read_tree(project.package), made.files, made.hidden)
    say(*report.lines, *made.notices)
    if gate.admits(has_changes=report.has_changes, may_break=report.may_break):
        stale = _stale_files(project, made)
        write_files(stale)
        say(f"Wrote {_names(project, stale)}." if stale else "Everything was up to date.")


def check_up_to_date(project: Project) -> None:
    if stale := _stale_files(project, build(project, {}, step)):
        raise InputError(f"{_names(project, stale)} is out of date. Run `make regenerate`.")
    say("generated/ is up to date.")


def _stale_files(project: Project, made: Build) -> dict[Path, bytes | None]:
    """Return what each file that differs from the build should hold, or None if it should go."""
    with tempfile.TemporaryDirectory() as folder:
        write_tree(Path(folder, PACKAGE), made.files)
        surface = [*client_surface(Path(folder)), *tools_surface(project.root)]
    files: dict[Path, bytes | None] = {
        **made.imported,
        **dict.fromkeys(project.generated / name for name in read_tree(project.generated)),
        **{project.package / name: content for name, content in made.files.items()},
        project.root / "docs/reference.md": manual.reference(surface).encode(),
        project.root / "docs/repairs.md": manual.repairs(made.overlays).encode(),
    }
    return {
        p: content for p, content in files.items() if not p.exists() or p.read_bytes() != content
    }


def _names(project: Project, files: Iterable[Path]) -> str:
    """Name the files, with all those of the client as one."""
    paths = (project.generated if f.is_relative_to(project.generated) else f for f in files)
    return ", ".join(path.relative_to(project.root).as_posix() for path in dict.fromkeys(paths))
