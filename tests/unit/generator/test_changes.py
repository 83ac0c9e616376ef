import copy

import pytest

from tests.support.checkouts import replace_in
from tests.support.documents import DOCUMENTS
from vonage_verify_contract.documents.openapi import Document
from vonage_verify_contract.errors import InputError
from vonage_verify_generator.report.changes import contract_changes, grouped
from vonage_verify_generator.report.snapshot import check_snapshot

TEXT = {"type": "string"}


def changed(location, value):
    old = DOCUMENTS["v2"]
    parent = data = copy.deepcopy(old.data)
    *path, last = location.split()
    for step in path:
        parent = parent[step]
    if value is None:
        del parent[last]
    else:
        parent[last] = value
    return grouped(contract_changes("v2", old, Document(data)))


@pytest.mark.parametrize(
    ("location", "value", "breaking", "text"),
    [
        ("paths /templates get", None, True, "operation removed: listTemplates"),
        ("SMSChannel properties app_hash", None, True, "field removed"),
        ("SMSChannel required", ["channel", "to", "from"], True, "now required"),
        ("CodeSubmitSuccess required", [], True, "now optional"),
        ("CodeSubmitSuccess properties price", TEXT, False, "field added"),
        ("Mode enum", ["standard"], True, "enum value 'advanced' removed"),
        ("Mode enum", ["standard", "advanced", "new"], False, "enum value 'new' added"),
        ("Brand maxLength", 16, True, "maxLength changed from 18 to 16"),
        ("Brand maxLength", 20, False, "maxLength changed from 18 to 20"),
        ("Brand pattern", None, False, "pattern changed"),
        ("FraudCheck type", "string", True, "type changed from boolean to string"),
    ],
)
def test_a_change_is_marked_breaking_or_not(location, value, breaking, text):
    [change] = changed(location if " /" in location else f"components schemas {location}", value)
    assert (change.breaking, text in change.text) == (breaking, True), change


@pytest.mark.parametrize(
    ("file", "old", "new", "cause"),
    [
        (
            "generated/vonage_verify_client/v2/_client.py",
            "def next_workflow",
            "def skip",
            "next_workflow",
        ),
        (
            "generated/vonage_verify_client/v1/_client.py",
            "    lg: _Known",
            "    locale: _Known",
            r"start\(lg\)",
        ),
        (
            "generated/vonage_verify_client/v1/_client.py",
            "Decimal | float",
            "Decimal",
            "accepts less",
        ),
        (
            "generated/vonage_verify_client/v1/_client.py",
            "-> CheckResult",
            "-> bool",
            "returns something",
        ),
        (
            "generated/vonage_verify_client/v1/_models.py",
            "price: Decimal",
            "price: float",
            "price: its type",
        ),
        ("generated/vonage_verify_client/errors.py", "(ConflictError)", "(ApiError)", "Concurrent"),
        ("mock/vonage_verify_mock/_mock.py", "def last_code", "def code", "last_code"),
    ],
)
def test_a_break_fails_until_the_snapshot_is_updated(project, run, file, old, new, cause):
    replace_in(project.root / file, old, new)
    with pytest.raises(InputError, match=cause):
        check_snapshot(project)
    assert run("api-snapshot")[0] == 0
    check_snapshot(project)


def test_an_addition_is_no_break(project, capsys):
    last = "workflow_id: int | None = None,"
    replace_in(project.package / "v1/_client.py", last, f"{last} new: int = 0,")
    check_snapshot(project)
    assert "keeps everything" in capsys.readouterr().out
