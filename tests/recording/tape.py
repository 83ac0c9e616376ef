"""Record and replay with vcrpy."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import vcr
from vcr.persisters.filesystem import CassetteNotFoundError

from tests.support.documents import CONTRACT
from vonage_verify_contract.checking.exchanges import Exchange
from vonage_verify_contract.recordings.files import vcr_exchange
from vonage_verify_contract.recordings.scrubber import Scrubber


class _NoFile:
    """Keeps a recording off the disk, as it has not been scrubbed yet."""

    @staticmethod
    def load_cassette(*arguments: object, **keywords: object) -> None:
        raise CassetteNotFoundError

    @staticmethod
    def save_cassette(*arguments: object, **keywords: object) -> None:
        pass


@contextmanager
def recording() -> Iterator[list[Exchange]]:
    """Yield a list that is filled when the block ends, even if it fails."""
    recorder = vcr.VCR(record_mode="all")
    recorder.register_persister(_NoFile)
    exchanges: list[Exchange] = []
    with recorder.use_cassette("unsaved") as cassette:
        try:
            yield exchanges
        finally:
            exchanges += [
                vcr_exchange(request._to_dict(), reply) for request, reply in cassette.data
            ]


@contextmanager
def replaying(path: Path) -> Iterator[None]:
    """Fail on a request that the cassette lacks, and on an exchange that is not played."""
    player = vcr.VCR(record_mode="none", match_on=["method", "scrubbed"])
    player.register_matcher("scrubbed", lambda sent, kept: _content(sent) == _content(kept))
    with player.use_cassette(str(path)) as cassette:
        yield
        if not cassette.all_played:
            raise AssertionError(f"{path.name}: {len(cassette) - cassette.play_count} not played")


def _content(request: Any) -> tuple[str, str]:
    scrubber = Scrubber(CONTRACT)
    return scrubber.url(request.uri), scrubber.body((request.body or b"").decode())
