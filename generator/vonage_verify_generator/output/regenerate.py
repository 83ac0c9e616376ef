"""Regenerate a checkout, perhaps from new documents, or check that there is no need to."""

import tempfile
from collections.abc import Mapping
from pathlib import Path

from vonage_verify_contract.documents.endpoints import PACKAGE
from vonage_verify_contract.errors import InputError

from ..pipeline import Build, build
from ..project import Project, read_tree, write_tree
from ..report import manual
from ..report.compare import compare
from ..report.python_api import client_surface, tools_surface
from .gate import ALWAYS, Gate
from .progress import say, step
from .swap import staging_in, swap_in


def regenerate(project: Project, downloads: Mapping[str, Path], gate: Gate = ALWAYS) -> None:
    made = build(project, downloads, step)
    step("comparing")
    if not gate.admits(compare(read_tree(project.package), made.files, made.hidden), made.notices):
        return
    # Inside the checkout, so that each move into place is a rename.
    with staging_in(project.root / "build") as staging:
        stale = _stage(project, made, staging)
        swap_in({project.root / name: staging / name for name in stale}, staging)
    say(f"Wrote {', '.join(stale)}." if stale else "Everything was up to date.")


def check_up_to_date(project: Project) -> None:
    made = build(project, {}, step)
    with tempfile.TemporaryDirectory() as folder:
        if stale := _stage(project, made, Path(folder)):
            raise InputError(f"{', '.join(stale)} is out of date. Run `make regenerate`.")
    say("generated/ is up to date.")


def _stage(project: Project, made: Build, staging: Path) -> list[str]:
    """Write the checkout's new files under `staging`, and return the names of those that differ."""
    write_tree(staging / "generated" / PACKAGE, made.files)
    surface = [*client_surface(staging / "generated"), *tools_surface(project.root)]
    files = {p.relative_to(project.root).as_posix(): c for p, c in made.imported.items()}
    files["docs/reference.md"] = manual.reference(surface).encode()
    files["docs/repairs.md"] = manual.repairs(made.overlays).encode()
    write_tree(staging, files)
    same = read_tree(staging / "generated") == read_tree(project.generated)
    stale = [] if same else ["generated"]
    for name, content in files.items():
        target = project.root / name
        if not target.is_file() or target.read_bytes() != content:
            stale.append(name)
    return stale
