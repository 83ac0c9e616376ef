"""Faults on a mock that several people or tests use at once."""

import pytest

from tests.support.samples import NUMBER, start_v1, start_v2
from vonage_verify_client import errors, v2

OTHER = "447700900124"


@pytest.mark.parametrize("version", ["v1", "v2"])
def test_a_fault_for_one_recipient_passes_others_by(mock, old, new, version):
    client, start = (old, start_v1) if version == "v1" else (new, start_v2)
    mock.add_fault(http_status=503, to="+44 (0)7700 900123")
    others = start(client, OTHER).request_id
    with pytest.raises(errors.ServerError):
        start(client)
    mine = start(client).request_id

    mock.advance(30)
    mock.add_fault(http_status=503, to=NUMBER, times=2)
    client.check(others, code=mock.last_code(OTHER))
    with pytest.raises(errors.NotFoundError):
        client.cancel("unknown")
    with pytest.raises(errors.ServerError):
        client.check(mine, code=mock.last_code(NUMBER))
    with pytest.raises(errors.ServerError):
        client.cancel(mine)
    client.cancel(mine)


def test_any_step_or_a_national_number_can_be_the_recipient(mock, old, new):
    mock.add_fault(http_status=402, to="A@example.com")
    mock.add_fault(status=999, to=NUMBER)
    assert list(new.templates.list()) == []
    with pytest.raises(errors.LowBalanceError):
        start_v2(new, workflow=[v2.Sms(to=OTHER), v2.Email(to="a@example.com")])
    with pytest.raises(errors.ApiError, match="Could not parse"):
        start_v1(old, "07700 900123", country="GB")


def test_faults_are_listed_and_cleared_without_a_reset(mock, new, http):
    def waiting(query=""):
        return [(f["to"], f["times"]) for f in http.get(f"/_mock/faults{query}").json()]

    id = start_v2(new).request_id
    http.post("/_mock/faults", json={"http_status": 503, "to": f"+{NUMBER}", "times": 9})
    mock.add_fault(delay=1, to=OTHER)
    mock.add_fault("v2.check", drop="after")
    with pytest.raises(errors.ServerError):
        new.cancel(id)
    assert waiting() == [(f"+{NUMBER}", 8), (OTHER, 1), (None, 1)]
    assert waiting(f"?to={OTHER}") == [(OTHER, 1)]
    assert http.get(f"/_mock/state?to={OTHER}").json()["faults"] == [
        f"any call with times=1, delay=1, to='{OTHER}'",
        "v2.check with times=1, drop='after'",
    ]

    http.delete(f"/_mock/faults?to={NUMBER}")
    assert waiting() == [(OTHER, 1), (None, 1)]
    listed = http.get("/_mock/faults").json()[0]
    http.delete("/_mock/faults")
    assert waiting() == []

    http.post("/_mock/faults", json=listed)
    assert waiting("?to=") == [(OTHER, 1)]
    http.delete("/_mock/faults?to=")
    assert waiting() == []

    http.post("/_mock/faults", json=listed)
    assert waiting() == [(OTHER, 1)]
    mock.clear_faults()
    assert waiting() == []
    assert new.check(id, code=mock.last_code(NUMBER)).status == "completed"


@pytest.mark.parametrize(
    "to", ["", "nobody", "07700 900123", 447700900123, "4" * 400], ids=lambda to: str(to)[:12]
)
def test_a_fault_that_could_reach_nobody_is_refused(mock, to):
    with pytest.raises(ValueError, match="country code"):
        mock.add_fault(http_status=503, to=to)
