import copy

import pytest

from tests.support.checkouts import replace_in
from tests.support.documents import DOCUMENTS
from vonage_verify_contract.documents.openapi import Document
from vonage_verify_contract.errors import InputError
from vonage_verify_generator.report.changes import contract_changes, grouped
from vonage_verify_generator.report.python_breaks import python_breaks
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
        ("mock/vonage_verify_mock/_mock.py", "seconds: float)", "seconds: float, /)", "advance"),
    ],
)
def test_a_break_fails_until_the_snapshot_is_updated(project, run, file, old, new, cause):
    replace_in(project.root / file, old, new)
    with pytest.raises(InputError, match=cause):
        check_snapshot(project)
    assert run("api-snapshot")[0] == 0
    check_snapshot(project)


@pytest.mark.parametrize(
    ("narrow", "wide"),
    [
        ("str", "str | None"),
        ("list[str]", "Sequence[str | UUID]"),
        ("dict[str, int]", "Mapping[str, Any]"),
        ("Literal['a']", "Literal['b', 'a']"),
        ("Literal['a', 'b'] | None", "None | str"),
        ("Sequence[str]", "object"),
    ],
)
def test_an_argument_may_widen_and_a_result_may_narrow(narrow, wide):
    assert type_breaks(narrow, wide) == ["f: it returns something else", "a: its type has changed"]
    assert type_breaks(wide, narrow) == ["f(x): it accepts less"]


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("str", "Sequence[str]"),
        ("list[X]", "X"),
        ("dict[str, int]", "dict[int, str]"),
        ("list[str] | None", "list[str | None]"),
        ("Iterator[X]", "AsyncIterator[X]"),
        ("Literal[0]", "str"),
        ("tuple[str]", "tuple[str, str]"),
    ],
)
def test_types_of_another_shape_break_both_ways(one, other):
    assert len(type_breaks(one, other)) == len(type_breaks(other, one)) == 3


def type_breaks(old, new):
    stubs = (f"def f(x: {kind}) -> {kind}: ...\na: {kind}" for kind in (old, new))
    return list(map(str, python_breaks(*stubs)))


def test_an_addition_is_no_break(project, capsys):
    last = "workflow_id: int | None = None,"
    replace_in(project.package / "v1/_client.py", last, f"{last} new: int = 0,")
    check_snapshot(project)
    assert "keeps everything" in capsys.readouterr().out
