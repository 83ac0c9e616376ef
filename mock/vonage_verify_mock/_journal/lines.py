"""A request as one line of the log. It has none of the request's values."""

import re

from .._service.exchanges import iso_time
from .records import ReceivedRequest

_MOST_DRIFTS = 3
_CODE_IN_PATH = re.compile(r"(?<=/)[0-9]{4,}(?![^/: ])")


def line_for(request: ReceivedRequest) -> str:
    words = [iso_time(request.received_at), request.operation or "-", request.method, request.path]
    words.append(str(request.http_status or "dropped"))
    if request.status is not None:
        words.append(f"status {request.status}")
    if request.drifts:
        drifts = request.drifts[:_MOST_DRIFTS]
        if more := len(request.drifts) - len(drifts):
            drifts.append(f"and {more} more")
        words.append(f"drifts: {'; '.join(drifts)}")
    # Printable ASCII alone, so that a request can neither forge a line nor steer a terminal.
    return _CODE_IN_PATH.sub("(digits)", " ".join(words)).encode("unicode_escape").decode()
