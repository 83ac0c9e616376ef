# Generated from the v1 spec and its overlays. Do not edit.
"""The objects that Verify v1 takes and returns."""

from __future__ import annotations

from datetime import datetime
from decimal import Decimal
from typing import Any, Literal

from attrs import field, frozen

from .._calls import wire
from .._values.models import Model, Result


@frozen(kw_only=True, getstate_setstate=False)
class StartResult(Result):
    """A verification that has started."""

    request_id: str
    """The id to check the code against. Keep it on your server."""
    status: Literal["0"] = "0"
    """Always success; anything else raises."""
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _xml_root = "verify_response"
    _wire = wire.Fields(
        wire.Field("request_id", wire.Text(min_length=1), required=True),
        wire.Field("status", wire.Constant("0"), required=True),
    )


@frozen(kw_only=True, getstate_setstate=False)
class CheckResult(Result):
    """Proof that the code was right."""

    request_id: str | None = None
    """The verification that succeeded."""
    event_id: str | None = None
    """The SMS or call that carried the code."""
    status: Literal["0"] = "0"
    """Always success; anything else raises."""
    price: Decimal | None = None
    """What the verification cost."""
    currency: str | None = None
    """The currency of the prices."""
    estimated_price_messages_sent: Decimal | None = None
    """The estimated cost of the messages and calls, on pricing models that charge for them."""
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _xml_root = "verify_response"
    _wire = wire.Fields(
        wire.Field("request_id", wire.Text()),
        wire.Field("event_id", wire.Text()),
        wire.Field("status", wire.Constant("0"), required=True),
        wire.Field("price", wire.Price()),
        wire.Field("currency", wire.Text()),
        wire.Field("estimated_price_messages_sent", wire.Price()),
    )


@frozen(kw_only=True, getstate_setstate=False)
class CheckAttempt(Model):
    """One code that was tried."""

    date_received: datetime | None = None
    """When it was tried."""
    code: str | None = field(default=None, repr=False)
    """The code."""
    status: Literal["VALID", "INVALID"] | str | None = None
    """Whether it was right. Known values: VALID, INVALID."""
    ip_address: str | None = None
    """No longer filled in. Deprecated by Vonage."""
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _xml_root = "check"
    _wire = wire.Fields(
        wire.Field("date_received", wire.UtcTime()),
        wire.Field("code", wire.Text(), secret=True),
        wire.Field("status", wire.Text(), known=("VALID", "INVALID")),
        wire.Field("ip_address", wire.Text()),
    )


@frozen(kw_only=True, getstate_setstate=False)
class DeliveryEvent(Model):
    """One SMS or call."""

    type: Literal["tts", "sms"] | str | None = None
    """How the code was sent. Known values: tts, sms."""
    id: str | None = None
    """The event's id."""
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _xml_root = "event"
    _wire = wire.Fields(
        wire.Field("type", wire.Text()),
        wire.Field("id", wire.Text()),
    )


@frozen(kw_only=True, getstate_setstate=False)
class Verification(Result):
    """The record of a verification, running or finished."""

    request_id: str
    """The verification's id."""
    account_id: str | None = None
    """The account that started it."""
    status: Literal["IN PROGRESS", "SUCCESS", "FAILED", "EXPIRED", "CANCELLED"] | str
    """Where it stands. Known values: IN PROGRESS, SUCCESS, FAILED, EXPIRED, CANCELLED."""
    number: str | None = None
    """The number being verified."""
    price: Decimal | None = None
    """What it cost."""
    currency: str | None = None
    """The currency of the prices."""
    sender_id: str | None = None
    """The sender that the user saw."""
    date_submitted: datetime | None = None
    """When it started."""
    date_finalized: datetime | None = None
    """When it ended, if it has."""
    first_event_date: datetime | None = None
    """When the first SMS or call went out."""
    last_event_date: datetime | None = None
    """When the latest SMS or call went out."""
    checks: list[CheckAttempt] | None = None
    """The codes tried, in no set order."""
    events: list[DeliveryEvent] | None = None
    """The messages and calls sent."""
    estimated_price_messages_sent: Decimal | None = None
    """The estimated cost of the messages and calls, on pricing models that charge for them."""
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _xml_root = "verify_request"
    _wire = wire.Fields(
        wire.Field("request_id", wire.Text(), required=True),
        wire.Field("account_id", wire.Text()),
        wire.Field(
            "status",
            wire.Text(),
            required=True,
            known=("IN PROGRESS", "SUCCESS", "FAILED", "EXPIRED", "CANCELLED"),
        ),
        wire.Field("number", wire.Text()),
        wire.Field("price", wire.Price()),
        wire.Field("currency", wire.Text()),
        wire.Field("sender_id", wire.Text()),
        wire.Field("date_submitted", wire.UtcTime()),
        wire.Field("date_finalized", wire.UtcTime()),
        wire.Field("first_event_date", wire.UtcTime()),
        wire.Field("last_event_date", wire.UtcTime()),
        wire.Field("checks", wire.Array(wire.Object(CheckAttempt), xml_item="check")),
        wire.Field("events", wire.Array(wire.Object(DeliveryEvent), xml_item="event")),
        wire.Field("estimated_price_messages_sent", wire.Price()),
    )


@frozen(kw_only=True, getstate_setstate=False)
class VerificationList(Result):
    """The reply to a search for several ids."""

    verification_requests: list[Verification]
    """The verifications that were found."""
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _xml_root = "verification_requests"
    _wire = wire.Fields(
        wire.Field(
            "verification_requests",
            wire.Array(wire.Object(Verification)),
            required=True,
            xml="verify_request",
            xml_repeats=True,
        ),
        strict=True,
    )


@frozen(kw_only=True, getstate_setstate=False)
class ControlResult(Result):
    """A command that was carried out."""

    status: Literal["0"] = "0"
    """Always success; anything else raises."""
    command: Literal["cancel", "trigger_next_event"] | str | None = None
    """The command. Known values: cancel, trigger_next_event."""
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _xml_root = "response"
    _wire = wire.Fields(
        wire.Field("status", wire.Constant("0"), required=True),
        wire.Field("command", wire.Text()),
    )


@frozen(kw_only=True, getstate_setstate=False)
class UnblockResult(Result):
    """A network whose block is lifted."""

    network: str
    """The network's code."""
    unblocked_until: datetime | None = None
    """When the block returns."""
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _xml_root = "networkUnblockResponse"
    _wire = wire.Fields(
        wire.Field("network", wire.Text(), required=True),
        wire.Field("unblocked_until", wire.Time()),
    )
