"""Hold the public API to a committed snapshot."""

from vonage_verify_contract.errors import InputError

from ..project import Project
from .python_api import client_surface, mock_surface, stub
from .python_breaks import breaking_changes

_FILE = "public-api.txt"
_HEADER = "# The public API, with each module as a class. Only `make api-snapshot` changes this.\n"


def write_snapshot(project: Project) -> None:
    (project.root / _FILE).write_bytes(f"{_HEADER}{_current(project)}\n".encode())
    print(f"Wrote {_FILE}.")


def check_snapshot(project: Project) -> None:
    snapshot = (project.root / _FILE).read_text(encoding="utf-8")
    if broken := breaking_changes(snapshot, _current(project)):
        lines = "\n".join(map(str, broken))
        raise InputError(
            f"the public API breaks {_FILE}:\n{lines}\nIf that is meant, run `make api-snapshot`."
        )
    print(f"The public API keeps everything in {_FILE}.")


def _current(project: Project) -> str:
    return stub([*client_surface(project.generated), mock_surface(project.root / "mock")])
