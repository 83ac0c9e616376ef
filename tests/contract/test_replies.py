"""Properties of the models, over replies that are generated from the documents."""

import json
import re

import attrs
import httpx
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from tests.support.documents import DOCUMENTS, ENDPOINTS
from tests.support.generating import values_of
from tests.support.samples import COMPLETED, SAMPLES, STARTED
from tests.support.signing import SIGNATURE_SECRET, signed
from tests.support.xml_writing import to_xml
from vonage_verify_client import errors, v1, v2
from vonage_verify_contract.checking.validator import Validator
from vonage_verify_contract.documents.openapi import walk

MODULES = {"v1": v1, "v2": v2}
XML_SPACE = " \t\r\n"
NOT_IN_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


def models():
    for version, document in DOCUMENTS.items():
        named = {
            name: {"$ref": f"#/components/schemas/{name}"}
            for name in document.data["components"]["schemas"]
        }
        titled = {
            node["title"]: node
            for at, node in walk(document.data)
            if "title" in node and at != ("info",)
        }
        for name, schema in (named | titled).items():
            model = getattr(MODULES[version]._models, name, None)
            if isinstance(model, type) and "properties" in document.flatten(schema):
                yield pytest.param(version, model, schema, id=f"{version}.{name}")


def union_members():
    for endpoint in ENDPOINTS:
        for status in endpoint.operation.data["responses"]:
            for media in list(endpoint.reply_content(status).values())[:1]:
                members = endpoint.document.flatten(media["schema"]).get("oneOf", [])
                for member in members:
                    name = member.get("$ref", "").rpartition("/")[2]
                    yield pytest.param(endpoint, members, member, id=f"{endpoint.id}-{name}")


def documented(document, schema, value):
    """Return the value without the extra fields that a generator may add."""
    schema = document.flatten(schema)
    if isinstance(value, list):
        return [documented(document, schema["items"], item) for item in value]
    if not isinstance(value, dict):
        # Trimming must not empty a text that the schema may require.
        return value and (NOT_IN_XML.sub("x", value).strip(XML_SPACE) or "x")
    known = schema["properties"]
    return {key: documented(document, known[key], value[key]) for key in value if key in known}


def outcome(version, call, body, status=200, **settings):
    """Return a call's result, or its error's class and fields, for a canned reply."""
    canned = httpx.MockTransport(lambda request: httpx.Response(status, content=body))
    account = {"api_key": "key", "api_secret": "secret", "base_url": "http://localhost"}
    http = httpx.Client(transport=canned)
    try:
        return call(version.Client(http_client=http, max_retries=0, **account, **settings))
    except errors.VerifyError as error:
        return type(error), {**vars(error), "http_response": None}


def test_every_model_is_tested():
    defined = {
        model
        for module in MODULES.values()
        for model in vars(module._models).values()
        if isinstance(model, type) and model.__module__.startswith(module.__name__)
    }
    assert {case.values[1] for case in models()} == defined


@pytest.mark.parametrize(("version", "model", "schema"), list(models()))
def test_a_valid_instance_parses_and_round_trips(version, model, schema):
    @given(values_of(version, schema))
    def holds(value):
        parsed = model.from_dict(value)
        assert parsed.to_dict() == value
        # A copy has forgotten the reply's own spelling, so this tests the writing of each field.
        assert model.from_dict(attrs.evolve(parsed).to_dict()) == parsed

    holds()


@pytest.mark.parametrize(("endpoint", "members", "member"), list(union_members()))
def test_one_member_matches_a_reply_and_xml_says_the_same_as_json(endpoint, members, member):
    document = endpoint.document
    method = list(endpoint.operation.data["x-methods"])[-1]
    call = SAMPLES[f"{endpoint.version}.{method}"].call

    @given(values_of(endpoint.version, member))
    def holds(value):
        assert Validator(document).matching(members, value) == [member]
        if document.offers_xml(endpoint.operation):
            value = documented(document, member, value)
            if method == "check" and "request_id" in value:
                value["request_id"] = "id"  # A check refuses a success that is about another.
            from_json = outcome(v1, call, json.dumps(value))
            assert outcome(v1, call, to_xml(document, member, value), format="xml") == from_json
            assert not (
                isinstance(from_json, tuple) and from_json[0] is errors.MalformedResponseError
            )

    holds()


@pytest.mark.parametrize("id", [" ", "\t\r\n", " a "])
def test_a_reply_made_fit_for_xml_is_still_valid(id):
    document, schema = DOCUMENTS["v1"], {"$ref": "#/components/schemas/requestResponse"}
    value = documented(document, schema, {"status": "0", "request_id": id})
    assert list(Validator(document).mismatches(schema, value)) == []


def test_a_start_whose_xml_has_a_blank_id_is_no_success():
    body = "<verify_response><request_id> </request_id><status>0</status></verify_response>"
    error, _ = outcome(v1, SAMPLES["v1.start"].call, body, format="xml")
    assert error is errors.MalformedResponseError


ANY_JSON = st.recursive(
    st.none() | st.booleans() | st.floats() | st.integers() | st.text(),
    lambda inner: st.lists(inner) | st.dictionaries(st.text(), inner),
    max_leaves=5,
)
KEYS = st.sampled_from(["status", "request_id", "type", "channel", "detail", "checks", "page"])
ANY_BODY = st.one_of(
    st.binary(),
    st.dictionaries(KEYS, ANY_JSON).map(lambda value: json.dumps(value).encode()),
    st.text().map(
        lambda text: f"<verify_response><status>{text}</status></verify_response>".encode()
    ),
    st.builds(
        lambda value, end: json.dumps(value).encode()[:end],
        st.sampled_from([STARTED, COMPLETED]),
        st.integers(0, 34),
    ),
)


def says_success(body):
    if re.fullmatch(rb"<verify_response><status>\s*0\s*</status></verify_response>", body):
        return True
    try:
        return repr(json.loads(body)["status"]) in ("0", "'0'", "'completed'")
    except (ValueError, LookupError, TypeError):
        return False


@given(ANY_BODY, st.sampled_from([200, 200, 201, 202, 204, 302, 400, 409, 429, 500]))
@example(b'{"status": false}', 200)
@example(b'{"status": "16"}', 200)
def test_any_reply_gives_a_result_or_a_verify_error_and_no_false_check(body, status):
    for name, sample in SAMPLES.items():
        for settings in ({}, {"format": "xml"}) if sample.version is v1 else ({},):
            result = outcome(sample.version, sample.call, body, status, **settings)
            if name.endswith(".check") and not isinstance(result, tuple):
                assert (status, says_success(body)) == (200, True)


@given(ANY_BODY, st.text())
def test_any_webhook_gives_a_payload_or_a_webhook_error(body, token):
    with pytest.raises(errors.WebhookError):
        v2.webhooks.parse(
            body, {"Authorization": f"Bearer {token}"}, signature_secret=SIGNATURE_SECRET
        )
    try:
        parsed = v2.webhooks.parse(*signed(body), signature_secret=SIGNATURE_SECRET)
    except errors.WebhookError:
        return
    assert parsed.to_dict().keys() == json.loads(body).keys()
