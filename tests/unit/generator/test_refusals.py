"""Documents that cannot be made into a sound client are named, with the cause."""

import copy

import pytest

from tests.support.building import selected, small
from tests.support.documents import DOCUMENTS
from tests.support.edits import at, ref
from tests.support.updates import COUNT, FLAG, TEXT, fields, parameter
from vonage_verify_contract.checking.requests import FORM
from vonage_verify_contract.documents.openapi import Document
from vonage_verify_contract.errors import InputError
from vonage_verify_generator.emit.plan import ApiPlan, Selection
from vonage_verify_generator.project import write_tree
from vonage_verify_generator.spec.validating import bad_examples

DONE = {"204": {"description": "Done"}}


def body(schema, media_type="application/json"):
    return {"content": {media_type: {"schema": schema}}}


def taking(**fields):
    return {"requestBody": body({"type": "object", "properties": fields})}


def returning(schema, media_type="application/json"):
    return {"responses": {"200": {"description": "OK", **body(schema, media_type)}}}


def method(**options):
    return {"x-methods": {"new": options}}


def paged(**options):
    more = method(paginate="page", items=["rows"], **options)
    return {"parameters": [parameter("page", schema=COUNT)], **returning(PAGE), **more}


ROW = fields("a", a=TEXT)
PAGE = fields("page", page=COUNT, rows={"type": "array", "items": ROW})
BOTH, ROW_OR_PAGE = ("application/json", "text/xml"), {"schema": {"oneOf": [ROW, PAGE]}}
OPERATIONS = {
    "cannot read .*properties.a .*only one type in its `enum`": taking(
        a={"type": "string", "enum": ["a", 1]}
    ),
    "no operationId": {"operationId": None},
    "two methods are called close": {"operationId": "close"},
    "cannot be the name of a method": {"x-methods": {"not a name": {}}},
    "names id, which the operation does not take": {"x-methods": {"new": {"positional": ["id"]}}},
    "returns Other": {"x-methods": {"new": {"returns": "Other"}}, **returning(TEXT)},
    "items from rows": {"x-methods": {"new": {"items": ["rows"]}}},
    "no 2xx reply": {"responses": {"404": {"description": "Gone"}}},
    "only JSON is supported": returning(TEXT, "text/csv"),
    "only a JSON object or a form": {"requestBody": body({"type": "array", "items": TEXT})},
    "is a cookie": {
        "parameters": [{"name": "a", "in": "cookie", "required": True, "schema": TEXT}]
    },
    "ids is a list that is not sent by repeating its name": {
        "parameters": [
            {
                "name": "ids",
                "in": "query",
                "explode": False,
                "required": True,
                "schema": {"type": "array", "items": TEXT},
            }
        ]
    },
    "files are not supported": taking(a={**TEXT, "format": "binary"}),
    "has prefixItems": taking(
        a={"type": "array", "items": {}, "x-json-schema": {"prefixItems": []}}
    ),
    "a union inside a union": taking(a={"oneOf": [TEXT, {"oneOf": [COUNT, FLAG]}]}),
    "more beside its union": taking(a={"properties": {"b": TEXT}, "oneOf": [PAGE, ROW]}),
    "does not show whether": returning(
        {"oneOf": [ROW, fields(a=TEXT)], "discriminator": {"propertyName": "a"}}
    ),
    "two members of one type": returning(fields(a={"oneOf": [TEXT, TEXT | {"maxLength": 1}]})),
    "give each its own `xml.name`": {
        "path": "/new/{format}",
        "parameters": [parameter("format", "path", required=True, **{"x-reply-format": True})],
        "responses": {"200": {"description": "OK", "content": dict.fromkeys(BOTH, ROW_OR_PAGE)}},
    },
    "two fields of .* the same Python name": returning(fields(_a=TEXT, a=TEXT)),
    "an object inside a form": {"requestBody": body(fields(a=ROW), FORM)},
    "has an `encoding`": {
        "requestBody": {"content": {FORM: {"schema": ROW, "encoding": {"a": {"explode": False}}}}}
    },
    "the style matrix": {"parameters": [parameter("a", "path", required=True, style="matrix")]},
    "omits a, which is required": {"requestBody": body(ROW), **method(omit=["a"])},
    "the same Python name": {"parameters": [parameter("pageSize"), parameter("page_size")]},
    "`items` and one of": {**returning(PAGE), **method(items=["rows"])},
    "has batch and paginate": paged(batch="page"),
    "require the integers page and total_pages": paged(),
    "x-only-first names b": taking(a={"type": "array", "items": TEXT, "x-only-first": "b"}),
    "KeyError is not errors.ApiError": {"x-error-classes": {"http": {"400": "KeyError"}}},
    "the name Client is taken": returning({"title": "Client", "properties": {"a": TEXT}}),
}


@pytest.mark.parametrize("cause", OPERATIONS)
def test_an_operation_that_cannot_be_generated_is_named_with_the_cause_and_its_place(cause):
    data = small(new={"responses": DONE, **OPERATIONS[cause]}).data
    [item] = data["paths"].values()
    item["post"] = {key: value for key, value in item["post"].items() if value}
    with pytest.raises(InputError, match=cause) as refused:
        ApiPlan("v1", Document(data))
    assert "$.paths['/new" in str(refused.value)


def test_a_cause_names_no_class_that_the_document_lacks():
    joined = {"allOf": [fields(links=ROW), fields(links=PAGE)]}
    with pytest.raises(InputError, match="replace its `allOf`") as refused:
        ApiPlan("v2", small(new=returning(joined)))
    assert "Links" not in str(refused.value)


def test_of_two_operations_with_one_name_the_new_one_is_left_out():
    named = {"responses": DONE, "x-methods": {"start": {}}}
    selection = Selection("v2", small(start={"responses": DONE}, old=named), ["start"])
    assert [method.operation.id for method in selection.plan.methods] == ["old"]
    assert (selection.refusals, list(selection.failures)) == ([], ["start"])
    assert "two methods are called start; give $.paths['/start'].post" in selection.notices[0]


@pytest.mark.parametrize(
    ("file", "content"),
    [
        ("provenance.json", '{"methods": {"v2": ["new"]}}'),
        ("v2/_operations.py", 'NEW = wire.Operation(\n    name="v2.new",\n)'),
    ],
    ids=["recorded", "made before 0.4"],
)
def test_an_operation_that_has_a_method_today_is_refused_and_not_left_out(tmp_path, file, content):
    write_tree(tmp_path / "unused", {file: content.encode()})
    broken = {"post": {"operationId": "new", **returning(TEXT, "text/csv")}}
    with pytest.raises(InputError, match="Cannot be made: v2 new: its reply is text/csv"):
        selected(tmp_path, "v2", [{"target": "$.paths", "update": {"/new": broken}}])


def extending(base, **more):
    return {"allOf": [ref(base), fields(**more)]}


LINKED = fields(id=TEXT, _links=fields(self=TEXT))


@pytest.mark.parametrize(
    ("base", "child", "place", "whole"),
    [
        (
            LINKED,
            extending("Base", _links=fields(next=TEXT)),
            "Child",
            fields(id=TEXT, _links=fields(self=TEXT, next=TEXT)),
        ),
        (LINKED, extending("Base", id=COUNT), "Child", fields(id=COUNT)),
        (LINKED, {"allOf": [extending("Base", b=TEXT), ROW]}, "Child", fields(a=TEXT, b=TEXT)),
        (fields(next=extending("Base", b=TEXT)), extending("Base"), "Base.properties.next", ROW),
        (fields(a={"enum": ["a", 1]}), extending("Base"), "Base.properties.a", {"enum": ["a"]}),
    ],
)
def test_a_schema_that_cannot_be_read_is_the_one_named(base, child, place, whole):
    document = small(copy.deepcopy({"Base": base, "Child": child}), new=returning(ref("Child")))
    with pytest.raises(InputError, match=rf"\$.components.schemas.{place} .*; (replace|leave)"):
        ApiPlan("v2", document)
    *above, name = place.split(".")
    at(document.data["components"]["schemas"], above)[name] = whole
    assert "Child" in ApiPlan("v2", document).classes


def test_an_example_that_does_not_fit_is_reported():
    data = copy.deepcopy(DOCUMENTS["v1"].data)
    data["components"]["schemas"]["networkUnblock"]["properties"]["network"]["example"] = 1
    [notice] = bad_examples(Document(data))
    assert notice.startswith("components.schemas.networkUnblock.properties.network.example")


@pytest.mark.parametrize(
    ("target", "update", "said"),
    [
        ("$.components.schemas.Brand", {"maxlength": 3}, "maxlength, perhaps meant as maxLength"),
        ("$.paths['/'].post", {"x-error-classes": {"400": "ApiError"}}, "under `http` or `status`"),
    ],
)
def test_a_slip_in_an_overlay_is_named(tmp_path, target, update, said):
    with pytest.raises(InputError, match=said):
        selected(tmp_path, "v2", [{"target": target, "update": update}])
