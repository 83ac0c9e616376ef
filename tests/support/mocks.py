"""A mock that gives the same times, ids and codes on every run."""

from datetime import UTC, datetime

from vonage_verify_mock import VerifyMock


def frozen_mock():
    return VerifyMock(seed=1, frozen_at=datetime(2026, 1, 1, tzinfo=UTC))
