import json
import re

import pytest
import yaml

from vonage_verify_contract.errors import InputError
from vonage_verify_generator.project import Project, dump_json
from vonage_verify_generator.spec.importing import import_spec

V1 = Project().spec("v1").read_text(encoding="utf-8")


def imported(path):
    return import_spec(path, "v1", json.loads(V1))[0]


def with_prose():
    document = json.loads(V1)
    document["info"] |= {"description": "Buy now", "contact": {"name": "Sales"}, "x-logo": "a"}
    document["paths"]["/{format}"]["post"] |= {"summary": "Start", "x-code-samples": []}
    document["paths"]["/{format}"]["post"]["responses"]["200"]["description"] = "It worked"
    return json.dumps(document)


def loose_yaml():
    text = yaml.safe_dump(json.loads(V1), sort_keys=False)
    return re.sub(r"'(\d{3})':", r"\1:", re.sub(r"'(\d{4}-\d\d-\d\d[ T][\d:Z]+)'", r"\1", text))


AS_SAVED = {
    "the spec itself": lambda: V1.encode(),
    "with prose": lambda: with_prose().encode(),
    "BOM and CRLF": lambda: V1.replace("\n", "\r\n").encode("utf-8-sig"),
    "UTF-16": lambda: V1.encode("utf-16"),
    "YAML with unquoted statuses and dates": lambda: loose_yaml().encode(),
    "YAML in UTF-16 with CRLF": lambda: loose_yaml().replace("\n", "\r\n").encode("utf-16"),
}


@pytest.mark.parametrize("form", AS_SAVED)
def test_todays_document_imports_to_todays_spec_however_it_was_saved(tmp_path, form):
    (tmp_path / "my download").write_bytes(AS_SAVED[form]())
    assert dump_json(imported(tmp_path / "my download")).decode() == V1


def test_fields_and_examples_that_are_called_like_prose_are_kept(tmp_path):
    document = json.loads(V1)
    schema = {
        "type": "object",
        "properties": {"description": {"type": "string"}},
        "example": {"summary": "data"},
    }
    document["components"]["schemas"]["title"] = schema
    (tmp_path / "v1").write_text(json.dumps(document))
    assert imported(tmp_path / "v1") == document


def multiplying(first, later):
    return [
        first,
        *(later.replace("THIS", f"n{n + 1}").replace("LAST", f"n{n}") for n in range(60)),
    ]


def multiplying_references():
    document = json.loads(V1)
    schemas, last = document["components"]["schemas"], {}
    for n in range(8):
        schemas[f"n{n}"] = {"properties": dict.fromkeys("abcde", last)}
        last = {"$ref": f"#/components/schemas/n{n}"}
    schemas["checkRequest"]["properties"]["many"] = last
    return json.dumps(document).encode()


FORMAT = "#/components/parameters/format"
NOT_V1 = {
    "it is a web page": b"\n<!DOCTYPE html><title>Sign in</title>",
    "it is the v2 document; pass it as V2=": Project().spec("v2").read_bytes(),
    "it is for /sms": V1.replace("nexmo.com/verify", "nexmo.com/sms").encode(),
    "it is empty": b"",
    "it is not a JSON or YAML object": b"404: Not: Found".replace(b":", b""),
    "it is not valid JSON": V1[:999].encode(),
    "it is nested too deeply": b'{"a":' * 100_000,
    "line 2 is not UTF-8": b"openapi: 3.0.0\ninfo: caf\xe9",
    "it is larger than the limit of 8 MiB": b" " * (8 * 1024 * 1024 + 1),
    "aliases expand past": "\n".join(
        multiplying("n0: &n0 [a]", "THIS: &THIS [*LAST, *LAST]")
    ).encode(),
    "the limit of 16 MiB": "\n".join(
        multiplying("n0: &n0 {a: b}", "THIS: &THIS {<<: [*LAST, *LAST]}")
    ).encode(),
    "alias in it holds itself": b"a: &a [*a]",
    "$refs expand past the limit": multiplying_references(),
    "it is not well-formed OpenAPI": V1.replace('"in": "query"', '"place": "query"').encode(),
    "it is Swagger 2": b"swagger: '2.0'",
    "it is not an OpenAPI 3 document": b"message: Not Found",
    "it has no `info` or no `paths`": b"openapi: 3.0.0",
    "it names no server": b"openapi: 3.0.0\ninfo: {}\npaths: {}",
    "is not fetched": V1.replace(FORMAT, "https://host.invalid/a.json").encode(),
    "points at nothing": V1.replace(FORMAT, "#/gone").encode(),
    "refers to itself": V1.replace(FORMAT, "#/paths/~1{format}/post/parameters/0").encode(),
}


@pytest.mark.parametrize("cause", NOT_V1)
def test_anything_else_is_refused_with_the_cause(tmp_path, cause):
    (tmp_path / "download").write_bytes(NOT_V1[cause])
    with pytest.raises(InputError, match=f"download: .*{re.escape(cause)}"):
        imported(tmp_path / "download")
