"""Put a value's limits and a call's errors into words, and lay words out as a docstring."""

import json
import textwrap
from collections.abc import Iterable, Iterator, Sequence

from vonage_verify_contract.documents.extensions import Marks, OperationMarks, RootMarks
from vonage_verify_contract.documents.openapi import Document, Json, PathOperation

from ..runtime import errors
from .scalars import bounds

DEPRECATED = "Deprecated by Vonage."
_WIDTH = 100
MOST_VALUES_LISTED = 8
_FROM_ANY_CALL = (
    "AuthenticationError RateLimitedError ServerError "
    "ConnectionFailedError OutcomeUnknownError MalformedResponseError"
).split()


def known_values(schema: Json) -> list[str]:
    """Return the values that are known of a field that can have others."""
    marks = Marks(schema)
    listed = [*marks.extensible_enum, *marks.known_values]
    return [value for value in dict.fromkeys(listed) if isinstance(value, str)]


def remarks(schema: Json, *, sent: bool) -> str:
    """Return the sentences that follow a value's description. Only what is sent has limits."""
    known = known_values(schema)
    sentences = [f"Known values: {_listed(known)}."] if 0 < len(known) <= MOST_VALUES_LISTED else []
    if sent and (limits := "; ".join(filter(None, _limits(schema)))):
        sentences.append(f"{limits[0].upper()}{limits[1:]}.")
    if schema.get("deprecated"):
        sentences.append(DEPRECATED)
    return " ".join(sentences)


def _limits(schema: Json) -> Iterator[str]:
    choices = [value for value in schema.get("enum", []) if value is not None]
    if _is_run(choices):
        yield f"from {choices[0]} to {choices[-1]}"
    elif len(choices) > 1:
        yield f"must be {_listed(choices[:-1])} or {choices[-1]}"
    span = _range(*bounds(schema))
    yield f"from {span}" if " to " in span else span
    for low, high, unit in (
        ("minLength", "maxLength", "characters"),
        ("minItems", "maxItems", "items"),
    ):
        least = schema.get(low, 0)
        # Nobody needs telling that a value cannot be empty.
        if span := _range(least if least > 1 else None, schema.get(high)):
            yield f"{span} {unit}"
    marks = Marks(schema)
    if marks.only_first:
        yield f"{marks.only_first} can only come first"
    if "pattern" in schema:
        yield marks.pattern_rule or f"must match {schema['pattern']}"


def _is_run(values: list[object]) -> bool:
    """Whether these are three or more integers in a row."""
    first = values[0] if len(values) > 2 else None
    return type(first) is int and values == list(range(first, first + len(values)))


def _range(least: float | None, most: float | None) -> str:
    if most is None:
        return "" if least is None else f"at least {least}"
    if least is None:
        return f"at most {most}"
    return f"exactly {most}" if least == most else f"{least} to {most}"


def _listed(values: Iterable[object]) -> str:
    return ", ".join(map(str, values))


def raises(
    document: Document, operation: PathOperation, before_sending: list[str]
) -> list[tuple[str, str]]:
    """Return each error of an operation's with its meaning, and then those of every call."""
    names = {*before_sending, *_documented_errors(document, operation)}
    classes = (kind for name, kind in vars(errors).items() if name in names - {*_FROM_ANY_CALL})
    own = [(kind.__name__, str(kind.__doc__).partition("\n")[0]) for kind in classes]
    return [*own, ("VerifyError", f"As from any call: {_listed(_FROM_ANY_CALL)}.")]


def _documented_errors(document: Document, operation: PathOperation) -> Iterator[str]:
    shared, own = RootMarks(document).error_classes, OperationMarks(operation).error_classes
    by_http, by_status = (shared.get(key, {}) | own.get(key, {}) for key in ("http", "status"))
    for code, reply in operation.data["responses"].items():
        if code[0] in "45":
            yield by_http.get(code) or by_http.get(f"{code[0]}XX", "ApiError")
        elif by_status:
            statuses = _statuses(document, document.resolve(reply))
            yield from (by_status[status] for status in statuses if status in by_status)


def _statuses(document: Document, reply: Json) -> Iterator[str]:
    for media in reply.get("content", {}).values():
        schema = document.flatten(media.get("schema", {}))
        for member in document.alternatives(schema) or [schema]:
            status = document.flatten(
                document.flatten(member).get("properties", {}).get("status", {})
            )
            yield from map(str, [*status.get("enum", []), *known_values(status)])


def packed(values: Sequence[str]) -> str:
    """Return strings as the indented lines of a list, with as many on each as fit."""
    lines = [" " * 3]
    for source in (f"{json.dumps(value, ensure_ascii=False)}," for value in values):
        if len(lines[-1]) + len(source) >= _WIDTH:
            lines.append(" " * 3)
        lines[-1] += f" {source}"
    return "\n".join(lines)


def docstring(text: str, indent: int, **sections: Sequence[tuple[str, str]]) -> str:
    """Return a docstring whose first line will be put at column `indent`."""
    margin = " " * indent
    first, _, rest = _plain(text).partition(". ")
    if len(_plain(text)) + indent + 6 <= _WIDTH or not rest:
        lines = _wrap(_plain(text), indent + 6)
    else:
        lines = [*_wrap(f"{first}.", indent + 3), "", *_wrap(rest, indent)]
    for heading, entries in sections.items():
        lines += ["", f"{heading}:"] if entries else []
        for name, meaning in entries:
            lines += _wrap(f"{name}: {_plain(meaning)}", indent, " " * 4, " " * 8)
    body = "\n".join(lines).replace("\\", "\\\\").replace('"', '\\"')
    closing = f'\n{margin}"""' if len(lines) > 1 else '"""'
    return f'"""{textwrap.indent(body, margin).lstrip()}{closing}'


def _plain(text: str) -> str:
    return "".join(filter(str.isprintable, " ".join(str(text).split())))


def _wrap(text: str, indent: int, first: str = "", later: str = "") -> list[str]:
    return textwrap.wrap(
        text, _WIDTH - indent, initial_indent=first, subsequent_indent=later, break_on_hyphens=False
    )
