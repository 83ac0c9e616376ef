"""How a mock was set up. A reset returns to this."""

from dataclasses import dataclass
from datetime import datetime
from urllib.parse import urlsplit

from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives.asymmetric.rsa import RSAPublicKey
from cryptography.hazmat.primitives.serialization import load_pem_public_key

from vonage_verify_contract.documents.endpoints import Contract


@dataclass(frozen=True)
class Settings:
    contract: Contract
    api_key: str
    api_secret: str
    public_key: RSAPublicKey | None
    signature_secret: str
    webhook_url: str | None
    seed: int | None
    frozen_at: datetime | None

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
