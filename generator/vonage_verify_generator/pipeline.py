"""Make the client's files, in memory: overlays, validation, the engine, then the formatter."""

import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, field
from importlib import metadata
from pathlib import Path

from vonage_verify_contract.documents.endpoints import PACKAGE, VERSIONS
from vonage_verify_contract.documents.files import dump_json
from vonage_verify_contract.documents.openapi import Document, Json
from vonage_verify_contract.errors import InputError

from .emit.engine import Engine
from .emit.modules import render_api
from .project import HERE, Project, digest, read_tree, write_tree
from .spec.overlays import Overlay, apply_overlays, read_overlay
from .spec.validating import bad_examples, misspelt_extensions, validate

_PROVENANCE_FORMAT = 1
_RUFF_SETTINGS = (
    "--isolated",
    "--no-cache",
    "--quiet",
    "--line-length=100",
    "--target-version=py311",
)


@dataclass
class Build:
    files: dict[str, bytes] = field(default_factory=dict)
    """The package, by each file's name within it."""
    documents: dict[str, Document] = field(default_factory=dict)
    overlays: list[Overlay] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)


def build(project: Project, specs: dict[str, Json], step: Callable[[str], None]) -> Build:
    made = Build()
    modules: dict[str, str] = {}
    for version in VERSIONS:
        step(f"{version}: applying overlays")
        document = made.documents[version] = _effective(project, version, specs[version], made)
        try:
            step(f"{version}: validating")
            validate(document)
            step(f"{version}: generating")
            engine = Engine(document)
            api = render_api(version, document, engine)
        except InputError as error:
            raise InputError(f"{version}, with its overlays applied: {error}") from None
        made.notices += [f"An example does not fit: {version} {e}" for e in bad_examples(document)]
        made.notices += [f"Not an extension: {version} {e}" for e in misspelt_extensions(document)]
        made.notices += [f"No description yet: {version} {name}" for name in api.undescribed]
        made.files[f"{version}/openapi.json"] = dump_json(document.data)
        header = _header(f"specs/{version}.json and overlays/{version}/")
        modules |= {f"{version}/{name}": header + text for name, text in api.modules.items()}

    release = project.metadata()["version"]
    root = engine.render("package_init.py.jinja", release=release)
    modules["__init__.py"] = _header("the generator's templates") + root
    step("formatting")
    made.files |= _formatted(modules)
    for name, source in read_tree(HERE / "runtime").items():
        if name.endswith(".py") and name != "__init__.py":
            header = _header(f"the generator's runtime/{name}")
            made.files[name] = header.encode() + source.replace(b"\r\n", b"\n")
    made.files["py.typed"] = b""
    made.files["provenance.json"] = dump_json(_provenance(project, specs, release))
    return made


def _effective(project: Project, version: str, spec: Json, made: Build) -> Document:
    paths = project.overlays(version)
    overlays = [read_overlay(path, f"overlays/{version}/{path.name}") for path in paths]
    document, idle = apply_overlays(spec, overlays)
    made.overlays += overlays
    made.notices += [f"No longer needed, so it can be deleted: {action}" for action in idle]
    return Document(document)


def _header(source: str) -> str:
    return f"# Generated from {source}. Do not edit.\n"


def _formatted(modules: dict[str, str]) -> dict[str, bytes]:
    with tempfile.TemporaryDirectory() as folder:
        package = Path(folder, PACKAGE)
        write_tree(package, {name: text.encode() for name, text in modules.items()})
        for command in (["check", "--fix", "--select=F,I,RUF022"], ["format"]):
            ruff = subprocess.run(
                [sys.executable, "-m", "ruff", *command, *_RUFF_SETTINGS, PACKAGE],
                cwd=folder,
                capture_output=True,
                text=True,
            )
            if ruff.returncode:
                raise InputError(f"ruff refused the generated code:\n{ruff.stdout}{ruff.stderr}")
        return read_tree(package)


def _provenance(project: Project, specs: dict[str, Json], release: str) -> Json:
    inputs = {f"specs/{version}.json": dump_json(spec) for version, spec in specs.items()}
    for version in VERSIONS:
        inputs |= {
            f"overlays/{version}/{p.name}": p.read_bytes() for p in project.overlays(version)
        }
    for folder in ("emit/templates", "runtime"):
        tree = read_tree(HERE / folder).items()
        inputs |= {f"generator/{folder}/{n}": c for n, c in tree if n.endswith((".py", ".jinja"))}
    return {
        "format": _PROVENANCE_FORMAT,
        "specs": {version: specs[version]["info"]["version"] for version in VERSIONS},
        "generator": {
            "vonage-verify-client": release,
            **{tool: metadata.version(tool) for tool in ("openapi-python-client", "ruff")},
        },
        "inputs": {name: digest(inputs[name]) for name in sorted(inputs)},
    }
