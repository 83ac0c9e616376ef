"""Regenerate a checkout, perhaps from new documents, or check that there is no need to."""

import sys
import tempfile
from pathlib import Path

from vonage_verify_contract.documents.endpoints import PACKAGE, VERSIONS
from vonage_verify_contract.documents.files import dump_json, read_document
from vonage_verify_contract.documents.openapi import Document, Json
from vonage_verify_contract.errors import InputError

from ..pipeline import Build, build
from ..project import Project, read_tree, write_tree
from ..report import manual
from ..report.changes import Change, contract_changes
from ..report.python_api import Entry, client_surface, mock_surface, stub
from ..report.python_breaks import breaking_changes
from ..spec.importing import import_spec
from .swapping import swap_in


def regenerate(project: Project, downloads: dict[str, Path]) -> None:
    specs = _specs(project, downloads)
    made = build(project, specs, _step)
    (project.root / "build").mkdir(exist_ok=True)
    # Inside the checkout, so that each move into place is a rename.
    with tempfile.TemporaryDirectory(dir=project.root / "build") as folder:
        staging = Path(folder)
        _step("comparing")
        surface = _stage(project, made, staging)
        write_tree(staging, {f"specs/{v}.json": dump_json(specs[v]) for v in downloads})
        stale = _stale(project, staging)
        changes = _changes(project, made, surface) if "generated" in stale else []
        swap_in({project.root / name: staging / name for name in stale}, staging)

    if changes is None:
        print("There was no earlier client to compare with.")
    else:
        print("\n".join(map(str, changes)) or "Nothing changed for a caller.")
    for notice in made.notices:
        print(notice)
    print(f"Wrote {', '.join(stale)}." if stale else "Everything was up to date.")


def check_up_to_date(project: Project) -> None:
    made = build(project, _specs(project, {}), _step)
    with tempfile.TemporaryDirectory() as folder:
        _stage(project, made, Path(folder))
        if stale := _stale(project, Path(folder)):
            raise InputError(f"{', '.join(stale)} is out of date. Run `make regenerate`.")
    print("generated/ is up to date.")


def _step(text: str) -> None:
    print(f"... {text}", file=sys.stderr, flush=True)


def _specs(project: Project, downloads: dict[str, Path]) -> dict[str, Json]:
    return {
        v: import_spec(downloads[v], v) if v in downloads else read_document(project.spec(v))
        for v in VERSIONS
    }


def _stage(project: Project, made: Build, staging: Path) -> list[Entry]:
    write_tree(staging / "generated" / PACKAGE, made.files)
    surface = client_surface(staging / "generated")
    pages = {
        "reference.md": manual.reference([*surface, mock_surface(project.root / "mock")]),
        "repairs.md": manual.repairs(made.overlays),
    }
    write_tree(staging / "docs", {name: text.encode() for name, text in pages.items()})
    return surface


def _stale(project: Project, staging: Path) -> list[str]:
    same = read_tree(staging / "generated") == read_tree(project.generated)
    stale = [] if same else ["generated"]
    for folder in ("specs", "docs"):
        for name, content in read_tree(staging / folder).items():
            target = project.root / folder / name
            if not target.is_file() or target.read_bytes() != content:
                stale.append(f"{folder}/{name}")
    return stale


def _changes(project: Project, made: Build, surface: list[Entry]) -> list[Change] | None:
    try:
        old = {v: Document(read_document(project.package / v / "openapi.json")) for v in VERSIONS}
        old_surface = client_surface(project.generated)
    except (InputError, ImportError, LookupError):
        return None  # Regenerating is also how a missing or damaged package is restored.
    changes = [c for v in VERSIONS for c in contract_changes(v, old[v], made.documents[v])]
    changes += breaking_changes(stub(old_surface), stub(surface))
    return sorted(changes, key=lambda change: not change.breaking)
