"""A client's settings, checked once when it is made."""

import ipaddress
import warnings
from typing import NamedTuple

import httpx

from .._auth.credentials import Credentials, from_environment
from .._values.phones import require_library
from .._values.typed_input import as_text
from ..errors import ConfigurationError

_DAY = 24 * 60 * 60


class Settings(NamedTuple):
    credentials: Credentials
    origin: httpx.URL
    timeout: float
    max_retries: int
    keep_alive: float
    xml: bool
    headers: dict[str, str]
    """What every request says, to the API or to a carrier."""

    def with_options(self, timeout: float | None, max_retries: int | None) -> "Settings":
        timeout = self.timeout if timeout is None else timeout
        max_retries = self.max_retries if max_retries is None else max_retries
        _check_options(timeout, max_retries)
        return self._replace(timeout=timeout, max_retries=max_retries)


def checked_settings(
    credentials: Credentials,
    *,
    base_url: object,
    default_url: str,
    timeout: float,
    max_retries: int,
    keep_alive: float,
    release: str,
    format: str = "json",
) -> Settings:
    require_library()
    _check_options(timeout, max_retries)
    if not _is_seconds(keep_alive):
        raise ConfigurationError("keep_alive must be a number of seconds, from 0 to a day.")
    if format not in ("json", "xml"):
        raise ConfigurationError("format must be 'json' or 'xml'.")
    if base_url is None:
        base_url = from_environment("base_url") or default_url
    headers = {"User-Agent": f"vonage-verify-client/{release}", "Accept-Encoding": "gzip"}
    return Settings(
        credentials, _origin(base_url), timeout, max_retries, keep_alive, format == "xml", headers
    )


def _check_options(timeout: float, max_retries: int) -> None:
    if not _is_seconds(timeout) or timeout == 0:
        raise ConfigurationError("timeout must be a number of seconds, above 0 and up to a day.")
    if type(max_retries) is not int or max_retries < 0:
        raise ConfigurationError("max_retries must be an integer, 0 or more.")


def _is_seconds(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and 0 <= value <= _DAY


def web_url(given: object) -> httpx.URL | None:
    """Return the URL if it is http or https, with a host and without credentials."""
    try:
        url = httpx.URL((as_text(given) or "").strip())
        if url.scheme in ("http", "https") and url.host and not url.userinfo:
            return url if url.port is None or 0 < url.port < 65536 else None
    except (httpx.InvalidURL, ValueError):
        pass
    return None


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def _origin(base_url: object) -> httpx.URL:
    url = web_url(base_url)
    if url is None or url.raw_path.strip(b"/") or url.fragment:
        raise ConfigurationError(
            "base_url must be an origin, such as https://api.nexmo.com, "
            "with no path, query or credentials."
        )
    if url.scheme == "http" and not _is_loopback(url.host):
        # The stack is this function, checked_settings, the client's __init__ and its caller.
        warnings.warn(f"Credentials will go to {url.host} unencrypted. Use https.", stacklevel=4)
    return url.copy_with(path="/")
