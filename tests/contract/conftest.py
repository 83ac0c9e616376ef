import copy

import pytest
import yaml

from tests.support.building import write_json
from tests.support.documents import CONTRACT
from vonage_verify_generator.command import main


@pytest.fixture
def check(tmp_path, capsys):
    def check(*calls, name="cassette", flags=()):
        if calls:
            (tmp_path / name).write_text(yaml.dump({"interactions": list(calls)}))
        return main(["cassettes", *flags, str(tmp_path)]), "".join(capsys.readouterr())

    return check


@pytest.fixture
def own_documents(tmp_path_factory, monkeypatch):
    """Makes the working directory an application's, whose copy has edited documents."""

    def edit(version="v2", change=None, *, apis=("v1", "v2")):
        root = tmp_path_factory.mktemp("application")
        (root / "pyproject.toml").write_text('[tool.vonage-verify-client]\nvendor = "copy"\n')
        for name in apis:
            data = copy.deepcopy(CONTRACT.documents[name].data)
            if change and name == version:
                change(data)
            (root / "copy" / name).mkdir(parents=True)
            write_json(root / "copy" / name / "openapi.json", data)
        write_json(root / "copy" / "provenance.json", {"specs": dict.fromkeys(apis, "")})
        monkeypatch.chdir(root)
        return root / "copy"

    return edit
