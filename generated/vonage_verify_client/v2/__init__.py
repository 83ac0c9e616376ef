# Generated from the v2 spec and its overlays. Do not edit.
"""Vonage Verify v2."""

from .. import _exports
from .._values.models import EmptyResult
from ..errors import HttpResponse
from . import webhooks
from ._async_client import AsyncClient
from ._client import Client
from ._models import (
    CheckResult,
    Email,
    Fragment,
    FragmentLinks,
    Link,
    Rcs,
    SilentAuth,
    SilentAuthResult,
    Sms,
    StartResult,
    Step,
    Template,
    TemplateLinks,
    Voice,
    WhatsApp,
)

__all__ = [
    "AsyncClient",
    "CheckResult",
    "Client",
    "Email",
    "EmptyResult",
    "Fragment",
    "FragmentLinks",
    "HttpResponse",
    "Link",
    "Rcs",
    "SilentAuth",
    "SilentAuthResult",
    "Sms",
    "StartResult",
    "Step",
    "Template",
    "TemplateLinks",
    "Voice",
    "WhatsApp",
    "webhooks",
]

_exports.claim(globals())
