# Generated from the generator's runtime/_auth/webhooks.py. Do not edit.
"""Decide whether a webhook is Vonage's, and read it."""

import hashlib
import hmac
import time
from collections.abc import Iterable, Sequence
from typing import Any, Protocol, TypeVar

from attrs import field, frozen

from .._drift import log_undocumented, log_undocumented_parts
from .._values.kinds import BadValueError
from .._values.models import Model
from .._values.parsing import parse_json
from .._values.typed_input import as_text, revealed
from ..errors import ConfigurationError, WebhookError
from .credentials import require_pyjwt

_CLOCK_SKEW = 60


class Headers(Protocol):
    """Any framework's request headers, or a dict."""

    def items(self) -> Iterable[tuple[Any, Any]]: ...


@frozen(kw_only=True, getstate_setstate=False)
class Webhook(Model):
    """What every webhook has."""

    jti: str | None = field(default=None, eq=False)
    """The id of the webhook's token. Remember it, to notice a second delivery."""


@frozen(kw_only=True, getstate_setstate=False)
class UnknownWebhook(Webhook):
    """A genuine webhook of a kind that this client does not know. `to_dict` gives its payload."""

    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)


KnownT = TypeVar("KnownT", bound=Webhook)


def parse_webhook(
    kinds: Sequence[type[KnownT]],
    body: bytes | str,
    headers: Headers,
    signature_secret: object,
    max_age: float,
) -> KnownT | UnknownWebhook:
    secret = _checked_secret(signature_secret)
    if not isinstance(max_age, int | float) or not max_age >= 0:
        raise ConfigurationError("max_age must be a number of seconds, 0 or more.")
    if not isinstance(body, bytes | bytearray | memoryview | str):
        raise WebhookError(f"Pass the body's raw bytes, not a {type(body).__name__}.")
    if not hasattr(headers, "items"):
        raise WebhookError(f"Pass the headers as a mapping, not a {type(headers).__name__}.")
    raw = body.encode(errors="replace") if isinstance(body, str) else bytes(body)

    claims = _verified_claims(_bearer_token(headers), secret)
    _check_hash(claims.get("payload_hash"), raw)
    _check_age(claims.get("iat"), max_age)
    try:
        webhook = _decode(kinds, parse_json(raw))
    except ValueError as error:
        message = f"The webhook is signed, but cannot be read: {error}."
    else:
        jti = claims.get("jti")
        object.__setattr__(webhook, "jti", jti if isinstance(jti, str) else None)
        return webhook
    raise WebhookError(message)


def _checked_secret(given: object) -> str | bytes:
    given = "" if given is None else revealed(given)
    secret = given if isinstance(given, bytes) else as_text(given)
    if secret is None:
        raise ConfigurationError(f"signature_secret must be a string, not {type(given).__name__}.")
    if not secret.strip():
        raise ConfigurationError("signature_secret is empty, so anybody could sign a webhook.")
    return secret.strip()


def _bearer_token(headers: Headers) -> str:
    for name, value in headers.items():
        if _text(name).lower() == "authorization":
            scheme, _, token = _text(value).strip().partition(" ")
            if scheme.lower() == "bearer" and token:
                return token.strip()
    raise WebhookError("The webhook is not signed: it has no bearer token.")


def _text(value: object) -> str:
    return value.decode("latin-1") if isinstance(value, bytes) else str(value)


def _verified_claims(token: str, secret: str | bytes) -> dict[str, Any]:
    require_pyjwt()
    import jwt

    try:
        # The age is checked apart, to say which way it is wrong.
        return jwt.decode(
            token,
            secret,
            algorithms=["HS256"],
            leeway=_CLOCK_SKEW,
            options={"verify_iat": False, "verify_aud": False},
        )
    except jwt.InvalidSignatureError:
        reason = "was not signed with this signature secret"
    except jwt.InvalidAlgorithmError:
        reason = "is not signed with HS256"
    except jwt.ExpiredSignatureError:
        reason = "has expired"
    except jwt.InvalidKeyError:
        raise ConfigurationError("signature_secret is a key, not the account's secret.") from None
    except (jwt.PyJWTError, ValueError, TypeError, OverflowError, RecursionError):
        reason = "is not a valid JWT"
    raise WebhookError(f"The webhook's token {reason}.")


def _check_hash(claimed: object, body: bytes) -> None:
    if not isinstance(claimed, str):
        raise WebhookError("The webhook's token has no payload_hash, so it would fit any body.")
    actual = hashlib.sha256(body).hexdigest()
    if not (claimed.isascii() and hmac.compare_digest(claimed.lower(), actual)):
        raise WebhookError(
            "The webhook's body is not the one that was signed. "
            "Pass the raw bytes, not JSON that was parsed and written again."
        )


def _check_age(issued_at: object, max_age: float) -> None:
    now = time.time()
    if not isinstance(issued_at, int | float):
        raise WebhookError("The webhook's token has no iat, so its age is unknown.")
    if issued_at > now + _CLOCK_SKEW:
        raise WebhookError("The webhook's token is from the future. Check this machine's clock.")
    if not issued_at >= now - max_age - _CLOCK_SKEW:
        raise WebhookError(f"The webhook's token is more than {max_age:g} seconds old.")


def _decode(kinds: Sequence[type[KnownT]], payload: Any) -> KnownT | UnknownWebhook:
    if not isinstance(payload, dict):
        raise BadValueError("must be an object")

    matching = [kind for kind in kinds if kind._wire.has_tags(payload)]
    if not matching:
        log_undocumented("webhooks.parse", "type ", payload.get("type"), str)
        return UnknownWebhook._decode(payload)
    # A silent-auth update is also an event, so the kind that says most wins.
    webhook = max(matching, key=lambda kind: len(kind._wire.tags))._decode(payload)
    log_undocumented_parts("webhooks.parse", webhook, str)
    return webhook
