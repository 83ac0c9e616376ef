"""Copy the client into an application, without ever losing that application's own work."""

import json
import keyword
import tempfile
from pathlib import Path

from vonage_verify_contract.documents.files import dump_json
from vonage_verify_contract.errors import InputError

from ..project import Project, digest, read_tree, write_tree
from .swapping import swap_in

_MANIFEST = "vendored.json"
_MANIFEST_FORMAT = 1


def vendor(project: Project, destination: Path) -> None:
    folder = destination.expanduser().resolve()
    if not folder.name.isidentifier() or keyword.iskeyword(folder.name):
        raise InputError(f"{folder.name!r} cannot be imported; end DEST with a Python name")
    if not (project.package / "provenance.json").is_file():
        raise InputError("there is no client to copy. Run `make regenerate`.")
    files = read_tree(project.package) | {"LICENSE": (project.root / "LICENSE").read_bytes()}
    stale = _replaceable(folder, files).keys() - files.keys()
    hashes = {name: digest(content) for name, content in files.items()}
    files[_MANIFEST] = dump_json({"format": _MANIFEST_FORMAT, "files": hashes})

    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder.parent, prefix=".vendoring-") as scratch:
        staging = Path(scratch, "new")
        write_tree(staging, files)
        moves = {folder / name: staging / name for name in files}
        swap_in({**moves, **dict.fromkeys(folder / name for name in stale)}, Path(scratch))

    print(f"Copied the client to {folder}. Add these to your dependencies:")
    print(*(f"  {name}" for name in project.metadata()["dependencies"]), sep="\n")


def _replaceable(folder: Path, incoming: dict[str, bytes]) -> dict[str, bytes]:
    """Return the files of an earlier copy, having checked that nothing else would be touched."""
    if folder.is_file():
        raise InputError(f"{folder} is a file")
    if not (folder / _MANIFEST).is_file():
        if folder.is_dir() and any(folder.iterdir()):
            raise InputError(f"{folder} was not made by `make vendor`; choose a new folder")
        return {}
    recorded = _recorded_hashes(folder / _MANIFEST)
    ours = {n: c for n, c in read_tree(folder).items() if n in recorded or n in incoming}
    edited = [n for n, c in ours.items() if digest(c) != recorded.get(n) and c != incoming.get(n)]
    if edited:
        raise InputError(
            f"{folder} has local edits in {', '.join(edited)}. Move them into an overlay or "
            "the runtime, delete those files, and run this again."
        )
    return ours


def _recorded_hashes(manifest: Path) -> dict[str, str]:
    try:
        content = json.loads(manifest.read_bytes())
        if content["format"] != _MANIFEST_FORMAT:
            raise InputError(f"{manifest} was written by a later release than this one")
        return dict(content["files"])
    except (ValueError, LookupError, TypeError):
        raise InputError(f"{manifest} is damaged; restore it, or choose a new folder") from None
