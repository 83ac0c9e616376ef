"""Make the client's files, in memory: align, overlay, guard, emit and try."""

import json
import re
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from vonage_verify_contract.documents.endpoints import PROVENANCE
from vonage_verify_contract.documents.extensions import LEFT_OUT
from vonage_verify_contract.documents.openapi import Document, Json
from vonage_verify_contract.errors import InputError

from .emit import package_files
from .emit.plan import Selection
from .project import Project, dump_json
from .provenance import provenance
from .report.changes import Change, overlaid_changes
from .spec.guard import guard
from .spec.importing import import_spec
from .spec.overlays import Overlay, apply_overlays, read_overlay, schemas_added
from .spec.reading import read_document
from .spec.validating import bad_examples, misspelt_extensions, validated, well_formed
from .trial import imported, try_sign_in, try_version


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
    """Return the client, or raise with all that must be fixed in every version."""
    if unwanted := [version for version in downloads if version not in project.apis]:
        raise InputError(f"this copy has no {unwanted[0]} to update. Add it to `apis` first.")
    made, problems, selections = Build(), [], []
    for version in project.apis:
        step(f"{version}: generating")
        try:
            selections.append(select(project, version, downloads.get(version), made))
        except InputError as error:
            problems.append(str(error))
    if not problems:
        step("formatting and trying")
        try:
            made.files = tried_package(selections, project.metadata()["version"], made.notices)
        except InputError as error:
            problems.append(str(error))
    if problems:
        raise InputError("\n".join(["no client can be made.", *made.notices, *problems]))

    documents = {selection.version: selection.whole for selection in selections}
    methods = {s.version: [method.qualified_name for method in s.plan.methods] for s in selections}
    record = provenance(project, made.imported, documents) | {"methods": methods}
    made.files[PROVENANCE] = dump_json(record)
    return made


def tried_package(
    selections: Collection[Selection], release: str, notices: list[str]
) -> dict[str, bytes]:
    """Return the package, without whatever is new and fails its trial, and add to `notices`."""
    while True:
        plans = [selection.plan for selection in selections]
        files = package_files(plans, release, has_sign_in=any(p.version == "v2" for p in plans))
        with imported(files) as package:
            trials = {s: try_version(package, s.whole, s.plan) for s in selections}
            if not any(trial.failures for trial in trials.values()):
                sign_in_fault = try_sign_in(package, {s.version: s.whole for s in selections})
                break
        for selection, trial in trials.items():
            selection.exclude(trial.failures)
        if refusals := [line for selection in selections for line in selection.refusals]:
            raise InputError("\n".join(refusals))

    if sign_in_fault:
        notices.append(f"Left out: sign_in: {sign_in_fault}.")
        files = package_files(plans, release, has_sign_in=False)
    for selection, trial in trials.items():
        notices += [*trial.notices, *selection.notices]
        left_out = {LEFT_OUT: selection.failures} if selection.failures else {}
        files[f"{selection.version}/openapi.json"] = dump_json(selection.whole.data | left_out)
    return files


def select(project: Project, version: str, download: Path | None, made: Build) -> Selection:
    """Make one version's effective document, guard it, and plan as much of it as can be made."""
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
            document, invalid = validated(version, document)
            problems += invalid
            if not problems:
                selection = Selection(version, document, _methods_today(project, version))
                problems += selection.refusals
            # What is left out gets no method, so needs no guarantee.
            refusals, doubts = guard(version, selection.document if selection else document)
        problems += refusals
        made.notices += doubts
    except InputError as error:
        problems.append(f"{version}, with its overlays applied: {error}")
    if problems or not selection:
        raise InputError("\n".join(problems))
    for example in bad_examples(document):
        made.notices.append(f"An example or default does not fit: {version} {example}")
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


def _methods_today(project: Project, version: str) -> list[str]:
    """Return the methods of the client that the build will replace, as its record lists them."""
    client = project.application.vendor if project.application else project.package
    with suppress(OSError, ValueError, LookupError, TypeError):
        return list(json.loads((client / PROVENANCE).read_bytes())["methods"][version])
    # Releases before 0.4 kept no such list, so only their code can say.
    source = client / version / "_operations.py"
    code = source.read_text(encoding="utf-8", errors="replace") if source.is_file() else ""
    return re.findall(rf'name="{version}\.([\w.]+)"', code)
