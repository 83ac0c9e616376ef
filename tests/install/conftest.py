"""The wheel and the environments are made once, for all of xdist's workers."""

import fcntl
import os
import sys
from pathlib import Path

import pytest

from tests.support.checkouts import ROOT
from tests.support.commands import PINS, run

# Taken before the tests' own settings remove a proxy, which the package index may need.
_PROXIES = {name: value for name, value in os.environ.items() if name.lower().endswith("_proxy")}


def pytest_collection_modifyitems(items):
    """The longest go first, so that no worker is left with them at the end."""
    items.sort(key=lambda item: item.path.name not in ("test_versions.py", "test_typing.py"))


@pytest.fixture(scope="session", autouse=True)
def _quick_environment(_isolated_environment):
    with pytest.MonkeyPatch.context() as patch:
        # Or each start of Python in a new environment would compile every module again.
        patch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
        patch.delenv("VIRTUAL_ENV", raising=False)
        patch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
        patch.setenv("UV_PYTHON", sys.executable)
        patch.setenv("UV_PYTHON_DOWNLOADS", "never")
        yield


@pytest.fixture(scope="session")
def online(_quick_environment):
    """The variables for uv. It is not Python, so the loopback guard holds only what it runs."""
    return os.environ | _PROXIES


@pytest.fixture(scope="session")
def once(tmp_path_factory):
    """Returns the folder of that name, which the first worker to ask for it fills."""
    base = tmp_path_factory.getbasetemp()
    shared = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base

    def once(name, fill):
        with (shared / f"{name}.lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not (shared / f"{name}.done").exists():
                fill(shared / name)
                (shared / f"{name}.done").touch()
        return shared / name

    return once


@pytest.fixture(scope="session")
def wheel(once):
    def build(folder):
        run(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder, cwd=ROOT)

    [built] = once("wheel", build).iterdir()
    return built


@pytest.fixture(scope="session")
def install(once, online):
    """Returns the Python of the environment of that name, which has these requirements."""

    def install(name, *requirements):
        def fill(folder):
            run("uv", "venv", "--clear", folder, env=online)
            run("uv", "pip", "install", "--python", folder, *requirements, env=online)

        return once(name, fill) / "bin" / "python"

    return install


@pytest.fixture(scope="session")
def with_the_mock(install, wheel):
    """The `mock` extra, beside what an application's tests are likely to have."""
    plugins = [f"pytest-{name}" for name in ("django", "xdist", "socket", "recording")]
    return install("with-the-mock", f"{wheel}[mock]", "Django", "vonage", *plugins, *PINS)


@pytest.fixture(scope="session")
def shell(online, wheel):
    """Runs a line of the manual as a user would, with `SOURCE` set to the wheel."""
    variables = online | {"SOURCE": wheel.as_uri(), "UV_CONSTRAINT": str(PINS[1])}
    return lambda line, **options: run("sh", "-ec", line, env=variables, **options)
