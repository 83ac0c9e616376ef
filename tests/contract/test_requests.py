"""Properties of the requests, over arguments that are generated from the documents."""

import inspect
from contextlib import suppress
from functools import reduce

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.blocking import Clients
from tests.support.documents import CONTRACT, ENDPOINTS
from tests.support.generating import values_of
from tests.support.sockets import reply
from vonage_verify_client import errors, v1, v2
from vonage_verify_contract.checking.drifts import request_mismatches
from vonage_verify_contract.checking.exchanges import Exchange, HttpMessage
from vonage_verify_generator.spec.fields import identifier

STEPS = {step.__attrs_attrs__.channel.default: step for step in v2.Step.__args__}
IDS = st.from_regex(r"[a-z0-9é]{1,8}", fullmatch=True)
JUNK = st.text(max_size=20) | st.integers() | st.floats() | st.booleans() | st.lists(st.text())
METHODS = [
    pytest.param(endpoint, name, id=f"{endpoint.version}.{name}")
    for endpoint in ENDPOINTS
    for name, options in endpoint.operation.data.get(
        "x-methods", {identifier(endpoint.id): {}}
    ).items()
    if "follow" not in options
]


def wire_values(endpoint):
    """Return a strategy for a valid request's body and query, as one dict."""
    in_query = {p["name"]: p["schema"] for p in endpoint.operation.parameters if p["in"] == "query"}
    query = {"type": "object", "properties": in_query, "required": [*in_query]}
    schemas = [media["schema"] for media in endpoint.body_content.values()]
    return (
        values_of(endpoint.version, schemas[0] if schemas else query)
        if schemas or in_query
        else st.just({})
    )


def as_argument(name, value):
    if name == "workflow":
        steps = [STEPS[step["channel"]].from_dict(step) for step in value]
        return [
            type(s).from_dict(
                {k: v for k, v in s.to_dict().items() if k not in s.additional_properties}
            )
            for s in steps
        ]
    return round(value % 10_000, 2) if name == "amount" else value


@pytest.mark.filterwarnings("ignore:Vonage has deprecated")
@pytest.mark.parametrize(("endpoint", "name"), METHODS)
def test_requests_fit_the_document_and_are_the_same_sync_and_async(server, endpoint, name):
    version = {"v1": v1, "v2": v2}[endpoint.version]
    server.script(reply(418))
    sent = []
    with Clients(is_async=False) as blocking, Clients(is_async=True) as awaiting:
        methods = [
            reduce(getattr, name.split("."), c.make(version, server)) for c in (blocking, awaiting)
        ]
        parameters = inspect.signature(methods[0]).parameters
        positional = [p.name for p in parameters.values() if p.kind is not p.KEYWORD_ONLY]

        @given(
            wire_values(endpoint),
            IDS,
            st.dictionaries(st.sampled_from([*parameters]), JUNK, max_size=1),
        )
        def holds(values, id, junk):
            valid = dict.fromkeys(positional, id)
            valid |= {k: as_argument(k, value) for k, value in values.items() if k in parameters}
            for arguments in (valid, valid | junk):
                server.requests.clear()
                for method in methods:
                    with suppress(errors.ApiError):
                        list(method(**arguments))
                if server.requests:
                    sent.append(arguments)
                    check(endpoint, arguments, *server.requests)

        holds()
    assert sent


def check(endpoint, arguments, blocking, awaiting):
    assert (blocking.method, blocking.target, blocking.body) == (
        awaiting.method,
        awaiting.target,
        awaiting.body,
    )
    assert blocking.headers.items() == awaiting.headers.items()
    headers = {name.lower(): value for name, value in blocking.headers.items()}
    request = HttpMessage(headers, blocking.body.decode())
    exchange = Exchange(blocking.method, blocking.target, request, 418, HttpMessage({}, ""))
    assert CONTRACT.find(exchange.method, exchange.path)[0].id == endpoint.id
    # The client leaves the form of an address, and any list that may grow, to the service.
    # It also leaves to it whether digits are a number, and a word a locale.
    left_open = ("format", "x-extensible-enum", "x-kind")
    assert [m for m in request_mismatches(endpoint, exchange) if m.rule not in left_open] == []
    if blocking.body:
        carried = blocking.json if "json" in request.media_type else blocking.form
        assert carried.keys() - {"cmd"} <= arguments.keys()
