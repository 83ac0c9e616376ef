"""What the things around the calls cost: importing, regenerating and the mock."""

import itertools
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from vonage_verify_client import v2
from vonage_verify_generator.project import Project
from vonage_verify_mock import VerifyMock

from .figures import Figure, take_turns

_TESTS = 1000


def _wall_ms(*arguments: str | Path, cwd: Path | None = None) -> float:
    # The stock generator looks for ruff on the PATH.
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    command, environment = [sys.executable, *arguments], os.environ | {"PATH": path}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    started = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True, cwd=cwd, env=environment)
    return (time.perf_counter() - started) * 1000


def importing() -> Iterator[Figure]:
    programs = {"ours": "from vonage_verify_client import v2", "sdk": "import vonage"}
    ms = take_turns({name: partial(_wall_ms, "-c", code) for name, code in programs.items()}, 11)
    yield Figure("A new process importing v2", ms["ours"], ms["sdk"], "ms", "vonage", 0.45)


def regenerating() -> Iterator[Figure]:
    project = Project()
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "checkout")
        shutil.copytree(project.root, copy, ignore=shutil.ignore_patterns(".*", "build"))
        stock = ["-m", "openapi_python_client", "generate", "--overwrite"]
        stock += ["--path", str(project.spec("v1")), "--output-path", f"{folder}/stock"]
        ours = ["-m", "vonage_verify_generator", "--root", str(copy), "regenerate"]
        measures = {"ours": partial(_wall_ms, *ours, cwd=copy), "stock": partial(_wall_ms, *stock)}
        ms = take_turns(measures, 5)
    yield Figure("Regenerating both versions", ms["ours"], ms["stock"], "ms", "stock, v1 alone", 5)


def fixture() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        measures = {}
        for name, argument in (("with", "verify_mock"), ("without", "")):
            tests = "".join(f"def test_{n}({argument}): pass\n" for n in range(_TESTS))
            Path(folder, f"test_{name}.py").write_text(f"def test_a(verify_mock): pass\n{tests}")
            measures[name] = partial(_wall_ms, "-m", "pytest", f"test_{name}.py", cwd=Path(folder))
        ms = take_turns(measures, 3)
    each = [(more - less) / _TESTS for more, less in zip(ms["with"], ms["without"], strict=True)]
    yield Figure("verify_mock, for each further test", each, [10] * 3, "ms", "the budget", 1)


def mock_when_full() -> Iterator[Figure]:
    numbers = map(str, itertools.count(447_700_000_000))

    def start_ms(client: v2.Client, times: int) -> float:
        started = time.perf_counter()
        for _ in range(times):
            client.start(brand="Acme", workflow=[v2.Sms(to=next(numbers))], channel_timeout=900)
        return (time.perf_counter() - started) / times * 1000

    def refilled_start_ms(mock: VerifyMock, client: v2.Client) -> float:
        mock.reset()
        start_ms(client, 100)
        return start_ms(client, 50)

    with (
        VerifyMock() as few,
        VerifyMock() as full,
        v2.Client(base_url=few.url, api_key=few.api_key, api_secret=few.api_secret) as to_few,
        v2.Client(base_url=full.url, api_key=full.api_key, api_secret=full.api_secret) as to_full,
    ):
        start_ms(to_full, 10_000)
        measures = {
            "few": partial(refilled_start_ms, few, to_few),
            "full": partial(start_ms, to_full, 50),
        }
        ms = take_turns(measures, 11)
    yield Figure("A start on the mock, 10,000 held", ms["full"], ms["few"], "ms", "100 held", 1.25)
