"""What a client was made from. This needs none of the generator's dependencies."""

import ast
import json
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from importlib import metadata
from importlib.util import resolve_name
from pathlib import Path

from vonage_verify_contract import errors
from vonage_verify_contract.documents.application import COMMAND
from vonage_verify_contract.documents.endpoints import PROVENANCE
from vonage_verify_contract.documents.openapi import Document, Json

from .project import HERE, Project, digest, read_tree

_FORMAT = 1
# Release 0.1 did not record these.
_FIRST_DEPENDENCIES = ("httpx>=0.27.0,<1", "attrs>=23.2.0", "PyJWT[crypto]>=2.8.0")
_GENERATOR, _CONTRACT = "vonage_verify_generator", "vonage_verify_contract"
_PACKAGES = {_GENERATOR: HERE, _CONTRACT: Path(errors.__file__).parent}
# These, and the modules that they import, decide the bytes of a copy.
_MAKERS = (f"{_GENERATOR}.pipeline", f"{_GENERATOR}.output.copies")
# One only describes a copy. The other only chooses the inputs, which have hashes of their own.
_NOT_MAKERS = (f"{_GENERATOR}.report", f"{_CONTRACT}.documents.application")


def provenance(
    project: Project, imported: Mapping[Path, bytes], documents: Mapping[str, Document]
) -> Json:
    return {
        "format": _FORMAT,
        "specs": {version: documents[version].data["info"]["version"] for version in documents},
        "generator": {
            COMMAND: project.metadata()["version"],
            **{tool: metadata.version(tool) for tool in ("openapi-python-client", "ruff")},
        },
        "dependencies": project.dependencies(),
        "inputs": input_digests(project, imported),
    }


def input_digests(project: Project, imported: Mapping[Path, bytes]) -> dict[str, str]:
    """Return the hash of each input, with `imported` standing in for files not yet written."""
    contents: dict[str, bytes] = {}
    for version in project.apis:
        files = {f"specs/{version}.json": project.spec(version), **project.overlays(version)}
        if (own := project.application_spec(version)) and (own in imported or own.exists()):
            files[f"application/specs/{own.name}"] = own
        contents |= {name: imported.get(path) or path.read_bytes() for name, path in files.items()}
    contents["LICENSE"] = (project.root / "LICENSE").read_bytes()
    pins = [
        tool for tool in project.metadata()["optional-dependencies"]["generator"] if "==" in tool
    ]
    contents["dependencies"] = " ".join([*project.dependencies(), *pins]).encode()
    # Every commit of a git install has one version number, so the code is an input too.
    for name, source in sorted(_sources().items()):
        part = f"generator/{name.partition('/')[0]}"
        contents[part] = contents.get(part, b"") + name.encode() + source
    return {name: digest(contents[name]) for name in sorted(contents)}


def _sources() -> dict[str, bytes]:
    """Return each file that can change a copy, by a name such as `emit/models.py`."""
    sources = {
        name: content
        for name, content in read_tree(HERE).items()
        if name.endswith(".jinja") or (name.startswith("runtime/") and name.endswith(".py"))
    }
    del sources["runtime/__init__.py"]  # The client has its own.
    waiting, seen = list(_MAKERS), set()
    while waiting:
        module = waiting.pop()
        if module in seen or module.startswith(_NOT_MAKERS) or not (found := _find(module)):
            continue
        seen.add(module)
        name, file = found
        if not name.startswith("runtime/"):
            sources[name] = file.read_bytes()
            package = module if file.stem == "__init__" else module.rpartition(".")[0]
            for source, member in _imports(sources[name]):
                source = resolve_name(source, package)
                waiting.append(f"{source}.{member}" if _find(f"{source}.{member}") else source)
    return sources


def _find(module: str) -> tuple[str, Path] | None:
    """Return the name and the file of a module, if it is one of ours. Nothing is imported."""
    package, *parts = module.split(".")
    if package not in _PACKAGES:
        return None
    for name in ("/".join(parts) + ".py", "/".join([*parts, "__init__.py"])):
        file = _PACKAGES[package] / name
        # Windows and macOS would take the class `Project` for the file project.py.
        if name.islower() and file.is_file():
            return (f"contract/{name}" if package == _CONTRACT else name), file
    return None


@cache
def _imports(source: bytes) -> list[tuple[str, str]]:
    """Return `("..spec", "names")` for `from ..spec import names`, and so for each import."""
    found = []
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.ImportFrom):
            found += [("." * node.level + (node.module or ""), alias.name) for alias in node.names]
        elif isinstance(node, ast.Import):
            found += [(alias.name, "*") for alias in node.names]
    return found


class Record:
    """The provenance of a client that exists. What is missing or damaged in it reads as empty."""

    def __init__(self, files: Mapping[str, bytes]) -> None:
        self.inputs: dict[str, str] = {}
        self.dependencies: list[str] = []
        self.release: str | None = None
        self.apis: tuple[str, ...] = ()
        with suppress(ValueError, LookupError, TypeError, AttributeError):
            content = json.loads(files[PROVENANCE])
            self.inputs = dict(content["inputs"])
            self.dependencies = list(content.get("dependencies", _FIRST_DEPENDENCIES))
            self.release = str(content["generator"][COMMAND])
            self.apis = tuple(content["specs"])

    @property
    def generator(self) -> list[str]:
        """The hashes of the code that made it."""
        return [content for name, content in self.inputs.items() if name.startswith("generator/")]
