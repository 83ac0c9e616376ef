"""Schemathesis against the running mock."""

import re
from base64 import b64encode
from functools import cache

import pytest
import requests
import schemathesis
from hypothesis import assume, given, seed, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode, checks

from tests.support.documents import CONTRACT, ENDPOINTS
from tests.support.generating import hinted
from vonage_verify_contract.checking.drifts import reply_mismatches, request_mismatches
from vonage_verify_contract.checking.exchanges import Exchange, HttpMessage
from vonage_verify_contract.checking.validator import Validator
from vonage_verify_contract.documents.openapi import Document

checks.load_all_checks()
# These judge by the HTTP status alone, and v1 refuses with a 200. `judge` has their equivalents.
BLIND_TO_V1 = [checks.negative_data_rejection, checks.ignored_auth]
# This takes the 400 for a wrong code as a refusal of valid data. `judge` has its equivalent.
BLIND_TO_BOTH = [checks.positive_data_acceptance]
# The rules that JSON Schema cannot state, by the words in which the mock cites them.
BEYOND_THE_SCHEMAS = re.compile(
    "param: (country|number)|not the id of a template|only in the first step|sent with a code"
)

LINKS = {
    endpoint.id: [
        link
        for reply in endpoint.operation.data["responses"].values()
        for link in reply.get("links", {}).values()
    ]
    for endpoint in ENDPOINTS
}
LINKED = {link["operationId"] for links in LINKS.values() for link in links}


@cache
def load(version, url):
    schema = schemathesis.openapi.from_dict(hinted(version))
    base_path = next(e.document.base_path for e in ENDPOINTS if e.version == version)
    schema.config.update(base_url=url + base_path, max_redirects=0)
    schema.config.generation.update(modes=[GenerationMode.POSITIVE])
    return schema


@pytest.fixture
def sending(verify_mock):
    verify_mock.add_network("23410", prefix="1", blocked=True)
    basic = b64encode(f"{verify_mock.api_key}:{verify_mock.api_secret}".encode()).decode()
    with requests.Session() as session:
        session.trust_env = False
        yield {"session": session, "headers": {"Authorization": f"Basic {basic}"}}


def as_exchange(request, status, headers, content):
    body = (
        request.body.decode(errors="replace") if isinstance(request.body, bytes) else request.body
    )
    sent = HttpMessage({name.lower(): value for name, value in request.headers.items()}, body or "")
    received = HttpMessage({"content-type": headers.get("content-type", "")}, content.decode())
    return Exchange(request.method, request.url, sent, status, received)


def judge(case, response, sending):
    """Run the stock checks and ours. Return the operation's id if it succeeded."""
    headers = {name: values[0] for name, values in response.headers.items()}
    exchange = as_exchange(response.request, response.status_code, headers, response.content)
    found = CONTRACT.find(exchange.method, exchange.path)
    broken = request_mismatches(found[0], exchange, strict=False) if found else []
    is_misrouted = not found or found[0].id != case.operation.definition.raw["operationId"]
    if is_misrouted or any(m.field == "format" for m in broken) or "%2f" in exchange.path.lower():
        assert exchange.status < 500
        return None
    endpoint = found[0]
    speaks_statuses = exchange.v1_status is not None
    excluded = BLIND_TO_BOTH + BLIND_TO_V1 * speaks_statuses
    case.validate_response(response, excluded_checks=excluded, headers=sending["headers"])

    assert list(reply_mismatches(endpoint, exchange)) == []
    if broken:
        assert exchange.refused_as_invalid, broken
    elif case.meta.generation.mode.is_positive and exchange.refused_as_invalid:
        assert BEYOND_THE_SCHEMAS.search(exchange.reply.body)
    if speaks_statuses:
        stranger = response.request.copy()
        stranger.prepare_auth(("stranger", "guess"))
        again = sending["session"].send(stranger)
        assert as_exchange(stranger, again.status_code, {}, again.content).v1_status == "4"
    return endpoint.id if exchange.status < 400 and exchange.v1_status in (None, "0") else None


@pytest.mark.parametrize(
    ("step", "locale"),
    [
        ({"channel": "whatsapp", "to": "447700900123", "from": "Zoë's shop"}, "en-gb"),
        ({"channel": "sms", "to": "447700900123", "from": "Eleven long"}, "en-gb"),
        ({"channel": "sms", "to": "6834002"}, "en-gb"),
        ({"channel": "sms", "to": "447700900123"}, "fil-ph"),
    ],
)
def test_the_hints_call_nothing_invalid_that_the_mock_accepts(verify_mock, sending, step, locale):
    body = {"brand": "Acme", "workflow": [step], "locale": locale}
    url, document = f"{verify_mock.url}/v2/verify", Document(hinted("v2"))
    assert sending["session"].post(url, json=body, headers=sending["headers"]).status_code == 202
    content = document.data["components"]["requestBodies"]["VerificationRequest"]["content"]
    assert list(Validator(document).mismatches(content["application/json"]["schema"], body)) == []


FRAMING = {"content-length", "transfer-encoding"}


def takes_only_ids(endpoint):
    has_query = any(parameter["in"] == "query" for parameter in endpoint.operation.parameters)
    return not (endpoint.body_content or has_query)


def _cases():
    for endpoint in ENDPOINTS:
        yield pytest.param(endpoint, GenerationMode.POSITIVE, id=f"{endpoint.id}-valid")
        # Any string is a valid id, so an operation that takes only ids has no invalid data.
        if not takes_only_ids(endpoint):
            yield pytest.param(endpoint, GenerationMode.NEGATIVE, id=f"{endpoint.id}-invalid")


@pytest.mark.parametrize(("endpoint", "mode"), list(_cases()))
def test_each_operation(verify_mock, sending, endpoint, mode):
    operation = load(endpoint.version, verify_mock.url).find_operation_by_id(endpoint.id)

    succeeded = set()

    # A made-up id is always unknown, so a few are enough. The links supply real ones.
    @settings(max_examples=settings().max_examples // (3 if takes_only_ids(endpoint) else 1))
    @given(operation.as_strategy(generation_mode=mode))
    def holds(case):
        # A made-up header can break the framing, and then the request never reaches the mock.
        assume(not {name.lower() for name in case.headers or ()} & FRAMING)
        play_the_user(verify_mock, case)
        succeeded.add(judge(case, case.call(**sending), sending))

    holds()
    if mode.is_positive:
        assert endpoint.id in succeeded | LINKED, "Add links that lead to this operation."


def chains(start):
    """Yield each way to go on from a chain of links, such as create, add a fragment, delete it."""
    for link in LINKS[start[-1]["operationId"]]:
        yield [*start, link]
        yield from chains([*start, link])


def apply_link(link, case, previous_case, response):
    """Put into a case the values that its link takes from the call before."""
    fields = HttpMessage({}, response.text).fields
    values = {f"$response.body#/{name}": value for name, value in fields.items()}
    values |= {f"$request.path.{n}": v for n, v in (previous_case.path_parameters or {}).items()}
    for name, expression in link.get("parameters", {}).items():
        place = case.path_parameters if name in case.path_parameters else case.query
        place[name] = values[expression]
    for name, expression in link.get("requestBody", {}).items():
        case.body[name] = values[expression]


@pytest.mark.parametrize(
    ("version", "chain"),
    [
        pytest.param(e.version, chain, id="-".join(link["operationId"] for link in chain))
        for e in ENDPOINTS
        if e.id not in LINKED
        for chain in chains([{"operationId": e.id}])
    ],
)
def test_each_chain_of_links_reaches_success(verify_mock, sending, pytestconfig, version, chain):
    """Chance seldom follows a long chain to its end, so here it chooses only the data."""
    operations = [
        load(version, verify_mock.url).find_operation_by_id(n["operationId"]) for n in chain
    ]
    arrivals = []

    @settings(max_examples=settings().max_examples // 6)
    @given(st.tuples(*(operation.as_strategy() for operation in operations)))
    def follow(cases):
        verify_mock.reset()
        previous = None
        for link, case in zip(chain, cases, strict=True):
            if previous:
                apply_link(link, case, *previous)
                verify_mock.advance(20)  # A cancel is refused for the first 30 seconds.
            play_the_user(verify_mock, case)
            previous = case, case.call(**sending)
            if not judge(*previous, sending):
                return
        arrivals.append(cases)

    first_seed = int(pytestconfig.getoption("hypothesis_seed") or 0)
    # Some data cannot succeed, such as a workflow with no next step.
    for number in range(first_seed, first_seed + 20):
        seed(number)(follow)()
        if arrivals:
            break
    assert arrivals


@pytest.mark.parametrize("version", ["v1", "v2"])
def test_links_in_any_order(verify_mock, sending, version):
    class Workflow(load(version, verify_mock.url).as_state_machine()):
        def setup(self):
            verify_mock.reset()
            verify_mock.add_network("23410", prefix="1", blocked=True)

        def get_call_kwargs(self, case):
            return sending

        def before_call(self, case):
            play_the_user(verify_mock, case)

        def validate_response(self, response, case, additional_checks=None, **keywords):
            judge(case, response, sending)

    Workflow.run(
        settings=settings(max_examples=settings().max_examples // 3, stateful_step_count=12)
    )


def play_the_user(mock, case):
    """Supply what chance seldom would: the code, a blocked network, silent auth, and time."""
    mock.advance(10)
    if case.meta.generation.mode.is_positive and isinstance(case.body, dict):
        if "code" in case.body and "brand" not in case.body and mock.inbox:
            case.body["code"] = mock.inbox[-1].code
        case.body.pop("template_id", None)
        if "workflow" in case.body and len(case.body["brand"]) % 2:
            case.body["workflow"][0] = {
                "channel": "silent_auth",
                "to": f"4477009{len(mock.inbox):05}",
            }
        if "network" in case.body:
            case.body["network"] = "23410"
