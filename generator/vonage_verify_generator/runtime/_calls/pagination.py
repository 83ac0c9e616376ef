"""Calls that take many requests: pages of a list, and batches of ids."""

from typing import Any, Generic, cast

from .._values.containers import Array
from .._values.kinds import BadValueError
from .._values.models import attach_response
from ..errors import NotFoundError
from .refusals import Redactor
from .request import Arguments, build_request, refusal, warn_of_deprecations
from .retry import Flow, send_request
from .settings import Settings
from .wire import Operation, ResultT

_MOST_PAGES = 10_000


class Pager(Generic[ResultT]):
    """Asks for pages by number. A reply's links are never followed, so cannot lead elsewhere."""

    def __init__(
        self, settings: Settings, operation: Operation[ResultT], page: str, arguments: Arguments
    ) -> None:
        # Refuse bad arguments at the call, not at the first item.
        warn_of_deprecations(operation, build_request(operation, arguments, xml=False).fields)
        self._settings = settings
        self._operation = operation
        self._page_argument = page
        self._arguments = arguments
        self._last_page = 0
        self._last_items: list[ResultT] = []
        self.has_more = True

    def next_page(self) -> Flow[list[ResultT]]:
        arguments = {**self._arguments, self._page_argument: self._last_page + 1}
        request = build_request(self._operation, arguments, xml=self._settings.xml)
        reply: Any = yield from send_request(self._settings, self._operation, request, self._check)
        items = _items(self._operation, reply)
        self._last_page, self._last_items = reply.page, items
        self.has_more = bool(items) and reply.page < reply.total_pages
        return items

    def _check(self, reply: Any, redactor: Redactor) -> None:
        items = _items(self._operation, reply)
        if items and (reply.page <= self._last_page or items == self._last_items):
            raise ValueError("it repeats an earlier page")
        if reply.page > _MOST_PAGES:
            raise ValueError("its pages never end")


def in_batches(
    settings: Settings, operation: Operation[ResultT], name: str, arguments: Arguments
) -> Flow[list[ResultT]]:
    """Send the list argument `name` in the largest pieces allowed, and join the results."""
    kind = next(cast("Array", m.kind) for m in operation.query.members if m.attribute == name)
    if isinstance(arguments[name], str | bytes) or not hasattr(arguments[name], "__iter__"):
        raise refusal(operation, BadValueError("must be a list").under(name))
    values = list(arguments[name])
    size = kind.max_items or len(values) or 1
    batches = [{**arguments, name: values[at : at + size]} for at in range(0, len(values), size)]
    requests = [build_request(operation, batch, xml=settings.xml) for batch in batches]
    warn_of_deprecations(operation, (field for request in requests for field in request.fields))

    found: list[ResultT] = []
    not_found = None
    for request in requests:
        try:
            found += _items(operation, (yield from send_request(settings, operation, request)))
        except NotFoundError as error:
            # The result must not depend on where the batches happen to be cut.
            not_found = error
    if not_found and not found:
        raise not_found
    return found


def _items(operation: Operation[ResultT], reply: Any) -> list[ResultT]:
    if not hasattr(reply, operation.items[0]):
        return [reply]  # A batch of one may be answered with the item itself.
    items = reply
    for attribute in operation.items:
        items = getattr(items, attribute, None)
    for item in items or ():
        attach_response(item, reply.http_response)
    return list(items or ())
