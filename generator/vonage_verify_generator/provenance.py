"""What a client was made from. This needs none of the generator's dependencies."""

import json
from collections.abc import Mapping
from contextlib import suppress
from importlib import metadata
from pathlib import Path

from vonage_verify_contract.documents import openapi
from vonage_verify_contract.documents.application import COMMAND
from vonage_verify_contract.documents.endpoints import PROVENANCE
from vonage_verify_contract.documents.openapi import Document, Json

from .project import HERE, Project, digest, read_tree

_FORMAT = 1
# Release 0.1 did not record these.
_FIRST_DEPENDENCIES = ("httpx>=0.27.0,<1", "attrs>=23.2.0", "PyJWT[crypto]>=2.8.0")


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
    # Every commit of a git install has one version number, so the code is an input too.
    folders = [HERE / name for name in ("spec", "emit", "runtime", "trial")]
    for folder in (*folders, Path(openapi.__file__).parent):
        sources = read_tree(folder).items()
        code = (n.encode() + c for n, c in sources if n.endswith((".py", ".jinja")))
        contents[f"generator/{folder.name}"] = b"".join(code)
    return {name: digest(contents[name]) for name in sorted(contents)}


class Record:
    """The provenance of a client that exists. What is missing or damaged in it reads as empty."""

    def __init__(self, files: Mapping[str, bytes]) -> None:
        self.inputs: dict[str, str] = {}
        self.dependencies: list[str] = []
        self.release = "unknown"
        with suppress(ValueError, LookupError, TypeError, AttributeError):
            content = json.loads(files[PROVENANCE])
            self.inputs = dict(content["inputs"])
            self.dependencies = list(content.get("dependencies", _FIRST_DEPENDENCIES))
            self.release = content["generator"][COMMAND]

    @property
    def generator(self) -> list[str]:
        """The hashes of the code that made it."""
        return [content for name, content in self.inputs.items() if name.startswith("generator/")]
