"""Check an application: its copy, its dependencies and its layout. This needs no extra."""

import re
from collections.abc import Iterable, Iterator

from vonage_verify_contract.documents.application import COMMAND, TABLE, Application
from vonage_verify_contract.errors import InputError

from ..project import Project, requirement_name, version_key
from ..provenance import Record, input_digests
from . import say
from .copies import MANIFEST, Copy, sides

INSTALL_TOOLS = (
    f'  uv add --dev "{COMMAND}[mock] @ $SOURCE"\n'
    f'  or: pip install --force-reinstall "{COMMAND}[mock] @ $SOURCE"'
)
_RUN_VENDOR = f"Run `{COMMAND} vendor`."
_COMPARISON = re.compile(r"(===?|~=|[<>]=?)\s*v?(\d+(?:\.\d+)*)(\.\*)?")


def check_copy(project: Project) -> None:
    assert project.application
    project.check_folders(creates_specs=False)
    copy = Copy(project.application.vendor)
    if not copy.files:
        raise InputError(f"{copy.folder} holds no vendored client. {_RUN_VENDOR}")
    say(*advice(project))
    if any(len(sides(copy.files.get(name, b""))) > 1 for name in (MANIFEST, *copy.recorded)):
        raise InputError(
            f"{copy.folder} has merge conflicts. Run `{COMMAND} vendor` to rebuild it."
        )
    stale, fix = _staleness(project, Record(copy.files))
    problems = [
        *(f"{name} was edited" for name in copy.edited),
        *(f"{name} is missing" for name in copy.recorded if name not in copy.files),
        *copy.clashes(copy.recorded),
        *stale,
    ]
    if problems:
        fixes = [fix] if fix else []
        if copy.edited or not fix:
            fixes.append(copy.way_back() if copy.edited else _RUN_VENDOR)
        lines = [f"{copy.folder} is out of step:", *(f"  {line}" for line in problems), *fixes]
        raise InputError("\n".join(lines))
    say(f"{copy.folder} is unedited and up to date.")


def _staleness(project: Project, record: Record) -> tuple[list[str], str | None]:
    """Return what has changed since the copy was made, and any fix other than a plain `vendor`."""
    inputs, installed = input_digests(project, {}), project.metadata()["version"]
    changed = [n for n in sorted(inputs | record.inputs) if inputs.get(n) != record.inputs.get(n)]
    lines = []
    for name in changed:
        if name.startswith("application/"):
            how = "changed" if name in inputs else "is gone"
            how = how if name in record.inputs else "is new"
            lines.append(f"{name.removeprefix('application/')} {how} since the copy was made")
    ours = [name for name in changed if not name.startswith("application/")]
    if record.apis and record.apis != project.apis:
        held, wanted = " and ".join(record.apis), " and ".join(project.apis)
        lines.append(f"it holds {held}, and `apis` asks for {wanted}")
        ours = [name for name in ours if name in inputs and name in record.inputs]

    made_by = f"it was made by release {record.release}"
    if not record.release:
        return [*lines, "it does not say which release made it"], None
    if version_key(record.release) < version_key(installed):
        return [*lines, f"the copy is the older: {made_by}, and {installed} is installed"], None
    if version_key(record.release) > version_key(installed):
        return [*lines, f"the copy is the newer: {made_by}, and only {installed} is installed"], (
            "This release's `vendor` would undo the upgrade. "
            f"Install the SOURCE that made the copy:\n{INSTALL_TOOLS}"
        )
    if ours:
        return [*lines, f"another build of release {installed} made it: see {', '.join(ours)}"], (
            f"Nothing says which build is older. If the copy is, run `{COMMAND} vendor`. "
            f"If you have just vendored from a newer SOURCE, install that one:\n{INSTALL_TOOLS}"
        )
    return lines, None


def advice(project: Project) -> Iterator[str]:
    """Notice what would let an application's tests pass, and its own wheel fail."""
    if project.application:
        yield from _dependency_advice(project.application, project.dependencies())
        yield from _layout_advice(project.application)


def how_to_add(requirements: Iterable[str]) -> str:
    quoted = " ".join(f'"{requirement}"' for requirement in requirements)
    note = " (PyJWT only for JWTs and webhooks)" if "PyJWT" in quoted else ""
    return f"Add these to your dependencies{note}:\n  uv add {quoted}\n  or: pip install {quoted}"


def _dependency_advice(application: Application, needed: list[str]) -> Iterator[str]:
    listed = [(requirement_name(theirs), theirs) for theirs in application.dependencies or ()]
    if application.dependencies is None or COMMAND in dict(listed):
        return
    for ours in needed:
        for name, theirs in listed:
            if name == requirement_name(ours) and not is_within(theirs, ours):
                yield (
                    f"Loose dependency: your {theirs} allows versions that the copy cannot use. "
                    f"Keep it within {ours}."
                )
    present = {name for name, _ in listed}
    # PyJWT signs with a private key only if it has its `crypto` extra, which is `cryptography`.
    if not any("crypto" in theirs for theirs in application.dependencies):
        present.discard("pyjwt")
    if missing := [ours for ours in needed if requirement_name(ours) not in present]:
        yield how_to_add(missing)


def is_within(theirs: str, ours: str) -> bool:
    """Whether all that `theirs` allows is allowed by `ours`, which uses only `>=` and `<`.

    `check` needs no extra, so it cannot ask `packaging`. A URL has no range, and passes.
    """
    if "@" in theirs:
        return True
    bounds = list(_bounds(theirs))
    for sign, limit in _bounds(ours):
        if sign == ">=":
            kept = [version >= limit for s, version in bounds if s in (">", ">=")]
        else:
            kept = [version <= limit for s, version in bounds if s == "<"]
            kept += [version < limit for s, version in bounds if s == "<="]
        if not any(kept):
            return False
    return True


def _bounds(requirement: str) -> Iterator[tuple[str, tuple[int, ...]]]:
    """Yield plain comparisons: `attrs~=23.2.1` is `>=` 23.2.1 and `<` 23.3."""
    for sign, version, wildcard in _COMPARISON.findall(requirement.partition(";")[0]):
        if sign == "~=" or wildcard:
            *kept, last = (version if wildcard else version.rsplit(".", 1)[0]).split(".")
            yield ">=", version_key(version)
            yield "<", (*map(int, kept), int(last) + 1)
        elif sign.startswith("=="):
            yield ">=", version_key(version)
            yield "<=", version_key(version)
        else:
            yield sign, version_key(version)


def _layout_advice(application: Application) -> Iterator[str]:
    root = application.file.parent
    if application.vendor.is_relative_to(root):
        path = application.vendor.relative_to(root).as_posix()
        top = path.partition("/")[0]
        if top != "src" and ((root / "src" / top).is_dir() or any(root.glob("src/*/__init__.py"))):
            yield (
                f"Outside src/: your packages are in src/, so {path} will not be installed with "
                f'them. Move it there, and set vendor = "src/{path}" in {TABLE}.'
            )
