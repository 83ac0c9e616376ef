import os
import sys

import pytest

from tests.support.checkouts import ROOT
from tests.support.commands import run

# Installing needs the package index, so pip alone runs outside the loopback guard.
_ENVIRONMENT = dict(os.environ)


@pytest.fixture(scope="session")
def online():
    return _ENVIRONMENT


@pytest.fixture
def install(tmp_path, online):
    def install(*requirements, name="venv"):
        python = tmp_path / name / "bin" / "python"
        run(sys.executable, "-m", "venv", "--without-pip", tmp_path / name)
        pip = [sys.executable, "-m", "pip", "--python", python, "install", "--no-compile"]
        run(*pip, *requirements, env=online)
        return python

    return install


@pytest.fixture
def build(tmp_path):
    def build(kind):
        run(
            sys.executable,
            "-m",
            "build",
            "--no-isolation",
            f"--{kind}",
            "-o",
            tmp_path / "dist",
            ROOT,
        )
        [built] = (tmp_path / "dist").iterdir()
        return built

    return build
