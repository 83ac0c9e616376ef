"""Make values from the effective documents, with schemathesis as the generator."""

import copy
from functools import cache

import schemathesis

from tests.support.documents import DOCUMENTS
from vonage_verify_contract.documents.openapi import Document, walk

# What an x-kind means, said in JSON Schema. Otherwise hardly any value would be a phone number.
# None may be narrower than the real rule, as a request that breaks one must be refused.
_REQUEST_HINTS = {
    "phone": {"pattern": "^[1-9][0-9]{6,14}$"},
    "code": {"pattern": "^[A-Za-z0-9]{4,10}$"},
    "locale": {"pattern": "^[a-z]{2,3}(-[a-z0-9]{2,8}){0,2}$"},
}
# Of the senders, only an SMS's has a rule.
_SMS_SENDER = {"pattern": "^([A-Za-z0-9 ]{1,11}|[0-9]{1,15})$"}
_REPLY_HINTS = {
    "decimal": {"pattern": r"^([0-9]{1,3}(\.[0-9]{1,8})?)?$"},
    "utc-time": {"pattern": "^(20[0-9]{2}-0[1-9]-1[0-9] 1[0-9]:[0-5][0-9]:[0-5][0-9])?$"},
}
# A field that no schema lists can hold any JSON. Drawing that freely took most of the time.
_UNLISTED = {"enum": [None, True, 0, -1.5, "", "Zoë", [], [1, [None]], {"a": {"b": "c"}}]}


def hinted(version):
    data = copy.deepcopy(DOCUMENTS[version].data)
    for _, node in walk(data):
        node.update(_hint(node, _REQUEST_HINTS))
    if version == "v2":
        data["components"]["schemas"]["FromSms"] |= _SMS_SENDER
    return data


def _hint(schema, hints):
    if "x-extensible-enum" in schema:
        return {"enum": schema["x-extensible-enum"]}
    return hints.get(schema.get("x-kind"), {})


@cache
def _hinted_document(version):
    return Document(hinted(version))


def _inlined(document, schema):
    """Return a schema that stands alone, so that the generator need not read a whole document."""
    schema = document.flatten(schema)
    schema = {key: value for key, value in schema.items() if key != "discriminator"}
    schema |= _hint(schema, _REQUEST_HINTS | _REPLY_HINTS)
    if "items" in schema:
        schema["items"] = _inlined(document, schema["items"])
    for union in schema.keys() & {"oneOf", "anyOf"}:
        schema[union] = [_inlined(document, member) for member in schema[union]]
    if "properties" in schema:
        schema["properties"] = {n: _inlined(document, m) for n, m in schema["properties"].items()}
        if not document.alternatives(schema):
            schema.setdefault("additionalProperties", _UNLISTED)
    return schema


def values_of(version, schema):
    """Return a strategy for the JSON values that are valid under `schema`."""
    document = _hinted_document(version)
    content = {"application/json": {"schema": _inlined(document, schema)}}
    operation = {"requestBody": {"required": True, "content": content}, "responses": {}}
    data = {"openapi": document.data["openapi"], "info": {}, "paths": {"/": {"post": operation}}}
    cases = schemathesis.openapi.from_dict(data)["/"]["POST"].as_strategy()
    return cases.map(lambda case: case.body)
