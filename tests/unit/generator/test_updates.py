"""Updates as Vonage writes them, in an application, which cannot edit our overlays."""

from typing import get_type_hints

import pytest

from tests.support.blocking import account_of
from tests.support.building import built, client_of, selected, small, write_json
from tests.support.edits import at, ref, spec
from tests.support.sockets import reply
from tests.support.updates import (
    COUNT,
    TEXT,
    action,
    content,
    fields,
    following,
    only,
    operation,
    overlaid,
    overlays_of,
    parameter,
    v2_with,
)
from vonage_verify_contract.documents.openapi import Document, walk
from vonage_verify_contract.errors import InputError
from vonage_verify_generator.emit.plan import Selection
from vonage_verify_generator.project import dump_json
from vonage_verify_generator.report.changes import contract_changes
from vonage_verify_generator.spec.guard import guard
from vonage_verify_generator.spec.importing import import_spec
from vonage_verify_generator.spec.keywords import obstacles
from vonage_verify_generator.spec.overlays import apply_overlays
from vonage_verify_generator.spec.validating import faults

S = "components schemas"
BODY = "requestBody content application/json schema"
NEXT = "/{request_id}/next_workflow"


def aligned(folder, version, download):
    return import_spec(write_json(folder / "download", download), version, spec(version))[0]


def bare_host(document):
    base_path = Document(document).base_path
    document["servers"] = [{"url": "https://api.nexmo.com/"}]
    document["paths"] = {(base_path + p).rstrip("/"): item for p, item in document["paths"].items()}


def with_variable(document):
    [server] = document["servers"]
    server["url"] = server["url"].replace("api.", "{region}.")
    server["variables"] = {"region": {"default": "api", "enum": ["api", "api-eu"]}}


def under_callbacks(document):
    if hooks := document.pop("x-webhooks", None):
        document["components"]["callbacks"] = hooks
        callbacks = {name: {"$ref": f"#/components/callbacks/{name}"} for name in hooks}
        for path in ("/", NEXT):
            document["paths"][path]["post"]["callbacks"] = dict(callbacks)


def any_of(document):
    for _, node in walk(document):
        if "oneOf" in node:
            node["anyOf"] = node.pop("oneOf")


@pytest.mark.parametrize("version", ["v1", "v2"])
@pytest.mark.parametrize("respell", [bare_host, with_variable, under_callbacks, any_of])
def test_another_spelling_gives_the_same_contract(tmp_path, version, respell):
    download = spec(version)
    respell(download)
    assert aligned(tmp_path, version, download) == spec(version)


def test_each_operation_keeps_its_address(tmp_path):
    download = spec("v2")
    bare_host(download)
    download["paths"]["/v3/other"] = {"post": operation(operationId="other")}
    download["paths"]["/v2/verify"]["post"]["servers"] = download["servers"]
    download["paths"]["/v2/verify/templates"]["servers"] = [{"url": "/"}]
    document = Document(aligned(tmp_path, "v2", download))
    urls = {o.id: document.server(o).geturl() + o.path for o in document.operations}
    assert [urls[name] for name in ("other", "newRequest", "listTemplates")] == [
        f"https://api.nexmo.com{path}"
        for path in ("/v3/other", "/v2/verify/", "/v2/verify/templates")
    ]


def test_any_of_is_kept_where_we_had_no_union(tmp_path):
    download = spec("v2")
    at(download, f"{S} ClientRef").clear()
    at(download, f"{S} ClientRef")["anyOf"] = [TEXT | {"maxLength": 40}, TEXT | {"minLength": 1}]
    assert b'"anyOf"' in dump_json(aligned(tmp_path, "v2", download))


def test_a_check_with_a_verdict_has_no_success_without_one():
    download = v2_with(
        again=operation(fields(code=TEXT), fields("ok", ok=only(True) | {"x-strict": True}))
    )
    at(download, "paths /again post responses")["202"] = {"description": "Later"}
    refusals, _ = guard("v2", Document(download))
    assert any("again reply 202: it would return with no verdict" in line for line in refusals)


def test_a_verdict_that_may_be_absent_does_not_count():
    result = fields("ok", ok=only(True) | {"x-strict": True}) | {"nullable": True}
    download = v2_with(again=operation(fields(code=TEXT), fields("result", result=result)))
    _, doubts = guard("v2", Document(download))
    assert any("again reply 200: the call takes a code" in line for line in doubts)


def test_a_webhook_that_would_no_longer_be_delivered_is_refused(tmp_path):
    download = spec("v2")
    at(download, f"{S} Type")["enum"] = ["event", "summary"]
    with pytest.raises(InputError, match=r"Remove \$.components.schemas.Type.enum\[\?@ != VALUE"):
        selected(tmp_path, "v2", download=download)


NULL, NULLABLE = {"type": "null"}, {"nullable": True}
SHORT, LONG = {"maxLength": 1}, {"minLength": 9}


@pytest.mark.parametrize(
    ("written", "kept"),
    [
        ({"minimum": 60, "exclusiveMinimum": 0}, {"minimum": 60}),
        ({"minimum": 0, "exclusiveMinimum": 60}, {"minimum": 60, "exclusiveMinimum": True}),
        ({"maximum": 9, "exclusiveMaximum": 9}, {"maximum": 9, "exclusiveMaximum": True}),
        ({"exclusiveMinimum": 0, "$comment": "a"}, {"exclusiveMinimum": True, "minimum": 0}),
        ({"const": True}, only(True)),
        (True, {}),
        ({"contentMediaType": "text/plain"}, {}),
        ({"unevaluatedProperties": False}, {"additionalProperties": False}),
        (
            {"dependentRequired": {"a": ["b"]}},
            {"x-json-schema": {"dependentRequired": {"a": ["b"]}}},
        ),
        (ref("To") | SHORT, {"allOf": [ref("To")], **SHORT}),
        (NULL, NULLABLE),
        ({"type": ["string", "null"]}, TEXT | NULLABLE),
        ({"type": ["string", "integer"]}, {"anyOf": [TEXT, COUNT]}),
        ({"anyOf": [ref("To"), NULL]}, {"anyOf": [ref("To")], **NULLABLE}),
        (
            {"anyOf": [TEXT, NULL | {"description": "None yet", "examples": [None]}]},
            TEXT | NULLABLE,
        ),
        ({"oneOf": [{"const": None}, TEXT]}, TEXT | NULLABLE),
        ({"oneOf": [ref("Nothing"), TEXT]}, TEXT | NULLABLE),
        (
            {"type": ["string", "null"], "anyOf": [SHORT, LONG]},
            {**TEXT, **NULLABLE, "anyOf": [SHORT, LONG]},
        ),
        (
            {"type": ["string", "integer"], "anyOf": [TEXT | SHORT, COUNT]},
            {"anyOf": [TEXT | SHORT, COUNT]},
        ),
        (
            {"type": ["string", "integer"], "anyOf": [SHORT, LONG]},
            {"anyOf": [SHORT, LONG], "allOf": [{"anyOf": [TEXT, COUNT]}]},
        ),
    ],
)
def test_what_3_1_says_is_kept_in_3_0(tmp_path, written, kept):
    def imported(download):
        return import_spec(write_json(tmp_path / "download", download), "v2", small().data)[0]

    document = small({"Nothing": NULL, "To": TEXT}, new=operation(fields(value=written)))
    once = imported(document.data | {"openapi": "3.1.0"})
    assert at(once, f"paths /new post {BODY} properties value") == kept
    assert imported(once) == once
    assert bool([*obstacles(Document(once))]) == ("allOf" in kept and "anyOf" in kept)


def nested(levels):
    return fields(inner=nested(levels - 1)) if levels else TEXT


FAULTY = {
    "slip": (operation(fields(a=TEXT | {"required": True})), "properties.a.required: True is not"),
    "shared": (operation(ref("Faulty")), "$.components.schemas.Faulty: it has maxlength, perhaps"),
    "silent": ({}, "$.paths['/silent'].post: 'responses' is a required property"),
    "nowhere": (operation(parameters=[{"name": "a", "schema": TEXT}]), "parameters[0]"),
    "{id}": (operation(), "at $.paths['/new/{id}'].post: Path parameter 'id'"),
    "lost": (
        operation(fields(a=ref("Gone"))),
        "properties.a: $ref #/components/schemas/Gone points",
    ),
    "inner": (
        operation(ref("Outer")),
        "Outer.properties.a: $ref #/components/schemas/Outer/$defs/A points into `$defs`",
    ),
    "rooted": (operation(fields(a={"$ref": "#/$defs/A"})), "points into `$defs`"),
    "deep": (operation(nested(60)), "inner: it is past the limit of 32 levels deep"),
}


def test_each_new_operation_that_is_at_fault_is_left_out_with_its_place(tmp_path):
    schemas = {
        "Faulty": fields(a=TEXT),
        "Outer": fields(a=ref("Outer/$defs/A")) | {"$defs": {"A": TEXT}},
    }
    mode = TEXT | {"enum": ["a", "b"], "default": "c"}
    sound = {"good": operation(fields(mode=mode)), "repaired": FAULTY["slip"][0]}
    download = v2_with(schemas, **sound, **{name: data for name, (data, _) in FAULTY.items()})
    download["paths"]["/new/{id}"] = download["paths"].pop("/{id}")
    hook = {"requestBody": content(fields(a=ref("Gone")))}
    download |= {"openapi": "3.1.0", "webhooks": {"new": {"post": hook}}}
    actions = [
        {"target": "$.components.schemas.Faulty", "update": {"maxlength": 1}},
        action("repaired", ".requestBody..a.required", remove=True),
    ]
    client = built(tmp_path, {"v2": actions}, apis=("v2",), v2=download)
    for name, (_, cause) in FAULTY.items():
        [line] = [line for line in client.notices if line.startswith(f"Left out: v2 {name}: ")]
        assert cause in line
        assert "; correct that " in line
    said = "\n".join(client.notices)
    assert "Left out: v2 webhook new: it cannot be read" in said
    assert "properties.mode.default must be one of a, b" in said
    assert client.report == [
        "not breaking  v2.good: operation added at POST /good",
        "not breaking  v2.repaired: operation added at POST /repaired",
        "not breaking  v2: 10 more parts are left out; see below",
    ]


def test_a_kept_spec_remembers_why_an_operation_was_left_out(tmp_path):
    once = aligned(tmp_path, "v2", v2_with(lost=FAULTY["lost"][0]))
    assert aligned(tmp_path, "v2", once) == once
    again = write_json(tmp_path / "again", v2_with(lost=FAULTY["lost"][0]))
    assert import_spec(again, "v2", once)[0] == once
    corrected = write_json(tmp_path / "corrected", v2_with(lost=operation(fields(a=TEXT))))
    assert not [*obstacles(Document(import_spec(corrected, "v2", once)[0]))]
    assert "Gone points at nothing" in next(obstacles(Document(once)))


def test_a_fault_in_an_operation_that_we_have_stops_the_update(tmp_path):
    download = spec("v2")
    at(download, f"{S} Template")["maxlength"] = 1
    with pytest.raises(InputError) as refused:
        selected(tmp_path, "v2", download=download)
    assert str(refused.value) == (
        "Not valid OpenAPI: v2 at $.components.schemas.Template: "
        "it has maxlength, perhaps meant as maxLength"
    )


def test_a_schema_as_deep_as_the_limit_is_made_and_compared():
    document = small(deep=operation(nested(32), nested(32)))
    assert faults(document) == []
    assert "past the limit of 32" in faults(small(deep=operation(nested(33))))[0]
    assert len(contract_changes("v2", small(), document)) == 1
    with client_of(document) as (package, _):
        assert package.v2.Client.deep


GRID = {"type": "array", "items": {"type": "array", "items": TEXT}}
FILE = TEXT | {"format": "binary"}


@pytest.mark.parametrize(
    "data",
    [
        operation(fields("a", a=TEXT, b=FILE)),
        operation(fields("a", a=TEXT, b=fields("c", c={"type": "array", "items": FILE}))),
        operation(fields("a", a=TEXT), servers=[{"url": "https://other.example/v2/verify"}]),
        operation(fields("a", a=TEXT), security=[{"key": [], "secret": []}]),
    ],
)
def test_copying_the_fix_for_an_operation_that_is_left_out_makes_it(data, server):
    document = small(new=data)
    for name in ("key", "secret"):
        scheme = {"type": "apiKey", "in": "query", "name": f"api_{name}"}
        document.data["components"]["securitySchemes"][name] = scheme
    cause = next(obstacles(document))
    assert "apikey" not in cause
    document = Document(overlaid(document.data, *following(cause)).document)
    server.script(reply(200))
    with client_of(document) as (package, _), package.v2.Client(**account_of(server)) as client:
        client.new(a="b")
    [seen] = server.requests
    assert (seen.target, seen.json) == ("/v2/verify/new", {"a": "b"})
    assert seen.headers["authorization"].startswith("Basic")


@pytest.mark.parametrize("schema", [GRID, {"type": "array", "items": fields(a=TEXT)}, FILE])
def test_an_optional_parameter_that_cannot_be_sent_is_all_that_goes(schema):
    selection = Selection(
        "v2", small(new=operation(parameters=[parameter("p", schema=schema)])), ()
    )
    assert [*selection.failures] == ["new query p"]
    assert "(at $.paths['/new'].post.parameters[0].schema" in selection.failures["new query p"]


def test_a_mended_fault_and_a_moved_and_a_removed_operation_all_build(tmp_path):
    download = spec("v2")
    del at(download, f"{S} ClientRef")["pattern"]
    download["paths"]["/{request_id}/check"] = {
        "post": download["paths"]["/{request_id}"].pop("post")
    }
    del download["paths"][NEXT]
    found = selected(tmp_path, "v2", download=download)
    [mended] = [line for line in found.notices if line.startswith("Already mended")]
    assert "ClientRef.pattern" in mended
    assert [line for line in found.notices if "90-methods" in line] == [
        "Skipped our own actions that no longer fit: overlays/v2/90-methods.yaml, action 4."
    ]
    paths = {method.qualified_name: method.operation.path for method in found.plan.methods}
    assert (paths["check"], "next_workflow" in paths) == ("/{request_id}/check", False)


def test_in_a_checkout_only_a_mended_fault_is_let_through():
    download = spec("v2")
    del at(download, f"{S} ClientRef")["pattern"]
    del download["paths"][NEXT]
    _, [dead], [mended] = apply_overlays(download, overlays_of("v2"))
    assert mended.startswith("Already mended: overlays/v2/40-limits.yaml")
    assert dead.startswith("overlays/v2/90-methods.yaml, action 4")


def test_a_dead_action_of_the_application_s_is_an_error(tmp_path):
    with pytest.raises(InputError, match=r"mine\.json, action 1 .* matches nothing"):
        selected(tmp_path, "v2", [action("gone", update={"deprecated": True})])


def test_all_of_v1_can_be_removed_in_silence(tmp_path):
    client = built(tmp_path, {"v1": [{"target": "$.paths.*", "remove": True}]}, apis=("v1",))
    assert [notice for notice in client.notices if "sign_in" not in notice] == []
    assert b"wire.Operation(" not in client.files["v1/_operations.py"]


def test_an_operation_that_has_a_method_is_refused_when_it_can_no_longer_be_made(tmp_path):
    write_json(tmp_path / "unused" / "provenance.json", {"methods": {"v2": ["report"]}})
    as_text = {"200": {"description": "OK"} | content(TEXT, "text/plain")}
    download = v2_with(report=operation(responses=as_text), other=operation(responses=as_text))
    download["paths"]["/namesake"] = {"post": operation(operationId="cancel")}
    download["paths"][NEXT]["post"]["security"] = [{"basicAuth": [], "bearerAuth": []}]
    with pytest.raises(InputError) as refused:
        selected(tmp_path, "v2", download=download)
    named, made_before = (line for line in str(refused.value).splitlines() if "Cannot be" in line)
    assert "nextWorkflow: it needs basic with bearer" in named
    assert made_before.startswith("Cannot be made: v2 report: its reply is text/plain")
    assert made_before.endswith("To do without it, remove $.paths['/report'].post by overlay.")


def test_a_named_method_that_fails_its_trial_is_refused():
    data = operation(fields(n=COUNT | {"minimum": 4})) | {"x-methods": {"new": {"fixed": {"n": 3}}}}
    refusal = pytest.raises(InputError, match="was tried, new sent a request in which n ")
    with refusal, client_of(small(new=data)):
        pass


def test_a_webhook_can_be_a_union_and_one_that_cannot_be_made_is_left_out():
    def hook(name):
        post = {"requestBody": content(ref(name)), "responses": {"200": {"description": "OK"}}}
        return {"{$request.body#/callback}": {"post": post}}

    schemas = {name: fields("type", type=only(name.lower())) for name in ("Sent", "Lost")}
    schemas |= {"Delivery": {"oneOf": [ref("Sent"), ref("Lost")]}, "Picture": fields(file=FILE)}
    document = small(schemas, new=operation())
    document.data["x-webhooks"] = {"delivery": hook("Delivery"), "picture": hook("Picture")}
    with client_of(document) as (package, notices):
        webhooks = package.v2.webhooks
        returned = get_type_hints(webhooks.parse)["return"]
        assert returned == webhooks.Lost | webhooks.Sent | webhooks.UnknownWebhook
    assert any(n.startswith("Left out: v2 webhook picture: its payload file") for n in notices)


def test_a_credential_that_works_only_with_another_is_not_taken_alone():
    both = {"basicAuth": [], "bearerAuth": []}
    document = small(new=operation(security=[both, {"basicAuth": []}]))
    assert document.schemes(document.operations[0]) == {"basic"}
