"""Where things are in a checkout."""

import hashlib
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from vonage_verify_contract.documents.endpoints import PACKAGE

HERE = Path(__file__).resolve().parent
# A wheel carries what a checkout has at its root: specs, overlays, licence and metadata.
_SHIPPED = HERE / "shipped"


@dataclass(frozen=True)
class Project:
    root: Path = _SHIPPED if _SHIPPED.is_dir() else HERE.parents[1]

    @property
    def generated(self) -> Path:
        return self.root / "generated"

    @property
    def package(self) -> Path:
        return self.generated / PACKAGE

    def spec(self, version: str) -> Path:
        return self.root / "specs" / f"{version}.json"

    def overlays(self, version: str) -> list[Path]:
        """Return the overlays in the order in which they apply."""
        files = (self.root / "overlays" / version).glob("[!.]*")
        return sorted(file for file in files if file.suffix in (".yaml", ".yml", ".json"))

    def metadata(self) -> dict[str, Any]:
        text = (self.root / "pyproject.toml").read_text(encoding="utf-8")
        return dict(tomllib.loads(text)["project"])


def read_tree(folder: Path) -> dict[str, bytes]:
    """Return every file under `folder` by its relative name, leaving out Python's caches."""
    files = (file for file in folder.rglob("*") if file.is_file())
    tree = {file.relative_to(folder).as_posix(): file for file in files}
    return {n: tree[n].read_bytes() for n in sorted(tree) if "__pycache__" not in n.split("/")}


def write_tree(folder: Path, tree: dict[str, bytes]) -> None:
    for name, content in tree.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def digest(content: bytes) -> str:
    """Hash a text file, such that git changing its line endings does not count."""
    return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()
