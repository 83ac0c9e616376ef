# Generated from the v1 spec and its overlays. Do not edit.
"""What each method of Verify v1 sends, and what each reply means."""

from __future__ import annotations

from .. import errors
from .._calls import wire
from .._values.xml_replies import read_xml
from ._models import (
    CheckResult,
    ControlResult,
    StartResult,
    UnblockResult,
    Verification,
    VerificationList,
)

_ERRORS = wire.ErrorRules(
    http={
        "401": errors.AuthenticationError,
        "402": errors.LowBalanceError,
        "403": errors.ForbiddenError,
        "404": errors.NotFoundError,
        "409": errors.ConflictError,
        "410": errors.TooManyAttemptsError,
        "412": errors.SilentAuthError,
        "422": errors.InvalidRequestError,
        "429": errors.RateLimitedError,
        "5XX": errors.ServerError,
    },
    status={
        "1": errors.RateLimitedError,
        "2": errors.InvalidRequestError,
        "3": errors.InvalidRequestError,
        "4": errors.AuthenticationError,
        "5": errors.ServerError,
        "7": errors.DestinationRefusedError,
        "8": errors.ForbiddenError,
        "9": errors.LowBalanceError,
        "10": errors.ConcurrentVerificationError,
        "15": errors.DestinationRefusedError,
        "16": errors.InvalidCodeError,
        "17": errors.TooManyAttemptsError,
        "18": errors.InvalidRequestError,
        "19": errors.ConflictError,
        "20": errors.ForbiddenError,
        "29": errors.ForbiddenError,
        "101": errors.NotFoundError,
        "999": errors.InvalidRequestError,
    },
    reasons={
        "concurrent": "Concurrent verifications",
        "too-early": "within the first 30 seconds",
        "too-late": "can't be cancelled now",
        "no-events": "No more events",
    },
)

START: wire.Operation[StartResult] = wire.Operation(
    name="v1.start",
    method="POST",
    path="/verify/{format}",
    bodies=(
        wire.Fields(
            wire.Field(
                "number",
                wire.Phone(
                    national_with="country", min_length=1, error=errors.InvalidRecipientError
                ),
                required=True,
            ),
            wire.Field("country", wire.Text()),
            wire.Field("brand", wire.Text(min_length=1, max_length=18), required=True),
            wire.Field("sender_id", wire.Text(max_length=11)),
            wire.Field("code_length", wire.Integer(choices=(4, 6))),
            wire.Field("lg", wire.Locale()),
            wire.Field("pin_expiry", wire.Integer(minimum=60, maximum=3600)),
            wire.Field("next_event_wait", wire.Integer(minimum=60, maximum=900)),
            wire.Field("workflow_id", wire.Integer(choices=(1, 2, 3, 4, 5, 6, 7))),
            wire.Field("pin_code", wire.Code(min_length=4, max_length=10), secret=True),
        ),
    ),
    form=True,
    format_segment="format",
    read_xml=read_xml,
    results={200: wire.Object(StartResult)},
    errors=_ERRORS,
)

CHECK: wire.Operation[CheckResult] = wire.Operation(
    name="v1.check",
    method="POST",
    path="/verify/check/{format}",
    bodies=(
        wire.Fields(
            wire.Field("request_id", wire.HexId(min_length=1, max_length=32), required=True),
            wire.Field(
                "code",
                wire.Code(min_length=4, max_length=10, error=errors.InvalidCodeError),
                required=True,
                secret=True,
            ),
            wire.Field("ip_address", wire.Text(), deprecated=True),
        ),
    ),
    form=True,
    format_segment="format",
    read_xml=read_xml,
    results={200: wire.Object(CheckResult)},
    errors=_ERRORS.overriding(status={"6": errors.NotFoundError}),
    is_check=True,
)

SEARCH: wire.Operation[Verification] = wire.Operation(
    name="v1.search",
    method="GET",
    path="/verify/search/{format}",
    query=wire.Fields(wire.Field("request_id", wire.HexId(min_length=1), required=True)),
    format_segment="format",
    read_xml=read_xml,
    results={200: wire.Object(Verification)},
    errors=_ERRORS,
    safe_to_repeat=True,
)

SEARCH_MANY: wire.Operation[Verification] = wire.Operation(
    name="v1.search_many",
    method="GET",
    path="/verify/search/{format}",
    query=wire.Fields(
        wire.Field("request_ids", wire.Array(wire.HexId(min_length=1), max_items=10), required=True)
    ),
    format_segment="format",
    read_xml=read_xml,
    results={
        200: wire.OneOf(
            wire.Form(Verification, required=("request_id", "status")),
            wire.Form(VerificationList, required=("verification_requests",)),
        )
    },
    items=("verification_requests",),
    errors=_ERRORS,
    safe_to_repeat=True,
)

CANCEL: wire.Operation[ControlResult] = wire.Operation(
    name="v1.cancel",
    method="POST",
    path="/verify/control/{format}",
    bodies=(
        wire.Fields(
            wire.Field("request_id", wire.HexId(min_length=1), required=True),
            wire.Field("cmd", wire.Constant("cancel"), required=True),
        ),
    ),
    form=True,
    format_segment="format",
    read_xml=read_xml,
    results={200: wire.Object(ControlResult)},
    errors=_ERRORS.overriding(status={"6": errors.NotFoundError}),
)

TRIGGER_NEXT_EVENT: wire.Operation[ControlResult] = wire.Operation(
    name="v1.trigger_next_event",
    method="POST",
    path="/verify/control/{format}",
    bodies=(
        wire.Fields(
            wire.Field("request_id", wire.HexId(min_length=1), required=True),
            wire.Field("cmd", wire.Constant("trigger_next_event"), required=True),
        ),
    ),
    form=True,
    format_segment="format",
    read_xml=read_xml,
    results={200: wire.Object(ControlResult)},
    errors=_ERRORS.overriding(status={"6": errors.NotFoundError}),
)

START_PSD2: wire.Operation[StartResult] = wire.Operation(
    name="v1.start_psd2",
    method="POST",
    path="/verify/psd2/{format}",
    bodies=(
        wire.Fields(
            wire.Field(
                "number",
                wire.Phone(
                    national_with="country", min_length=1, error=errors.InvalidRecipientError
                ),
                required=True,
            ),
            wire.Field("country", wire.Text()),
            wire.Field("payee", wire.Text(min_length=1, max_length=18), required=True),
            wire.Field("amount", wire.Amount(minimum=0), required=True),
            wire.Field("code_length", wire.Integer(choices=(4, 6))),
            wire.Field("lg", wire.Locale()),
            wire.Field("pin_expiry", wire.Integer(minimum=60, maximum=3600)),
            wire.Field("next_event_wait", wire.Integer(minimum=60, maximum=900)),
            wire.Field("workflow_id", wire.Integer(choices=(1, 2, 3, 4, 5, 6, 7))),
        ),
    ),
    form=True,
    format_segment="format",
    results={200: wire.Object(StartResult)},
    errors=_ERRORS,
)

UNBLOCK_NETWORK: wire.Operation[UnblockResult] = wire.Operation(
    name="v1.unblock_network",
    method="POST",
    path="/verify/network-unblock",
    bodies=(
        wire.Fields(
            wire.Field("network", wire.Text(min_length=1), required=True),
            wire.Field("unblock_duration", wire.Integer(minimum=0, maximum=86400)),
        ),
    ),
    results={202: wire.Object(UnblockResult)},
    errors=_ERRORS,
)
