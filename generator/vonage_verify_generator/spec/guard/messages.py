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
from vonage_verify_contract.documents.openapi import Document, PathOperation, target_of

from ..fields import SchemaNode, methods_of
from .findings import RECIPIENTS, Api, Finding, option_target, plain_name, remove, update

_LIKE_A_RECIPIENT = re.compile(r"^to_|(^|_)(to|number|msisdn|phone|mobile|recipient|email)s?$")
_LIKE_A_TIME = re.compile(r"(^|_)(date|day|time|timestamp)(_|$)")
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
            yield from _in_field(api, field)
    for holder, field in api.in_maps:
        if field.is_sent and (field.marks.kind in _KINDS or _may_be_a_recipient(field)):
            message = "it may be a recipient, and is inside a map, so is sent as typed"
            fix = f"list the fields of {holder.target} under `properties`"
            yield Finding(field, message, fix, is_certain=False)


def _in_step(api: Api, step: SchemaNode) -> Iterator[Finding]:
    wanted = "phone" if api.version == "v1" else None
    channel = _named(api, step, "channel")
    known = [name for name in channel.facts.get("enum", []) if name in _CHANNELS] if channel else []
    if channel and known:
        wanted = _CHANNELS[known[0]]
        if not _is_constant(channel):
            fix = _only_channel(step, channel, known[0])
            yield Finding(channel, "a step would not say by itself how to reach the user", fix)
    fields = [field for field in api.within(step) if field.name != _SENDER]
    if wanted and (recipient := _named(api, step, _NAMES[api.version])):
        if recipient.marks.kind != wanted:
            fix = update(recipient.target, f"{KIND}: {wanted}")
            yield Finding(recipient, "the recipient would be sent as typed", fix)
    elif not any(f.marks.kind in ([wanted] if wanted else _KINDS) for f in fields):
        message = "none of its fields has a recipient's kind, so that would be sent as typed"
        fix = update(f"{step.target}.properties.FIELD", f"{KIND}: {wanted or 'phone'}")
        fix += ", where FIELD is the recipient" + ("" if wanted else ", or with `email`")
        if wanted or not any(map(_may_be_a_recipient, fields)):
            yield Finding(step, message, fix, is_certain=bool(wanted))


def _only_channel(step: SchemaNode, channel: SchemaNode, name: str) -> str:
    actions = []
    if len(channel.facts["enum"]) > 1:
        actions.append(remove(f"{channel.target}.enum[?@ != {name!r}]"))
    if channel.facts.get("nullable"):
        actions.append(update(channel.target, "nullable: false"))
    if not channel.required:
        actions.append(update(step.target, "required: [channel]"))
    return ", and ".join(actions)


def _in_field(api: Api, field: SchemaNode) -> Iterator[Finding]:
    kind = field.marks.kind
    if kind in _KINDS and not _is_plain_text(field):
        others = [key for key in ("format", "anyOf", "oneOf") if key in field.facts]
        actions = [remove(f"{field.target}.{key}") for key in others]
        fix = ", and ".join([*actions, update(field.target, "type: string")])
        if "items" in field.facts:
            mark = update(f"{field.target}.items", f"{KIND}: {kind}")
            fix = f"{remove(f'{field.target}[{KIND!r}]')}, and {mark}"
        yield Finding(field, "as it is no plain string, it would be sent unchecked", fix)
    elif kind in _KINDS and (targets := api.fixed_by(field)):
        yield Finding(field, "every code would go to one recipient", remove(*targets))
    elif _may_be_a_recipient(field):
        is_address = "email" in plain_name(field) or field.facts.get("format") == "email"
        what, kind = ("an address", "email") if is_address else ("a phone number", "phone")
        fix = f"if it is {what}, {update(field.target, f'{KIND}: {kind}')}"
        message = "it may be a recipient, and has no kind, so is sent as typed"
        yield Finding(field, message, fix, is_certain=False)


def _named(api: Api, step: SchemaNode, name: str) -> SchemaNode | None:
    return next((field for field in api.within(step) if field.name == name), None)


def _may_be_a_recipient(field: SchemaNode) -> bool:
    """`to_number` may be. `date_to` is a date, and `random_from_number` a boolean."""
    name, schema = plain_name(field), field.facts
    has_the_name = name in RECIPIENTS or _LIKE_A_RECIPIENT.search(name)
    is_a_time = _LIKE_A_TIME.search(name) or schema.get("format") in ("date", "time")
    is_free_text = _is_plain_text(field) and "enum" not in schema and not is_a_time
    return bool(has_the_name) and is_free_text and not field.marks.kind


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
        target = target_of(operation.location)
        yield from _in_error_classes(operation.id, target, OperationMarks(operation))
        if is_plain_read(api, operation):
            continue
        if OperationMarks(operation).safe_to_repeat:
            message = "it is no plain read, and would be sent again after a lost reply"
            yield Finding(operation.id, message, remove(f"{target}[{SAFE_TO_REPEAT!r}]"))
        for name, options in methods_of(operation).items():
            for option in sorted(options.styles.keys() - {"follow"}):
                message = "it is no plain read, and one call would send it several times"
                yield Finding(operation.id, message, remove(option_target(operation, name, option)))


def _in_error_classes(
    name: str, target: str, owner: RootMarks | OperationMarks
) -> Iterator[Finding]:
    """The runtime retries whatever was throttled, as the service has not acted on that."""
    for table, classes in owner.error_classes.items():
        for code, error in classes.items():
            if error == "RateLimitedError" and code != _THROTTLED[table]:
                message = f"it would be sent again after {table} {code}, which is not throttling"
                other = "ServerError" if table == "http" and code.startswith("5") else "ApiError"
                fix = update(f"{target}[{ERROR_CLASSES!r}].{table}", f"{code!r}: {other}")
                yield Finding(name, message, fix)
