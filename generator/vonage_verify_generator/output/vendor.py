"""Put the client into an application, without ever losing that application's own work."""

import keyword
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from vonage_verify_contract.documents.endpoints import PROVENANCE
from vonage_verify_contract.errors import InputError

from ..pipeline import Build, build
from ..project import Project, digest, read_tree, write_tree
from ..report.compare import compare
from .advice import advice
from .copies import MANIFEST, Copy, manifest, sides
from .gate import ALWAYS, Gate
from .progress import say, step
from .swap import staging_in, swap_in

# For black and ruff. The last line answers the rule that objects to the one before it.
_HANDS_OFF = b"# fmt: off\n# ruff: noqa\n# ruff: noqa: PGH004\n"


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
    files = {name: _shielded(name, content) for name, content in made.files.items()}
    files["LICENSE"] = (project.root / "LICENSE").read_bytes()
    set_aside = _set_aside(copy, files)
    if clashes := copy.clashes(files):
        raise InputError(f"in {copy.folder}, {'. '.join(clashes)}.")
    earlier = {name: sides(copy.files[name])[0] for name in copy.recorded if name in copy.files}
    report = compare(earlier, files, made.hidden)
    if not earlier and getattr(project.application, "dependencies", None) is None:
        report.append("Add these to your dependencies (PyJWT only for JWTs and webhooks):")
        report += [f"  {dependency}" for dependency in project.dependencies()]
    notices = [
        f"Kept {name}, which git merged and you may have edited. If you did not, delete it."
        for name in set_aside
    ]
    if not gate.admits(report, [*made.notices, *notices, *advice(project)]):
        return

    written = files | set_aside | {MANIFEST: manifest(files)}
    stale = [copy.folder / name for name in earlier if name not in files]
    _write({copy.folder / n: c for n, c in written.items()} | made.imported, stale, copy.folder)
    say(*(f"Wrote {path}." for path in (*made.imported, copy.folder)))


def _shielded(name: str, content: bytes) -> bytes:
    """Tell the application's formatter and linter to leave a module alone, after its first line."""
    return content.replace(b"\n", b"\n" + _HANDS_OFF, 1) if name.endswith(".py") else content


def _set_aside(copy: Copy, files: Mapping[str, bytes]) -> dict[str, bytes]:
    """Refuse to overwrite an edit. Where a merge may hide one, keep the file under another name."""
    in_the_way = [*copy.edited, *(n for n in files if n in copy.files and n not in copy.recorded)]
    at_risk = [n for n in in_the_way if n not in files or digest(copy.files[n]) != digest(files[n])]
    merged = [n for n in at_risk if copy.is_merged(n) and f"{n}.merged" not in copy.files]
    if edited := [name for name in at_risk if name not in merged]:
        raise InputError(f"{copy.folder} has local edits in {', '.join(edited)}. {copy.way_back()}")
    return {f"{name}.merged": copy.files[name] for name in merged}


def _write(files: Mapping[Path, bytes], stale: list[Path], beside: Path) -> None:
    with staging_in(beside.parent) as scratch:
        write_tree(scratch, {str(number): c for number, c in enumerate(files.values())})
        moves = {target: scratch / str(number) for number, target in enumerate(files)}
        swap_in({**moves, **dict.fromkeys(stale)}, scratch)
    for emptied in {path.parent for path in stale}:
        with suppress(OSError):
            emptied.rmdir()
