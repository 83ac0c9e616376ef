"""Another spelling of a contract gives our spec, and another contract keeps what it says."""

import copy

import pytest

from tests.support.building import selected, write_json
from tests.support.edits import at, inline, ref, rename, schema_references, spec
from vonage_verify_contract.documents.openapi import Document, walk
from vonage_verify_generator.project import Project, dump_json
from vonage_verify_generator.spec.aligning import contract_of
from vonage_verify_generator.spec.importing import import_spec

SMS = "components schemas SMSChannel properties"


def dereferenced(document):
    while references := [where for where, node in walk(document) if "$ref" in node]:
        for location in references:
            inline(location, document)
    document["components"] = {"securitySchemes": document["components"]["securitySchemes"]}


def all_renamed(document):
    for name in list(document["components"]["schemas"]):
        rename(name, document)


def names_swapped(document):
    schemas = document["components"]["schemas"]
    swap = dict(zip(schemas, reversed(schemas), strict=True))
    document["components"]["schemas"] = {swap[name]: schema for name, schema in schemas.items()}
    for location in schema_references(document):
        at(document, location).update(ref(swap[at(document, location)["$ref"].split("/")[-1]]))


def wrapped(document):
    for node in [at(document, location) for location in schema_references(document)]:
        node["allOf"] = [{"$ref": node.pop("$ref")}]


def with_shared_bases(document):
    schemas = document["components"]["schemas"]
    for name, schema in list(schemas.items()):
        if len(fields := schema.get("properties", {})) > 1:
            first = next(iter(fields))
            schemas[f"{name}Base"] = {"type": "object", "properties": {first: fields.pop(first)}}
            schemas[name] = {"allOf": [ref(f"{name}Base"), schema]}


def extracted(document):
    schemas = document["components"]["schemas"]
    fields = [node for where, node in walk(document) if where[-2:-1] == ("properties",)]
    for number, node in enumerate(fields):
        schemas[f"Field{number}"] = dict(node)
        node.clear()
        node.update(ref(f"Field{number}"))


def reordered(node):
    if isinstance(node, dict):
        entries = list(node.items())[::-1]
        node.clear()
        node.update(entries)
        for key in {"required", "enum", "parameters"} & node.keys():
            node[key] = node[key][::-1] if isinstance(node[key], list) else node[key]
        node.update({"oneOf": node["oneOf"][::-1]} if "oneOf" in node else {})
    for child in node.values() if isinstance(node, dict) else node:
        if isinstance(child, dict | list):
            reordered(child)


def other_operation_ids(document):
    for _, node in walk(document):
        if "operationId" in node:
            node["operationId"] += "V2"


def parameters_on_paths(document):
    for item in document["paths"].values():
        listed = [operation.pop("parameters", []) for operation in item.values()]
        shared = [p for p in listed[0] if all(p in others for others in listed)]
        for operation, own in zip(list(item.values()), listed, strict=True):
            operation |= {"parameters": [p for p in own if p not in shared]} if own else {}
        item["parameters"] = shared


def other_path_parameters(document):
    document["paths"] = {p.replace("{", "{the_"): item for p, item in document["paths"].items()}
    for _, node in walk(document):
        if node.get("in") == "path":
            node["name"] = f"the_{node['name']}"


def as_3_1(document):
    document["openapi"] = "3.1.0"
    for name, callback in document.pop("x-webhooks", {}).items():
        document.setdefault("webhooks", {})[f"on {name}"] = next(iter(callback.values()))
    for _, node in walk(document):
        if "$ref" in node:
            node["description"] = "Allowed beside a reference in 3.1"
        if len(node.get("enum", ())) == 1:
            [node["const"]] = node.pop("enum")
        if "type" in node and "example" in node:
            node["examples"], node["type"] = [node.pop("example")], [node["type"]]


def with_bare_constants(document):
    as_3_1(document)
    for _, node in walk(document):
        if "const" in node:
            del node["type"]


def with_charsets(document):
    for content in [node["content"] for _, node in walk(document) if "content" in node]:
        for media_type in list(content):
            content[f"{media_type}; charset=utf-8"] = content.pop(media_type)


def with_capital_schemes(document):
    for scheme in document["components"]["securitySchemes"].values():
        scheme["scheme"] = scheme["scheme"].title()


def aligned(tmp_path, version, download):
    return import_spec(write_json(tmp_path / "download", download), version, spec(version))


@pytest.mark.parametrize("version", ["v1", "v2"])
@pytest.mark.parametrize(
    "respell",
    [
        dereferenced,
        all_renamed,
        names_swapped,
        wrapped,
        with_shared_bases,
        extracted,
        reordered,
        other_operation_ids,
        parameters_on_paths,
        other_path_parameters,
        as_3_1,
        with_bare_constants,
        with_charsets,
        with_capital_schemes,
    ],
)
def test_another_spelling_gives_our_spec(tmp_path, version, respell):
    download = spec(version)
    respell(download)
    assert dump_json(download) != Project().spec(version).read_bytes()
    result, _ = aligned(tmp_path, version, download)
    assert dump_json(result).decode() == Project().spec(version).read_text(encoding="utf-8")


def test_an_applications_overlay_follows_a_renamed_schema_and_all_is_said(tmp_path):
    download = spec("v2")
    for respell in (all_renamed, other_operation_ids, as_3_1):
        respell(download)
    action = {"target": "$.components.schemas.Brand", "update": {"maxLength": 12}}
    found = selected(tmp_path, "v2", [action], download)
    assert at(found.document.data, "components schemas Brand maxLength") == 12
    for said in (
        "OpenAPI 3.0",
        "Brand (now BrandRenamed)",
        "checkCode (now checkCodeV2)",
        "events (now on events)",
    ):
        assert said in "".join(found.notices)


def changed(location, **facts):
    download = spec("v2")
    dereferenced_field = Document(download).flatten(at(download, location)) | facts
    at(download, location).clear()
    at(download, location).update(dereferenced_field)
    return download


@pytest.mark.parametrize(
    ("facts", "written"),
    [
        ({"maxLength": 20}, {"allOf": [ref("To")], "maxLength": 20}),
        ({"nullable": True}, {"allOf": [ref("To")], "nullable": True}),
        ({"maxLength": 99}, None),
        ({"type": "integer"}, None),
    ],
)
def test_a_place_that_now_differs_keeps_our_name_only_if_it_demands_more(tmp_path, facts, written):
    download = changed(f"{SMS} to", **facts)
    result, notes = aligned(tmp_path, "v2", copy.deepcopy(download))
    assert at(result, f"{SMS} to") == (written or at(download, f"{SMS} to"))
    assert at(result, "components schemas VoiceChannel properties to") == ref("To")
    assert ("no longer reach" in "".join(notes)) == (written is None)
    assert contract_of(Document(result), {"paths": result["paths"]}) == contract_of(
        Document(download), {"paths": download["paths"]}
    )
    assert aligned(tmp_path, "v2", result)[0] == result


def test_a_field_pointed_at_a_look_alike_keeps_its_own_name(tmp_path):
    download = spec("v2")
    at(download, SMS)["to"] = ref("ToSilentAuth")
    at(download, "components schemas ToSilentAuth").update(at(download, "components schemas To"))
    assert at(aligned(tmp_path, "v2", download)[0], SMS)["to"] == ref("To")


def test_a_new_use_of_a_renamed_schema_gets_our_name_and_a_clash_gets_another(tmp_path):
    download = spec("v2")
    rename("To", download)
    download["components"]["schemas"]["To"] = {"type": "integer"}
    at(download, SMS).update(copy_to=ref("ToRenamed"), count=ref("To"))
    result, _ = aligned(tmp_path, "v2", download)
    assert (at(result, SMS)["copy_to"], at(result, SMS)["count"]) == (ref("To"), ref("ToNew"))
    assert at(result, "components schemas ToNew") == {"type": "integer"}


def test_the_order_of_servers_is_the_downloads(tmp_path):
    download = spec("v2")
    download["servers"].insert(0, {"url": "https://api.example/v2/verify"})
    assert aligned(tmp_path, "v2", copy.deepcopy(download))[0]["servers"] == download["servers"]
