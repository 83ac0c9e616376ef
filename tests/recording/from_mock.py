"""Record our cassettes from the mock."""

from datetime import UTC, datetime
from pathlib import Path

from tests.support.documents import CONTRACT
from vonage_verify_contract.recordings.files import write_cassette
from vonage_verify_contract.recordings.scrubber import OTHER, Scrubber
from vonage_verify_mock import VerifyMock

from .flows import FLOWS
from .stage import REPLAY_URL, Stage
from .tape import recording

FROM_THE_MOCK = "vonage_verify_mock. This is not traffic from Vonage."


def record_from_mock(folder: Path) -> None:
    cassettes = {}
    # With the seed and the stopped clock, a recording changes only when behaviour does.
    with VerifyMock(seed=1, frozen_at=datetime(2026, 1, 1, tzinfo=UTC)) as mock:
        known = {mock.url: REPLAY_URL, mock.api_key: OTHER, mock.api_secret: OTHER}
        for name, flow in FLOWS.items():
            mock.reset()
            with recording() as exchanges, Stage(mock) as stage:
                flow(stage)
            cassettes[name] = exchanges
    for name, exchanges in cassettes.items():
        write_cassette(folder / f"{name}.yaml", FROM_THE_MOCK, Scrubber(CONTRACT, known), exchanges)
    print(f"Recorded {len(cassettes)} cassettes from the mock into {folder}.")
