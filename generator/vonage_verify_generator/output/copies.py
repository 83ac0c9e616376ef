"""A vendored copy as it stands. This needs none of the generator's dependencies."""

import json
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from vonage_verify_contract.documents.application import COMMAND
from vonage_verify_contract.errors import InputError

from ..project import Project, digest, dump_json, read_tree
from ..provenance import Record, input_digests
from .advice import advice
from .progress import say

MANIFEST = "vendored.json"
_FORMAT = 1
_CONFLICT = re.compile(
    rb"^<{7} [^\n]*\n(?P<ours>.*?)(^\|{7}.*?)?^={7}\r?\n(?P<theirs>.*?)^>{7} [^\n]*\n",
    re.MULTILINE | re.DOTALL,
)


def manifest(files: dict[str, bytes]) -> bytes:
    return dump_json({"format": _FORMAT, "files": {n: digest(c) for n, c in files.items()}})


def sides(content: bytes) -> list[bytes]:
    """Return a file as each branch had it, or just the file if it holds no conflict of git's."""
    ours, theirs = (_CONFLICT.sub(side, content) for side in (rb"\g<ours>", rb"\g<theirs>"))
    return [content] if ours == content else [ours, theirs]


class Copy:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.files = read_tree(folder) if (folder / MANIFEST).is_file() else {}
        """All that is in the folder, the application's own files included."""
        self.recorded = self._recorded() if self.files else {}
        """The hash of each file as it was written. A merge can leave two."""

    @property
    def edited(self) -> list[str]:
        return [
            name
            for name, hashes in self.recorded.items()
            if name in self.files and not hashes.issuperset(map(digest, sides(self.files[name])))
        ]

    def is_merged(self, name: str) -> bool:
        """Whether git may have made this file from two branches' files."""
        return len(self.recorded.get(name, ())) > 1 or len(sides(self.files[name])) > 1

    def way_back(self) -> str:
        has_own_files = self.files.keys() - {*self.recorded, MANIFEST}
        return (
            "A formatter, or a linter's fixes, can make such edits. To give them up, delete "
            f"{'those files' if has_own_files else self.folder} and run `{COMMAND} vendor`. "
            "To keep one, make it in an overlay first."
        )

    def clashes(self, ours: Iterable[str]) -> list[str]:
        """Name the application's modules that would hide one of these, or be hidden by it."""
        taken = {_import_name(name): name for name in ours if name.endswith(".py")}
        own = (name for name in self.files if name.endswith(".py") and name not in self.recorded)
        return [
            f"{name} has the import name of {rival}; rename it"
            for name in own
            if (rival := taken.get(_import_name(name), name)) != name
        ]

    def _recorded(self) -> dict[str, set[str]]:
        path, recorded = self.folder / MANIFEST, dict[str, set[str]]()
        for side in sides(self.files[MANIFEST]):
            format, hashes = _FORMAT, {}
            with suppress(ValueError, LookupError, TypeError):
                content = json.loads(side)
                format, hashes = content["format"], dict(content.get("files", {}))
            if format != _FORMAT:
                raise InputError(f"{path} was written by a later release than this one")
            if not hashes:
                raise InputError(f"{path} is damaged; restore it, or choose a new folder")
            for name, hash in hashes.items():
                recorded.setdefault(name, set()).add(str(hash))
        return recorded


def _import_name(file: str) -> str:
    return file.removesuffix(".py").removesuffix("/__init__")


def check_copy(project: Project, folder: Path) -> None:
    copy = Copy(folder)
    if not copy.files:
        raise InputError(f"{folder} holds no vendored client. Run `{COMMAND} vendor`.")
    say(*advice(project))
    if any(len(sides(copy.files.get(name, b""))) > 1 for name in (MANIFEST, *copy.recorded)):
        raise InputError(f"{folder} has merge conflicts. Run `{COMMAND} vendor` to rebuild it.")
    problems = [f"{name} was edited" for name in copy.edited]
    problems += [f"{name} is missing" for name in copy.recorded if name not in copy.files]
    problems += copy.clashes(copy.recorded)
    problems += _staleness(project, Record(copy.files))
    if problems:
        fix = copy.way_back() if copy.edited else f"Run `{COMMAND} vendor`."
        lines = "".join(f"\n  {problem}" for problem in problems)
        raise InputError(f"{folder} is out of step:{lines}\n{fix}")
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
