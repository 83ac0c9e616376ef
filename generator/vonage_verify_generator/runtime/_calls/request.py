"""Turn a method's arguments into the parts of a request, or refuse them."""

import json
import sys
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from typing import Any, NamedTuple
from urllib.parse import quote, urlencode

from .._values.kinds import BadValueError, Field
from .._values.models import Fields
from ..errors import InvalidParameter, VerifyError
from .wire import Operation

Arguments = Mapping[str, Any]
_PACKAGE = __name__.rsplit(".", 2)[0]
_LONGEST_TARGET = 8000
# v1 would also take credentials from a body.
_CREDENTIALS = ("api_key", "api_secret")
_ENCODER = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), allow_nan=False)


class Request(NamedTuple):
    """A request without its origin and credentials."""

    target: str
    headers: dict[str, str]
    body: bytes | None
    xml: bool
    """Whether it asks for XML."""
    fields: list[tuple[Field, Any]]
    """Each field that is sent, at any depth, with its value."""

    def secrets(self) -> Iterator[str]:
        return (text for field, value in self.fields if field.secret for text in _texts(value))


def build_request(operation: Operation[Any], arguments: Arguments, *, xml: bool) -> Request:
    try:
        return _build(operation, arguments, xml and operation.read_xml is not None)
    except BadValueError as bad:
        error = refusal(operation, bad)
    raise error


def refusal(operation: Operation[Any], bad: BadValueError) -> VerifyError:
    return bad.error(
        f"{operation.name} was not sent: {bad}.",
        invalid_parameters=[InvalidParameter(bad.name, bad.reason)],
    )


def _build(operation: Operation[Any], arguments: Arguments, xml: bool) -> Request:
    segments = operation.segments.prepare(arguments)
    if operation.format_segment:
        segments[operation.format_segment] = "xml" if xml else "json"
    target = operation.path
    for name, value in segments.items():
        target = target.replace(f"{{{name}}}", quote(_text(value), safe=""))
    query = operation.query.prepare(arguments)
    if query and (encoded := _urlencode(query)):
        target += f"?{encoded}"
    if len(target) > _LONGEST_TARGET:
        raise BadValueError("is too long for a URL").under(
            max(arguments, key=lambda name: len(str(arguments[name])))
        )

    headers = {"Accept": "text/xml, text/plain" if xml else "application/json"}
    own_headers = operation.headers.prepare(arguments)
    for name, value in own_headers.items():
        headers[name] = text = _text(value)
        if not (text.isascii() and text.isprintable()):
            raise BadValueError("must be printable ASCII").under(name)
    sent = [
        *operation.segments.fields_in(segments),
        *operation.query.fields_in(query),
        *operation.headers.fields_in(own_headers),
    ]
    if not operation.bodies:
        return Request(target, headers, None, xml, sent)

    fields, values = _prepare_body(operation.bodies, arguments)
    sent += fields.fields_in(values)
    if (extra := arguments.get("extra_body")) is not None:
        values |= _undocumented(operation, extra)
    if operation.form:
        headers["Content-Type"] = "application/x-www-form-urlencoded"
        return Request(target, headers, _urlencode(values).encode(), xml, sent)
    headers["Content-Type"] = "application/json"
    return Request(target, headers, _json(values), xml, sent)


def _prepare_body(
    bodies: tuple[Fields, ...], arguments: Arguments
) -> tuple[Fields, dict[str, Any]]:
    """Return the first form of the body that takes these arguments, and its values."""
    *earlier, last = bodies if len(bodies) == 1 else _forms_taking(bodies, arguments)
    for body in earlier:
        with suppress(BadValueError):
            return body, body.prepare(arguments)
    return last, last.prepare(arguments)


def _forms_taking(bodies: tuple[Fields, ...], arguments: Arguments) -> tuple[Fields, ...]:
    members = [member for body in bodies for member in body.members]
    given = {m.attribute for m in members if arguments.get(m.attribute) is not None}
    named = {m.name: arguments[m.attribute] for m in members if m.attribute in given}
    tagged = [body for body in bodies if body.has_tags(body.tags | named)] or bodies
    forms = []
    for body in tagged:
        required = {m.attribute for m in body.members if m.required and m.name not in body.tags}
        if required <= given <= {member.attribute for member in body.members}:
            forms.append(body)
    if not forms:
        choices = (" and ".join(m.attribute for m in body.members if m.required) for body in tagged)
        raise BadValueError("must be given, and only one of them").under(" or ".join(choices))
    return tuple(forms)


def _undocumented(operation: Operation[Any], extra: object) -> Mapping[str, Any]:
    """Return `extra`, unless it would get a value past the checks of a documented field."""
    if not isinstance(extra, Mapping) or not all(isinstance(name, str) for name in extra):
        raise BadValueError("must be a dict with strings for keys").under("extra_body")
    tables = (operation.segments, operation.query, *operation.bodies)
    names = [member.name for table in tables for member in table.members]
    taken = {_bare(name) for name in (*names, *operation.omitted, *_CREDENTIALS)}
    for name, value in extra.items():
        path = f"extra_body.{name}"
        if _bare(name) in taken:
            raise BadValueError("is a documented field, so cannot be an extra one").under(path)
        _json({name: value}, path)
    return extra


def _bare(name: str) -> str:
    """Drop what a server's parser may overlook: letter case, punctuation, and a [subscript]."""
    return "".join(filter(str.isalnum, name.lstrip("[").partition("[")[0])).casefold()


def _json(value: Any, name: str = "the body") -> bytes:
    try:
        return _ENCODER.encode(value).encode()
    except (TypeError, ValueError, RecursionError):
        raise BadValueError("holds a value that JSON cannot carry").under(name) from None


def _text(value: Any) -> str:
    return value if isinstance(value, str) else _json(value).decode()


def _texts(value: Any) -> Iterator[str]:
    if isinstance(value, dict | list):
        for part in value.values() if isinstance(value, dict) else value:
            yield from _texts(part)
    else:
        yield _text(value)


def _urlencode(values: Mapping[str, Any]) -> str:
    return urlencode(
        [
            (name, _text(item))
            for name, value in values.items()
            for item in (value if isinstance(value, list | tuple) else [value])
            if item is not None
        ]
    )


def warn_of_deprecations(operation: Operation[Any], sent: Iterable[tuple[Field, Any]] = ()) -> None:
    """Warn of what the documents mark as deprecated, at the caller's own line."""
    if operation.deprecated:
        _warn(f"Vonage has deprecated {operation.name}.")
    for name in dict.fromkeys(field.attribute for field, _ in sent if field.deprecated):
        _warn(f"Vonage has deprecated {name} in {operation.name}.")


def _warn(message: str) -> None:
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith(f"{_PACKAGE}."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, DeprecationWarning, stacklevel=level)
