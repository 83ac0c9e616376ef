"""Secrets stay secret, and nothing is sent unasked."""

import re
from collections.abc import Iterator

from .findings import CODES, TOKENS, UNFIX, Api, Finding, plain_name

_CREDENTIALS = frozenset(
    "api_key api_secret apikey apisecret secret client_secret signature_secret sig password "
    "private_key authorization jwt".split()
)
_SECRETS = CODES | TOKENS | _CREDENTIALS
_LIKE_A_SECRET = re.compile(r"(^|_)(code|pin|otp|token|secret|password)s?(_value|_text)?$")


def secrets(api: Api) -> Iterator[Finding]:
    for body in (form for form in api.sent_objects("check") if form.is_member or not form.path):
        if not any(
            f.facts.get("x-secret") or plain_name(f) in CODES | TOKENS for f in api.within(body)
        ):
            mend = f"Update the field of {body.target} that holds it with `x-secret: true`"
            yield Finding(body, "no field is secret, so the code would show in errors", mend)
    for field in api.fields:
        name, is_marked = plain_name(field), field.facts.get("x-secret")
        mark = f"Update {field.target} with `x-secret: true`"
        if (field.is_sent and name in _CREDENTIALS) or field.facts.get("type") == "boolean":
            continue
        if name in _SECRETS and not is_marked:
            yield Finding(field, "it would show in reprs and errors", mark)
        elif is_marked is None and (
            _LIKE_A_SECRET.search(name) or field.facts.get("format") == "password"
        ):
            yield Finding(field, "it may be a secret", f"{mark}, or `false`", is_certain=False)
        if is_marked and field.place in ("path", "query"):
            flaw = "it is secret, and would go into a URL, which gets logged"
            yield Finding(field, flaw, f"Remove {field.entry}, or move it to the body")
        kind = field.facts.get("x-kind")
        if (name in CODES | TOKENS or kind == "code") and api.is_fixed(field):
            yield Finding(field, "every user would get one code", UNFIX)
        if name in CODES and field.is_sent and kind != "code":
            mend = f"Update {field.target} with `x-kind: code`"
            yield Finding(field, "it has no kind, so is sent as typed", mend, is_certain=False)
    yield from _secrets_in_maps(api)


def _secrets_in_maps(api: Api) -> Iterator[Finding]:
    for holder, field in api.in_maps:
        is_secret = field.facts.get("x-secret") or plain_name(field) in _SECRETS
        is_hidden = holder.name and holder.facts.get("x-secret")
        if is_secret and not is_hidden and field.facts.get("type") != "boolean":
            mend = "`x-secret: true`" if holder.name else "`properties`"
            flaw = "it is inside a map, and would show in reprs and errors"
            yield Finding(field, flaw, f"Update {holder.target} with {mend}")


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


def no_defaults(api: Api) -> Iterator[Finding]:
    """A `default` never reaches the code. The one value of a strict field does."""
    for field in api.fields:
        if field.is_sent and field.facts.get("x-strict") and not field.required:
            flaw = "it is optional, and would be sent though the caller left it out"
            yield Finding(field, flaw, f"Remove `x-strict` from {field.target}, or require it")
