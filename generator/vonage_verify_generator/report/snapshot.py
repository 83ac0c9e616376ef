"""Hold the public API, and the hosts that it calls, to a committed snapshot."""

import re

from vonage_verify_contract.documents.endpoints import Contract
from vonage_verify_contract.errors import InputError

from ..project import Project
from ..spec.guard.values import USUAL_ORIGIN
from .python_api import client_surface, python_breaks, stub, tools_surface

_FILE = "public-api.txt"
_HEADER = "# The public API, with each module as a class. Only `make api-snapshot` changes this.\n"


def write_snapshot(project: Project) -> None:
    (project.root / _FILE).write_bytes(f"{_HEADER}{current_api(project)}\n".encode())
    print(f"Wrote {_FILE}.")


def check_snapshot(project: Project) -> None:
    snapshot = (project.root / _FILE).read_text(encoding="utf-8")
    if broken := api_breaks(snapshot, current_api(project)):
        lines = "\n".join(f"BREAKING      {line}" for line in broken)
        raise InputError(
            f"the public API breaks {_FILE}:\n{lines}\nIf that is meant, run `make api-snapshot`."
        )
    print(f"The public API keeps everything in {_FILE}.")


def current_api(project: Project) -> str:
    documents = Contract(project.package).documents
    origins = "".join(f"# {version} calls {d.origin}\n" for version, d in documents.items())
    *modules, package = client_surface(project.generated)
    modules.sort(key=lambda module: module.name)
    return origins + stub([package, *modules, *tools_surface(project.root)])


def api_breaks(old: str, new: str) -> list[str]:
    were, are = (dict(re.findall(r"^# (v\d) calls (\S+)", api, re.M)) for api in (old, new))
    moved = [
        f"{version} sends its credentials to {origin}, and not to {was}"
        for version, origin in are.items()
        if origin != (was := were.get(version, USUAL_ORIGIN))
    ]
    return [*moved, *map(str, python_breaks(old, new))]
