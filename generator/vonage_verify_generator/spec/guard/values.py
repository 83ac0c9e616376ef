"""Secrets stay secret, a code goes only where it was meant to, and nothing is sent unasked."""

import re
from collections.abc import Iterator

from vonage_verify_contract.documents.openapi import Document

from ..fields import Field
from .findings import CODES, RECIPIENTS, TOKENS, Api, Finding, plain_name

_CREDENTIALS = frozenset(
    "api_key api_secret apikey apisecret secret client_secret signature_secret sig password "
    "private_key authorization jwt".split()
)
_LIKE_A_SECRET = re.compile(r"(^|_)(code|pin|otp|token|secret|password)s?$")
_LIKE_A_RECIPIENT = re.compile(r"^to_|(^|_)(to|number|msisdn|phone|mobile|recipient|email)s?$")
_PHONE_CHANNELS = ("sms", "voice", "rcs", "whatsapp", "silent_auth")
# By the end of a field's path.
_KINDS: dict[str, dict[tuple[str, ...], str]] = {
    "v1": {("number",): "phone"},
    "v2": {(channel, "to"): "phone" for channel in _PHONE_CHANNELS} | {("email", "to"): "email"},
}


def secrets(api: Api) -> Iterator[Finding]:
    fixed = {
        (operation.id, name)
        for operation in api.document.operations
        for options in api.methods(operation).values()
        for name in options.get("fixed", {})
    }
    for field in api.fields:
        name, is_marked = plain_name(field), field.facts.get("x-secret")
        mark = f"Update {field.target} with `x-secret: true`"
        if (field.is_sent and name in _CREDENTIALS) or field.facts.get("type") == "boolean":
            continue
        if name in CODES | TOKENS | _CREDENTIALS and not is_marked:
            yield Finding(field, "it would show in reprs and errors", mark)
        elif is_marked is None and _LIKE_A_SECRET.search(name):
            yield Finding(field, "it may be a secret", f"{mark}, or `false`", is_certain=False)
        if is_marked and field.place in ("path", "query"):
            flaw = "it is secret, and would go into a URL, which gets logged"
            yield Finding(field, flaw, f"Remove {field.entry}, or move it to the body")
        if name in CODES and field.is_sent:
            if (field.owner, field.name) in fixed:
                yield Finding(field, "every user would get one code", "Take it out of `fixed`")
            if field.facts.get("x-kind") != "code":
                mend = f"Update {field.target} with `x-kind: code`"
                yield Finding(field, "it has no kind, so is sent as typed", mend, is_certain=False)


def credentials(api: Api) -> Iterator[Finding]:
    schemes = api.document.data.get("components", {}).get("securitySchemes", {}).values()
    keys = {scheme.get("name") for scheme in map(api.document.resolve, schemes)}
    for operation in api.document.operations:
        methods = api.methods(operation).values()
        for field in (field for field in api.fields_of(operation) if field.is_sent):
            is_left_out = all([*field.path] in ([n] for n in m.get("omit", [])) for m in methods)
            if (plain_name(field) in _CREDENTIALS or field.name in keys) and not is_left_out:
                flaw = "a credential would be an ordinary argument"
                mend = f"The client sends its own in a header, so remove {field.entry} by overlay"
                is_listed = field.place == "request" and field.required
                yield Finding(field, flaw, mend + ", and its name from `required`" * is_listed)


def recipients(api: Api) -> Iterator[Finding]:
    for field in (field for field in api.fields if field.is_sent):
        kind, name = field.facts.get("x-kind"), plain_name(field)
        channel = _channel_beside(api, field)
        wanted = _KINDS[api.version].get((*channel, field.name))
        if channel and field.name == "channel" and not _is_constant(field):
            mend = f"At {field.target}, allow only {channel[0]}, and require it"
            yield Finding(field, "a step would not say by itself how to reach the user", mend)
        if wanted and not _is_plain_text(field):
            mend = f"Make {field.target} a plain string, with `x-kind: {wanted}`"
            yield Finding(field, "as it is no plain string, it would be sent unchecked", mend)
        elif wanted and kind != wanted:
            mend = f"Update {field.target} with `x-kind: {wanted}`"
            yield Finding(field, "the recipient would be sent as typed", mend)
        elif not kind and (name in RECIPIENTS or _LIKE_A_RECIPIENT.search(name)):
            mend = f"Update {field.target} with `x-kind: phone` or `email`"
            flaw = "it may be a recipient, and has no kind, so is sent as typed"
            yield Finding(field, flaw, mend, is_certain=False)


def _channel_beside(api: Api, field: Field) -> list[str]:
    """Return the channel of the step that a field is in, if it is in one that we know."""
    sibling = (field.owner, field.place, (*field.path[:-1], "channel"))
    channels = (
        f.facts.get("enum", []) for f in api.fields if (f.owner, f.place, f.path) == sibling
    )
    return [c for c in next(channels, []) if (c, "to") in _KINDS[api.version]][:1]


def _is_constant(field: Field) -> bool:
    return field.required and not field.facts.get("nullable") and len(field.facts["enum"]) == 1


def _is_plain_text(field: Field) -> bool:
    is_parsed = field.facts.get("format") in ("date-time", "binary")
    is_text = field.facts.get("type") == "string" and not Document.alternatives(field.facts)
    return is_text and not is_parsed


def no_defaults(api: Api) -> Iterator[Finding]:
    """A `default` never reaches the code. The one value of a strict field does."""
    for field in api.fields:
        if field.is_sent and field.facts.get("x-strict") and not field.required:
            flaw = "it is optional, and would be sent though the caller left it out"
            yield Finding(field, flaw, f"Remove `x-strict` from {field.target}, or require it")
