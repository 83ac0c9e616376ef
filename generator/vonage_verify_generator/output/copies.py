"""A vendored copy: what it adds to a client, and how it stands. This needs no extra."""

import json
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from vonage_verify_contract.documents.application import COMMAND
from vonage_verify_contract.errors import InputError

from ..project import digest, dump_json, read_tree

MANIFEST = "vendored.json"
_FORMAT = 1
_ATTRIBUTES = ".gitattributes"
# For black, flake8 and ruff. The last line answers the rule that objects to the one before it.
# ruff reads flake8's comments too, and its RUF105 objects to `ruff: noqa` but not to these.
_HANDS_OFF = b"# fmt: off\n# flake8: noqa\n# flake8: noqa: PGH004\n"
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

    def files_for(self, client: Mapping[str, bytes], licence: bytes) -> dict[str, bytes]:
        """Return the files of a new copy of `client` in this folder, but for the manifest."""
        files = {name: _shielded(name, content) for name, content in client.items()}
        files["LICENSE"] = licence
        attributes = _attributes([*files, MANIFEST])
        # The application may have written its own, before there was one of ours.
        if _ATTRIBUTES in self.recorded or self.files.get(_ATTRIBUTES) in (None, attributes):
            files[_ATTRIBUTES] = attributes
        return files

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


def _shielded(name: str, content: bytes) -> bytes:
    """Tell the application's formatter and linter to leave a module alone, after its first line."""
    return content.replace(b"\n", b"\n" + _HANDS_OFF, 1) if name.endswith(".py") else content


def _attributes(names: Iterable[str]) -> bytes:
    """Mark ours one by one, so that a file which the application adds beside them is reviewed."""
    patterns = sorted({re.sub("/.*", "/**", name) for name in names})
    lines = [f"/{pattern} linguist-generated gitlab-generated\n" for pattern in patterns]
    return "".join(
        ["# GitHub and GitLab fold these generated files in a review.\n", *lines]
    ).encode()


def _import_name(file: str) -> str:
    return file.removesuffix(".py").removesuffix("/__init__")
