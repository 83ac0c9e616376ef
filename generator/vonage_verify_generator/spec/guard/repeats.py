"""A paid message is never sent twice."""

from collections.abc import Iterator

from vonage_verify_contract.documents.openapi import Operation

from ..fields import location_of, target_of
from .findings import CODES, RECIPIENTS, TOKENS, Api, Finding

# These act, though they are a GET or the service also takes them as one.
_ACTING_GETS = {
    "v1": ("GET /{}", "GET /psd2/{}", "GET /check/{}", "GET /control/{}"),
    "v2": ("GET /{}/silent-auth/redirect", "GET /{}/next_workflow"),
}
_THROTTLED = {"http": "429", "status": "1"}


def is_plain_read(api: Api, operation: Operation) -> bool:
    return (
        operation.method == "get"
        and api.route(operation) not in _ACTING_GETS[api.version]
        and not api.takes(operation, CODES | TOKENS | RECIPIENTS)
        and not any("follow" in options for options in api.methods(operation).values())
    )


def retries(api: Api) -> Iterator[Finding]:
    owners = [("every call", "$", api.document.data)]
    for operation in api.document.operations:
        target = target_of(location_of(operation))
        owners.append((operation.id, target, operation.data))
        if operation.data.get("x-safe-to-repeat") and not is_plain_read(api, operation):
            flaw = "it is no plain read, and would be sent again after a lost reply"
            yield Finding(operation.id, flaw, f"Remove `x-safe-to-repeat` from {target}")
    # The runtime retries whatever was throttled, as the service has not acted on that.
    for name, target, owner in owners:
        for table, classes in owner.get("x-error-classes", {}).items():
            for code in (code for code, error in classes.items() if error == "RateLimitedError"):
                if code != _THROTTLED.get(table):
                    flaw = f"it would be sent again after {table} {code}, which is not throttling"
                    yield Finding(
                        name, flaw, f"Name another class in `x-error-classes` of {target}"
                    )
