"""Shows that the contract tests can fail: each fault is planted alone, and must be caught."""

from typing import NamedTuple

import pytest

from tests.support.checkouts import copy_checkout, python_in, replace_in

MOCK, RUNTIME = "mock/vonage_verify_mock", "generator/vonage_verify_generator/runtime"


class Fault(NamedTuple):
    file: str
    old: str
    new: str
    caught_by: str


FAULTS = {
    "overlay: a success matches an error too": Fault(
        "overlays/v1/10-unions.yaml", "^[1-9][0-9]*", "^[0-9]+", "test_replies.py -k one_member"
    ),
    "overlay: an XML name changed": Fault(
        "overlays/v1/40-xml.yaml", "name: events", "name: deliveries", "test_cassettes.py -k fits"
    ),
    "overlay: a wrong error class": Fault(
        "overlays/v1/85-errors.yaml", ": InvalidCodeError", ": ApiError", "test_documents.py"
    ),
    "client: next-workflow for next_workflow": Fault(
        "generated/vonage_verify_client/v2/_operations.py",
        "}/next_workflow",
        "}/next-workflow",
        "test_requests.py -k next_workflow",
    ),
    "client: a default sent": Fault(
        "generated/vonage_verify_client/v1/_client.py",
        "lg: _KnownStartLg | None = None",
        'lg: _KnownStartLg | None = "en-us"',
        "test_requests.py -k v1.start",
    ),
    "client: a limit not checked": Fault(
        f"{RUNTIME}/_values/kinds.py",
        "        self._check(self._typed(value))\n",
        "",
        "test_requests.py -k start",
    ),
    "client: any status is success": Fault(
        f"{RUNTIME}/_values/kinds.py",
        "if type(spelt) is not type(self.value) or spelt != self.value:",
        "if False:",
        "test_replies.py -k any_reply",
    ),
    "client: unknown fields dropped": Fault(
        f"{RUNTIME}/_values/models.py",
        "return {**self.additional_properties, **data}",
        "return data",
        "test_replies.py -k round_trips",
    ),
    "mock: a field renamed": Fault(
        f"{MOCK}/_v2/templates.py",
        '"is_default": call',
        '"default": call',
        "test_schemathesis.py -k createTemplate",
    ),
    "mock: a wrong status": Fault(
        f"{MOCK}/_v2/verifications.py",
        "Reply(202",
        "Reply(200",
        "test_schemathesis.py -k newRequest",
    ),
    "mock: an XML root changed": Fault(
        f"{MOCK}/_v1/handlers.py",
        '"verify_response"',
        '"response"',
        "test_schemathesis.py -k verifyRequest",
    ),
    "mock: invalid v1 data accepted": Fault(
        f"{MOCK}/_http/dispatch.py",
        "raise for_mismatch(request.reading.blocking[0], values)",
        'raise StatusError("6")',
        "test_schemathesis.py -k invalid",
    ),
    "mock: v1 credentials ignored": Fault(
        f"{MOCK}/_http/dispatch.py",
        'raise StatusError("4")',
        "pass",
        "test_schemathesis.py -k verify",
    ),
    "mock: a code works twice": Fault(
        f"{MOCK}/_core/verification.py",
        "            self._end(State.COMPLETED)\n",
        "",
        "test_state_machine.py",
    ),
    "mock: no lock-out": Fault(
        f"{MOCK}/_core/verification.py", "_ATTEMPTS = 3", "_ATTEMPTS = 4", "test_state_machine.py"
    ),
}


@pytest.mark.parametrize("name", FAULTS)
def test_a_planted_fault_is_caught(tmp_path, name):
    fault, root = FAULTS[name], copy_checkout(tmp_path / "checkout").root
    tests = ["-m", "pytest", "-x", "--hypothesis-profile=planted"]
    tests += f"tests/contract/{fault.caught_by}".split()
    replace_in(root / fault.file, fault.old, fault.new)
    if fault.file.startswith(("overlays", RUNTIME)):
        regenerated = python_in(root, "-m", "vonage_verify_generator", "regenerate")
        if "when it was tried" in regenerated.stderr:
            assert regenerated.returncode == 1
            return
        assert regenerated.returncode == 0, regenerated.stderr
    finished = python_in(root, *tests)
    assert (finished.returncode, "1 failed" in finished.stdout) == (1, True), finished.stdout


def test_a_removed_union_fix_is_caught_before_there_is_a_client(tmp_path):
    root = copy_checkout(tmp_path / "checkout").root
    fix = "      enum: ['0']\n      x-strict: true"
    replace_in(root / "overlays/v1/10-unions.yaml", fix, "      x-strict: false")
    refused = python_in(root, "-m", "vonage_verify_generator", "regenerate")
    assert (refused.returncode, "(one-success): v1 verifyCheck" in refused.stderr) == (1, True)


def test_with_nothing_planted_a_copy_passes(tmp_path):
    finished = python_in(
        copy_checkout(tmp_path / "checkout").root, "-m", "pytest", "tests/contract"
    )
    assert finished.returncode == 0, finished.stdout
