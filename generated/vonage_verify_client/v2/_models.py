# Generated from the v2 spec and its overlays. Do not edit.
"""The objects that Verify v2 takes and returns."""

from __future__ import annotations

from datetime import datetime
from typing import Any, Literal, TypeAlias

from attrs import field, frozen

from .. import errors
from .._auth.webhooks import Webhook
from .._calls import wire
from .._values.models import Model, Result
from ._known import LocaleStr


@frozen(kw_only=True, getstate_setstate=False)
class SilentAuth(Model):
    """Ask the mobile network to vouch for the device. Only as the first step."""

    to: str = field(converter=wire.phone_text)
    """The device's number, with its country code. At most 50 characters."""
    channel: Literal["silent_auth"] = "silent_auth"
    redirect_url: str | None = None
    """Where the check URL ends up, with the result in the URL's fragment."""
    coverage_check: bool | None = None
    """Whether an unsupported network fails at once, which is the default.

    If not, the failure comes by webhook.
    """
    mode: Literal["standard", "advanced"] | None = None
    """The advanced mode works only by webhook, and ends in a token.

    By default, standard. Must be standard or advanced.
    """
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _wire = wire.Fields(
        wire.Field("channel", wire.Constant("silent_auth"), required=True),
        wire.Field(
            "to",
            wire.Phone(min_length=1, max_length=50, error=errors.InvalidRecipientError),
            required=True,
        ),
        wire.Field("redirect_url", wire.Text()),
        wire.Field("coverage_check", wire.Boolean()),
        wire.Field("mode", wire.Text(choices=("standard", "advanced"))),
        strict=True,
    )


@frozen(kw_only=True, getstate_setstate=False)
class Rcs(Model):
    """Send the code in an RCS message."""

    to: str = field(converter=wire.phone_text)
    """The number to send to, with its country code. At most 50 characters."""
    channel: Literal["rcs"] = "rcs"
    from_: str | None = None
    """Your RCS agent. By default, Vonage's. At most 15 characters."""
    reuse_code: bool | None = None
    """Whether to keep one code across the steps.

    Then a message that comes late still holds the right code. By default, each step sends a new
    code.
    """
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _wire = wire.Fields(
        wire.Field("channel", wire.Constant("rcs"), required=True),
        wire.Field(
            "to",
            wire.Phone(min_length=1, max_length=50, error=errors.InvalidRecipientError),
            required=True,
        ),
        wire.Field("from", wire.Text(min_length=1, max_length=15), attribute="from_"),
        wire.Field("reuse_code", wire.Boolean()),
        strict=True,
    )


@frozen(kw_only=True, getstate_setstate=False)
class Sms(Model):
    """Send the code in a text message."""

    to: str = field(converter=wire.phone_text)
    """The number to send to, with its country code. At most 50 characters."""
    channel: Literal["sms"] = "sms"
    from_: str | None = None
    """The sender: a number, or a name of up to 11 letters and digits.

    By default, the brand. At most 15 characters.
    """
    entity_id: str | None = None
    """The sender's registration with Indian carriers. At most 20 characters."""
    content_id: str | None = None
    """The text's registration with Indian carriers. At most 20 characters."""
    app_hash: str | None = None
    """The hash that lets your Android app read the code. Exactly 11 characters."""
    reuse_code: bool | None = None
    """Whether to keep one code across the steps.

    Then a message that comes late still holds the right code. By default, each step sends a new
    code.
    """
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _wire = wire.Fields(
        wire.Field("channel", wire.Constant("sms"), required=True),
        wire.Field(
            "to",
            wire.Phone(min_length=1, max_length=50, error=errors.InvalidRecipientError),
            required=True,
        ),
        wire.Field("from", wire.Sender(min_length=1, max_length=15), attribute="from_"),
        wire.Field("entity_id", wire.Text(min_length=1, max_length=20)),
        wire.Field("content_id", wire.Text(min_length=1, max_length=20)),
        wire.Field("app_hash", wire.Text(min_length=11, max_length=11)),
        wire.Field("reuse_code", wire.Boolean()),
        strict=True,
    )


@frozen(kw_only=True, getstate_setstate=False)
class WhatsApp(Model):
    """Send the code in a WhatsApp message."""

    to: str = field(converter=wire.phone_text)
    """The number to send to, with its country code. At most 50 characters."""
    from_: str
    """Your WhatsApp Business number. At most 50 characters."""
    channel: Literal["whatsapp"] = "whatsapp"
    mode: Literal["otp_code", "zero_tap"] | None = None
    """With zero_tap, an Android app receives the code by itself.

    By default, otp_code. Must be otp_code or zero_tap.
    """
    reuse_code: bool | None = None
    """Whether to keep one code across the steps.

    Then a message that comes late still holds the right code. By default, each step sends a new
    code.
    """
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _wire = wire.Fields(
        wire.Field("channel", wire.Constant("whatsapp"), required=True),
        wire.Field(
            "to",
            wire.Phone(min_length=1, max_length=50, error=errors.InvalidRecipientError),
            required=True,
        ),
        wire.Field(
            "from", wire.Sender(min_length=1, max_length=50), required=True, attribute="from_"
        ),
        wire.Field("mode", wire.Text(choices=("otp_code", "zero_tap"))),
        wire.Field("reuse_code", wire.Boolean()),
        strict=True,
    )


@frozen(kw_only=True, getstate_setstate=False)
class Voice(Model):
    """Read the code out in a call."""

    to: str = field(converter=wire.phone_text)
    """The number to send to, with its country code. At most 50 characters."""
    channel: Literal["voice"] = "voice"
    reuse_code: bool | None = None
    """Whether to keep one code across the steps.

    Then a message that comes late still holds the right code. By default, each step sends a new
    code.
    """
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _wire = wire.Fields(
        wire.Field("channel", wire.Constant("voice"), required=True),
        wire.Field(
            "to",
            wire.Phone(min_length=1, max_length=50, error=errors.InvalidRecipientError),
            required=True,
        ),
        wire.Field("reuse_code", wire.Boolean()),
        strict=True,
    )


@frozen(kw_only=True, getstate_setstate=False)
class Email(Model):
    """Send the code in an email."""

    to: str
    """The address to send to."""
    channel: Literal["email"] = "email"
    from_: str | None = None
    """Your own sending address. Vonage must enable this for the account."""
    reuse_code: bool | None = None
    """Whether to keep one code across the steps.

    Then a message that comes late still holds the right code. By default, each step sends a new
    code.
    """
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _wire = wire.Fields(
        wire.Field("channel", wire.Constant("email"), required=True),
        wire.Field("to", wire.Email(error=errors.InvalidRecipientError), required=True),
        wire.Field("from", wire.Email(), attribute="from_"),
        wire.Field("reuse_code", wire.Boolean()),
        strict=True,
    )


@frozen(kw_only=True, getstate_setstate=False)
class StartResult(Result):
    """A verification that has started."""

    request_id: str
    """The verification's id."""
    check_url: str | None = None
    """Where the device completes silent auth, if that is the first step."""
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _wire = wire.Fields(
        wire.Field("request_id", wire.Text(min_length=1), required=True),
        wire.Field("check_url", wire.Text()),
    )


@frozen(kw_only=True, getstate_setstate=False)
class CheckResult(Result):
    """Proof that the code was right."""

    request_id: str | None = None
    """The verification that succeeded."""
    status: Literal["completed"] = "completed"
    """Always success; anything else raises."""
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _wire = wire.Fields(
        wire.Field("request_id", wire.Text()),
        wire.Field("status", wire.Constant("completed"), required=True),
    )


@frozen(kw_only=True, getstate_setstate=False)
class SilentAuthResult(Result):
    """The network's answer. The user is verified only once `check` accepts the code."""

    request_id: str
    """The verification's id."""
    code: str = field(repr=False)
    """The code to check. It has one attempt."""
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _wire = wire.Fields(
        wire.Field("request_id", wire.Text(min_length=1), required=True),
        wire.Field("code", wire.Text(min_length=1), required=True, secret=True),
    )


@frozen(kw_only=True, getstate_setstate=False)
class Link(Model):
    """A link to a related resource."""

    href: str
    """The resource's URL."""
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _wire = wire.Fields(
        wire.Field("href", wire.Text(), required=True),
    )


@frozen(kw_only=True, getstate_setstate=False)
class TemplateLinks(Model):
    """Where the template and its fragments are."""

    self_: Link | None = None
    """A link to a related resource."""
    fragments: Link | None = None
    """A link to a related resource."""
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _wire = wire.Fields(
        wire.Field("self", wire.Object(Link), attribute="self_"),
        wire.Field("fragments", wire.Object(Link)),
    )


@frozen(kw_only=True, getstate_setstate=False)
class Template(Result):
    """A named set of message texts."""

    template_id: str
    """The template's id."""
    name: str
    """The template's name."""
    is_default: bool
    """Whether it is used when a start names no template."""
    links: TemplateLinks
    """Where the template and its fragments are."""
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _wire = wire.Fields(
        wire.Field("template_id", wire.Text(), required=True),
        wire.Field("name", wire.Text(), required=True),
        wire.Field("is_default", wire.Boolean(), required=True),
        wire.Field("_links", wire.Object(TemplateLinks), required=True, attribute="links"),
    )


@frozen(kw_only=True, getstate_setstate=False)
class TemplatePageContent(Model):
    """The templates on a page."""

    templates: list[Template] | None = None
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _wire = wire.Fields(
        wire.Field("templates", wire.Array(wire.Object(Template))),
        strict=True,
    )


@frozen(kw_only=True, getstate_setstate=False)
class PageLinks(Model):
    """Where the other pages are."""

    self_: Link | None = None
    """A link to a related resource."""
    next: Link | None = None
    """A link to a related resource."""
    prev: Link | None = None
    """A link to a related resource."""
    first: Link | None = None
    """A link to a related resource."""
    last: Link | None = None
    """A link to a related resource."""
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _wire = wire.Fields(
        wire.Field("self", wire.Object(Link), attribute="self_"),
        wire.Field("next", wire.Object(Link)),
        wire.Field("prev", wire.Object(Link)),
        wire.Field("first", wire.Object(Link)),
        wire.Field("last", wire.Object(Link)),
    )


@frozen(kw_only=True, getstate_setstate=False)
class TemplatePage(Result):
    """One page of templates."""

    page_size: int
    page: int
    total_pages: int
    total_items: int
    embedded: TemplatePageContent | None = None
    """The templates on a page."""
    links: PageLinks
    """Where the other pages are."""
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _wire = wire.Fields(
        wire.Field("page_size", wire.Integer(), required=True),
        wire.Field("page", wire.Integer(), required=True),
        wire.Field("total_pages", wire.Integer(), required=True),
        wire.Field("total_items", wire.Integer(), required=True),
        wire.Field("_embedded", wire.Object(TemplatePageContent), attribute="embedded"),
        wire.Field("_links", wire.Object(PageLinks), required=True, attribute="links"),
        strict=True,
    )


@frozen(kw_only=True, getstate_setstate=False)
class FragmentLinks(Model):
    """Where the fragment and its template are."""

    self_: Link | None = None
    """A link to a related resource."""
    template: Link | None = None
    """A link to a related resource."""
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _wire = wire.Fields(
        wire.Field("self", wire.Object(Link), attribute="self_"),
        wire.Field("template", wire.Object(Link)),
    )


@frozen(kw_only=True, getstate_setstate=False)
class Fragment(Result):
    """A template's text for one channel and locale."""

    template_fragment_id: str
    """The fragment's id."""
    channel: Literal["sms", "voice", "rcs"] | str
    """The channel that it is for. Known values: sms, voice, rcs."""
    locale: LocaleStr
    """The locale that it is for."""
    text: str
    """The text, with its placeholders."""
    date_updated: datetime | None = None
    """When it last changed."""
    date_created: datetime | None = None
    """When it was created."""
    links: FragmentLinks | None = None
    """Where the fragment and its template are."""
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _wire = wire.Fields(
        wire.Field("template_fragment_id", wire.Text(), required=True),
        wire.Field("channel", wire.Text(), required=True),
        wire.Field("locale", wire.Text(), required=True),
        wire.Field("text", wire.Text(), required=True),
        wire.Field("date_updated", wire.Time()),
        wire.Field("date_created", wire.Time()),
        wire.Field("_links", wire.Object(FragmentLinks), attribute="links"),
    )


@frozen(kw_only=True, getstate_setstate=False)
class FragmentPageContent(Model):
    """The fragments on a page."""

    template_fragments: list[Fragment] | None = None
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _wire = wire.Fields(
        wire.Field("template_fragments", wire.Array(wire.Object(Fragment))),
        strict=True,
    )


@frozen(kw_only=True, getstate_setstate=False)
class FragmentPage(Result):
    """One page of fragments."""

    page_size: int
    page: int
    total_pages: int
    total_items: int
    embedded: FragmentPageContent | None = None
    """The fragments on a page."""
    links: PageLinks
    """Where the other pages are."""
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _wire = wire.Fields(
        wire.Field("page_size", wire.Integer(), required=True),
        wire.Field("page", wire.Integer(), required=True),
        wire.Field("total_pages", wire.Integer(), required=True),
        wire.Field("total_items", wire.Integer(), required=True),
        wire.Field("_embedded", wire.Object(FragmentPageContent), attribute="embedded"),
        wire.Field("_links", wire.Object(PageLinks), required=True, attribute="links"),
        strict=True,
    )


@frozen(kw_only=True, getstate_setstate=False)
class Event(Webhook):
    """The outcome of one step."""

    request_id: str
    """The verification's id."""
    triggered_at: datetime
    """When the step began."""
    type: Literal["event"] = "event"
    """The kind of webhook."""
    channel: Literal["sms", "whatsapp", "voice", "silent_auth", "email", "rcs"] | str
    """The step's channel. Known values: sms, whatsapp, voice, silent_auth, email, rcs."""
    status: Literal["completed", "failed", "user_rejected", "rejected"] | str
    """How the step ended. Known values: completed, failed, user_rejected, rejected."""
    finalized_at: datetime
    """When the step ended."""
    client_ref: str | None = None
    """The reference given to `start`."""
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _wire = wire.Fields(
        wire.Field("request_id", wire.Text(min_length=1), required=True),
        wire.Field("triggered_at", wire.Time(), required=True),
        wire.Field("type", wire.Constant("event"), required=True),
        wire.Field("channel", wire.Text(), required=True),
        wire.Field(
            "status",
            wire.Text(),
            required=True,
            known=("completed", "failed", "user_rejected", "rejected"),
        ),
        wire.Field("finalized_at", wire.Time(), required=True),
        wire.Field("client_ref", wire.Text()),
    )


@frozen(kw_only=True, getstate_setstate=False)
class SummaryStep(Model):
    """What became of one step."""

    channel: Literal["sms", "whatsapp", "voice", "silent_auth", "email", "rcs"] | str | None = None
    """The step's channel. Known values: sms, whatsapp, voice, silent_auth, email, rcs."""
    initiated_at: datetime | None = None
    """When the step began."""
    status: (
        Literal["unused", "completed", "failed", "expired", "user_rejected", "blocked"] | str | None
    ) = None
    """How the step ended.

    Known values: unused, completed, failed, expired, user_rejected, blocked.
    """
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _wire = wire.Fields(
        wire.Field("channel", wire.Text()),
        wire.Field("initiated_at", wire.Time()),
        wire.Field(
            "status",
            wire.Text(),
            known=("unused", "completed", "failed", "expired", "user_rejected", "blocked"),
        ),
    )


@frozen(kw_only=True, getstate_setstate=False)
class Summary(Webhook):
    """The outcome of a whole verification."""

    request_id: str
    """The verification's id."""
    submitted_at: datetime
    """When it started."""
    status: Literal["completed", "failed", "expired", "blocked"] | str
    """How it ended. Known values: completed, failed, expired, blocked."""
    type: Literal["summary"] = "summary"
    """The kind of webhook."""
    channel_timeout: int | None = None
    """Seconds that each step was given."""
    workflow: list[SummaryStep]
    """What became of each step."""
    client_ref: str | None = None
    """The reference given to `start`."""
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _wire = wire.Fields(
        wire.Field("request_id", wire.Text(min_length=1), required=True),
        wire.Field("submitted_at", wire.Time(), required=True),
        wire.Field(
            "status",
            wire.Text(),
            required=True,
            known=("completed", "failed", "expired", "blocked"),
        ),
        wire.Field("type", wire.Constant("summary"), required=True),
        wire.Field("channel_timeout", wire.Integer()),
        wire.Field("workflow", wire.Array(wire.Object(SummaryStep)), required=True),
        wire.Field("client_ref", wire.Text()),
    )


@frozen(kw_only=True, getstate_setstate=False)
class SilentAuthAction(Model):
    """What the device must do next."""

    type: Literal["check"] | str | None = None
    """The kind of action. Known values: check."""
    check_url: str | None = None
    """Where the device completes silent auth."""
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _wire = wire.Fields(
        wire.Field("type", wire.Text()),
        wire.Field("check_url", wire.Text()),
    )


@frozen(kw_only=True, getstate_setstate=False)
class SilentAuthUpdate(Webhook):
    """News of a silent-auth step."""

    request_id: str
    """The verification's id."""
    triggered_at: datetime
    """When the step began."""
    type: Literal["event"] = "event"
    """The kind of webhook."""
    channel: Literal["silent_auth"] = "silent_auth"
    """The step's channel."""
    status: Literal["completed", "failed", "user_rejected", "expired", "action_pending"] | str
    """Where the step stands.

    Known values: completed, failed, user_rejected, expired, action_pending.
    """
    action: SilentAuthAction | None = None
    """What the device must do next."""
    client_ref: str | None = None
    """The reference given to `start`. It is assumed, not known, that Vonage sends it here."""
    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)

    _wire = wire.Fields(
        wire.Field("request_id", wire.Text(min_length=1), required=True),
        wire.Field("triggered_at", wire.Time(), required=True),
        wire.Field("type", wire.Constant("event"), required=True),
        wire.Field("channel", wire.Constant("silent_auth"), required=True),
        wire.Field(
            "status",
            wire.Text(),
            required=True,
            known=("completed", "failed", "user_rejected", "expired", "action_pending"),
        ),
        wire.Field("action", wire.OneOrList(SilentAuthAction)),
        wire.Field("client_ref", wire.Text()),
    )


Step: TypeAlias = SilentAuth | Rcs | Sms | WhatsApp | Voice | Email
