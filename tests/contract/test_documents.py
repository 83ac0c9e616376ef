"""The effective documents, and the v1 document's own example replies."""

from operator import methodcaller

import pytest

from tests.support.documents import DOCUMENTS, ENDPOINTS
from tests.support.samples import SAMPLES
from tests.support.sockets import reply
from tests.support.xml_writing import to_xml
from vonage_verify_client import errors, v1
from vonage_verify_contract.checking.validator import Validator
from vonage_verify_generator.spec.validating import bad_examples, invalidities

METHODS = {
    "verifyRequest": "v1.start",
    "verifyCheck": "v1.check",
    "verifySearch": "v1.search",
    "verifyControl": "v1.cancel",
}
ERRORS = {
    "throttled": errors.RateLimitedError,
    "missing-param": errors.InvalidRequestError,
    "invalid-param": errors.InvalidRequestError,
    "invalid-creds": errors.AuthenticationError,
    "internal-error": errors.ServerError,
    "cannot-process": errors.ApiError,
    "blacklist": errors.DestinationRefusedError,
    "account-disabled": errors.ForbiddenError,
    "quota-exceeded": errors.LowBalanceError,
    "concurrent": errors.ConcurrentVerificationError,
    "rejected": errors.DestinationRefusedError,
    "not-permitted": errors.ForbiddenError,
    "unknown-requestid": errors.NotFoundError,
    "incorrect-code": errors.InvalidCodeError,
    "too-many-fails": errors.TooManyAttemptsError,
    "not-found": errors.NotFoundError,
    "cancel-early": errors.ConflictError,
    "cancel-late": errors.ConflictError,
    "trigger-end": errors.ConflictError,
}
EXAMPLES = [
    pytest.param(endpoint, name, example["value"], id=f"{endpoint.id}-{name}")
    for endpoint in ENDPOINTS
    if endpoint.id in METHODS
    for name, example in endpoint.reply_content("200")["application/json"]["examples"].items()
]


@pytest.mark.parametrize("version", ["v1", "v2"])
def test_a_document_is_valid_and_its_examples_fit(version):
    assert list(invalidities(DOCUMENTS[version])) == []
    assert list(bad_examples(DOCUMENTS[version])) == []


def test_no_example_is_missed():
    assert len(EXAMPLES) >= 39


@pytest.mark.parametrize(("endpoint", "name", "example"), EXAMPLES)
def test_an_example_reply_gives_its_result_or_its_error(server, endpoint, name, example):
    document = endpoint.document
    union = endpoint.reply_content("200")["application/json"]["schema"]
    [member] = Validator(document).matching(union["oneOf"], example)
    call = SAMPLES[METHODS[endpoint.id]].call
    if endpoint.id == "verifyCheck" and name == "success":
        call = methodcaller("check", example["request_id"], code="1234")
    for format, body in (("json", example), ("xml", to_xml(document, member, example))):
        server.script(reply(200, body))
        account = {"api_key": "key", "api_secret": "secret", "max_retries": 0}
        with v1.Client(base_url=server.url, format=format, **account) as client:
            if name.startswith("success"):
                assert call(client).to_dict() == example
                continue
            with pytest.raises(errors.VerifyError) as raised:
                call(client)
        assert (raised.type, raised.value.status) == (ERRORS[name], example["status"])
        assert raised.value.detail == example["error_text"]
