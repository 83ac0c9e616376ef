"""A paid message is never sent twice."""

from collections.abc import Iterator

from vonage_verify_contract.documents.openapi import Json, Operation
from vonage_verify_contract.errors import InputError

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
        and not api.taken(operation, CODES | TOKENS | RECIPIENTS)
        and not any("follow" in options for options in api.methods(operation).values())
    )


def retries(api: Api) -> Iterator[Finding]:
    yield from _in_error_classes("every call", "$", api.document.data)
    for operation in api.document.operations:
        target = target_of(location_of(operation))
        yield from _in_error_classes(operation.id, target, operation.data)
        if is_plain_read(api, operation):
            continue
        if operation.data.get("x-safe-to-repeat"):
            flaw = "it is no plain read, and would be sent again after a lost reply"
            yield Finding(operation.id, flaw, f"Remove `x-safe-to-repeat` from {target}")
        for name, options in api.methods(operation).items():
            for option in (option for option in ("batch", "paginate") if option in options):
                flaw = "it is no plain read, and one call would send it several times"
                yield Finding(operation.id, flaw, f"Remove `{option}` from {name}, at {target}")


def _in_error_classes(name: str, target: str, owner: Json) -> Iterator[Finding]:
    """The runtime retries whatever was throttled, as the service has not acted on that."""
    where = f"`x-error-classes` of {target}"
    for table, classes in owner.get("x-error-classes", {}).items():
        if table not in _THROTTLED or not isinstance(classes, dict):
            raise InputError(f"{where} takes its classes under `http` or `status`")
        for code, error in classes.items():
            if error == "RateLimitedError" and code != _THROTTLED[table]:
                flaw = f"it would be sent again after {table} {code}, which is not throttling"
                yield Finding(name, flaw, f"Name another class in {where}")
