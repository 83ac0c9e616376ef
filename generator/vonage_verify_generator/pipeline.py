"""Make the client's files, in memory: align, overlay, guard, emit and try."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from vonage_verify_contract.documents.endpoints import PROVENANCE, VERSIONS
from vonage_verify_contract.documents.openapi import Document, Json
from vonage_verify_contract.errors import InputError

from .emit.package import package_files
from .emit.selection import Selection
from .project import Project, dump_json
from .provenance import provenance
from .report.changes import Change, overlaid_changes
from .spec.guard import guard
from .spec.importing import import_spec
from .spec.overlays import Overlay, apply_overlays, read_overlay, schemas_added
from .spec.reading import read_document
from .spec.validating import bad_examples, invalidities, misspelt_extensions, well_formed
from .trial import imported, try_version


@dataclass
class Build:
    files: dict[str, bytes] = field(default_factory=dict)
    """The package, by each file's name within it."""
    imported: dict[Path, bytes] = field(default_factory=dict)
    """The new specs, by where each is to be kept."""
    overlays: list[Overlay] = field(default_factory=list)
    hidden: list[Change] = field(default_factory=list)
    """The changes of the downloads that an overlay keeps from the client."""
    notices: list[str] = field(default_factory=list)


def build(project: Project, downloads: Mapping[str, Path], step: Callable[[str], None]) -> Build:
    """Return the client, or raise with all that must be fixed in both versions."""
    made, problems = Build(), []
    selections: dict[str, Selection] = {}
    for version in VERSIONS:
        step(f"{version}: generating")
        try:
            selections[version] = _select(project, version, downloads.get(version), made)
        except InputError as error:
            problems.append(str(error))
    # A new method that fails its trial is left out, and the client made again without it.
    while not problems and not made.files:
        step("formatting and trying")
        made.files = _tried(project, selections, made)
        problems = [line for selection in selections.values() for line in selection.refusals]
    if problems:
        raise InputError("\n".join(["no client can be made.", *made.notices, *problems]))

    documents = {version: selection.whole for version, selection in selections.items()}
    for version, selection in selections.items():
        made.notices += selection.notices
        made.files[f"{version}/openapi.json"] = dump_json(selection.whole.data)
    made.files[PROVENANCE] = dump_json(provenance(project, made.imported, documents))
    return made


def _tried(project: Project, selections: Mapping[str, Selection], made: Build) -> dict[str, bytes]:
    """Return the package if every method passes its trial, and otherwise nothing."""
    modules = {version: selection.plan.render() for version, selection in selections.items()}
    engine = selections[VERSIONS[0]].plan.engine
    files = package_files(engine, modules, project.metadata()["version"])
    with imported(files) as package:
        outcomes = {
            v: try_version(package, v, s.whole, s.plan.methods) for v, s in selections.items()
        }
    if not any(outcome.failures for outcome in outcomes.values()):
        made.notices += [notice for outcome in outcomes.values() for notice in outcome.notices]
        return files
    for version, outcome in outcomes.items():
        selections[version].exclude(outcome.failures)
    return {}


def _select(project: Project, version: str, download: Path | None, made: Build) -> Selection:
    overlays = [read_overlay(path, name) for name, path in project.overlays(version).items()]
    made.overlays += overlays
    before, spec = _specs(project, version, download, overlays, made)
    data, problems, notices = apply_overlays(
        spec, overlays, in_application=bool(project.application)
    )
    made.notices += notices
    document, selection = Document(data), None
    try:
        with well_formed():
            # First, as the validator would fetch a remote reference.
            document.check_references()
            problems += [f"Not valid OpenAPI: {version} {e}" for e in invalidities(document)]
            document = document.pruned()
            if not problems:
                selection = Selection(version, document, _earlier_operations(project, version))
                problems += selection.refusals
            # What is left out gets no method, so needs no guarantee.
            refusals, doubts = guard(version, selection.document if selection else document)
        problems += refusals
        made.notices += doubts
    except InputError as error:
        problems.append(f"{version}, with its overlays applied: {error}")
    if problems or not selection:
        raise InputError("\n".join(problems))
    made.notices += [f"An example does not fit: {version} {e}" for e in bad_examples(document)]
    made.notices += [f"Not an extension: {version} {e}" for e in misspelt_extensions(document)]
    if download:
        specs, had = (Document(before), Document(spec)), apply_overlays(before, overlays).document
        hidden, notices = overlaid_changes(version, specs, (Document(had), document))
        made.hidden += hidden
        made.notices += notices
    return selection


def _specs(
    project: Project, version: str, download: Path | None, overlays: list[Overlay], made: Build
) -> tuple[Json, Json]:
    """Return the spec as it was, and as the download makes it."""
    before = read_document(project.spec(version))
    # A schema of Vonage's must not be merged with one of the same name that we add.
    reserved = schemas_added(before, [overlay for overlay in overlays if overlay.is_ours])
    kept = project.application_spec(version)
    if kept and kept.exists():
        # It is aligned at each build, as ours can change with the release.
        before, notes = import_spec(kept, version, before, reserved)
        made.notices += notes
    if not download:
        return before, before
    spec, notes = import_spec(download, version, before, reserved)
    made.imported[kept or project.spec(version)] = dump_json(spec)
    made.notices += notes
    return before, spec


def _earlier_operations(project: Project, version: str) -> str:
    client = project.application.vendor if project.application else project.package
    source = client / version / "_operations.py"
    return source.read_text(encoding="utf-8", errors="replace") if source.is_file() else ""
