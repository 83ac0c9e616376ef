"""Decide whether an update is written, and then write all of its files or none."""

import shutil
import signal
from collections.abc import Mapping
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from pathlib import Path

from vonage_verify_contract.errors import InputError

from ..project import STAGED
from . import say

_INTERRUPTS = [s for s in signal.Signals if s.name in ("SIGINT", "SIGTERM", "SIGHUP")]


@dataclass(frozen=True)
class Gate:
    """What `--dry-run` and `--fail-on` ask for."""

    dry_run: bool = False
    fail_on: str | None = None

    def admits(self, *, has_changes: bool, may_break: bool) -> bool:
        if self.fail_on == "change" and (has_changes or may_break):
            raise InputError("the report has a change, and `--fail-on change` was given.")
        if self.fail_on and may_break:
            raise InputError(
                "the update may break a caller, and `--fail-on breaking` was given. "
                "Once you have dealt with the lines above, run it without that flag."
            )
        if self.dry_run:
            say("This was a dry run. Nothing was written.")
        return not self.dry_run


ALWAYS = Gate()


def write_files(contents: Mapping[Path, bytes | None]) -> None:
    """Give each file its content, or delete it for None. If that fails, undo it all.

    Each is written beside its place, and then all are renamed in the order given. So even after a
    SIGKILL, each file is whole: either the old one or the new one.
    """
    # A symbolic link stays, and the file that it leads to is written.
    files = {path if new is None else path.resolve(): new for path, new in contents.items()}
    before = {path: path.read_bytes() if path.exists() else None for path in files}
    changed = {path: new for path, new in files.items() if new != before[path]}
    with ExitStack() as handlers, ExitStack() as undo:
        for interrupt in _INTERRUPTS:
            handlers.callback(signal.signal, interrupt, signal.signal(interrupt, signal.SIG_IGN))
        for folder in {path.parent for path in files}:
            for left_by_a_kill in folder.glob(f".*{STAGED}"):
                left_by_a_kill.unlink()
        for path, new in changed.items():
            if new is not None:
                _stage(path, new, undo)
        for path, new in changed.items():
            if new is None:
                path.unlink()
            else:
                _staged(path).replace(path)
            undo.callback(_restore, path, before[path])
        undo.pop_all()
    _remove_if_empty({path.parent for path, new in changed.items() if new is None})


def _staged(path: Path) -> Path:
    return path.with_name(f".{path.name}{STAGED}")


def _stage(path: Path, content: bytes, undo: ExitStack) -> None:
    for folder in reversed(path.parents):
        if not folder.is_dir():
            folder.mkdir()
            undo.callback(folder.rmdir)
    undo.callback(_staged(path).unlink, missing_ok=True)
    _staged(path).write_bytes(content)
    if path.exists():
        shutil.copymode(path, _staged(path))


def _restore(path: Path, content: bytes | None) -> None:
    if content is None:
        path.unlink()
    else:
        path.write_bytes(content)


def _remove_if_empty(folders: set[Path]) -> None:
    """Python would import a folder that holds only its caches, as an empty package."""
    for folder in sorted(folders, reverse=True):
        shutil.rmtree(folder / "__pycache__", ignore_errors=True)
        with suppress(OSError):
            folder.rmdir()
