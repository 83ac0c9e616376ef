"""A method offers the values of a parameter that it can act on, and refuses none of those."""

import httpx
import pytest

from tests.support.building import client_of, small
from tests.support.edits import ref
from tests.support.updates import TEXT, content, fields, operation, parameter
from vonage_verify_generator.emit.plan import ApiPlan
from vonage_verify_generator.offline import call_offline


def in_path(name, *values):
    schema = TEXT | {"enum": list(values)} if values else TEXT
    return parameter(name, "path", schema, required=True)


def at(path, *parameters, **more):
    return operation(path=path, parameters=list(parameters), **more)


BOTH = content(fields(a=TEXT))["content"] | content(fields(a=TEXT), "text/xml")["content"]
IN_BOTH = {"200": {"description": "OK", "content": BOTH}}
FORMATS = TEXT | {"enum": ["json", "xml"]}
LIST = {"type": "array", "items": TEXT}
WITH_EXAMPLE = {"allOf": [ref("Name"), {"example": "abc"}]}
DOCUMENT = small(
    {"Name": TEXT | {"maxLength": 3}, "Names": LIST},
    sms=at("/x/sms/{id}", in_path("id")),
    links=at("/x/{kind}/{id}/links", in_path("kind", "sms", "mms"), in_path("id")),
    recent=at("/y/sms/recent"),
    pair=at("/y/{kind}/{id}", in_path("kind", "sms", "mms"), in_path("id")),
    listing=at("/z/all.json"),
    item=at("/z/{id}.json", in_path("id")),
    fixed=at("/w/sms"),
    shadowed=at("/w/{kind}", in_path("kind", "mms", "sms")),
    report=at("/report/{format}", in_path("format", "xml", "json"), reply=fields(a=TEXT)),
    lookup=at("/lookup", parameter("as", schema=FORMATS), responses=IN_BOTH),
    file=at("/file/report.{ext}", in_path("ext", "json", "xml"), reply=fields(a=TEXT)),
    needed=at("/needed", parameter("format", schema=FORMATS, required=True)),
    unasked=at("/unasked", parameter("format", schema=FORMATS | {"default": "xml"})),
    export=at("/export", parameter("file_type", schema=FORMATS)),
    grid=at("/grid", parameter("cells", schema=LIST | {"items": LIST}), parameter("name")),
    wrapped=at(
        "/wrapped",
        parameter("name", schema=WITH_EXAMPLE),
        reply=fields(name=WITH_EXAMPLE, names={"allOf": [ref("Names"), {"example": ["a"]}]}),
    ),
)


@pytest.fixture(scope="module")
def made():
    with client_of(DOCUMENT) as made:
        yield made


def called(made, method, *arguments, **keywords):
    return call_offline(
        made[0].v2.Client,
        lambda client: getattr(client, method)(*arguments, **keywords),
        lambda request: httpx.Response(200, json={"name": "abc", "names": ["a"]}),
        api_key="key",
        api_secret="secret",
        base_url="http://localhost",
    )


@pytest.mark.parametrize(
    ("method", "arguments", "keywords", "target"),
    [
        ("links", ["sms", "recent"], {}, "/x/sms/recent/links"),
        ("sms", ["links"], {}, "/x/sms/links"),
        ("pair", ["sms", "1"], {}, "/y/sms/1"),
        ("report", ["json"], {}, "/report/json"),
        ("needed", [], {"format": "json"}, "/needed?format=json"),
        ("unasked", [], {"format": "json"}, "/unasked?format=json"),
        ("export", [], {"file_type": "xml"}, "/export?file_type=xml"),
        ("grid", [], {"name": "a"}, "/grid?name=a"),
        ("wrapped", [], {"name": "abc"}, "/wrapped?name=abc"),
    ],
)
def test_a_documented_value_is_sent(made, method, arguments, keywords, target):
    call = called(made, method, *arguments, **keywords)
    assert call.error is None
    assert call.requests[0].url.raw_path.decode() == f"/v2/verify{target}"


@pytest.mark.parametrize(
    ("method", "arguments", "keywords", "said"),
    [
        ("pair", ["sms", "Recent"], {}, "id is the name of a route"),
        ("item", ["all"], {}, "id is the name of a route"),
        ("report", ["xml"], {}, "format must be one of json"),
        ("file", ["xml"], {}, "ext must be one of json"),
        ("needed", [], {"format": "xml"}, "format must be"),
        ("unasked", [], {}, "required keyword-only argument: 'format'"),
        ("lookup", [], {"as_": "xml"}, "as must be one of json"),
        ("wrapped", [], {"name": "abcd"}, "at most 3 characters"),
    ],
)
def test_a_value_that_could_not_work_is_not_sent(made, method, arguments, keywords, said):
    call = called(made, method, *arguments, **keywords)
    assert (call.requests, said in str(call.error)) == ([], True)


def test_a_schema_with_an_example_beside_it_is_read_as_itself(made):
    result = called(made, "wrapped").result
    assert (result.name, result.names) == ("abc", ["a"])


def test_a_credential_that_counts_only_beside_another_is_not_sent_alone():
    ways = [{"basicAuth": [], "bearerAuth": []}, {"basicAuth": []}]
    plan = ApiPlan("v2", small(either=operation(), basic=operation(security=ways)))
    assert [method.table.get("schemes") for method in plan.methods] == [None, "('basic',)"]


def test_only_what_cannot_work_is_left_out(made):
    grid, shadowed = (line for line in made[1] if line.startswith(("Left out: v2", "Not tried")))
    assert grid.startswith("Left out: v2 grid query cells: ")
    assert shadowed.startswith("Left out: v2 shadowed: when $.paths['/w/{kind}'].post was tried")
    assert "refused 'sms' as its kind" in shadowed
