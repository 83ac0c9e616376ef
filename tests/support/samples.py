"""A call and a good reply for each kind of method, for tests that hold for all of them."""

from collections.abc import Callable
from typing import NamedTuple

from vonage_verify_client import v1, v2

from .sockets import reply

NUMBER = "447700900123"
CODE = "918273"
TEMPLATE = {"template_id": "t", "name": "name", "is_default": False, "_links": {}}
FRAGMENT = {"template_fragment_id": "f", "channel": "sms", "locale": "en-gb", "text": "${code}"}
RECORD = {"request_id": "id", "status": "SUCCESS"}
STARTED = {"request_id": "id", "status": "0"}
COMPLETED = {"request_id": "id", "status": "completed"}


def page(items, number=1, total=1, name="templates", **more):
    counts = {"page_size": len(items), "page": number, "total_pages": total, "total_items": 0}
    return {**counts, "_embedded": {name: items}, "_links": {}, **more}


class Sample(NamedTuple):
    version: object
    call: Callable
    success: Callable
    is_read: bool = False


def start_v2(client, to=NUMBER, **keywords):
    return client.start(**{"brand": "Acme", "workflow": [v2.Sms(to=to)], **keywords})


def start_v1(client, number=NUMBER, **keywords):
    return client.start(**{"brand": "Acme", "number": number, **keywords})


SAMPLES = {
    "v1.start": Sample(v1, start_v1, reply(200, STARTED)),
    "v1.start_psd2": Sample(
        v1, lambda c: c.start_psd2(number=NUMBER, payee="Acme", amount=1), reply(200, STARTED)
    ),
    "v1.check": Sample(v1, lambda c: c.check("id", code=CODE), reply(200, STARTED)),
    "v1.search": Sample(v1, lambda c: c.search("id"), reply(200, RECORD), True),
    "v1.search_many": Sample(v1, lambda c: c.search_many(["id"]), reply(200, RECORD), True),
    "v1.cancel": Sample(v1, lambda c: c.cancel("id"), reply(200, {"status": "0"})),
    "v1.trigger_next_event": Sample(
        v1, lambda c: c.trigger_next_event("id"), reply(200, {"status": "0"})
    ),
    "v1.unblock_network": Sample(
        v1, lambda c: c.unblock_network(network="1"), reply(202, {"network": "1"})
    ),
    "v2.start": Sample(v2, start_v2, reply(202, {"request_id": "id"})),
    "v2.check": Sample(v2, lambda c: c.check("id", code=CODE), reply(200, COMPLETED)),
    "v2.cancel": Sample(v2, lambda c: c.cancel("id"), reply(204)),
    "v2.next_workflow": Sample(v2, lambda c: c.next_workflow("id"), reply(200)),
    "v2.templates.list": Sample(
        v2, lambda c: list(c.templates.list()), reply(200, page([TEMPLATE])), True
    ),
    "v2.templates.create": Sample(v2, lambda c: c.templates.create(name="n"), reply(201, TEMPLATE)),
    "v2.templates.get": Sample(v2, lambda c: c.templates.get("t"), reply(200, TEMPLATE), True),
    "v2.templates.update": Sample(
        v2, lambda c: c.templates.update("t", name="n"), reply(200, TEMPLATE)
    ),
    "v2.templates.delete": Sample(v2, lambda c: c.templates.delete("t"), reply(204)),
    "v2.fragments.list": Sample(
        v2,
        lambda c: list(c.fragments.list("t")),
        reply(200, page([FRAGMENT], name="template_fragments")),
        True,
    ),
    "v2.fragments.create": Sample(
        v2,
        lambda c: c.fragments.create("t", channel="sms", locale="en-gb", text="${code}"),
        reply(201, FRAGMENT),
    ),
    "v2.fragments.get": Sample(v2, lambda c: c.fragments.get("t", "f"), reply(200, FRAGMENT), True),
    "v2.fragments.update": Sample(
        v2, lambda c: c.fragments.update("t", "f", text="${code}"), reply(200, FRAGMENT)
    ),
    "v2.fragments.delete": Sample(v2, lambda c: c.fragments.delete("t", "f"), reply(204)),
}
