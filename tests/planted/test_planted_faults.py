"""Shows that the contract tests can fail: each fault is planted alone, and must be caught."""

from typing import NamedTuple

import pytest

from tests.support.checkouts import ROOT, copy_checkout, python_in, replace_in

MOCK, CLIENT = "mock/vonage_verify_mock", "generated/vonage_verify_client"
REQUESTS = "test_requests.py::test_requests_fit_the_document_and_are_the_same_sync_and_async"
OPERATION = "test_schemathesis.py::test_each_operation"
MODEL = "test_state_machine.py::test_sign_ins_follow_the_model[v2]"


class Fault(NamedTuple):
    file: str
    old: str
    new: str
    caught_by: str
    """One test in tests/contract."""


FAULTS = {
    "overlay: a success matches an error too": Fault(
        "overlays/v1/10-unions.yaml",
        "^[1-9][0-9]*",
        "^[0-9]+",
        "test_replies.py::test_one_member_matches_a_reply_and_xml_says_the_same_as_json"
        "[verifyCheck-checkResponse]",
    ),
    "overlay: an XML name changed": Fault(
        "overlays/v1/40-xml.yaml",
        "name: events",
        "name: deliveries",
        "test_cassettes.py::test_every_exchange_fits_the_documents",
    ),
    "overlay: a wrong error class": Fault(
        "overlays/v1/85-errors.yaml",
        ": InvalidCodeError",
        ": ApiError",
        "test_documents.py::test_an_example_reply_gives_its_result_or_its_error",
    ),
    "client: next-workflow for next_workflow": Fault(
        f"{CLIENT}/v2/_operations.py",
        "}/next_workflow",
        "}/next-workflow",
        f"{REQUESTS}[v2.next_workflow]",
    ),
    "client: a default sent": Fault(
        f"{CLIENT}/v1/_client.py",
        "lg: LgStr | None = None",
        'lg: LgStr | None = "en-us"',
        f"{REQUESTS}[v1.start]",
    ),
    "client: a limit not checked": Fault(
        f"{CLIENT}/_values/kinds.py",
        "        self._check(self._typed(value))\n",
        "",
        f"{REQUESTS}[v2.start]",
    ),
    "client: any status is success": Fault(
        f"{CLIENT}/_values/kinds.py",
        "if type(spelt) is not type(self.value) or spelt != self.value:",
        "if False:",
        "test_replies.py::test_any_reply_gives_a_result_or_a_verify_error_and_no_false_check",
    ),
    "client: unknown fields dropped": Fault(
        f"{CLIENT}/_values/models.py",
        "return {**self.additional_properties, **data}",
        "return data",
        "test_replies.py::test_a_valid_instance_parses_and_round_trips[v2.StartResult]",
    ),
    "mock: a field renamed": Fault(
        f"{MOCK}/_v2/templates.py",
        '"is_default": call',
        '"default": call',
        f"{OPERATION}[createTemplate-valid]",
    ),
    "mock: a wrong status": Fault(
        f"{MOCK}/_v2/verifications.py",
        "Reply(202",
        "Reply(200",
        f"{OPERATION}[newRequest-valid]",
    ),
    "mock: an XML root changed": Fault(
        f"{MOCK}/_v1/handlers.py",
        '"verify_response"',
        '"response"',
        f"{OPERATION}[verifyRequest-valid]",
    ),
    "mock: invalid v1 data accepted": Fault(
        f"{MOCK}/_http/dispatch.py",
        "raise for_mismatch(request.reading.blocking[0], values)",
        'raise StatusError("6")',
        f"{OPERATION}[verifyRequest-invalid]",
    ),
    "mock: v1 credentials ignored": Fault(
        f"{MOCK}/_http/dispatch.py",
        'raise StatusError("4")',
        "pass",
        f"{OPERATION}[verifyCheck-valid]",
    ),
    "mock: a code works twice": Fault(
        f"{MOCK}/_core/verification.py",
        "            self._end(State.COMPLETED)\n",
        "",
        MODEL,
    ),
    "mock: no lock-out": Fault(
        f"{MOCK}/_core/verification.py", "_ATTEMPTS = 3", "_ATTEMPTS = 4", MODEL
    ),
}


def run_tests(root, tests, *flags):
    # The other plugins that are installed take seconds to import, and so does a cold Hypothesis.
    plugins = ["-p", "hypothesispytest", "-p", "vonage_verify_mock"]
    return python_in(
        root,
        *["-m", "pytest", "-x", "--assert=plain", "--tb=short", *plugins, *flags],
        *(f"tests/contract/{test}" for test in tests),
        PYTEST_DISABLE_PLUGIN_AUTOLOAD="1",
        HYPOTHESIS_STORAGE_DIRECTORY=str(ROOT / ".hypothesis"),
    )


@pytest.mark.parametrize("name", FAULTS)
def test_a_planted_fault_is_caught(tmp_path, name):
    fault, root = FAULTS[name], copy_checkout(tmp_path / "checkout").root
    replace_in(root / fault.file, fault.old, fault.new)
    if fault.file.startswith("overlays"):
        regenerated = python_in(root, "-m", "vonage_verify_generator", "regenerate")
        if "when it was tried" in regenerated.stderr:
            assert regenerated.returncode == 1
            return
        assert regenerated.returncode == 0, regenerated.stderr
    finished = run_tests(root, [fault.caught_by], "--hypothesis-profile=planted")
    assert (finished.returncode, "1 failed" in finished.stdout) == (1, True), finished.stdout


def test_a_removed_union_fix_is_caught_before_there_is_a_client(tmp_path):
    root = copy_checkout(tmp_path / "checkout").root
    fix = "      enum: ['0']\n      x-strict: true"
    replace_in(root / "overlays/v1/10-unions.yaml", fix, "      x-strict: false")
    refused = python_in(root, "-m", "vonage_verify_generator", "regenerate")
    assert (refused.returncode, "(one-success): v1 verifyCheck" in refused.stderr) == (1, True)


def test_with_nothing_planted_those_tests_pass_in_a_copy(tmp_path):
    tests = sorted({fault.caught_by for fault in FAULTS.values()})
    finished = run_tests(copy_checkout(tmp_path / "checkout").root, tests)
    assert finished.returncode == 0, finished.stdout + finished.stderr
