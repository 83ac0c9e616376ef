# Generated from the generator's runtime/_auth/tokens.py. Do not edit.
"""JWT credentials. Imported only when they are used, as cryptography is slow to load."""

import codecs
import os
import re
import time
import uuid
from base64 import b64decode
from collections.abc import Iterable
from contextlib import suppress

import jwt
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives.asymmetric.rsa import RSAPrivateKey
from cryptography.hazmat.primitives.serialization import load_der_private_key

from ..errors import ConfigurationError

_LIFETIME = 15 * 60
_RENEW_AFTER = _LIFETIME - 2 * 60
_PEM = re.compile(r"-----BEGIN([A-Z\s]+)-----(.*?)-----END", re.DOTALL)
_ESCAPED_BREAK = re.compile(r"\\+[rn]")
_FILE_NAME = re.compile(r"[~./\\]|[A-Za-z]:\\|.*\.(key|pem|txt)$")
_SHORTEST_KEY = 300


class JwtCredentials:
    scheme = "bearer"

    def __init__(self, application_id: str, private_key: object) -> None:
        self._application_id = application_id
        self._key = _load_key(private_key)
        # One tuple, swapped whole, needs no lock: at worst two threads both sign.
        self._current = (0, "")

    def authorization(self) -> str:
        issued_at, token = self._current
        # Wall time, as a monotonic clock stands still while the machine sleeps.
        now = int(time.time())
        if not issued_at <= now < issued_at + _RENEW_AFTER:
            claims = {
                "application_id": self._application_id,
                "iat": now,
                "exp": now + _LIFETIME,
                "jti": str(uuid.uuid4()),
            }
            token = jwt.encode(claims, self._key, algorithm="RS256")
            self._current = (now, token)
        return f"Bearer {token}"

    def secrets(self) -> Iterable[str]:
        return (self._current[1],)


def _load_key(material: object) -> RSAPrivateKey:
    if isinstance(material, os.PathLike):
        raise ConfigurationError("private_key is a path. Pass that as private_key_path.")
    if not isinstance(material, str | bytes):
        raise ConfigurationError(f"private_key must be text, not {type(material).__name__}.")
    try:
        key = load_der_private_key(_der(_as_text(material)), password=None)
    except (TypeError, ValueError, UnsupportedAlgorithm):
        key = None
    if key is None:
        raise ConfigurationError("private_key is damaged, cut short, or not a private key.")
    if not isinstance(key, RSAPrivateKey):
        raise ConfigurationError("private_key is not an RSA key, which RS256 needs.")
    return key


def _as_text(material: str | bytes) -> str:
    if isinstance(material, bytes):
        is_utf16 = material.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        material = material.decode("utf-16" if is_utf16 else "utf-8", errors="replace")
    return _ESCAPED_BREAK.sub("\n", material).strip("\ufeff\"' \t\r\n")


def _der(text: str) -> bytes:
    """Return the key inside PEM, base64 of PEM, or PEM's body, whatever became of its lines."""
    if not text:
        raise ConfigurationError("private_key is empty.")
    if "-----BEGIN" not in text:
        if len(text) < _SHORTEST_KEY and _FILE_NAME.match(text):
            raise ConfigurationError("private_key is a path. Pass that as private_key_path.")
        decoded = _base64(text)
        text = _as_text(decoded)
        if "-----BEGIN" not in text:
            return decoded
    blocks = [(" ".join(label.split()), body) for label, body in _PEM.findall(text)]
    for label, body in blocks:
        if "ENCRYPTED" in label or "Proc-Type" in body:
            raise ConfigurationError("private_key is encrypted. Remove its passphrase.")
        if label.endswith("PRIVATE KEY"):
            return _base64(body)
    if blocks:
        raise ConfigurationError("private_key is a public key or a certificate, which cannot sign.")
    return b""


def _base64(text: str) -> bytes:
    with suppress(ValueError):
        return b64decode("".join(text.split()) + "==")
    return b""
