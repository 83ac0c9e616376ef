"""Sign a webhook as the service does, or wrongly."""

import hashlib
import json
import time

import jwt

SIGNATURE_SECRET = "a-signature-secret-that-is-long-enough-for-every-algorithm-we-try"


def signed(payload, *, age=0, secret=SIGNATURE_SECRET, algorithm="HS256", **changes):
    """Return a body and its headers. A claim that is set to None is left out."""
    body = payload if isinstance(payload, bytes) else json.dumps(payload).encode()
    hash = hashlib.sha256(body).hexdigest()
    claims = {"iat": int(time.time()) - age, "jti": "once", "payload_hash": hash, **changes}
    token = jwt.encode({k: v for k, v in claims.items() if v is not None}, secret, algorithm)
    return body, {"Authorization": f"Bearer {token}"}
