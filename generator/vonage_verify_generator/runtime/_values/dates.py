"""Read the dates in HTTP headers."""

import re
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime


def http_date(header: str) -> datetime | None:
    """Read an HTTP date, or a Deprecation header's `@` and seconds (RFC 9745)."""
    if re.fullmatch(r"@[0-9]{1,10}", header):
        return datetime.fromtimestamp(int(header[1:]), UTC)
    try:
        date = parsedate_to_datetime(header)
    except (ValueError, OverflowError):
        return None
    return date.replace(tzinfo=date.tzinfo or UTC)
