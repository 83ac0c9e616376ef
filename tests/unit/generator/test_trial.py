"""The trial fails a client that is wrong, whatever made it so."""

import copy
import time
from functools import cache

import pytest

from tests.support.building import built, client_of, committed, replaced, small
from tests.support.documents import DOCUMENTS
from tests.support.edits import ref
from tests.support.updates import TEXT, fields, operation
from vonage_verify_contract.errors import InputError
from vonage_verify_generator.emit import package_files
from vonage_verify_generator.emit.plan import ApiPlan
from vonage_verify_generator.trial import imported, try_sign_in, try_version


@cache
def plan(version):
    return ApiPlan(version, DOCUMENTS[version])


def test_all_of_today_s_client_is_tried_and_passes():
    with imported(committed()) as package:
        for version, document in DOCUMENTS.items():
            report = try_version(package, document, plan(version))
            assert (report.failures, report.notices) == ({}, [])
        assert try_sign_in(package, DOCUMENTS) is None


@pytest.mark.parametrize(
    ("file", "old", "new", "method", "said"),
    [
        ("v2/_models", 'Constant("completed")', "Text()", "check", "did not raise"),
        ("v1/_models", 'Constant("0")', "Text()", "check", "did not raise"),
        ("v2/_models", "wire.Phone(", "wire.Text(", "start", "workflow[0].to must be in E.164"),
        ("v1/_operations", "wire.Phone(", "(lambda **_: wire.Text())(", "start", "send number"),
        ("v1/_operations", "secret=True", "secret=False", "check", "showed a secret"),
        ("v2/_models", "repr=False", "repr=True", "complete_silent_auth", "showed a secret"),
        ("v2/_operations", '"POST",', '"POST", safe_to_repeat=True,', "check", "request again"),
        ("v2/_operations", '"POST",', '"POST", schemes=(),', "check", "or lacked them"),
        ("v2/_operations", "/next_workflow", "/next", "next_workflow", "is not its route"),
        ("v2/_client", "client_ref=client_ref,", "", "start", "did not send client_ref"),
        ("v2/_operations", "{202:", "{200:", "start", "at a good reply"),
        ("v2/_client", "_session.call(", "_session.cal(", "cancel", "raised AttributeError"),
        ("v2/_models", '"otp_code", "zero_tap")', '"otp_code",)', "start", "refused 'zero_tap'"),
    ],
)
def test_a_planted_fault_is_found(monkeypatch, file, old, new, method, said):
    monkeypatch.setattr(time, "sleep", lambda seconds: None)
    version = file[:2]
    narrowed = copy.copy(plan(version))
    narrowed.methods = [m for m in narrowed.methods if m.qualified_name == method]
    with imported(replaced(committed(), f"{file}.py", old, new)) as package:
        [failure] = try_version(package, DOCUMENTS[version], narrowed).failures.values()
    assert said in failure


def test_a_union_that_is_read_as_its_first_member_is_found():
    schemas = {"Sent": fields(id=TEXT), "Failed": fields("reason", reason=TEXT)}
    union = {"oneOf": [ref("Sent"), ref("Failed")]}
    nested = fields(rows={"type": "array", "items": union})
    document = small(schemas, whole=operation(reply=union), nested=operation(reply=nested))
    made = ApiPlan("v2", document)
    files = package_files([made], "0", has_sign_in=False)
    right = "return self._form_of(value).decode(value)"
    files = replaced(files, "_values/containers.py", right, "return self._forms[0].decode(value)")
    with imported(files) as package:
        failures = try_version(package, document, made).failures
    said = "read {'reason': 'a'} as Sent"
    assert [name for name, cause in failures.items() if said in cause] == ["whole", "nested"]


def test_a_union_that_holds_itself_is_tried():
    branch = fields("kids", kids={"type": "array", "items": ref("Tree")})
    schemas = {"Tree": {"oneOf": [ref("Leaf"), ref("Branch")]}, "Branch": branch}
    schemas["Leaf"] = fields("label", label=TEXT)
    document = small(schemas, grow=operation(fields("tree", tree=ref("Tree")), ref("Tree")))
    with client_of(document) as (package, notices):
        assert hasattr(package.v2.Client, "grow")
    assert [line for line in notices if line.startswith("Not tried")] == []


def test_a_client_that_cannot_be_imported_is_refused():
    broken = committed() | {"v1/_models.py": b"unheard_of"}
    with pytest.raises(InputError, match="cannot be imported: NameError"), imported(broken):
        pass


def test_a_sign_in_that_confirms_without_asking_is_found():
    files = replaced(committed(), "v2/_client.py", "def check(", "def unused(")
    files["v2/_client.py"] += b"Client.check = lambda self, id, code: CheckResult()\n"
    with imported(files) as package:
        assert "it called start, cancel, start, start" in try_sign_in(package, DOCUMENTS)


def removing(target):
    return {"target": target, "remove": True}


def test_a_v2_copy_has_nothing_of_v1_and_keeps_sign_in_under_narrower_limits(tmp_path):
    actions = [
        {"target": "$.components.schemas.Brand", "update": {"maxLength": 3}},
        {"target": "$.components.schemas.ChannelTimeout", "update": {"maximum": 20}},
        {"target": "$..properties[?@.maxItems == 3]", "update": {"maxItems": 1}},
    ]
    made = built(tmp_path, {"v2": actions}, apis=("v2",))
    assert [name for name in made.files if "v1" in name or "xml" in name] == []
    with imported(made.files) as package:
        assert package.__all__ == ["errors", "phone_number", "sign_in", "v2"]
        assert package.sign_in.Verifier
        assert not hasattr(package, "v1")


START_FIELDS = "$.components.requestBodies.VerificationRequest.content.*.schema.properties"


@pytest.mark.parametrize(
    ("apis", "actions", "said"),
    [
        (("v1",), {}, "`apis` does not list"),
        (("v2",), {"v2": [removing("$.paths['/{request_id}'].delete")]}, "calls v2.cancel"),
        (("v2",), {"v2": [removing(f"{START_FIELDS}.code_length")]}, "code_length"),
    ],
)
def test_sign_in_is_left_out_when_what_it_needs_is_gone(tmp_path, apis, actions, said):
    made = built(tmp_path, actions, apis)
    [notice] = [line for line in made.notices if line.startswith("Left out: sign_in")]
    assert said in notice
    foreign = ("sign_in", "v2", "webhooks") if apis == ("v1",) else ("sign_in",)
    assert [name for name in made.files if any(word in name for word in foreign)] == []
    with imported(made.files) as package:
        assert package.__all__ == ["errors", "phone_number", *apis]


def test_a_download_for_an_api_that_the_copy_lacks_is_refused(tmp_path):
    with pytest.raises(InputError, match="no v1 to update"):
        built(tmp_path, apis=("v2",), v1={})
