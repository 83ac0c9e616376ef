import pytest

from tests.support.checkouts import copy_checkout
from vonage_verify_generator.__main__ import main


@pytest.fixture
def project(tmp_path):
    return copy_checkout(tmp_path / "a checkout")


@pytest.fixture
def run(project, capsys):
    """Runs a command of the generator's on `project`, and returns its status and its output."""

    def run(*arguments):
        status = main(["--root", str(project.root), *map(str, arguments)])
        return status, "".join(capsys.readouterr())

    return run
