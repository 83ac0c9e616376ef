"""Secrets stay secret, credentials go only where they should, and nothing is sent unasked."""

import re
from collections.abc import Iterator
from urllib.parse import urlsplit

from vonage_verify_contract.documents.extensions import KIND, SECRET, STRICT
from vonage_verify_contract.documents.openapi import PathOperation, target_of

from ..fields import SchemaNode, methods_of, removal_targets
from ..importing import BASE_PATHS
from .findings import CODES, STORED_SECRETS, TOKENS, Api, Finding, plain_name, remove, update

USUAL_ORIGIN = "https://api.nexmo.com"
_COMPLETE_URL = re.compile(
    r"https://[a-z0-9]([a-z0-9.-]*[a-z0-9])?(:\d{1,5})?(/[\w./-]*)?", re.I | re.A
)
_KEYS = frozenset(("api_key", "apikey"))
_CREDENTIALS = _KEYS | {"api_secret", "apisecret", "sig", "authorization", "jwt"}
_CREDENTIALS_OUTSIDE_A_BODY = STORED_SECRETS | {"password"}
_SECRETS = CODES | TOKENS | _CREDENTIALS | _CREDENTIALS_OUTSIDE_A_BODY
_LIKE_A_SECRET = re.compile(r"(^|_)(code|pin|otp|token|secret|password)s?(_value|_text)?$")
_PUBLIC_CODE = re.compile(r"(country|currency|error|language|network|post|postal|status|zip)_code")
_MARK = f"{SECRET}: true"


def secrets(api: Api) -> Iterator[Finding]:
    for body in api.sent_objects("check"):
        fields = api.within(body)
        has_secret = any(api.is_secret(f) or plain_name(f) in CODES | TOKENS for f in fields)
        if body.is_whole_body and not has_secret:
            fix = f"{update(f'{body.target}.properties.FIELD', _MARK)}, where FIELD holds the code"
            yield Finding(body, "no field is secret, so the code would show in errors", fix)
    for field in api.fields:
        if not _is_credential(field) and field.facts.get("type") != "boolean":
            yield from _secret_in_field(api, field)
    yield from _secrets_in_maps(api)


def _secret_in_field(api: Api, field: SchemaNode) -> Iterator[Finding]:
    name, kind, is_marked = plain_name(field), field.marks.kind, api.is_secret(field)
    mark = update(field.target, _MARK)
    if not is_marked and name in _SECRETS:
        yield Finding(field, "it would show in reprs and errors", mark)
    elif not is_marked and field.marks.secret is None and _may_be_a_secret(field):
        yield Finding(field, "it may be a secret", f"{mark}, or with `false`", is_certain=False)
    if is_marked and field.place in ("path", "query"):
        fix = f"{remove(*removal_targets(api.document, field))}, or move it to the body"
        yield Finding(field, "it is secret, and would go into a URL, which gets logged", fix)
    if (name in CODES | TOKENS or kind == "code") and (targets := api.fixed_by(field)):
        yield Finding(field, "every user would get one code", remove(*targets))
    if name in CODES and field.is_sent and kind != "code" and field.facts.get("type") == "string":
        fix = update(field.target, f"{KIND}: code")
        yield Finding(field, "it has no kind, so is sent as typed", fix, is_certain=False)


def _may_be_a_secret(field: SchemaNode) -> bool:
    name = plain_name(field)
    has_the_name = _LIKE_A_SECRET.search(name) and not _PUBLIC_CODE.search(name)
    return bool(has_the_name) or field.facts.get("format") == "password"


def _secrets_in_maps(api: Api) -> Iterator[Finding]:
    for holder, field in api.in_maps:
        is_secret = field.marks.secret or plain_name(field) in _SECRETS
        is_hidden = holder.name and api.is_secret(holder)
        if is_secret and not is_hidden and field.facts.get("type") != "boolean":
            fix = f"list the fields of {holder.target} under `properties`"
            if holder.name:
                fix = update(holder.target, _MARK)
            yield Finding(field, "it is inside a map, and would show in reprs and errors", fix)


def credentials(api: Api) -> Iterator[Finding]:
    """The client sends the account's credentials in a header, so no method may ask for them.

    Say that a body lists `api_secret` and `secret`. The first is the account's, and is refused
    unless it is removed or every method omits it. The second is data, and need only be marked.
    """
    schemes = api.document.data.get("components", {}).get("securitySchemes", {}).values()
    names_in_schemes = {api.document.resolve(scheme).get("name") for scheme in schemes}
    for operation in api.document.operations:
        arguments = [f for f in api.sent_by(operation) if not _is_omitted(operation, f)]
        found = [f for f in arguments if _is_credential(f) or f.name in names_in_schemes]
        # A key with no secret beside it lets nobody in. Vonage names an account by it.
        has_only_keys = all(plain_name(field) in _KEYS for field in found)
        for field in found:
            removal = remove(*removal_targets(api.document, field))
            if has_only_keys or (field.place == "path" and plain_name(field) in _KEYS):
                if field.marks.secret is False:
                    continue
                allow = update(field.target, f"{SECRET}: false")
                fix = f"if it only names an account, {allow}. Otherwise {removal}"
            else:
                fix = f"the client sends its own in a header, so {removal}"
            yield Finding(field, "a credential would be an ordinary argument", fix)


def _is_credential(field: SchemaNode) -> bool:
    name = plain_name(field)
    if name in _CREDENTIALS_OUTSIDE_A_BODY:
        return field.is_sent and field.place != "request"
    return field.is_sent and name in _CREDENTIALS


def _is_omitted(operation: PathOperation, field: SchemaNode) -> bool:
    is_argument = len(field.path) == 1  # A method cannot omit a field within another.
    return is_argument and all(field.path[0] in m.omit for m in methods_of(operation).values())


def no_defaults(api: Api) -> Iterator[Finding]:
    """A `default` never reaches the code. The one value of a strict field does."""
    for field in api.fields:
        if field.is_sent and field.marks.strict and not field.required:
            message = "it is optional, and would be sent though the caller left it out"
            yield Finding(field, message, f"{remove(f'{field.target}[{STRICT!r}]')}, or require it")


def origin(api: Api) -> Iterator[Finding]:
    """Credentials go only to a host that someone chose, encrypted, and to Verify's path there."""
    base_path = BASE_PATHS[api.version]
    urls = [str(server.get("url")) for server in api.document.data.get("servers", [])]
    if not urls or not _COMPLETE_URL.fullmatch(urls[0]):
        url = USUAL_ORIGIN + base_path
        fix = update("$.servers[0]", f"url: {url}")
        if not urls:
            fix = update("$", f"servers: [{{url: '{url}'}}]")
        going_to = urls[0] if urls else "no server"
        message = f"credentials would go to {going_to}, which is not a complete https URL"
        yield Finding("servers", message, f"{fix}, or with another that has no variables")
        return
    # All of them, as an overlay that updates the list adds its server after the first.
    is_in_paths = any(path.startswith(base_path) for path in api.document.data["paths"])
    for index, url in enumerate(urls):
        if not urlsplit(url).path.strip("/") and not is_in_paths:
            fix = (
                f'to call that host, give the client base_url="{url.rstrip("/")}" or set '
                "VONAGE_BASE_URL, and delete the action that sets it. To build it in instead, "
                + update("$.servers[0]", f"url: {url.rstrip('/')}{base_path}")
                + (f", and {remove(f'$.servers[{index}]')}" if index else "")
            )
            yield Finding("servers", f"{url} lacks {base_path}, where every call must go", fix)
    for operation in filter(api.has_known_route, api.document.operations):
        if api.document.base_path and not api.document.server(operation).path:
            fix = remove(target_of(api.document.servers_at(operation)))
            fix += ". To call another host, give the client `base_url`"
            yield Finding(operation.id, f"its own server lacks {base_path}", fix)
    if api.document.origin != USUAL_ORIGIN:
        message = f"credentials will go to {api.document.origin}, and not to {USUAL_ORIGIN}"
        yield Finding("servers", message, "make sure of that host", is_certain=False)
    if not api.document.base_path.endswith(base_path) and not is_in_paths:
        message = f"calls will go under {api.document.base_path}, and not under {base_path}"
        yield Finding("servers", message, "make sure of that path", is_certain=False)
