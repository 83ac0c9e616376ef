"""A paid message is never sent twice."""

from collections.abc import Iterator

from vonage_verify_contract.documents.extensions import (
    ERROR_CLASSES,
    SAFE_TO_REPEAT,
    OperationMarks,
    RootMarks,
)
from vonage_verify_contract.documents.openapi import Operation

from ..fields import location_of, target_of
from ..names import methods_of
from .findings import Api, Finding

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
        and not (api.codes(operation) or api.takes_recipient(operation))
        and not any(options.follow for options in methods_of(operation).values())
    )


def retries(api: Api) -> Iterator[Finding]:
    yield from _in_error_classes("every call", "$", RootMarks(api.document))
    for operation in api.document.operations:
        target = target_of(location_of(operation))
        yield from _in_error_classes(operation.id, target, OperationMarks(operation))
        if is_plain_read(api, operation):
            continue
        if OperationMarks(operation).safe_to_repeat:
            message = "it is no plain read, and would be sent again after a lost reply"
            yield Finding(operation.id, message, f"Remove `{SAFE_TO_REPEAT}` from {target}")
        for name, options in methods_of(operation).items():
            for option in sorted(options.styles.keys() - {"follow"}):
                message = "it is no plain read, and one call would send it several times"
                yield Finding(operation.id, message, f"Remove `{option}` from {name}, at {target}")


def _in_error_classes(
    name: str, target: str, owner: RootMarks | OperationMarks
) -> Iterator[Finding]:
    """The runtime retries whatever was throttled, as the service has not acted on that."""
    where = f"`{ERROR_CLASSES}` of {target}"
    for table, classes in owner.error_classes.items():
        for code, error in classes.items():
            if error == "RateLimitedError" and code != _THROTTLED[table]:
                message = f"it would be sent again after {table} {code}, which is not throttling"
                yield Finding(name, message, f"Name another class in {where}")
