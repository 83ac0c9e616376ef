"""An application's `[tool.vonage-verify-client]` table, and the documents that it selects."""

import json
import os
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from importlib.util import find_spec
from pathlib import Path

from ..errors import InputError
from .endpoints import PACKAGE, PROVENANCE, VERSIONS
from .openapi import Json

COMMAND = "vonage-verify-client"
TABLE = f"[tool.{COMMAND}]"
_FOLDERS = ("vendor", "overlays", "specs")
_KEYS = (*_FOLDERS, "apis")


@dataclass(frozen=True)
class Application:
    file: Path
    vendor: Path
    overlays: Path | None = None
    specs: Path | None = None
    dependencies: tuple[str, ...] | None = None
    """Those of `[project]`, if it lists them."""
    apis: tuple[str, ...] = VERSIONS
    """The versions of the API that the copy is to hold."""


def find_application(*starts: Path) -> Application | None:
    """Return the nearest table at or above one of `starts`, or else the working directory."""
    for start in (*starts, Path.cwd()):
        for file in (folder / "pyproject.toml" for folder in (start, *start.parents)):
            if (settings := _settings(file)) is not None:
                return _checked(file, settings)
    return None


def with_table(folder: str, apis: Sequence[str]) -> tuple[Application, bytes]:
    """Return the application here, and its pyproject.toml, as they are once the table is added."""
    file = _nearest_pyproject()
    content = file.read_bytes() if file.exists() else b""
    if COMMAND in _parsed(file, content)["tool"]:
        raise InputError(f"{file} already has {TABLE}. To rebuild, run `{COMMAND} vendor`.")
    path = Path(os.path.relpath(Path(folder).expanduser().absolute(), file.parent)).as_posix()
    lines = [TABLE, f"vendor = {json.dumps(path, ensure_ascii=False)}"]
    if apis:
        lines.append(f"apis = {json.dumps(sorted(set(apis)))}")
    newline = b"\r\n" if b"\r\n" in content else b"\n"
    while content and not content.endswith(2 * newline):
        content += newline
    content += b"".join(line.encode() + newline for line in lines)
    try:
        settings = _parsed(file, content)
    except InputError:
        raise InputError(
            f"{TABLE} cannot be added to {file}, as its `tool` is written in braces. "
            "Write each tool's settings under a [tool.NAME] heading."
        ) from None
    return _checked(file, settings), content


def _nearest_pyproject() -> Path:
    """Look upwards, but not out of the repository. If there is none, it is to be made here."""
    here = Path.cwd()
    for folder in (here, *here.parents):
        if (folder / "pyproject.toml").exists():
            return folder / "pyproject.toml"
        if (folder / ".git").exists():
            break
    return here / "pyproject.toml"


def find_client(*starts: Path) -> Path:
    """Return the folder of the application's copy, or without one of the installed client."""
    application = find_application(*starts)
    if application is None:
        return installed_client()
    if not (application.vendor / PROVENANCE).is_file():
        raise InputError(
            f"{application.file} names {application.vendor}, which holds no client. "
            f"Run `{COMMAND} vendor`."
        )
    return application.vendor


def installed_client() -> Path:
    # Found without importing it, so that the client cannot influence what judges it.
    client = find_spec(PACKAGE)
    if client is None or client.origin is None:
        raise InputError("The client's documents are missing. Run `make regenerate`.")
    return Path(client.origin).parent


def _settings(file: Path) -> Json | None:
    """Return all of a pyproject.toml, if it has our table."""
    try:
        content = file.read_bytes()
    except OSError:
        return None
    # Another project's file is none of our business, even if it is broken.
    if b"vonage" not in content.lower().replace(b"\0", b""):
        return None
    settings = _parsed(file, content)
    return settings if COMMAND in settings["tool"] else None


def _parsed(file: Path, content: bytes) -> Json:
    """Return a pyproject.toml's settings, which then always have `tool`."""
    try:
        settings = tomllib.loads(content.decode("utf-8-sig"))
        tools: Json = dict(settings.get("tool", {}))
    except (ValueError, TypeError) as error:
        raise InputError(f"{file} is not valid TOML in UTF-8: {error}") from None
    if COMMAND not in tools:
        for misspelt in get_close_matches(COMMAND, tools, 1, cutoff=0.78):
            raise InputError(f"{file} has [tool.{misspelt}]. Call it {TABLE}.")
    return settings | {"tool": tools}


def _checked(file: Path, settings: Json) -> Application:
    table, where = settings["tool"][COMMAND], f"{TABLE} in {file}"
    if not isinstance(table, dict):
        raise InputError(f"{where} must be a table.")
    for key, value in table.items():
        if key not in _KEYS:
            meant = "".join(f" Did you mean `{k}`?" for k in get_close_matches(key, _KEYS, 1))
            raise InputError(f"{where} has `{key}`. Its keys are {', '.join(_KEYS)}.{meant}")
        if key in _FOLDERS and not (isinstance(value, str) and value.strip()):
            raise InputError(f"`{key}` of {where} must be the path of a folder, in quotes.")
    if "vendor" not in table:
        raise InputError(f'{where} needs the client\'s folder, as in vendor = "shop/verify".')
    # A path that was written on Windows must work in a CI job on Linux.
    paths = {key: file.parent / table[key].replace("\\", "/") for key in _FOLDERS if key in table}
    apis = _apis(table.get("apis", list(VERSIONS)), where)
    match settings:
        case {"project": {"dependencies": [*listed]}}:
            return Application(file, **paths, dependencies=tuple(map(str, listed)), apis=apis)
    return Application(file, **paths, dependencies=None, apis=apis)


def _apis(listed: object, where: str) -> tuple[str, ...]:
    if not isinstance(listed, list) or not listed or any(api not in VERSIONS for api in listed):
        raise InputError(f'`apis` of {where} must list "v1", "v2" or both, as in apis = ["v2"].')
    return tuple(version for version in VERSIONS if version in listed)
