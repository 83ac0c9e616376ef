"""Secrets stay secret, credentials go only where they should, and nothing is sent unasked."""

import re
from collections.abc import Iterator

from vonage_verify_contract.documents.extensions import KIND, SECRET, STRICT

from ..fields import SchemaNode, methods_of
from .findings import CODES, TOKENS, UNFIX, Api, Finding, plain_name

_CREDENTIALS = frozenset(
    "api_key api_secret apikey apisecret secret client_secret signature_secret sig password "
    "private_key authorization jwt".split()
)
_SECRETS = CODES | TOKENS | _CREDENTIALS
_LIKE_A_SECRET = re.compile(r"(^|_)(code|pin|otp|token|secret|password)s?(_value|_text)?$")
USUAL_ORIGIN = "https://api.nexmo.com"
_COMPLETE = re.compile(
    r"https://[a-z0-9]([a-z0-9.-]*[a-z0-9])?(:\d{1,5})?(/[\w./-]*)?", re.I | re.A
)


def secrets(api: Api) -> Iterator[Finding]:
    for body in api.sent_objects("check"):
        has_secret = any(
            api.is_secret(f) or plain_name(f) in CODES | TOKENS for f in api.within(body)
        )
        if body.is_whole_body and not has_secret:
            fix = f"Update the field of {body.target} that holds it with `{SECRET}: true`"
            yield Finding(body, "no field is secret, so the code would show in errors", fix)
    for field in api.fields:
        name, is_marked = plain_name(field), api.is_secret(field)
        mark = f"Update {field.target} with `{SECRET}: true`"
        if (field.is_sent and name in _CREDENTIALS) or field.facts.get("type") == "boolean":
            continue
        if name in _SECRETS and not is_marked:
            yield Finding(field, "it would show in reprs and errors", mark)
        elif (
            not is_marked
            and field.marks.secret is None
            and (_LIKE_A_SECRET.search(name) or field.facts.get("format") == "password")
        ):
            yield Finding(field, "it may be a secret", f"{mark}, or `false`", is_certain=False)
        if is_marked and field.place in ("path", "query"):
            message = "it is secret, and would go into a URL, which gets logged"
            yield Finding(field, message, f"Remove {field.entry}, or move it to the body")
        kind = field.marks.kind
        if (name in CODES | TOKENS or kind == "code") and api.is_fixed(field):
            yield Finding(field, "every user would get one code", UNFIX)
        if name in CODES and field.is_sent and kind != "code":
            fix = f"Update {field.target} with `{KIND}: code`"
            yield Finding(field, "it has no kind, so is sent as typed", fix, is_certain=False)
    yield from _secrets_in_maps(api)


def _secrets_in_maps(api: Api) -> Iterator[Finding]:
    for holder, field in api.in_maps:
        is_secret = field.marks.secret or plain_name(field) in _SECRETS
        is_hidden = holder.name and api.is_secret(holder)
        if is_secret and not is_hidden and field.facts.get("type") != "boolean":
            fix = f"`{SECRET}: true`" if holder.name else "`properties`"
            message = "it is inside a map, and would show in reprs and errors"
            yield Finding(field, message, f"Update {holder.target} with {fix}")


def credentials(api: Api) -> Iterator[Finding]:
    schemes = api.document.data.get("components", {}).get("securitySchemes", {}).values()
    keys = {scheme.get("name") for scheme in map(api.document.resolve, schemes)}
    for operation in api.document.operations:
        methods = methods_of(operation).values()
        for field in api.sent_by(operation):
            is_left_out = all([*field.path] in ([n] for n in m.omit) for m in methods)
            if (plain_name(field) in _CREDENTIALS or field.name in keys) and not is_left_out:
                yield from _credential_as_argument(field)


def _credential_as_argument(field: SchemaNode) -> Iterator[Finding]:
    fix = f"The client sends its own in a header, so remove {field.entry} by overlay"
    if field.place == "request" and field.required:
        fix += ", and its name from `required`"
    # Some of Vonage's routes hold the key, as the name of an account.
    if (field.place, plain_name(field)) == ("path", "api_key"):
        if field.marks.secret is False:
            return
        fix = f"Update {field.target} with `{SECRET}: false` if it may show in URLs"
        fix += f", or else remove {field.entry}"
    yield Finding(field, "a credential would be an ordinary argument", fix)


def no_defaults(api: Api) -> Iterator[Finding]:
    """A `default` never reaches the code. The one value of a strict field does."""
    for field in api.fields:
        if field.is_sent and field.marks.strict and not field.required:
            message = "it is optional, and would be sent though the caller left it out"
            yield Finding(field, message, f"Remove `{STRICT}` from {field.target}, or require it")


def origin(api: Api) -> Iterator[Finding]:
    """Credentials go only to a host that someone chose, and encrypted."""
    servers = api.document.data.get("servers")
    url = str(servers[0].get("url")) if servers else "no server"
    if not _COMPLETE.fullmatch(url):
        message = f"credentials would go to {url}, which is not a complete https URL"
        yield Finding("servers", message, "Update $.servers[0].url with one, without variables")
    elif api.document.origin != USUAL_ORIGIN:
        message = f"credentials will go to {api.document.origin}, and not to {USUAL_ORIGIN}"
        yield Finding("servers", message, "Make sure of that host", is_certain=False)
