# Generated from the v2 spec and its overlays. Do not edit.
"""What each method of Verify v2 sends, and what each reply means."""

from __future__ import annotations

from .. import errors
from .._calls import wire
from .._values.models import EmptyResult
from ._models import (
    CheckResult,
    Email,
    Fragment,
    FragmentPage,
    Rcs,
    SilentAuth,
    SilentAuthResult,
    Sms,
    StartResult,
    Template,
    TemplatePage,
    Voice,
    WhatsApp,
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
    status={},
    reasons={
        "concurrent": "Concurrent verifications",
        "too-early": "within the first 30 seconds",
        "too-late": "can't be cancelled now",
        "no-events": "no more events",
        "no-code": "does not support a code",
        "try-later": "try again later",
        "template-exists": "template with this name already exists",
        "max-templates": "maximum of 10 custom templates",
        "not-empty-template": "template is not empty",
        "fragment-exists": "channel and locale already exists",
    },
)

START: wire.Operation[StartResult] = wire.Operation(
    name="v2.start",
    method="POST",
    path="/v2/verify",
    bodies=(
        wire.Fields(
            wire.Field(
                "brand",
                wire.Text(
                    min_length=1,
                    max_length=18,
                    pattern=r"^[^/{}:$]*\Z",
                    pattern_rule="must not hold a slash, brace, colon or dollar sign",
                ),
                required=True,
            ),
            wire.Field(
                "workflow",
                wire.Array(
                    wire.OneOf(
                        wire.Form(SilentAuth, tags={"channel": ("silent_auth",)}),
                        wire.Form(Rcs, tags={"channel": ("rcs",)}),
                        wire.Form(Sms, tags={"channel": ("sms",)}),
                        wire.Form(WhatsApp, tags={"channel": ("whatsapp",)}),
                        wire.Form(Voice, tags={"channel": ("voice",)}),
                        wire.Form(Email, tags={"channel": ("email",)}),
                    ),
                    min_items=1,
                    max_items=3,
                    only_first=SilentAuth,
                ),
                required=True,
            ),
            wire.Field("locale", wire.Locale()),
            wire.Field("channel_timeout", wire.Integer(minimum=15, maximum=900)),
            wire.Field("client_ref", wire.Id(min_length=1, max_length=40)),
            wire.Field("code_length", wire.Integer(choices=(4, 5, 6, 7, 8, 9, 10))),
            wire.Field(
                "code",
                wire.Code(
                    min_length=4,
                    max_length=10,
                    pattern=r"^[a-zA-Z0-9]+\Z",
                    pattern_rule="must be letters and digits",
                ),
                secret=True,
            ),
            wire.Field("template_id", wire.Id()),
            wire.Field("fraud_check", wire.Boolean()),
        ),
    ),
    results={202: wire.Object(StartResult)},
    errors=_ERRORS.overriding(http={"409": errors.ConcurrentVerificationError}),
)

CHECK: wire.Operation[CheckResult] = wire.Operation(
    name="v2.check",
    method="POST",
    path="/v2/verify/{request_id}",
    segments=wire.Fields(
        wire.Field("request_id", wire.Segment(reserved=("templates",)), required=True)
    ),
    bodies=(
        wire.Fields(
            wire.Field(
                "code",
                wire.Code(
                    min_length=4,
                    max_length=10,
                    pattern=r"^[a-zA-Z0-9]+\Z",
                    pattern_rule="must be letters and digits",
                    error=errors.InvalidCodeError,
                ),
                required=True,
                secret=True,
            )
        ),
        wire.Fields(wire.Field("token", wire.Text(min_length=1), required=True, secret=True)),
    ),
    results={200: wire.Object(CheckResult)},
    errors=_ERRORS.overriding(http={"400": errors.InvalidCodeError}),
    is_check=True,
)

CANCEL: wire.Operation[EmptyResult] = wire.Operation(
    name="v2.cancel",
    method="DELETE",
    path="/v2/verify/{request_id}",
    segments=wire.Fields(
        wire.Field("request_id", wire.Segment(reserved=("templates",)), required=True)
    ),
    results={204: None},
    errors=_ERRORS,
)

NEXT_WORKFLOW: wire.Operation[EmptyResult] = wire.Operation(
    name="v2.next_workflow",
    method="POST",
    path="/v2/verify/{request_id}/next_workflow",
    segments=wire.Fields(
        wire.Field("request_id", wire.Segment(reserved=("templates",)), required=True)
    ),
    results={200: None},
    errors=_ERRORS,
)

COMPLETE_SILENT_AUTH: wire.Operation[SilentAuthResult] = wire.Operation(
    name="v2.complete_silent_auth",
    method="GET",
    path="/v2/verify/{request_id}/silent-auth/redirect",
    results={200: wire.Object(SilentAuthResult)},
    errors=_ERRORS.overriding(http={"409": errors.SilentAuthError}),
    schemes=(),
)

TEMPLATES_LIST: wire.Operation[Template] = wire.Operation(
    name="v2.templates.list",
    method="GET",
    path="/v2/verify/templates",
    query=wire.Fields(
        wire.Field("page_size", wire.Integer(minimum=1)),
        wire.Field("page", wire.Integer(minimum=1)),
    ),
    results={200: wire.Object(TemplatePage)},
    items=("embedded", "templates"),
    errors=_ERRORS,
    safe_to_repeat=True,
)

TEMPLATES_CREATE: wire.Operation[Template] = wire.Operation(
    name="v2.templates.create",
    method="POST",
    path="/v2/verify/templates",
    bodies=(
        wire.Fields(
            wire.Field(
                "name",
                wire.Text(
                    min_length=1,
                    max_length=64,
                    pattern=r"^[A-Za-z0-9_-]+\Z",
                    pattern_rule="must be letters, digits, hyphens and underscores",
                ),
                required=True,
            )
        ),
    ),
    results={201: wire.Object(Template)},
    errors=_ERRORS,
)

TEMPLATES_GET: wire.Operation[Template] = wire.Operation(
    name="v2.templates.get",
    method="GET",
    path="/v2/verify/templates/{template_id}",
    segments=wire.Fields(
        wire.Field("template_id", wire.Segment(reserved=("next_workflow",)), required=True)
    ),
    results={200: wire.Object(Template)},
    errors=_ERRORS,
    safe_to_repeat=True,
)

TEMPLATES_UPDATE: wire.Operation[Template] = wire.Operation(
    name="v2.templates.update",
    method="PATCH",
    path="/v2/verify/templates/{template_id}",
    segments=wire.Fields(
        wire.Field("template_id", wire.Segment(reserved=("next_workflow",)), required=True)
    ),
    bodies=(
        wire.Fields(
            wire.Field(
                "name",
                wire.Text(
                    min_length=1,
                    max_length=64,
                    pattern=r"^[A-Za-z0-9_-]+\Z",
                    pattern_rule="must be letters, digits, hyphens and underscores",
                ),
            ),
            wire.Field("is_default", wire.Boolean()),
        ),
    ),
    results={200: wire.Object(Template)},
    errors=_ERRORS,
)

TEMPLATES_DELETE: wire.Operation[EmptyResult] = wire.Operation(
    name="v2.templates.delete",
    method="DELETE",
    path="/v2/verify/templates/{template_id}",
    segments=wire.Fields(
        wire.Field("template_id", wire.Segment(reserved=("next_workflow",)), required=True)
    ),
    results={204: None},
    errors=_ERRORS,
)

FRAGMENTS_LIST: wire.Operation[Fragment] = wire.Operation(
    name="v2.fragments.list",
    method="GET",
    path="/v2/verify/templates/{template_id}/template_fragments",
    segments=wire.Fields(wire.Field("template_id", wire.Segment(), required=True)),
    query=wire.Fields(
        wire.Field("page_size", wire.Integer(minimum=1)),
        wire.Field("page", wire.Integer(minimum=1)),
    ),
    results={200: wire.Object(FragmentPage)},
    items=("embedded", "template_fragments"),
    errors=_ERRORS,
    safe_to_repeat=True,
)

FRAGMENTS_CREATE: wire.Operation[Fragment] = wire.Operation(
    name="v2.fragments.create",
    method="POST",
    path="/v2/verify/templates/{template_id}/template_fragments",
    segments=wire.Fields(wire.Field("template_id", wire.Segment(), required=True)),
    bodies=(
        wire.Fields(
            wire.Field("channel", wire.Text(), required=True),
            wire.Field("locale", wire.Locale(), required=True),
            wire.Field(
                "text",
                wire.Text(pattern=r"\$\{code\}", pattern_rule="must hold ${code}"),
                required=True,
            ),
        ),
    ),
    results={201: wire.Object(Fragment)},
    errors=_ERRORS,
)

FRAGMENTS_GET: wire.Operation[Fragment] = wire.Operation(
    name="v2.fragments.get",
    method="GET",
    path="/v2/verify/templates/{template_id}/template_fragments/{template_fragment_id}",
    segments=wire.Fields(
        wire.Field("template_id", wire.Segment(), required=True),
        wire.Field("template_fragment_id", wire.Segment(), required=True),
    ),
    results={200: wire.Object(Fragment)},
    errors=_ERRORS,
    safe_to_repeat=True,
)

FRAGMENTS_UPDATE: wire.Operation[Fragment] = wire.Operation(
    name="v2.fragments.update",
    method="PATCH",
    path="/v2/verify/templates/{template_id}/template_fragments/{template_fragment_id}",
    segments=wire.Fields(
        wire.Field("template_id", wire.Segment(), required=True),
        wire.Field("template_fragment_id", wire.Segment(), required=True),
    ),
    bodies=(
        wire.Fields(
            wire.Field(
                "text",
                wire.Text(pattern=r"\$\{code\}", pattern_rule="must hold ${code}"),
                required=True,
            )
        ),
    ),
    results={200: wire.Object(Fragment)},
    errors=_ERRORS,
)

FRAGMENTS_DELETE: wire.Operation[EmptyResult] = wire.Operation(
    name="v2.fragments.delete",
    method="DELETE",
    path="/v2/verify/templates/{template_id}/template_fragments/{template_fragment_id}",
    segments=wire.Fields(
        wire.Field("template_id", wire.Segment(), required=True),
        wire.Field("template_fragment_id", wire.Segment(), required=True),
    ),
    results={204: None},
    errors=_ERRORS,
)
