# Generated from the v2 spec and its overlays. Do not edit.
"""Check and read the webhooks of Verify v2."""

from .. import _exports
from .._auth.webhooks import Headers, UnknownWebhook, parse_webhook
from .._tracebacks import HiddenLocals
from .._values.typed_input import SecretLike
from ._models import Event, SilentAuthAction, SilentAuthUpdate, Summary, SummaryStep

__all__ = [
    "Event",
    "SilentAuthAction",
    "SilentAuthUpdate",
    "Summary",
    "SummaryStep",
    "UnknownWebhook",
    "parse",
]


def parse(
    body: bytes | str,
    headers: Headers,
    *,
    signature_secret: str | bytes | SecretLike,
    max_age: float = 90_000,
) -> Event | SilentAuthUpdate | Summary | UnknownWebhook:
    """Return a webhook's payload, or raise WebhookError if it cannot be trusted.

    Args:
        body: The request's body, exactly as it came.
        headers: The request's headers, in any letter case.
        signature_secret: The account's signature secret, which is not its API secret.
        max_age: Seconds for which a token is good. The default, 25 hours, covers redelivery.
    """
    kinds: list[type[Event | SilentAuthUpdate | Summary]] = [Event, SilentAuthUpdate, Summary]
    with HiddenLocals():
        return parse_webhook(kinds, body, headers, signature_secret, max_age)


_exports.claim(globals())
