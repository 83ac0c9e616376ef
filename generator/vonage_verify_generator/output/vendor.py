"""Put the client into an application, without ever losing that application's own work."""

import keyword
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from vonage_verify_contract.documents.endpoints import PROVENANCE
from vonage_verify_contract.errors import InputError

from ..pipeline import Build, build
from ..project import Project, read_tree, write_tree
from ..report.compare import compare
from .copies import MANIFEST, Copy, manifest
from .gate import ALWAYS, Gate
from .progress import say, step
from .swap import staging_in, swap_in


def vendor_generated(project: Project, destination: Path, gate: Gate = ALWAYS) -> None:
    """Copy the client that a checkout has generated."""
    if not (project.package / PROVENANCE).is_file():
        raise InputError("there is no client to copy. Run `make regenerate`.")
    _replace(_copy_at(destination), project, Build(read_tree(project.package)), gate)


def vendor_afresh(
    project: Project, destination: Path, downloads: Mapping[str, Path], gate: Gate
) -> None:
    """Generate a client for an application, and keep the specs that were imported for it."""
    _replace(_copy_at(destination), project, build(project, downloads, step), gate)


def _copy_at(destination: Path) -> Copy:
    folder = destination.expanduser().resolve()
    if not folder.name.isidentifier() or keyword.iskeyword(folder.name):
        raise InputError(f"{folder.name!r} cannot be imported; end the path with a Python name")
    if folder.is_file():
        raise InputError(f"{folder} is a file")
    copy = Copy(folder)
    if not copy.files and read_tree(folder):
        raise InputError(f"{folder} was not made by vendoring; choose a new folder")
    return copy


def _replace(copy: Copy, project: Project, made: Build, gate: Gate) -> None:
    files = made.files | {"LICENSE": (project.root / "LICENSE").read_bytes()}
    in_the_way = [*copy.edited, *(n for n in files if n in copy.files and n not in copy.recorded)]
    if edited := [name for name in in_the_way if copy.files[name] != files.get(name)]:
        raise InputError(
            f"{copy.folder} has local edits in {', '.join(edited)}. Move them into an overlay, "
            "delete those files, and run this again."
        )
    if clashes := copy.clashes(files):
        raise InputError(f"in {copy.folder}, {'. '.join(clashes)}.")
    earlier = {name: content for name, content in copy.files.items() if name in copy.recorded}
    if earlier:
        report = compare(earlier, files, made.hidden)
    else:
        needs = (f"  {dependency}" for dependency in project.dependencies())
        report = ["Add these to your dependencies (PyJWT only for JWT auth and webhooks):", *needs]
        report += map(str, made.hidden)
    if not gate.admits(report, made.notices):
        return

    written = {copy.folder / n: c for n, c in (files | {MANIFEST: manifest(files)}).items()}
    stale = [copy.folder / name for name in earlier if name not in files]
    _write(written | made.imported, stale, copy.folder)
    say(*(f"Wrote {path}." for path in (*made.imported, copy.folder)))


def _write(files: Mapping[Path, bytes], stale: list[Path], beside: Path) -> None:
    with staging_in(beside.parent) as scratch:
        write_tree(scratch, {str(number): c for number, c in enumerate(files.values())})
        moves = {target: scratch / str(number) for number, target in enumerate(files)}
        swap_in({**moves, **dict.fromkeys(stale)}, scratch)
    for emptied in {path.parent for path in stale}:
        with suppress(OSError):
            emptied.rmdir()
