"""A client with all manner of new operations is as well typed as today's."""

from mypy.api import run

from tests.unit.generator.test_new_operations import build_update
from vonage_verify_generator.project import write_tree


def test_it_passes_mypy_at_its_strictest(tmp_path):
    write_tree(tmp_path / "client", build_update(tmp_path).files)
    options = ["--strict", "--config-file=", f"--cache-dir={tmp_path / 'cache'}"]
    said, _, status = run([*options, str(tmp_path / "client")])
    assert status == 0, said
