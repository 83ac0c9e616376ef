"""Read a request's values, and hold them to their schema."""

import itertools
import json
import math
import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple, NoReturn

from jsonschema import Draft4Validator, FormatChecker, ValidationError, validators

from ._documents import Json

_MOST_FLAWS = 20
_INTEGER = re.compile(r"-?[0-9]{1,1000}")
_NUMBER = re.compile(r"-?[0-9]{1,400}(\.[0-9]+)?([eE][-+]?[0-9]{1,3})?")
_KINDS = {
    "phone": (re.compile(r"[1-9][0-9]{6,14}"), "must be in E.164 format, without + or 00"),
    "locale": (re.compile(r"[a-z]{2,3}(-[a-z0-9]{2,8}){0,2}"), "must be a lower-case locale"),
}


class Flaw(NamedTuple):
    path: tuple[str | int, ...]
    keyword: str
    reason: str


def parse_json(body: bytes) -> Any:
    def refuse(constant: str) -> NoReturn:
        raise ValueError(f"{constant} is not JSON")

    try:
        return json.loads(body, parse_constant=refuse)
    except RecursionError:
        raise ValueError("it is nested too deeply") from None


def typed(pairs: Iterable[tuple[str, str]], schema: Json) -> Json:
    """Give a form's or a query's text the types of its schema. Of repeats, the first counts."""
    values: Json = {}
    for name, text in pairs:
        member = schema.get("properties", {}).get(name, {})
        if member.get("type") == "array":
            values.setdefault(name, []).append(_scalar(text, member.get("items", {})))
        else:
            values.setdefault(name, _scalar(text, member))
    return values


def _scalar(text: str, schema: Json) -> Any:
    kind = schema.get("type")
    if kind in ("integer", "number") and _INTEGER.fullmatch(text):
        return int(text)
    if kind == "number" and _NUMBER.fullmatch(text) and math.isfinite(float(text)):
        return float(text)
    return {"true": True, "false": False}.get(text, text) if kind == "boolean" else text


def flaws(value: Any, schema: Json) -> list[Flaw]:
    errors = _Validator(schema, format_checker=_FORMATS).iter_errors(value)
    try:
        return [_flaw(error) for error in itertools.islice(errors, _MOST_FLAWS)]
    except RecursionError:
        return [Flaw((), "depth", "is nested too deeply")]


def _flaw(error: ValidationError) -> Flaw:
    keyword, limit = str(error.validator), error.validator_value
    # jsonschema's own messages quote the value, which may be a code.
    reason = {
        "type": f"must be of type {limit}",
        "enum": f"must be one of {limit}",
        "format": f"must be a valid {limit}",
    }.get(keyword, f"breaks the limit {keyword} {limit}")
    is_ours = keyword in _KEYWORDS and keyword != "type"
    return Flaw(tuple(error.absolute_path), keyword, error.message if is_ours else reason)


Errors = Iterator[ValidationError]


def _required(validator: Any, names: list[str], value: Any, schema: Json) -> Errors:
    if isinstance(value, dict):
        yield from (ValidationError("is required", path=[n]) for n in names if n not in value)


def _type(validator: Any, name: Any, value: Any, schema: Json) -> Errors:
    if value is not None or not schema.get("nullable"):
        yield from Draft4Validator.VALIDATORS["type"](validator, name, value, schema)


def _pattern(validator: Any, pattern: str, value: Any, schema: Json) -> Errors:
    # Python's $ also matches before a final newline.
    exact = re.sub(r"(?<!\\)\$$", r"\\Z", pattern)
    if isinstance(value, str) and not re.search(exact, value, re.ASCII):
        yield ValidationError(f"must match {pattern}")


def _one_of(validator: Any, members: list[Json], value: Any, schema: Json) -> Errors:
    tag = schema.get("discriminator", {}).get("propertyName")
    if tag and isinstance(value, dict):
        for member in members:
            if value.get(tag) in member.get("properties", {}).get(tag, {}).get("enum", []):
                yield from validator.descend(value, member)
                return
    if sum(validator.evolve(schema=member).is_valid(value) for member in members) != 1:
        yield ValidationError("must have exactly one of the documented forms")


def _kind(validator: Any, kind: str, value: Any, schema: Json) -> Errors:
    # A number that may be national is read together with its country.
    if kind in _KINDS and isinstance(value, str) and "x-national-with" not in schema:
        shape, reason = _KINDS[kind]
        if not shape.fullmatch(value):
            yield ValidationError(reason)


def _listed(validator: Any, known: list[Any], value: Any, schema: Json) -> Errors:
    # Nobody knows the full list of locales.
    if schema.get("x-kind") != "locale" and value not in known:
        yield ValidationError(f"must be one of {known}")


def _only_first(validator: Any, channel: str, value: Any, schema: Json) -> Errors:
    for index, step in enumerate(value if isinstance(value, list) else []):
        if index and isinstance(step, dict) and step.get("channel") == channel:
            yield ValidationError(f"can be {channel} only in the first step", path=[index])


_KEYWORDS = {
    "required": _required,
    "type": _type,
    "pattern": _pattern,
    "oneOf": _one_of,
    "x-kind": _kind,
    "x-extensible-enum": _listed,
    "x-only-first": _only_first,
}
_Validator = validators.extend(Draft4Validator, _KEYWORDS)  # type: ignore[no-untyped-call]
_FORMATS = FormatChecker(["email"])
