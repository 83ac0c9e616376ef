"""Name each mark that has no effect. Refuse one that would break the client or seems a promise."""

from collections.abc import Iterator
from itertools import chain

from vonage_verify_contract.documents import extensions as x
from vonage_verify_contract.documents.openapi import (
    HTTP_METHODS,
    Json,
    Location,
    is_schema,
    target_of,
    walk,
)

from ..fields import SchemaNode, methods_of
from .findings import Api, Finding, remove, update

_PROMISES = (x.SECRET, x.PERSONAL, x.STRICT)
_GUARDED_KINDS = ("phone", "email", "code")
_HINTS = (x.PATTERN_RULE, x.KNOWN_VALUES, x.EXTENSIBLE_ENUM, x.ALSO_NAMED, x.ALSO_ACCEPTS)


def marks(api: Api) -> Iterator[Finding]:
    for location, node in walk(api.document.data):
        for name in node:
            if name in x.EXTENSIONS:
                yield from _as_written(location, node, name)
    for operation in api.document.operations:
        omitted = {name for options in methods_of(operation).values() for name in options.omit}
        for name in sorted(omitted - {field.name for field in api.sent_by(operation)}):
            yield Finding(operation.id, f"it has no {name} to omit", "Correct the name", False)
    for field in api.fields:
        if field.marks.strict and field.marks.verdict is None:
            fix = update(field.target, "enum: [VALUE]")
            if "enum" in field.facts:
                fix = remove(f"{field.target}.enum[?@ != VALUE]")
            fix += ", where VALUE is the one that it must have"
            message = "it works only on a field with one `enum` value"
            yield Finding(f"`{x.STRICT}` at {field.target}", message, fix, not field.is_sent)
        for name, need, is_certain in _needs(field, api):
            where = f"`{name}` at {field.target}"
            yield Finding(where, f"it works only on {need}", "Move or remove it", is_certain)


def _as_written(location: Location, node: Json, name: str) -> Iterator[Finding]:
    where, value = f"`{name}` at {target_of(location)}", node[name]
    expected, places = x.EXTENSIONS[name]
    if "$ref" in node or _place(location) not in places:
        is_promise = bool(value) and (name in _PROMISES or value in _GUARDED_KINDS)
        fix = f"Put it on {' or '.join(places)}, and not beside a `$ref`"
        yield Finding(where, "it has no effect there", fix, is_promise)
    elif not expected.accepts(value):
        is_flag = expected is x.FLAG
        outcome = f"counts as {str(bool(value)).lower()}" if is_flag else "cannot be used"
        is_harmless = is_flag or value is None or name in _HINTS
        yield Finding(where, f"{value!r:.80} {outcome}", f"Give {expected.words}", not is_harmless)
    elif name == x.METHODS:
        for option, given in chain.from_iterable(options.items() for options in value.values()):
            if option not in x.OPTIONS:
                yield Finding(where, f"it has no option {option}", f"Use {', '.join(x.OPTIONS)}")
            elif not x.OPTIONS[option].accepts(given):
                yield Finding(
                    where, f"`{option}` cannot be used", f"Give {x.OPTIONS[option].words}"
                )


def _place(location: Location) -> str | None:
    if not location:
        return "the root"
    if is_schema(location):
        return "a schema"
    if location[-1] == "xml":
        return "an `xml` object"
    if location[-2:-1] == ("parameters",):
        return "a parameter"
    return "an operation" if location[0] == "paths" and location[-1] in HTTP_METHODS else None


def _needs(field: SchemaNode, api: Api) -> Iterator[tuple[str, str, bool]]:
    """Yield each mark that does not fit its field, what it needs, and whether that is an error."""
    marks, schema = field.marks, field.facts
    if marks.kind and schema.get("type") not in (kind := x.KINDS[marks.kind]).types:
        is_guarded = field.is_sent and marks.kind in _GUARDED_KINDS
        is_misread = kind.is_read and "type" in schema
        yield f"{x.KIND}: {marks.kind}", f"type {' or '.join(kind.types)}", is_guarded or is_misread
    if marks.national_with and marks.kind != "phone":
        yield x.NATIONAL_WITH, "a field of the kind phone", field.is_sent
    elif marks.national_with and marks.national_with not in (f.name for f in api.beside(field)):
        yield x.NATIONAL_WITH, f"a field that has {marks.national_with} beside it", False
    if (marks.secret or marks.personal) and field.is_whole_body:
        yield x.SECRET if marks.secret else x.PERSONAL, "a field, and not on a whole body", True
    if marks.reply_format and not (field.place == "path" and schema.get("enum")):
        yield x.REPLY_FORMAT, "a path parameter with an `enum`", True
    if marks.pattern_rule and "pattern" not in schema:
        yield x.PATTERN_RULE, "a field with a `pattern`", False
    if marks.only_first and "items" not in schema:
        yield x.ONLY_FIRST, "an array", False
    if marks.error_class and schema.get("type") != "string":
        yield x.ERROR_CLASS, "a string", False
