"""A paid message goes only where it was meant to, and only once."""

import re
from collections.abc import Iterator

from vonage_verify_contract.documents.extensions import (
    ERROR_CLASSES,
    KIND,
    SAFE_TO_REPEAT,
    OperationMarks,
    RootMarks,
)
from vonage_verify_contract.documents.openapi import Document, PathOperation

from ..fields import SchemaNode, location_of, methods_of, target_of
from .findings import RECIPIENTS, UNFIX, Api, Finding, plain_name

_LIKE_A_RECIPIENT = re.compile(r"^to_|(^|_)(to|number|msisdn|phone|mobile|recipient|email)s?$")
_PHONE_CHANNELS = ("sms", "voice", "rcs", "whatsapp", "silent_auth")
_CHANNELS = dict.fromkeys(_PHONE_CHANNELS, "phone") | {"email": "email"}
_KINDS = frozenset(_CHANNELS.values())
_NAMES = {"v1": "number", "v2": "to"}
_SENDER = "from"  # It can have the same kind as the recipient beside it.
# These act, though they are a GET or the service also takes them as one.
_ACTING_GETS = {
    "v1": ("GET /{}", "GET /psd2/{}", "GET /check/{}", "GET /control/{}"),
    "v2": ("GET /{}/silent-auth/redirect", "GET /{}/next_workflow"),
}
_THROTTLED = {"http": "429", "status": "1"}


def recipients(api: Api) -> Iterator[Finding]:
    objects = api.sent_objects("start")
    steps = [o for o in objects if o.is_member or _named(api, o, "channel")]
    for step in steps or [body for body in objects if not body.path]:
        yield from _in_step(api, step)
    for field in api.fields:
        if field.is_sent and field.name != _SENDER:
            yield from _in_field(field, is_fixed=api.is_fixed(field))
    for holder, field in api.in_maps:
        if field.is_sent and (field.marks.kind in _KINDS or _may_be_a_recipient(field)):
            message = "it may be a recipient, and is inside a map, so is sent as typed"
            fix = f"Update {holder.target} with `properties`"
            yield Finding(field, message, fix, is_certain=False)


def _in_step(api: Api, step: SchemaNode) -> Iterator[Finding]:
    wanted = "phone" if api.version == "v1" else None
    channel = _named(api, step, "channel")
    known = [name for name in channel.facts.get("enum", []) if name in _CHANNELS] if channel else []
    if channel and known:
        wanted = _CHANNELS[known[0]]
        if not _is_constant(channel):
            fix = f"At {channel.target}, allow only {known[0]}, and require it"
            yield Finding(channel, "a step would not say by itself how to reach the user", fix)
    fields = [field for field in api.within(step) if field.name != _SENDER]
    if wanted and (recipient := _named(api, step, _NAMES[api.version])):
        if recipient.marks.kind != wanted:
            fix = f"Update {recipient.target} with `{KIND}: {wanted}`"
            yield Finding(recipient, "the recipient would be sent as typed", fix)
    elif not any(f.marks.kind in ([wanted] if wanted else _KINDS) for f in fields):
        message = "none of its fields has a recipient's kind, so that would be sent as typed"
        kind = wanted or "phone` or `email"
        fix = f"In {step.target}, update the recipient with `{KIND}: {kind}`"
        if wanted or not any(map(_may_be_a_recipient, fields)):
            yield Finding(step, message, fix, is_certain=bool(wanted))


def _in_field(field: SchemaNode, *, is_fixed: bool) -> Iterator[Finding]:
    kind = field.marks.kind
    if kind in _KINDS and not _is_plain_text(field):
        fix = f"Make {field.target} a plain string, with `{KIND}: {kind}`"
        yield Finding(field, "as it is no plain string, it would be sent unchecked", fix)
    elif kind in _KINDS and is_fixed:
        yield Finding(field, "every code would go to one recipient", UNFIX)
    elif _may_be_a_recipient(field):
        fix = f"Update {field.target} with `{KIND}: phone` or `email`"
        message = "it may be a recipient, and has no kind, so is sent as typed"
        yield Finding(field, message, fix, is_certain=False)


def _named(api: Api, step: SchemaNode, name: str) -> SchemaNode | None:
    return next((field for field in api.within(step) if field.name == name), None)


def _may_be_a_recipient(field: SchemaNode) -> bool:
    name = plain_name(field)
    return not field.marks.kind and bool(name in RECIPIENTS or _LIKE_A_RECIPIENT.search(name))


def _is_constant(field: SchemaNode) -> bool:
    return field.required and not field.facts.get("nullable") and len(field.facts["enum"]) == 1


def _is_plain_text(field: SchemaNode) -> bool:
    is_parsed = field.facts.get("format") in ("date-time", "binary")
    is_text = field.facts.get("type") == "string" and not Document.alternatives(field.facts)
    return is_text and not is_parsed


def is_plain_read(api: Api, operation: PathOperation) -> bool:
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
