"""Read our `x-` extensions into typed objects. Everything else asks these, so that all agree.

A value of the wrong type is read as absent. The generator names it, from the table `EXTENSIONS`.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from types import UnionType
from typing import Any, NamedTuple

from .openapi import HTTP_METHODS, Document, Json, PathOperation


class FieldKind(NamedTuple):
    """What a value is, beyond its JSON type."""

    wire_class: str
    """The class in the client's `wire` module that checks, writes and reads it."""
    sample: str | int
    """A value that is of this kind, to try a new client with."""
    annotation: str = "str"
    types: tuple[str, ...] = ("string",)
    is_read: bool = False
    """Whether replies are read as it too. Most kinds only tidy what is sent."""
    is_personal: bool = False
    shape: tuple[str, str] | None = None
    """The pattern that it has on the wire, and the words for a value that breaks it."""


_E164 = "[1-9][0-9]{6,14}", "must be in E.164 format, without + or 00"
_LOCALE = "[a-z]{2,3}(-[a-z0-9]{2,8}){0,2}", "must be a lower-case locale"
_DECIMAL = r"(\d+(\.\d+)?)?", "is not a decimal"
_UTC_TIME = r"(\d{4}-\d\d-\d\d \d\d:\d\d:\d\d)?", "is not a utc-time"
KINDS = {
    "phone": FieldKind("Phone", "447700900123", is_personal=True, shape=_E164),
    "sender": FieldKind("Sender", "Acme", is_personal=True),
    "email": FieldKind("Email", "user@example.com", is_personal=True),
    "code": FieldKind("Code", "1234"),
    "locale": FieldKind("Locale", "en-gb", shape=_LOCALE),
    "id": FieldKind("Id", "a", "str | UUID"),
    "hex-id": FieldKind("HexId", "a", "str | UUID"),
    "amount": FieldKind("Amount", 48, "Decimal | float | str", ("number", "integer")),
    "decimal": FieldKind("Price", "0.10", "Decimal", is_read=True, shape=_DECIMAL),
    "utc-time": FieldKind(
        "UtcTime", "2030-01-02 03:04:05", "datetime", is_read=True, shape=_UTC_TIME
    ),
}


class Expected(NamedTuple):
    words: str
    accepts: Callable[[Any], bool]


def _is_map_of(value: Any, entries: type | UnionType) -> bool:
    return isinstance(value, dict) and all(isinstance(v, entries) for v in value.values())


def _are_classes(value: Any) -> bool:
    is_known = isinstance(value, dict) and value.keys() <= {"http", "status"}
    return is_known and all(_is_map_of(classes, str) for classes in value.values())


FLAG = Expected("true or false", lambda value: isinstance(value, bool))
_TEXT = Expected("text", lambda value: isinstance(value, str))
_LIST = Expected("a list", lambda value: isinstance(value, list))
_NAMES = Expected("a list of names", lambda v: isinstance(v, list) and all(map(_TEXT.accepts, v)))
_TEXTS = Expected("a map of texts", lambda value: _is_map_of(value, str))
_VALUES = Expected("a map of single values", lambda value: _is_map_of(value, str | int | float))
_KIND = Expected(f"one of {', '.join(KINDS)}", lambda value: value in list(KINDS))
_HTTP_METHOD = Expected("an HTTP method", lambda value: str(value).lower() in HTTP_METHODS)
_METHODS = Expected("a map of methods, each with its options", lambda v: _is_map_of(v, dict))
_CLASSES = Expected("a map of classes under `http` or `status`", _are_classes)


class Extension(NamedTuple):
    expected: Expected
    places: tuple[str, ...]


EXTENSIONS: dict[str, Extension] = {}


def _define(name: str, expected: Expected, *places: str) -> str:
    EXTENSIONS[name] = Extension(expected, places)
    return name


KIND = _define("x-kind", _KIND, "a schema")
SECRET = _define("x-secret", FLAG, "a schema", "a parameter")
PERSONAL = _define("x-personal", FLAG, "a schema", "a parameter")
STRICT = _define("x-strict", FLAG, "a schema")
NATIONAL_WITH = _define("x-national-with", _TEXT, "a schema")
PATTERN_RULE = _define("x-pattern-rule", _TEXT, "a schema")
ERROR_CLASS = _define("x-error-class", _TEXT, "a schema")
EXTENSIBLE_ENUM = _define("x-extensible-enum", _LIST, "a schema")
KNOWN_VALUES = _define("x-known-values", _LIST, "a schema")
ONLY_FIRST = _define("x-only-first", _TEXT, "a schema")
REPLY_FORMAT = _define("x-reply-format", FLAG, "a parameter")
ALSO_NAMED = _define("x-also-named", _TEXT, "an `xml` object")
METHODS = _define("x-methods", _METHODS, "an operation")
SAFE_TO_REPEAT = _define("x-safe-to-repeat", FLAG, "an operation")
ALSO_ACCEPTS = _define("x-also-accepts", _HTTP_METHOD, "an operation")
ERROR_CLASSES = _define("x-error-classes", _CLASSES, "the root", "an operation")
ERROR_FIELD = _define("x-error-field", _TEXT, "the root")
CONFLICT_REASONS = _define("x-conflict-reasons", _TEXTS, "the root")
LEFT_OUT = _define("x-left-out", _TEXTS, "the root")
OPTIONS = {
    **dict.fromkeys(("description", "returns", "batch", "paginate", "follow"), _TEXT),
    **dict.fromkeys(("positional", "omit", "items"), _NAMES),
    "fixed": _VALUES,
}


def _read(owner: Json, name: str) -> Any:
    if (value := owner.get(name)) is None:
        return None
    if (expected := EXTENSIONS[name].expected) is FLAG:
        return bool(value)  # YAML 1.2 reads `yes` as text, and a secret marked so must stay one.
    return value if expected.accepts(value) else None


class Marks:
    """What the extensions say of one value, from its flattened schema."""

    def __init__(self, schema: Json) -> None:
        self.kind: str | None = _read(schema, KIND)
        self.secret: bool | None = _read(schema, SECRET)
        """False says that a name only looks like a secret's. See also `is_secret`."""
        self.personal = bool(_read(schema, PERSONAL))
        self.strict = bool(_read(schema, STRICT))
        self.national_with: str | None = _read(schema, NATIONAL_WITH)
        self.pattern_rule: str | None = _read(schema, PATTERN_RULE)
        self.error_class: str | None = _read(schema, ERROR_CLASS)
        self.extensible_enum: list[Any] = _read(schema, EXTENSIBLE_ENUM) or []
        self.known_values: list[Any] = _read(schema, KNOWN_VALUES) or []
        self.only_first: str | None = _read(schema, ONLY_FIRST)
        self.reply_format = bool(_read(schema, REPLY_FORMAT))
        self.also_named: str | None = _read(schema.get("xml", {}), ALSO_NAMED)
        values = schema.get("enum", [])
        is_single = len(values) == 1 and isinstance(values[0], str | int | float)
        self.verdict: str | float | None = values[0] if self.strict and is_single else None
        """The one value that a strict field may have."""


def parameter_schema(document: Document, parameter: Json) -> Json:
    """Return a parameter's flattened schema, with the marks that stand beside it."""
    beside = ("deprecated", REPLY_FORMAT, SECRET, PERSONAL)
    marks = {name: parameter[name] for name in beside if parameter.get(name)}
    return document.flatten(parameter.get("schema", {})) | marks


def is_secret(document: Document, schema: Json) -> bool:
    """Whether a value is secret as a whole. A list, map or union that can hold a secret is."""
    return any(marks.secret for marks in marks_within(document, schema))


def is_personal(document: Document, schema: Json) -> bool:
    """Whether a value names a person or an account, in the same sense."""
    return any(
        marks.personal or (marks.kind and KINDS[marks.kind].is_personal)
        for marks in marks_within(document, schema)
    )


def marks_within(document: Document, schema: Json) -> Iterator[Marks]:
    """Yield the marks of a value, and of its items, members and map values, but not its fields."""
    waiting, seen = [schema], []
    while waiting:
        flat = document.flatten(waiting.pop())
        if flat not in seen:
            seen.append(flat)
            yield Marks(flat)
            parts = flat.get("items"), flat.get("additionalProperties")
            waiting += [*Document.alternatives(flat), *(p for p in parts if isinstance(p, dict))]


@dataclass(frozen=True)
class MethodOptions:
    description: str | None = None
    positional: list[str] = field(default_factory=list)
    omit: list[str] = field(default_factory=list)
    fixed: Mapping[str, str | float] = field(default_factory=dict)
    returns: str | None = None
    items: list[str] = field(default_factory=list)
    batch: str | None = None
    paginate: str | None = None
    follow: str | None = None

    @property
    def styles(self) -> dict[str, str]:
        """Whichever of batch, paginate and follow is set, with the argument that it works on."""
        named = {"batch": self.batch, "paginate": self.paginate, "follow": self.follow}
        return {style: argument for style, argument in named.items() if argument}


class OperationMarks:
    def __init__(self, operation: PathOperation) -> None:
        self.methods = {
            name: MethodOptions(
                **{k: v for k, v in options.items() if k in OPTIONS and OPTIONS[k].accepts(v)}
            )
            for name, options in (_read(operation.data, METHODS) or {}).items()
        }
        """The methods that an overlay has named, which may be none."""
        self.safe_to_repeat = bool(_read(operation.data, SAFE_TO_REPEAT))
        self.also_accepts: str | None = _read(operation.data, ALSO_ACCEPTS)
        self.error_classes: dict[str, dict[str, str]] = _read(operation.data, ERROR_CLASSES) or {}
        """Under `http` and `status`, the class for each code, where it differs from the root's."""


class RootMarks:
    def __init__(self, document: Document) -> None:
        self.error_classes: dict[str, dict[str, str]] = _read(document.data, ERROR_CLASSES) or {}
        self.error_field: str | None = _read(document.data, ERROR_FIELD)
        self.conflict_reasons: dict[str, str] = _read(document.data, CONFLICT_REASONS) or {}
        self.left_out: dict[str, str] = _read(document.data, LEFT_OUT) or {}
        """The cause for each part that the client lacks, named as `Document.without` does."""
