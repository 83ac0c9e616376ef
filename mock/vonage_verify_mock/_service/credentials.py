"""Check who is calling."""

import time
from base64 import b64decode

import jwt

from .problems import ProblemError
from .settings import Settings

_DEFAULT_LIFETIME = 15 * 60
_LONGEST_LIFETIME = 24 * 60 * 60
_CLOCK_SKEW = 60


def basic_pair(authorization: str) -> tuple[str, str] | None:
    scheme, _, encoded = authorization.partition(" ")
    try:
        key, _, secret = b64decode(encoded, validate=True).decode().partition(":")
    except ValueError:
        return None
    return (key, secret) if scheme.lower() == "basic" else None


def authenticate(settings: Settings, authorization: str, schemes: frozenset[str]) -> str | None:
    """Return the application's id if the caller used a JWT, or raise a 401."""
    scheme, _, token = authorization.partition(" ")
    if "bearer" in schemes and scheme.lower() == "bearer":
        return _application(settings, token)
    if schemes and basic_pair(authorization) != (settings.api_key, settings.api_secret):
        raise ProblemError("unauthorized")
    return None


def _application(settings: Settings, token: str) -> str:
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
