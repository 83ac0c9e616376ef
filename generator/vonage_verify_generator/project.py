"""Where the inputs are: in a checkout or a wheel, and in an application."""

import hashlib
import importlib.util
import json
import re
import sys
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType
from typing import Any
from uuid import uuid4

from vonage_verify_contract.documents.application import TABLE, Application
from vonage_verify_contract.documents.endpoints import PACKAGE, VERSIONS
from vonage_verify_contract.errors import InputError

HERE = Path(__file__).resolve().parent
# A wheel carries what a checkout has at its root: specs, overlays, licence and metadata.
_SHIPPED = HERE / "shipped"
# Ends the name of a file that is written, but not yet in its place.
STAGED = ".vonage-staged"
_SUFFIXES = (".yaml", ".yml", ".json")
_VERSION_KEY = re.compile(rb"""\b(overlay|openapi)["']?\s*:\s*["']?\d""")
_FIXES = {
    "overlays": "An overlay goes in v1/ or v2/ of that folder.",
    "specs": "Call it v1 or v2, or move it away and import it with `update-spec`.",
}
_FIX_SUFFIX = "End its name with .yaml or .json, or move it away."


@dataclass(frozen=True)
class Project:
    root: Path = _SHIPPED if _SHIPPED.is_dir() else HERE.parents[1]
    application: Application | None = None

    @property
    def generated(self) -> Path:
        return self.root / "generated"

    @property
    def package(self) -> Path:
        return self.generated / PACKAGE

    @property
    def apis(self) -> tuple[str, ...]:
        """The versions of the API to generate."""
        return self.application.apis if self.application else VERSIONS

    def spec(self, version: str) -> Path:
        return self.root / "specs" / f"{version}.json"

    def application_spec(self, version: str) -> Path | None:
        """Return where the application keeps the document that replaces ours, or would keep it."""
        folder = self.application and self.application.specs
        if not folder:
            return None
        found = [file for file in _documents_in(folder) if file.stem == version]
        if len(found) > 1:
            raise InputError(f"{folder} has {len(found)} documents for {version}; keep one.")
        return found[0] if found else folder / f"{version}.json"

    def overlays(self, version: str) -> dict[str, Path]:
        """Return the overlays by name, in the order in which they apply."""
        folders = {"overlays": self.root / "overlays"}
        if self.application and self.application.overlays:
            folders["application/overlays"] = self.application.overlays
        return {
            f"{prefix}/{version}/{file.name}": file
            for prefix, folder in folders.items()
            for file in _documents_in(folder / version)
            # Windows and macOS would take V2 for v2, and Linux would not.
            if version in (entry.name for entry in folder.iterdir())
        }

    def check_folders(self, *, creates_specs: bool) -> None:
        """Refuse an application's folder that is missing, or holds a file that would be ignored."""
        versions = {
            file: version
            for version in VERSIONS
            for file in (*self.overlays(version).values(), self.application_spec(version))
        }
        for key, fix in _FIXES.items():
            folder: Path | None = getattr(self.application, key, None)
            if folder is None:
                continue
            if not folder.is_dir() and not (key == "specs" and creates_specs):
                raise InputError(
                    f"{TABLE} has `{key}` at {folder}, which is not a folder. "
                    "Create it, correct the path, or remove the key."
                )
            for file in sorted(folder.glob("**/[!.]*" if key == "overlays" else "[!.]*")):
                if _is_document(file) and not file.exists():
                    raise InputError(f"{file} is a link to a file that does not exist.")
                if _is_document(file) and file not in versions:
                    raise InputError(f"{file} would be ignored. {fix}")
                if file in versions and versions[file] not in self.apis:
                    raise InputError(
                        f"{file} would be ignored. Add {versions[file]} to `apis`, or move it away."
                    )
                if _is_misnamed_document(file):
                    raise InputError(f"{file} would be ignored. {_FIX_SUFFIX}")

    def metadata(self) -> dict[str, Any]:
        text = (self.root / "pyproject.toml").read_text(encoding="utf-8")
        return dict(tomllib.loads(text)["project"])

    def dependencies(self) -> list[str]:
        """Return what a copy of the client needs. sniffio only makes httpcore faster."""
        return [d for d in self.metadata()["dependencies"] if not d.startswith("sniffio")]


def requirement_name(requirement: str) -> str:
    """Return `pyjwt` for `PyJWT[crypto]>=2.8.0`."""
    return re.sub(r"[_.]", "-", re.split(r"[^\w.-]", requirement.strip())[0].lower())


def version_key(version: str) -> tuple[int, ...]:
    """Return the numbers of a version, such that 1.2 equals 1.2.0 and comes before 1.10."""
    numbers = re.split(r"[^\d.]", version)[0]
    return tuple(map(int, re.findall(r"\d+", re.sub(r"(\.0+)+$", "", numbers))))


def _documents_in(folder: Path) -> list[Path]:
    # By name, as paths on Windows sort without regard to case.
    return sorted(filter(_is_document, folder.glob("[!.]*")), key=lambda file: file.name)


def _is_document(file: Path) -> bool:
    return file.suffix.lower() in _SUFFIXES


def _is_misnamed_document(file: Path) -> bool:
    """Notes may quote a document, and editors leave backups beside one."""
    if _is_document(file) or file.suffix.lower() == ".md" or not file.is_file():
        return False
    name = file.name.removeprefix("#")
    is_backup = any(name.startswith(other.name) for other in _documents_in(file.parent))
    return not is_backup and bool(_VERSION_KEY.search(file.read_bytes()))


def read_tree(folder: Path) -> dict[str, bytes]:
    """Return every file under `folder` by its relative name, leaving out temporary ones."""
    files = (file for file in folder.rglob("*") if file.is_file() and file.suffix != STAGED)
    tree = {file.relative_to(folder).as_posix(): file for file in files}
    return {n: tree[n].read_bytes() for n in sorted(tree) if "__pycache__" not in n.split("/")}


def import_client(folder: Path) -> ModuleType:
    """Import a client under a name of its own, and so without the package that holds it."""
    name = f"client_{uuid4().hex}"
    spec = importlib.util.spec_from_file_location(name, folder / "__init__.py")
    assert spec
    assert spec.loader
    sys.modules[name] = package = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(package)
    versions = [version for version in VERSIONS if (folder / version / "__init__.py").is_file()]
    for module in ("errors", *versions):
        importlib.import_module(f"{name}.{module}")
    return package


def write_tree(folder: Path, tree: Mapping[str, bytes]) -> None:
    for name, content in tree.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def dump_json(document: object) -> bytes:
    return (json.dumps(document, indent=2, ensure_ascii=False, allow_nan=False) + "\n").encode()


def digest(content: bytes) -> str:
    """Hash a text file, such that git changing its line endings does not count."""
    return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()
