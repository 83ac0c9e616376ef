# Generated from the v1 spec and its overlays. Do not edit.
"""Vonage Verify v1."""

from .. import _exports
from ..errors import HttpResponse
from ._async_client import AsyncClient
from ._client import Client
from ._models import (
    CheckAttempt,
    CheckResult,
    ControlResult,
    DeliveryEvent,
    StartResult,
    UnblockResult,
    Verification,
)

__all__ = [
    "AsyncClient",
    "CheckAttempt",
    "CheckResult",
    "Client",
    "ControlResult",
    "DeliveryEvent",
    "HttpResponse",
    "StartResult",
    "UnblockResult",
    "Verification",
]

_exports.claim(globals())
