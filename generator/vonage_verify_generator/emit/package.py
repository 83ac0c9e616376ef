"""Join the modules of each version, formatted, with a copy of the runtime."""

import subprocess
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path

from vonage_verify_contract.documents.endpoints import PACKAGE
from vonage_verify_contract.errors import InputError

from ..project import HERE, read_tree, write_tree
from .engine import Engine

_RUFF_SETTINGS = (
    "--isolated",
    "--no-cache",
    "--quiet",
    "--line-length=100",
    "--target-version=py311",
)


def package_files(
    engine: Engine, versions: Mapping[str, Mapping[str, str]], release: str
) -> dict[str, bytes]:
    root = engine.render("package_init.py.jinja", release=release)
    modules = {"__init__.py": _header("the generator's templates") + root}
    for version, texts in versions.items():
        header = _header(f"the {version} spec and its overlays")
        modules |= {f"{version}/{name}": header + text for name, text in texts.items()}
    files = _formatted(modules)
    for name, source in read_tree(HERE / "runtime").items():
        if name.endswith(".py") and name != "__init__.py":
            header = _header(f"the generator's runtime/{name}")
            files[name] = header.encode() + source.replace(b"\r\n", b"\n")
    return files | {"py.typed": b""}


def _header(source: str) -> str:
    return f"# Generated from {source}. Do not edit.\n"


def _formatted(modules: dict[str, str]) -> dict[str, bytes]:
    with tempfile.TemporaryDirectory() as folder:
        package = Path(folder, PACKAGE)
        write_tree(package, {name: text.encode() for name, text in modules.items()})
        for command in (["check", "--fix", "--select=F,I,RUF022"], ["format"]):
            ruff = subprocess.run(
                [sys.executable, "-m", "ruff", *command, *_RUFF_SETTINGS, PACKAGE],
                cwd=folder,
                capture_output=True,
                text=True,
            )
            if ruff.returncode:
                raise InputError(f"ruff refused the generated code:\n{ruff.stdout}{ruff.stderr}")
        return read_tree(package)
