"""Make the client's files, in memory: import, overlay, guard and validate, and then emit."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from vonage_verify_contract.documents.endpoints import PROVENANCE, VERSIONS
from vonage_verify_contract.documents.openapi import Document, Json
from vonage_verify_contract.errors import InputError

from .emit.engine import Engine
from .emit.modules import render_api
from .emit.package import package_files
from .project import Project, dump_json
from .provenance import provenance
from .report.changes import Change, overlaid_changes
from .spec.guard import guard
from .spec.importing import import_spec
from .spec.overlays import Overlay, apply_overlays, read_overlay
from .spec.reading import read_document
from .spec.validating import bad_examples, invalidities, misspelt_extensions, well_formed

_OURS_TO_FIX = (
    "The actions under overlays/ come with this release. Install a later one, or edit the "
    "document so that they find their targets."
)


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
    made, documents, problems = Build(), {}, []
    for version in VERSIONS:
        step(f"{version}: applying overlays")
        try:
            documents[version] = _effective(project, version, downloads.get(version), made)
        except InputError as error:
            problems.append(str(error))
    if project.application and re.search("^overlays/", "\n".join(problems), re.M):
        problems.append(_OURS_TO_FIX)
    if problems:
        raise InputError("\n".join(["no client can be made.", *made.notices, *problems]))

    modules = {}
    for version, document in documents.items():
        step(f"{version}: generating")
        try:
            engine = Engine(document)
            api = render_api(version, document, engine)
        except InputError as error:
            raise InputError(f"{version}, with its overlays applied: {error}") from None
        made.notices += api.notices
        made.files[f"{version}/openapi.json"] = dump_json(document.data)
        modules[version] = api.modules
    step("formatting")
    made.files |= package_files(engine, modules, project.metadata()["version"])
    made.files[PROVENANCE] = dump_json(provenance(project, made.imported, documents))
    return made


def _spec(project: Project, version: str, made: Build) -> Json:
    """An application's document is aligned at each build, as ours can change with the release."""
    ours = read_document(project.spec(version))
    theirs = project.application_spec(version)
    if theirs is None or not theirs.exists():
        return ours
    spec, notes = import_spec(theirs, version, ours)
    made.notices += notes
    return spec


def _effective(project: Project, version: str, download: Path | None, made: Build) -> Document:
    spec = before = _spec(project, version, made)
    if download:
        spec, notes = import_spec(download, version, before)
        made.imported[project.application_spec(version) or project.spec(version)] = dump_json(spec)
        made.notices += notes
    overlays = [read_overlay(path, name) for name, path in project.overlays(version).items()]
    made.overlays += overlays
    data, problems, notices = apply_overlays(spec, overlays)
    made.notices += notices
    document = Document(data)
    try:
        with well_formed():
            # First, as the validator would fetch a remote reference.
            document.check_references()
            problems += [f"Not valid OpenAPI: {version} {e}" for e in invalidities(document)]
            refusals, doubts = guard(version, document)
        problems += refusals
        made.notices += doubts
    except InputError as error:
        problems.append(f"{version}, with its overlays applied: {error}")
    if problems:
        raise InputError("\n".join(problems))
    made.notices += [f"An example does not fit: {version} {e}" for e in bad_examples(document)]
    made.notices += [f"Not an extension: {version} {e}" for e in misspelt_extensions(document)]
    if download:
        specs, had = (Document(before), Document(spec)), apply_overlays(before, overlays).document
        hidden, notices = overlaid_changes(version, specs, (Document(had), document))
        made.hidden += hidden
        made.notices += notices
    return document
