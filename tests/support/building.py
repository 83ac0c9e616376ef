"""Build a client in memory from edited inputs, as `update-spec` does before it writes."""

import json
from functools import cache, lru_cache
from typing import NamedTuple

from vonage_verify_contract.documents.application import Application
from vonage_verify_generator.pipeline import build
from vonage_verify_generator.project import Project, read_tree
from vonage_verify_generator.report.compare import compare
from vonage_verify_generator.spec import reading

# A third of a build goes on parsing the same overlays. The result is copied before it is used.
reading._parse = lru_cache(maxsize=64)(reading._parse)

SAME = "Nothing changed for a caller."


class Built(NamedTuple):
    files: dict
    notices: list
    hidden: list

    @property
    def report(self):
        return compare(committed(), self.files, self.hidden)

    @property
    def code(self):
        return code_of(self.files)


@cache
def committed():
    return read_tree(Project().package)


def code_of(files):
    return {name: content for name, content in files.items() if name.endswith(".py")}


def overlay_of(*actions):
    return {"overlay": "1.1.0", "info": {"title": "Mine", "version": "1"}, "actions": list(actions)}


def write_json(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(content))
    return path


def built(folder, actions=None, **downloads):
    """`actions` are an application's own, by version."""
    for version, listed in (actions or {}).items():
        write_json(folder / "overlays" / version / "mine.json", overlay_of(*listed))
    paths = {v: write_json(folder / f"{v}.json", download) for v, download in downloads.items()}
    application = Application(folder / "pyproject.toml", folder / "unused", folder / "overlays")
    made = build(Project(application=application), paths, lambda step: None)
    return Built(made.files, made.notices, made.hidden)
