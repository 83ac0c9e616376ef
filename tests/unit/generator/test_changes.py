"""Each kind of change in a document or in the Python, and whether it is called breaking."""

import shutil
from functools import cache

import pytest

from tests.support.blocking import account_of
from tests.support.checkouts import replace_in
from tests.support.documents import DOCUMENTS
from tests.support.edits import at, spec
from tests.support.sockets import reply
from vonage_verify_client import errors, v2
from vonage_verify_contract.documents.openapi import Document, copied, walk
from vonage_verify_contract.errors import InputError
from vonage_verify_generator.project import Project
from vonage_verify_generator.report.changes import contract_changes, grouped
from vonage_verify_generator.report.python_api import python_breaks
from vonage_verify_generator.report.snapshot import api_breaks, check_snapshot, write_snapshot

TEXT = {"type": "string"}
START = "paths / post"
STARTED = f"{START} responses 202"
REPLY_ID = f"{STARTED} content application/json schema properties request_id"
BODY = "components requestBodies VerificationRequest content application/json schema"
WORKFLOW = f"{BODY} properties workflow"
JSON = {"application/json": {"schema": {"type": "object"}}}
BASIC, BEARER, KEY = {"basicAuth": []}, {"bearerAuth": []}, {"key": []}


def edited(data, location, value):
    """A location that starts with a capital is a schema's. A value of None deletes."""
    data = copied(data)
    within = "components schemas " if location[0].isupper() else ""
    parent, _, last = f"{within}{location}".rpartition(" ")
    if value is None:
        del at(data, parent)[last]
    else:
        at(data, parent)[last] = value
    return data


@cache
def start_check_and_cancel():
    old = copied(DOCUMENTS["v2"].data) | {"x-webhooks": {}}
    old["paths"] = {path: old["paths"][path] for path in ("/", "/{request_id}")}
    for operation in Document(old).operations:
        replies = operation.data["responses"]
        operation.data["responses"] = {s: r for s, r in replies.items() if s < "3" or s == "402"}
    old["components"]["securitySchemes"]["key"] = {"type": "apiKey", "in": "header", "name": "K"}
    at(old, STARTED)["headers"] = {"Location": {"required": True, "schema": TEXT}}
    old = edited(old, REPLY_ID, TEXT | {"maxLength": 36})
    old = edited(old, "FraudCheck default", True)
    return edited(old, "Problem properties help", TEXT)


def changed(location, value, old=None):
    old = old or start_check_and_cancel()
    changes = grouped(contract_changes("v2", Document(old), Document(edited(old, location, value))))
    return list(dict.fromkeys((change.breaking, change.what) for change in changes))


@pytest.mark.parametrize(
    ("owner", "status", "name", "breaking"),
    [
        (START, "422", "InvalidRecipientError", False),
        (START, "418", "ForbiddenError", False),
        (START, "403", "LowBalanceError", True),
        (START, "503", "ApiError", True),
        (START, "409", "ConflictError", True),
        (START, "409", None, True),
        ("", "422", "InvalidRecipientError", False),
        ("", "418", "ForbiddenError", False),
        ("", "503", "LowBalanceError", True),
    ],
)
def test_an_error_class_is_safe_if_the_old_except_catches_it(owner, status, name, breaking):
    [(judged, _)] = changed(f"{owner} x-error-classes http {status}".strip(), name)
    assert judged is breaking


@pytest.mark.parametrize(
    ("location", "value", "words"),
    [
        ("paths /{request_id} delete", None, "operation removed"),
        ("SMSChannel properties app_hash", None, "field removed"),
        ("SMSChannel required", ["channel", "to", "from"], "now required"),
        ("SMSChannel additionalProperties", False, "now closed to unlisted fields"),
        ("SMSChannel required", ["channel", "to", "a"], "now requires the undescribed 'a'"),
        ("Mode enum", ["standard"], "enum value 'advanced' removed"),
        ("Brand enum", ["a", "b"], "now lists its values: a, b"),
        ("Brand maxLength", 16, "maxLength changed from 18 to 16"),
        ("Brand format", "hostname", "now has `format: hostname`"),
        ("Brand not", {"enum": ["a"]}, 'now has `not: {"enum": ["a"]}`'),
        ("Brand readOnly", True, "now marked readOnly"),
        ("Brand unheardOf", 1, "now has `unheardOf: 1`"),
        ("Brand x-kind", "email", "now has `x-kind: email`"),
        ("Brand x-error-class", "InvalidCodeError", "now has `x-error-class: InvalidCodeError`"),
        ("ChannelTimeout exclusiveMinimum", True, "now strictly above its minimum"),
        ("ChannelTimeout multipleOf", 5, "now has `multipleOf: 5`"),
        ("FraudCheck default", False, "default changed from true to false"),
        (f"{WORKFLOW} uniqueItems", True, "now limited to unique items"),
        ("FraudCheck type", "string", "type changed from boolean to string"),
        ("CodeSubmitSuccess required", [], "now optional"),
        (f"{REPLY_ID} nullable", True, "now nullable"),
        (f"{REPLY_ID} maxLength", 64, "maxLength changed from 36 to 64"),
        ("Problem properties detail", None, "field removed"),
        ("Problem properties detail type", "array", "type changed from string to array"),
        (f"{STARTED} headers", None, "header removed"),
        (f"{STARTED} headers Location required", False, "now optional"),
        (f"{STARTED} headers Location schema", {}, "no longer has `type: string`"),
        (f"{START} x-methods start omit", ["locale"], "now has `omit: locale`"),
        (
            f"{START} x-error-classes http 418",
            "A",
            "now has `x-error-classes.http.418: A`",
        ),
        (
            f"{START} servers",
            [{"url": "https://a.example"}],
            "now has `servers: https://a.example`",
        ),
        (f"{START} security", [], "security changed from basic or bearer to none"),
        (f"{START} security", [BEARER], "security changed from basic or bearer to bearer"),
        (
            f"{START} security",
            [BASIC | KEY, BEARER],
            "security changed from basic or bearer to basic with the header API key K or bearer",
        ),
        (
            "paths /{request_id} delete requestBody",
            {"required": True, "content": JSON},
            "required body added",
        ),
        ("components parameters request_id style", "label", "now has `style: label`"),
    ],
)
def test_a_change_is_breaking(location, value, words):
    assert [what for breaking, what in changed(location, value) if breaking] == [words]


@pytest.mark.parametrize(
    ("location", "value", "words"),
    [
        ("CodeSubmitSuccess properties price", TEXT, "field added"),
        ("Mode enum", ["standard", "advanced", "new"], "enum value 'new' added"),
        ("Mode enum", None, "no longer lists its values"),
        ("Brand maxLength", 20, "maxLength changed from 18 to 20"),
        ("Brand minLength", None, "no longer has `minLength: 1`"),
        ("Brand nullable", True, "now nullable"),
        ("Brand deprecated", True, "now deprecated"),
        ("Brand default", "Acme", "now has `default: Acme`"),
        ("Brand x-secret", True, "now marked x-secret"),
        (
            "Brand x-error-class",
            "InvalidRecipientError",
            "now has `x-error-class: InvalidRecipientError`",
        ),
        ("Brand x-known-values", ["Acme"], "the values that editors offer changed"),
        (f"{REPLY_ID} maxLength", 32, "maxLength changed from 36 to 32"),
        (f"{REPLY_ID} pattern", "^a", "now has `pattern: ^a`"),
        ("Problem properties help", None, "field removed"),
        (f"{STARTED} headers Sunset", {"schema": TEXT}, "header added"),
        (f"{START} responses 402", None, "error status removed"),
        (f"{START} x-methods again", {}, "method added"),
        ("paths /{request_id} delete requestBody", {"content": JSON}, "body added"),
        (
            f"{STARTED} content text/csv",
            {},
            "media type changed from application/json to application/json, text/csv",
        ),
        (
            f"{START} security",
            [BASIC, BEARER, KEY],
            "security changed from basic or bearer to basic or bearer or the header API key K",
        ),
    ],
)
def test_a_rule_says_that_a_change_is_safe(location, value, words):
    assert changed(location, value) == [(False, words)]


def test_prose_and_other_peoples_extensions_are_no_change():
    assert changed("Brand description", "New.") == changed("Brand x-theirs", True) == []


def test_another_media_type_is_breaking():
    content = {"text/plain": at(DOCUMENTS["v2"].data, f"{STARTED} content application/json")}
    assert (True, "media type changed from application/json to text/plain") in changed(
        f"{STARTED} content", content
    )


def test_losing_a_field_of_an_error_is_breaking_exactly_if_the_client_reads_it(server):
    def attributes(payload):
        server.script(reply(409, payload))
        with pytest.raises(errors.ConflictError) as raised:
            client.cancel("id")
        return str(raised.value), vars(raised.value) | {"http_response": None}

    documents = [spec("v1"), spec("v2"), DOCUMENTS["v2"].data]
    objects = [node.get("properties", {}) for document in documents for _, node in walk(document)]
    names = {name for o in objects if o.keys() & {"title", "error_text"} for name in o}
    names -= {"status", "invalid_parameters"}  # A v1 status is in a 200, and a list is no text.
    cases = {f"properties {name}": {name: "a#no-events"} for name in (*names, "help")}
    for name in ("name", "reason", "help"):
        location = f"properties invalid_parameters items properties {name}"
        cases[location] = {"invalid_parameters": [{name: "a"}]}
    assert len(cases) > 10
    with v2.Client(**account_of(server)) as client:
        for location, payload in cases.items():
            without = {"invalid_parameters": [{}]} if "invalid_parameters" in payload else {}
            is_read = attributes(payload) != attributes(without)
            old = edited(start_check_and_cancel(), f"Problem {location}", TEXT)
            assert (is_read, "field removed") in changed(f"Problem {location}", None, old), location


def test_each_break_fails_the_check_until_the_snapshot_is_updated(tmp_path):
    for folder in ("generated", "mock", "contract"):
        unwanted = shutil.ignore_patterns("__pycache__")
        shutil.copytree(Project().root / folder, tmp_path / folder, ignore=unwanted)
    project = Project(tmp_path)
    write_snapshot(project)
    client, mock = project.package, tmp_path / "mock" / "vonage_verify_mock" / "_mock.py"
    breaks = {
        "v2.Client.next_workflow": (client / "v2/_client.py", "def next_workflow", "def skip"),
        "v1.Client.start(lg)": (client / "v1/_client.py", "    lg: ", "    locale: "),
        "(amount): it accepts less": (client / "v1/_client.py", "Decimal | float", "Decimal"),
        "check: it returns something": (client / "v1/_client.py", "-> CheckResult", "-> bool"),
        "price: its type": (client / "v1/_models.py", "price: Decimal", "price: float"),
        "no longer a ConflictError": (client / "errors.py", "(ConflictError)", "(ApiError)"),
        "sign_in.Verifier.resend": (client / "sign_in/__init__.py", "def resend", "def again"),
        "sign_in.Verifier.__init__(pause)": (
            client / "sign_in/__init__.py",
            "pause: float",
            "gap: float",
        ),
        "VerifyMock.last_code": (mock, "def last_code", "def code"),
        "VerifyMock.advance(seconds)": (mock, "seconds: float)", "seconds: float, /)"),
        "v2 sends its credentials to https://api.example": (
            client / "v2/openapi.json",
            "https://api.nexmo.com",
            "https://api.example",
        ),
    }
    for edit in breaks.values():
        replace_in(*edit)
    with pytest.raises(InputError) as refused:
        check_snapshot(project)
    assert [said for said in breaks if said not in str(refused.value)] == []
    write_snapshot(project)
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


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("def f(*, a: int) -> int: ...", "def f(*, a: int, b: int = 0) -> int: ...\nc: int"),
        ("def parse() -> A | UnknownWebhook: ...", "def parse() -> A | B | UnknownWebhook: ..."),
    ],
)
def test_an_addition_is_no_break(old, new):
    assert api_breaks(old, new) == []
