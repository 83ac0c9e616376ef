# Generated from the generator's runtime/_calls/drafting.py. Do not edit.
"""Turn a method's arguments into the parts of a request, or refuse them."""

import json
from collections.abc import Mapping
from typing import Any, NamedTuple
from urllib.parse import quote, urlencode

from .._values.kinds import BadValueError
from .._values.models import Fields
from ..errors import InvalidParameter, VerifyError
from .operation import Operation

Arguments = Mapping[str, Any]
_LONGEST_TARGET = 8000
_ENCODER = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), allow_nan=False)


class Draft(NamedTuple):
    """A request without its origin and credentials."""

    target: str
    headers: dict[str, str]
    body: bytes | None
    secrets: list[str]


def draft_request(operation: Operation[Any], arguments: Arguments, *, xml: bool) -> Draft:
    try:
        return _draft(operation, arguments, xml)
    except BadValueError as bad:
        error = refusal(operation, bad)
    raise error


def refusal(operation: Operation[Any], bad: BadValueError) -> VerifyError:
    return bad.error(
        f"{operation.name} was not sent: {bad}.",
        invalid_parameters=[InvalidParameter(bad.name, bad.reason)],
    )


def _draft(operation: Operation[Any], arguments: Arguments, xml: bool) -> Draft:
    segments = operation.segments.prepare(arguments)
    if operation.format_segment:
        segments[operation.format_segment] = "xml" if xml else "json"
    target = operation.path
    for name, value in segments.items():
        target = target.replace(f"{{{name}}}", quote(_text(value), safe=""))
    if query := _urlencode(operation.query.prepare(arguments)):
        target += f"?{query}"
    if len(target) > _LONGEST_TARGET:
        raise BadValueError("is too long for a URL").under(
            max(arguments, key=lambda name: len(str(arguments[name])))
        )

    headers = {"Accept": "text/xml, text/plain" if xml else "application/json"}
    for name, value in operation.headers.prepare(arguments).items():
        headers[name] = text = _text(value)
        if not (text.isascii() and text.isprintable()):
            raise BadValueError("must be printable ASCII").under(name)
    if not operation.bodies:
        return Draft(target, headers, None, [])

    fields = _choose_body(operation.bodies, arguments)
    values = fields.prepare(arguments)
    secrets = [str(values[m.name]) for m in fields.members if m.secret and m.name in values]
    if operation.form:
        headers["Content-Type"] = "application/x-www-form-urlencoded"
        return Draft(target, headers, _urlencode(values).encode(), secrets)
    headers["Content-Type"] = "application/json"
    return Draft(target, headers, _json(values), secrets)


def _choose_body(bodies: tuple[Fields, ...], arguments: Arguments) -> Fields:
    if len(bodies) == 1:
        return bodies[0]
    given = {
        m.attribute for body in bodies for m in body.members if arguments[m.attribute] is not None
    }
    for body in bodies:
        required = {member.attribute for member in body.members if member.required}
        if required <= given <= {member.attribute for member in body.members}:
            return body
    forms = (" and ".join(m.attribute for m in body.members if m.required) for body in bodies)
    raise BadValueError("must be given, and only one of them").under(" or ".join(forms))


def _json(value: Any) -> bytes:
    try:
        return _ENCODER.encode(value).encode()
    except (TypeError, ValueError):
        raise BadValueError("holds a value that JSON cannot carry").under("the body") from None


def _text(value: Any) -> str:
    return value if isinstance(value, str) else _json(value).decode()


def _urlencode(values: Mapping[str, Any]) -> str:
    return urlencode(
        [
            (name, _text(item))
            for name, value in values.items()
            for item in (value if isinstance(value, list) else [value])
        ]
    )
