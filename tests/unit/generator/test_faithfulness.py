"""The guard reads the document, so the code must say what the document does at each place."""

import copy

import pytest

from tests.support.documents import DOCUMENTS
from tests.support.edits import at, ref
from vonage_verify_contract.documents.openapi import Document
from vonage_verify_contract.errors import InputError
from vonage_verify_generator.emit.plan import ApiPlan
from vonage_verify_generator.spec.guard import guard

CHECK_REPLY = "paths /{request_id} post responses 200 content application/json"


@pytest.fixture
def data():
    return copy.deepcopy(DOCUMENTS["v2"].data)


def classes_of(data):
    document = Document(data)
    assert guard("v2", document)[0] == []
    return ApiPlan("v2", document).classes


def read_first(data, schema):
    reply = {"description": "OK", "content": {"application/json": {"schema": schema}}}
    data["paths"] = {"/new": {"get": {"operationId": "new", "responses": {"200": reply}}}} | data[
        "paths"
    ]


def field(model, name):
    return next(field for field in model.fields if field.name == name)


def test_a_status_that_only_a_wrapper_requires_is_required(data):
    del at(data, "components schemas CodeSubmitSuccess")["required"]
    at(data, CHECK_REPLY)["schema"] = {"allOf": [ref("CodeSubmitSuccess")], "required": ["status"]}
    assert field(classes_of(data)["CheckResult"], "status").required


def test_a_step_that_is_also_a_reply_still_checks_its_recipient(data):
    read_first(data, ref("SMSChannel"))
    sms = classes_of(data)["Sms"]
    assert (field(sms, "to").type.kind.partition("(")[0], sms.bases) == ("wire.Phone", {"Result"})


def test_one_class_cannot_stand_for_two_shapes(data):
    del at(data, "components schemas CodeSubmitSuccess")["required"]
    at(data, CHECK_REPLY)["schema"] = {"allOf": [ref("CodeSubmitSuccess")], "required": ["status"]}
    read_first(data, ref("CodeSubmitSuccess"))
    with pytest.raises(InputError, match=r"the `allOf` at .*\{request_id\}.* cannot be joined"):
        classes_of(data)


def test_a_field_that_only_a_wrapper_has_is_read(data):
    more = {"properties": {"score": {"type": "integer"}}}
    at(data, CHECK_REPLY)["schema"] = {"allOf": [ref("CodeSubmitSuccess")], **more}
    [result] = (model for model in classes_of(data).values() if "CheckCode" in model.name)
    assert (field(result, "score").type.annotation, field(result, "status").constant) == (
        "int",
        "completed",
    )
