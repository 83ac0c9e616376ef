"""Put the client into an application, without ever losing that application's own work."""

import keyword
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from vonage_verify_contract.documents.application import TABLE, with_table
from vonage_verify_contract.documents.endpoints import PROVENANCE
from vonage_verify_contract.errors import InputError

from ..pipeline import Build, build
from ..project import Project, digest, read_tree, version_key
from ..provenance import Record
from ..report.compare import change_report
from . import say, step
from .checking import INSTALL_TOOLS, advice, how_to_add
from .copies import MANIFEST, Copy, manifest, sides
from .writing import ALWAYS, Gate, write_files

_RELEASE = re.compile(r"^## (\S+)(.*?)(?=^## |\Z)", re.MULTILINE | re.DOTALL)
# The heading, and then all the lines that are items of a list, indented or empty.
_STEPS = re.compile(r"^You may have to act:\n((?:(?:- | |\d+\. ).*\n?|\n)+)", re.MULTILINE)
_LINK = re.compile(r"\[([^\[\]]+)\]\([^)]+\)")


def init(folder: str, apis: Sequence[str]) -> None:
    """Add the table to the application's pyproject.toml, and vendor: both, or neither."""
    application, pyproject = with_table(folder, apis)
    project, copy = Project(application=application), _copy_at(application.vendor)
    made = build(project, {}, step)
    made.imported[application.file] = pyproject
    _replace(copy, project, made, ALWAYS)


def vendor_generated(project: Project, destination: Path, gate: Gate = ALWAYS) -> None:
    """Copy the client that a checkout has generated."""
    if not (project.package / PROVENANCE).is_file():
        raise InputError("there is no client to copy. Run `make regenerate`.")
    _replace(_copy_at(destination), project, Build(read_tree(project.package)), gate)


def vendor_afresh(project: Project, downloads: Mapping[str, Path], gate: Gate) -> None:
    """Generate a client for an application, and keep the specs that were imported for it."""
    assert project.application
    if downloads and project.application.specs is None and not gate.dry_run:
        raise InputError(f'add specs = "verify/specs" to {TABLE}, to say where specs are kept.')
    project.check_folders(creates_specs=bool(downloads))
    _replace(_copy_at(project.application.vendor), project, build(project, downloads, step), gate)


def _copy_at(destination: Path) -> Copy:
    folder = destination.expanduser().resolve()
    if not folder.name.isidentifier() or keyword.iskeyword(folder.name):
        raise InputError(f"{folder.name!r} cannot be imported; end the path with a Python name")
    if folder.is_file():
        raise InputError(f"{folder} is a file")
    copy = Copy(folder)
    if not copy.files and read_tree(folder):
        raise InputError(
            f"{folder} was not made by vendoring, as it has no {MANIFEST}. Choose a new folder, "
            "or delete this one if nothing in it is yours."
        )
    return copy


def _replace(copy: Copy, project: Project, made: Build, gate: Gate) -> None:
    files = copy.files_for(made.files, (project.root / "LICENSE").read_bytes())
    set_aside = _set_aside(copy, files)
    if clashes := copy.clashes(files):
        raise InputError(f"in {copy.folder}, {'. '.join(clashes)}.")
    earlier = {name: sides(copy.files[name])[0] for name in copy.recorded if name in copy.files}
    report = change_report(earlier, files, made.hidden)
    warnings = list(release_warnings(project, Record(earlier).release)) if earlier else []
    say(*report.lines, *warnings, *made.notices)
    if not gate.admits(
        has_changes=report.has_changes, may_break=report.may_break or bool(warnings)
    ):
        say(*advice(project))
        return

    # A run that is killed must leave a folder that the next one takes for a copy, with no edits.
    # So a new folder gets its manifest first, and an earlier copy gets it last.
    record = {MANIFEST: manifest(files)}
    changes = {**set_aside, **dict.fromkeys(earlier), **files}
    changes = {**changes, **record} if copy.files else {**record, **changes}
    write_files({**made.imported, **{copy.folder / name: c for name, c in changes.items()}})
    say(*(f"Wrote {path}." for path in (*made.imported, copy.folder)))
    for name in set_aside:
        say(f"Kept {name}, which git merged and you may have edited. If you did not, delete it.")
    if not earlier and getattr(project.application, "dependencies", None) is None:
        say(how_to_add(project.dependencies()))
        say("For `uv add`, your pyproject.toml needs a [project] table with a name and a version.")
    say(*advice(project))
    if project.application and Record(earlier).generator != Record(files).generator:
        say("For `check` and the mock, install the SOURCE that made this copy:", INSTALL_TOOLS)


def _set_aside(copy: Copy, files: Mapping[str, bytes]) -> dict[str, bytes]:
    """Refuse to overwrite an edit. Where a merge may hide one, keep the file under another name."""
    in_the_way = [*copy.edited, *(n for n in files if n in copy.files and n not in copy.recorded)]
    at_risk = [n for n in in_the_way if n not in files or digest(copy.files[n]) != digest(files[n])]
    merged = [n for n in at_risk if copy.is_merged(n) and f"{n}.merged" not in copy.files]
    if edited := [name for name in at_risk if name not in merged]:
        raise InputError(f"{copy.folder} has local edits in {', '.join(edited)}. {copy.way_back()}")
    return {f"{name}.merged": copy.files[name] for name in merged}


def release_warnings(project: Project, earlier: str | None) -> Iterator[str]:
    """Yield what a user may have to do to go from the `earlier` release to this one."""
    this = project.metadata()["version"]
    if earlier is None:
        yield "Not compared: the earlier copy does not say which release made it."
    elif version_key(earlier) > version_key(this):
        yield f"DOWNGRADE     Release {earlier} made the earlier copy, and this is only {this}."
    else:
        changelog = (project.root / "CHANGELOG.md").read_text(encoding="utf-8")
        for release, section in reversed(_RELEASE.findall(changelog)):
            is_crossed = version_key(earlier) < version_key(release) <= version_key(this)
            if is_crossed and (steps := _STEPS.search(section)):
                yield f"\nYou may have to act, for release {release}:"
                yield _LINK.sub(r"\1", steps[1].strip())
