"""Make values from the effective documents, with schemathesis as the generator."""

import copy

import schemathesis

from tests.support.documents import DOCUMENTS
from vonage_verify_contract.documents.openapi import walk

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


def hinted(version, hints=_REQUEST_HINTS, **replaced):
    data = copy.deepcopy(DOCUMENTS[version].data | replaced)
    for _, node in walk(data):
        if "x-extensible-enum" in node:
            node["enum"] = node["x-extensible-enum"]
        else:
            node.update(hints.get(node.get("x-kind"), {}))
    if version == "v2":
        data["components"]["schemas"]["FromSms"] |= _SMS_SENDER
    return data


def values_of(version, schema):
    """Return a strategy for the JSON values that are valid under `schema`."""
    body = {"required": True, "content": {"application/json": {"schema": schema}}}
    operation = {"requestBody": body, "responses": {"200": {"description": ""}}}
    data = hinted(version, _REQUEST_HINTS | _REPLY_HINTS, paths={"/": {"post": operation}})
    cases = schemathesis.openapi.from_dict(data)["/"]["POST"].as_strategy()
    return cases.map(lambda case: case.body)
