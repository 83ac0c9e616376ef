"""The manual's examples run, and its links lead somewhere."""

import gc
import importlib
import re
import warnings
from pathlib import Path

import pytest

from tests.support.checkouts import ROOT
from vonage_verify_generator.output.vendor import vendor_generated
from vonage_verify_generator.project import Project
from vonage_verify_generator.spec.overlays import apply_overlays, read_overlay
from vonage_verify_generator.spec.reading import read_document

PAGES = [
    ROOT / "README.md",
    ROOT / "CHANGELOG.md",
    ROOT / "CONTRIBUTING.md",
    ROOT / "SECURITY.md",
    *sorted(ROOT.glob("docs/*.md")),
    ROOT / "specs" / "README.md",
]


def blocks(page, language):
    """Each block is padded to its line on the page, so that a traceback points there."""
    text = page.read_text(encoding="utf-8")
    found = re.finditer(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL)
    return ["\n" * text.count("\n", 0, block.start(1)) + block[1] for block in found]


def name_of(page):
    return str(page.relative_to(ROOT))


@pytest.fixture
def reader(verify_mock, mock_in_environment, importable):
    """Has credentials in the environment, types each code, and has vendored the client."""
    vendor_generated(Project(), importable / "shop" / "verify")
    importlib.invalidate_caches()
    names = {"input": lambda prompt: verify_mock.inbox[-1].code}
    yield names
    # A page may keep a client for good, as an application does.
    with warnings.catch_warnings(action="ignore", category=ResourceWarning):
        names.clear()
        gc.collect()


# The mock's page needs a pytest run of its own, in tests/unit/mock/test_recipes.py.
RUNNABLE = [page for page in PAGES if blocks(page, "python") and page.name != "mock.md"]


@pytest.mark.parametrize("page", RUNNABLE, ids=name_of)
def test_the_python_on_a_page_runs(page, reader, verify_mock):
    for block in blocks(page, "python"):
        exec(compile(block, page, "exec"), reader)
    for name in [name for name in reader if name.startswith("test_")]:
        verify_mock.reset()
        reader[name](verify_mock)


def test_the_example_overlay_applies(tmp_path):
    [text] = blocks(ROOT / "docs" / "specs.md", "yaml")
    (tmp_path / "ours.yaml").write_text(text)
    overlay = read_overlay(tmp_path / "ours.yaml", "ours.yaml")
    document, *_ = apply_overlays(read_document(Project().spec("v2")), [overlay])
    assert document["components"]["schemas"]["Brand"]["maxLength"] == 12


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_the_links_on_a_page_lead_somewhere(page):
    for link in re.findall(r"\]\((?!https:)([^)]+)\)", page.read_text(encoding="utf-8")):
        file, _, anchor = link.partition("#")
        target = page.parent / Path(file or page.name)
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert [page for page in ROOT.glob("docs/*.md") if f"({name_of(page)})" not in readme] == []
