"""Copies of this checkout, to change and to run commands in."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from vonage_verify_generator.project import Project

ROOT = Path(__file__).resolve().parents[2]


def copy_checkout(destination):
    unwanted = shutil.ignore_patterns(".*", "__pycache__", "dist", "build", "live-cassettes")
    shutil.copytree(ROOT, destination, ignore=unwanted)
    return Project(destination)


def python_in(folder, *arguments, **environment):
    """Run Python on the packages that are in `folder`, not on the installed ones."""
    packages = (str(folder / name) for name in ("generated", "mock", "generator", "contract"))
    paths = [*packages, os.environ["PYTHONPATH"]]
    return subprocess.run(
        [sys.executable, *map(str, arguments)],
        cwd=folder,
        env={**os.environ, "PYTHONPATH": os.pathsep.join(paths), **environment},
        capture_output=True,
        text=True,
    )


def replace_in(path, old, new):
    text = path.read_text()
    assert old in text, f"{path} no longer has {old!r}"
    path.write_text(text.replace(old, new))
