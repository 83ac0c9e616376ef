"""Build a client in memory from edited inputs, or run one stage of a build.

From the dearest to the cheapest: `built` is a whole build, and half of one with `apis`. `selected`
stops before any code is written. `client_of` makes and tries the client of a `small` document, and
`ApiPlan` and `guard` take such a document too.
"""

import json
from contextlib import contextmanager
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from vonage_verify_contract.documents.application import Application
from vonage_verify_contract.documents.endpoints import VERSIONS
from vonage_verify_contract.documents.openapi import Document
from vonage_verify_contract.errors import InputError
from vonage_verify_generator.emit.plan import Selection
from vonage_verify_generator.pipeline import Build, build, select, tried_package
from vonage_verify_generator.project import Project, read_tree
from vonage_verify_generator.report.compare import change_report
from vonage_verify_generator.spec import reading
from vonage_verify_generator.trial import imported

# A third of a build goes on parsing the same overlays. The result is copied before it is used.
reading._parse = lru_cache(maxsize=64)(reading._parse)

SAME = "Nothing changed for a caller."


class Built(NamedTuple):
    files: dict
    notices: list
    hidden: list
    apis: tuple = VERSIONS

    @property
    def report(self):
        return change_report(committed(self.apis), self.files, self.hidden).lines

    @property
    def code(self):
        return code_of(self.files)


class Selected(NamedTuple):
    document: Document
    """The effective document."""
    plan: object
    failures: dict
    notices: list
    hidden: list


@cache
def committed(apis=VERSIONS):
    """The files of today's client, or of a copy of it that has only these APIs."""
    if apis == VERSIONS:
        return read_tree(Project().package)
    nowhere = Path(__file__).with_name("nowhere")
    application = Application(nowhere / "pyproject.toml", nowhere, apis=apis)
    return build(Project(application=application), {}, lambda step: None).files


def code_of(files):
    return {name: content for name, content in files.items() if name.endswith(".py")}


def overlay_of(*actions):
    return {"overlay": "1.1.0", "info": {"title": "Mine", "version": "1"}, "actions": list(actions)}


def write_json(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(content))
    return path


def replaced(files, file, old, new):
    assert old.encode() in files[file]
    return files | {file: files[file].replace(old.encode(), new.encode())}


def _inputs(folder, actions, downloads, apis):
    for version, listed in actions.items():
        write_json(folder / "overlays" / version / "mine.json", overlay_of(*listed))
    paths = {v: write_json(folder / f"{v}.json", download) for v, download in downloads.items()}
    table = folder / "pyproject.toml"
    application = Application(table, folder / "unused", folder / "overlays", apis=apis)
    return Project(application=application), paths


def built(folder, actions=None, apis=VERSIONS, **downloads):
    """`actions` are an application's own, by version."""
    made = build(*_inputs(folder, actions or {}, downloads, apis), lambda step: None)
    return Built(made.files, made.notices, made.hidden, apis)


def selected(folder, version, actions=(), download=None):
    """Align, overlay, validate, plan and guard one version. Raises InputError as a build would."""
    own, downloads = {version: actions} if actions else {}, {version: download} if download else {}
    project, paths = _inputs(folder, own, downloads, (version,))
    made = Build()
    found = select(project, version, paths.get(version), made)
    notices = [*made.notices, *found.notices]
    return Selected(found.whole, found.plan, found.failures, notices, made.hidden)


def small(schemas=None, **operations):
    """A document of only these operations: each a POST at its own name, unless it has a `path`."""
    paths = {}
    for name, data in operations.items():
        operation = {"operationId": name, **data}
        paths[operation.pop("path", f"/{name}")] = {"post": operation}
    schemes = {f"{kind}Auth": {"type": "http", "scheme": kind} for kind in ("basic", "bearer")}
    return Document(
        {
            "openapi": "3.0.3",
            "info": {"title": "Small", "version": "1"},
            "servers": [{"url": "https://api.nexmo.com/v2/verify"}],
            "paths": paths,
            "components": {"schemas": schemas or {}, "securitySchemes": schemes},
        }
    )


@contextmanager
def client_of(document, version="v2"):
    """Emit, try and import the client of a document. Yields its package and the notices."""
    selection, notices = Selection(version, document, ()), []
    if selection.refusals:
        raise InputError("\n".join(selection.refusals))
    with imported(tried_package([selection], "0", notices)) as package:
        yield package, notices
