# Generated from the generator's runtime/_auth/credentials.py. Do not edit.
"""Find the credentials in the arguments and the environment, and check them."""

import os
from base64 import b64encode
from collections.abc import Iterable, Sequence
from importlib import import_module
from pathlib import Path
from typing import Protocol

from .._values.typed_input import as_text, revealed
from ..errors import ConfigurationError

KeyPath = str | os.PathLike[str]
_SETTINGS_FOR = {"basic": "api_key and api_secret", "bearer": "application_id and a private key"}


class Credentials(Protocol):
    scheme: str

    def authorization(self) -> str:
        """Return the Authorization header for a request that is about to be sent."""
        ...

    def secrets(self) -> Iterable[str]:
        """Return what must not appear in an error."""
        ...


class BasicCredentials:
    scheme = "basic"

    def __init__(self, api_key: str, api_secret: str) -> None:
        if ":" in api_key:
            raise ConfigurationError("api_key has a colon. Give the secret as api_secret.")
        self._secret = api_secret
        self._encoded = b64encode(f"{api_key}:{api_secret}".encode()).decode()

    def authorization(self) -> str:
        return f"Basic {self._encoded}"

    def secrets(self) -> Iterable[str]:
        return self._secret, self._encoded


def from_environment(name: str) -> str | None:
    """Return a setting's variable. A blank one counts as unset, as in most .env files."""
    value = os.environ.get(f"VONAGE_{name.upper()}", "")
    return value if value.strip() else None


def basic_credentials(api_key: object, api_secret: object) -> Credentials:
    return BasicCredentials(_required("api_key", api_key), _required("api_secret", api_secret))


def basic_or_jwt_credentials(
    api_key: object,
    api_secret: object,
    application_id: object,
    private_key: object,
    private_key_path: KeyPath | None,
) -> Credentials:
    """Arguments win over the environment; within either, a JWT wins over Basic."""
    if application_id is None and private_key is None and private_key_path is None:
        if api_key is not None or api_secret is not None:
            return basic_credentials(api_key, api_secret)
        if not any(map(from_environment, ("application_id", "private_key", "private_key_path"))):
            if not any(map(from_environment, ("api_key", "api_secret"))):
                raise ConfigurationError(
                    "There are no credentials. Pass api_key and api_secret, or application_id "
                    "and a private key, or set their VONAGE_* variables."
                )
            return basic_credentials(None, None)
    application_id = _required("application_id", application_id)
    key = _key_material(private_key, private_key_path)
    require_pyjwt()
    from .tokens import JwtCredentials

    return JwtCredentials(application_id, key)


def require_scheme(credentials: Credentials, schemes: Sequence[str], operation: str) -> None:
    if credentials.scheme not in schemes:
        needed = " or ".join(_SETTINGS_FOR.get(scheme, scheme) for scheme in schemes)
        raise ConfigurationError(
            f"{operation} was not sent: it needs a client made with {needed}, "
            f"and this one uses {_SETTINGS_FOR[credentials.scheme]}."
        )


def require_pyjwt() -> None:
    try:
        import_module("cryptography")
        import_module("jwt")
    except ImportError:
        raise ConfigurationError("JWTs need PyJWT. Install 'PyJWT[crypto]'.") from None


def _required(name: str, given: object) -> str:
    given = from_environment(name) if given is None else given
    if given is None:
        raise ConfigurationError(f"{name} is missing. Pass it, or set VONAGE_{name.upper()}.")
    value = as_text(given)
    if value is None:
        raise ConfigurationError(f"{name} must be a string, not {type(given).__name__}.")
    value = value.removeprefix("\ufeff").strip()
    if not value:
        raise ConfigurationError(f"{name} is empty.")
    if not value.isprintable():
        raise ConfigurationError(f"{name} has a line break or an invisible character inside it.")
    return value


def _key_material(key: object, path: KeyPath | None) -> object:
    if key is not None and path is not None:
        raise ConfigurationError("Pass private_key or private_key_path, not both.")
    if key is None and path is None:
        key, path = from_environment("private_key"), from_environment("private_key_path")
    if key is not None:
        return as_text(key) or revealed(key)
    if path is None:
        raise ConfigurationError(
            "application_id needs a key. Pass private_key or private_key_path, "
            "or set VONAGE_PRIVATE_KEY or VONAGE_PRIVATE_KEY_PATH."
        )
    if "PRIVATE KEY" in str(path):
        raise ConfigurationError("private_key_path holds a key. Pass that as private_key.")
    try:
        file = Path(as_text(path) or path).expanduser()
        # A variable that was set from a file often ends in a newline.
        return (file if file.exists() else Path(str(file).strip())).read_bytes()
    except OSError as error:
        cause = error.strerror
    except (TypeError, ValueError, RuntimeError):
        cause = "it is not a path"
    # The path is not shown, as it may be a key in base64.
    raise ConfigurationError(f"private_key_path cannot be read: {cause}.")
