"""How a mock was set up, and whether a caller has the credentials that it was given."""

import time
from base64 import b64decode
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from urllib.parse import urlsplit

import jwt
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives.asymmetric.rsa import RSAPublicKey
from cryptography.hazmat.primitives.serialization import load_pem_public_key

from vonage_verify_contract.documents.endpoints import Contract

from .._core.inbox import Message
from .problems import ProblemError

_DEFAULT_LIFETIME = 15 * 60
_LONGEST_LIFETIME = 24 * 60 * 60
_CLOCK_SKEW = 60


@dataclass(frozen=True)
class MockSettings:
    """A reset returns to these."""

    contract: Contract
    api_key: str
    api_secret: str
    public_key: RSAPublicKey | None
    signature_secret: str
    webhook_url: str | None
    seed: int | None
    frozen_at: datetime | None
    ca_file: str | None
    on_message: Callable[[Message], None]

    def path_of(self, operation_id: str, usual: str) -> str:
        """Return the path for a link to an operation, which a spec update may have moved."""
        return next((e.path for e in self.contract.endpoints if e.id == operation_id), usual)


def checked_public_key(pem: str | bytes | None) -> RSAPublicKey | None:
    if pem is None:
        return None
    try:
        key = load_pem_public_key(pem.encode() if isinstance(pem, str) else pem)
    except (ValueError, UnsupportedAlgorithm):
        key = None
    if not isinstance(key, RSAPublicKey):
        raise ValueError("the public key must be an RSA public key in PEM form")
    return key


def checked_webhook_url(url: str | None) -> str | None:
    if not isinstance(url, str | None):
        raise TypeError(
            f"Webhooks are sent to a URL, not to a {type(url).__name__}. With a test client, post "
            "each of the mock's `webhooks` yourself, with its `body` and its `headers`."
        )
    if url is not None:
        parts = urlsplit(url)
        if parts.scheme not in ("http", "https") or not parts.hostname:
            raise ValueError("the webhook URL must start with http:// or https://")
        if parts.port == 0:  # Reading it raises if it is no number, or out of range.
            raise ValueError("the webhook URL's port must not be 0")
    return url


def basic_pair(authorization: str) -> tuple[str, str] | None:
    scheme, _, encoded = authorization.partition(" ")
    try:
        key, _, secret = b64decode(encoded, validate=True).decode().partition(":")
    except ValueError:
        return None
    return (key, secret) if scheme.lower() == "basic" else None


def authenticate(settings: MockSettings, authorization: str, schemes: frozenset[str]) -> str | None:
    """Return the application's id if the caller used a JWT, or raise a 401."""
    scheme, _, token = authorization.partition(" ")
    if "bearer" in schemes and scheme.lower() == "bearer":
        return _application(settings, token)
    if schemes and basic_pair(authorization) != (settings.api_key, settings.api_secret):
        raise ProblemError("unauthorized")
    return None


def _application(settings: MockSettings, token: str) -> str:
    # Callers sign by the process's time, frozen or not. The mock's clock does not age a token.
    now = time.time()
    try:
        claims = jwt.decode(
            token,
            settings.public_key or "",
            algorithms=["RS256"],
            options={
                "verify_signature": settings.public_key is not None,
                "verify_exp": False,
                "verify_iat": False,
                "verify_nbf": False,
                "require": ["application_id", "iat", "jti"],
            },
        )
        expires_at = claims.get("exp", claims["iat"] + _DEFAULT_LIFETIME)
        is_sound = (
            jwt.get_unverified_header(token).get("alg") == "RS256"
            and isinstance(claims["application_id"], str)
            and max(claims["iat"], claims.get("nbf", 0)) <= now + _CLOCK_SKEW
            and expires_at - claims["iat"] <= _LONGEST_LIFETIME
        )
    except (jwt.PyJWTError, TypeError, ValueError, OverflowError, RecursionError):
        is_sound = False
    if not is_sound:
        raise ProblemError("unauthorized")
    if expires_at <= now:
        raise ProblemError("jwt-expired")
    return str(claims["application_id"])
