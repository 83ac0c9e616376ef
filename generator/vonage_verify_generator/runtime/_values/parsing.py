"""Read the untrusted JSON and dates in a reply. No error quotes the input."""

import json
import re
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from typing import Any, NoReturn


class UntrustedError(ValueError):
    """Well-formed, but not to be trusted."""


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members = dict(pairs)
    if len(members) != len(pairs):
        # With two statuses, letting the last one win could turn an error into a success.
        raise UntrustedError("it repeats a key")
    return members


def _constant(name: str) -> NoReturn:
    raise ValueError


_DECODER = json.JSONDecoder(object_pairs_hook=_object, parse_constant=_constant)


def parse_json(body: bytes) -> Any:
    try:
        return _DECODER.decode(body.decode().removeprefix("\ufeff"))
    except UntrustedError as refused:
        reason = str(refused)
    except RecursionError:
        reason = "it is nested too deeply"
    except ValueError:
        reason = "it is not JSON" if body.strip() else "it is empty"
    raise ValueError(reason)


def http_date(header: str) -> datetime | None:
    """Read an HTTP date, or a Deprecation header's `@` and seconds (RFC 9745)."""
    if re.fullmatch(r"@[0-9]{1,10}", header):
        return datetime.fromtimestamp(int(header[1:]), UTC)
    try:
        date = parsedate_to_datetime(header)
    except (ValueError, OverflowError):
        return None
    return date.replace(tzinfo=date.tzinfo or UTC)
