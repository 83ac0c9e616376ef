"""Updates as Vonage writes them, in an application, which cannot edit our overlays."""

import pytest

from tests.support.building import built, write_json
from tests.support.edits import at, ref, spec
from tests.support.updates import (
    TEXT,
    action,
    content,
    fields,
    only,
    operation,
    parameter,
    v2_with,
)
from vonage_verify_contract.documents.openapi import Document, walk
from vonage_verify_contract.errors import InputError
from vonage_verify_generator.pipeline import build
from vonage_verify_generator.project import dump_json, write_tree
from vonage_verify_generator.spec.guard import guard
from vonage_verify_generator.spec.importing import import_spec
from vonage_verify_generator.spec.keywords import obstacles

S = "components schemas"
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
    with pytest.raises(InputError, match=r"remove the others with \$.components.schemas.Type.enum"):
        built(tmp_path, v2=download)


def test_a_slip_in_a_download_is_named_by_its_key(tmp_path):
    with pytest.raises(InputError, match=r"properties\.a\.required: True is not of type 'array'"):
        built(tmp_path, v2=v2_with(new=operation(fields(a=TEXT | {"required": True}))))


@pytest.mark.parametrize(
    ("written", "kept"),
    [
        ({"minimum": 60, "exclusiveMinimum": 0}, {"minimum": 60}),
        ({"minimum": 0, "exclusiveMinimum": 60}, {"minimum": 60, "exclusiveMinimum": True}),
        ({"maximum": 9, "exclusiveMaximum": 9}, {"maximum": 9, "exclusiveMaximum": True}),
        ({"const": True}, only(True)),
        ({"type": "null"}, {"nullable": True}),
        (True, {}),
        ({"contentMediaType": "text/plain"}, {}),
        ({"unevaluatedProperties": False}, {"additionalProperties": False}),
        (
            {"dependentRequired": {"a": ["b"]}},
            {"x-json-schema": {"dependentRequired": {"a": ["b"]}}},
        ),
    ],
)
def test_a_keyword_of_3_1_is_kept_in_3_0(tmp_path, written, kept):
    download = v2_with(new=operation(fields(value=written))) | {"openapi": "3.1.0"}
    once = aligned(tmp_path, "v2", download)
    assert at(once, "paths /new post requestBody content application/json schema")[
        "properties"
    ] == {"value": kept}
    assert aligned(tmp_path, "v2", once) == once
    assert not list(obstacles(Document(once)))


def test_a_mended_fault_and_a_moved_and_a_removed_operation_all_build(tmp_path):
    download = spec("v2")
    del at(download, f"{S} ClientRef")["pattern"]
    download["paths"]["/{request_id}/check"] = {
        "post": download["paths"]["/{request_id}"].pop("post")
    }
    del download["paths"][NEXT]
    client = built(tmp_path, v2=download)
    [mended] = [line for line in client.notices if line.startswith("Already mended")]
    assert "ClientRef.pattern" in mended
    assert [line for line in client.notices if "90-methods" in line] == [
        "Skipped our own actions that no longer fit: overlays/v2/90-methods.yaml, action 4."
    ]
    operations = client.files["v2/_operations.py"].decode()
    assert (
        'name="v2.check",\n    method="POST",\n    path="/v2/verify/{request_id}/check"'
        in operations
    )
    assert "next_workflow" not in operations
    assert any(line.startswith("BREAKING") and "nextWorkflow" in line for line in client.report)


def test_in_a_checkout_only_a_mended_fault_is_let_through(project, tmp_path):
    download = spec("v2")
    del at(download, f"{S} ClientRef")["pattern"]
    del download["paths"][NEXT]
    with pytest.raises(InputError) as refused:
        build(project, {"v2": write_json(tmp_path / "download", download)}, lambda step: None)
    mended, dead = (line for line in str(refused.value).splitlines() if "overlays/v2" in line)
    assert mended.startswith("Already mended: overlays/v2/40-limits.yaml")
    assert dead.startswith("overlays/v2/90-methods.yaml, action 4")


def test_a_dead_action_of_the_application_s_is_an_error(tmp_path):
    with pytest.raises(InputError, match=r"mine\.json, action 1 .* matches nothing"):
        built(tmp_path, {"v2": [action("gone", update={"deprecated": True})]})


def test_all_of_v1_can_be_removed_in_silence(tmp_path):
    client = built(tmp_path, {"v1": [{"target": "$.paths.*", "remove": True}]})
    assert client.notices == []
    assert b"wire.Operation(" not in client.files["v1/_operations.py"]


def test_an_operation_that_has_a_method_is_refused_when_it_can_no_longer_be_made(tmp_path):
    write_tree(tmp_path / "unused", built(tmp_path, v2=v2_with(report=operation())).files)
    as_text = {"200": {"description": "OK"} | content(TEXT, "text/plain")}
    download = v2_with(report=operation(responses=as_text), other=operation(responses=as_text))
    download["paths"]["/namesake"] = {"post": operation(operationId="cancel")}
    download["paths"][NEXT]["post"]["security"] = [{"basicAuth": [], "bearerAuth": []}]
    with pytest.raises(InputError) as refused:
        built(tmp_path, v2=download)
    named, made_before = (line for line in str(refused.value).splitlines() if "Cannot be" in line)
    assert "nextWorkflow: it needs basic with bearer" in named
    assert made_before == (
        "Cannot be made: v2 report: its reply is text/plain, and only JSON is supported. "
        "To do without it, remove $.paths['/report'].post by overlay."
    )


def test_a_named_method_that_fails_its_trial_is_refused(tmp_path):
    update = {"x-methods": {"start": {"fixed": {"code_length": 3}}}}
    with pytest.raises(
        InputError, match="when it was tried, start sent a request in which code_le"
    ):
        built(tmp_path, {"v2": [{"target": "$.paths['/'].post", "update": update}]})


def test_each_fix_that_the_guard_gives_for_a_new_operation_works(tmp_path):
    """The check is known by its marks, the secret is in an allOf, and a route holds the key."""
    made = {"allOf": [fields(token=TEXT), fields(status=only("completed"))]}
    download = v2_with(confirm=operation(fields(verification_code=ref("code")), made))
    key = parameter("api_key", "path", required=True)
    download["paths"]["/usage/{api_key}"] = {
        "get": operation(operationId="usage", parameters=[key])
    }
    with pytest.raises(InputError) as refused:
        built(tmp_path, v2=download)
    reply = "$.paths['/confirm'].post.responses['200'].content['application/json'].schema"
    fixes = {
        reply: {"required": ["status"]},
        f"{reply}.allOf[0].properties.token": {"x-secret": True},
        f"{reply}.allOf[1].properties.status": {"x-strict": True},
        "$.paths['/usage/{api_key}'].get.parameters[0].schema": {"x-secret": False},
    }
    refusals = [line for line in str(refused.value).splitlines() if line.startswith("Unsafe")]
    assert len(refusals) == len(fixes)
    for target in fixes:
        assert any(f" {target} " in line or f" {target}, " in line for line in refusals), target
    actions = [{"target": target, "update": update} for target, update in fixes.items()]
    operations = built(tmp_path, {"v2": actions}, v2=download).files["v2/_operations.py"].decode()
    assert "is_check=True" in operations.partition("CONFIRM:")[2]
    assert "v2.usage" in operations


def test_a_webhook_can_be_a_union_and_one_that_cannot_be_made_is_left_out(tmp_path):
    def hook(schema):
        post = {"requestBody": content(schema), "responses": {"200": {"description": "OK"}}}
        return {"{$request.body#/callback}": {"post": post}}

    kinds = {name: fields("type", type=only(name.lower())) for name in ("Sent", "Lost")}
    download = v2_with(kinds)
    download["x-webhooks"] |= {
        "delivery": hook({"oneOf": [ref("Sent"), ref("Lost")]}),
        "picture": hook(fields(file=TEXT | {"format": "binary"})),
    }
    client = built(tmp_path, v2=download)
    assert b"[Event, Lost, Sent, " in client.files["v2/webhooks.py"].replace(
        b"\n        ", b" "
    ).replace(b"[ ", b"[")
    assert any(
        line.startswith("Left out: v2 webhook picture: its payload file") for line in client.notices
    )
