"""A request as one line of the log. It has none of the request's values."""

import re

from .._service.replies import iso_time
from .records import ReceivedRequest

_MOST_DRIFTS = 3
_CODE_IN_PATH = re.compile(r"(?<=/)[0-9]{4,}(?![^/: ])")


def line_for(request: ReceivedRequest) -> str:
    words = [iso_time(request.received_at), request.operation or "-", request.method, request.path]
    words.append(str(request.http_status or "dropped"))
    if request.status is not None:
        words.append(f"status {request.status}")
    if request.drifts:
        more = len(request.drifts) - _MOST_DRIFTS
        drifts = request.drifts[:_MOST_DRIFTS] + [f"and {more} more"] * (more > 0)
        words.append(f"drifts: {'; '.join(drifts)}")
    # Printable ASCII alone, so that a request can neither forge a line nor steer a terminal.
    return _CODE_IN_PATH.sub("(digits)", " ".join(words)).encode("unicode_escape").decode()
