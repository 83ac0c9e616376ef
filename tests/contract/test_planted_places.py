"""`make contract-deep` is seldom run, so notice at once when a change has outdated its faults."""

import pytest

from tests.planted.test_planted_faults import FAULTS
from tests.support.checkouts import ROOT


@pytest.mark.parametrize("name", FAULTS)
def test_a_fault_can_still_be_planted(name):
    fault = FAULTS[name]
    assert fault.old in (ROOT / fault.file).read_text(), "Update this fault in tests/planted."
