"""A vendored copy as it stands. This needs none of the generator's dependencies."""

import json
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from vonage_verify_contract.documents.application import COMMAND
from vonage_verify_contract.errors import InputError

from ..project import Project, digest, dump_json, read_tree
from ..provenance import Record, input_digests
from .progress import say

MANIFEST = "vendored.json"
_FORMAT = 1


def manifest(files: dict[str, bytes]) -> bytes:
    return dump_json({"format": _FORMAT, "files": {n: digest(c) for n, c in files.items()}})


class Copy:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.files = read_tree(folder) if (folder / MANIFEST).is_file() else {}
        """All that is in the folder, the application's own files included."""
        self.recorded = self._recorded() if self.files else {}

    @property
    def edited(self) -> list[str]:
        kept = (name for name in self.recorded if name in self.files)
        return [name for name in kept if digest(self.files[name]) != self.recorded[name]]

    def clashes(self, ours: Iterable[str]) -> list[str]:
        """Name the application's modules that would hide one of these, or be hidden by it."""
        taken = {_import_name(name): name for name in ours if name.endswith(".py")}
        own = (name for name in self.files if name.endswith(".py") and name not in self.recorded)
        return [
            f"{name} has the import name of {rival}; rename it"
            for name in own
            if (rival := taken.get(_import_name(name), name)) != name
        ]

    def _recorded(self) -> dict[str, str]:
        path = self.folder / MANIFEST
        format, hashes = _FORMAT, {}
        with suppress(ValueError, LookupError, TypeError):
            content = json.loads(self.files[MANIFEST])
            format, hashes = content["format"], dict(content.get("files", {}))
        if format != _FORMAT:
            raise InputError(f"{path} was written by a later release than this one")
        if not hashes:
            raise InputError(f"{path} is damaged; restore it, or choose a new folder")
        return hashes


def _import_name(file: str) -> str:
    return file.removesuffix(".py").removesuffix("/__init__")


def check_copy(project: Project, folder: Path) -> None:
    copy = Copy(folder)
    if not copy.files:
        raise InputError(f"{folder} holds no vendored client. Run `{COMMAND} vendor`.")
    problems = [f"{name} was edited" for name in copy.edited]
    problems += [f"{name} is missing" for name in copy.recorded if name not in copy.files]
    problems += copy.clashes(copy.recorded)
    problems += _staleness(project, Record(copy.files))
    if problems:
        fix = "Move the edits into an overlay and delete those files. " if copy.edited else ""
        lines = "".join(f"\n  {problem}" for problem in problems)
        raise InputError(f"{folder} is out of step:{lines}\n{fix}Run `{COMMAND} vendor`.")
    say(f"{folder} is unedited and up to date.")


def _staleness(project: Project, record: Record) -> Iterator[str]:
    inputs, release = input_digests(project, {}), project.metadata()["version"]
    changed = [n for n in sorted(inputs | record.inputs) if inputs.get(n) != record.inputs.get(n)]
    own = [name for name in changed if name.startswith("application/")]
    for name in own:
        how = "is new" if name not in record.inputs else "changed" if name in inputs else "is gone"
        yield f"{name.removeprefix('application/')} {how} since the copy was made"
    if record.release != release:
        yield f"it was made by release {record.release}, and {release} is installed"
    elif ours := [name for name in changed if name not in own]:
        yield f"it was made by another build of release {release}: {', '.join(ours)} differ"
