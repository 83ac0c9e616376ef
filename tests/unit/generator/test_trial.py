"""The trial fails a client that is wrong, whatever made it so."""

from functools import cache

import pytest

from tests.support.building import committed
from tests.support.documents import DOCUMENTS
from vonage_verify_contract.errors import InputError
from vonage_verify_generator.emit.plan import ApiPlan
from vonage_verify_generator.trial import imported, try_version


@cache
def plan(version):
    return ApiPlan(version, DOCUMENTS[version])


def tried(files, version):
    with imported(files) as package:
        return try_version(package, DOCUMENTS[version], plan(version))


@pytest.mark.parametrize("version", DOCUMENTS)
def test_every_method_of_today_is_tried_and_passes(version):
    outcome = tried(committed(), version)
    assert (outcome.failures, outcome.notices) == ({}, [])


@pytest.mark.parametrize(
    ("file", "old", "new", "said"),
    [
        ("v2/_models.py", 'wire.Constant("completed")', "wire.Text()", "check did not raise"),
        ("v1/_models.py", 'wire.Constant("0")', "wire.Text()", "check did not raise"),
        ("v2/_models.py", "wire.Phone(", "wire.Text(", "workflow[0].to must be in E.164"),
        ("v1/_operations.py", 'Phone(national_with="country",', "Text(", "send number"),
        ("v1/_operations.py", "secret=True", "secret=False", "check showed a secret"),
        ("v2/_models.py", "repr=False", "repr=True", "complete_silent_auth showed a secret"),
        ("v2/_operations.py", '"POST",', '"POST", safe_to_repeat=True,', "sent its request again"),
        ("v2/_operations.py", '"POST",', '"POST", schemes=(),', "or lacked them"),
        ("v2/_operations.py", "/next_workflow", "/next", "which is not its route"),
        ("v2/_client.py", "client_ref=client_ref,", "", "start did not send client_ref"),
        ("v2/_operations.py", "{202:", "{200:", "at a good reply"),
        ("v2/_client.py", "self._session.call(", "self._session.cal(", "raised AttributeError"),
    ],
)
def test_a_planted_fault_is_found(file, old, new, said):
    weakened = committed()[file].replace(old.encode(), new.encode())
    outcome = tried(committed() | {file: weakened}, file[:2])
    assert said in " ".join(outcome.failures.values())


def test_a_client_that_cannot_be_imported_is_refused():
    with pytest.raises(InputError, match="cannot be imported: NameError"):
        tried(committed() | {"v1/_models.py": b"unheard_of"}, "v1")
