"""The mock as the command runs it."""

from typing import Any

from vonage_verify_mock import VerifyMock

from ._journal.report import drift_lines


class StandaloneMock(VerifyMock):
    """It answers to more names, and remembers drifts past the resets between a suite's tests."""

    def __init__(self, *, allow_host: list[str], **options: Any) -> None:
        self._allowed_hosts = tuple(allow_host)
        super().__init__(**options)

    def reset(self) -> None:
        drifts = self._state.journal.drifts
        super().reset()
        self._state.journal.drifts = drifts

    def drift_lines(self) -> list[str]:
        with self._locked() as state:
            return drift_lines(state.journal)
