"""Spell a single value as Python, with its type and its wire kind."""

from openapi_python_client.parser import properties
from openapi_python_client.parser.properties.protocol import PropertyProtocol

from vonage_verify_contract.documents.extensions import KINDS, FieldKind, Marks
from vonage_verify_contract.documents.openapi import Json, python_pattern
from vonage_verify_contract.errors import InputError

from ..runtime import errors

_TEXT = FieldKind("Text", "")
_INTEGER = FieldKind("Integer", 0, "int")
_NUMBER = FieldKind("Number", 0, "float")
SEGMENT = FieldKind("Segment", "", "str | UUID")


def call(function: str, *arguments: str, **keywords: str | None) -> str:
    """Return the source of a call. Keywords that are None are left out."""
    named = (f"{name}={value}" for name, value in keywords.items() if value is not None)
    return f"{function}({', '.join([*arguments, *named])})"


def literal(value: object) -> str | None:
    """Return the source of a keyword's value, or None if there is nothing to say."""
    if value is None or value is False:
        return None
    if isinstance(value, str) and "\\" in value and _fits_raw_string(value):
        return f'r"{value}"'
    return repr(tuple(value) if isinstance(value, list) else value)


def _fits_raw_string(text: str) -> bool:
    return text.isprintable() and '"' not in text and not text.endswith("\\")


def _is_api_error(name: str) -> bool:
    found = getattr(errors, name, None)
    return isinstance(found, type) and issubclass(found, errors.ApiError)


def error_class(name: str) -> str:
    if not _is_api_error(name):
        choices = ", ".join(n for n in errors.__all__ if _is_api_error(n))
        raise InputError(f"{name} is not errors.ApiError or one of its subclasses: {choices}")
    return f"errors.{name}"


def constant(schema: Json, *, sent: bool, required: bool) -> str | float | None:
    """Return the only value of a field that says what the object around it is."""
    values = schema.get("enum", [])
    is_tag = sent and required and [type(value) for value in values] == [str]
    return values[0] if is_tag else Marks(schema).verdict


def fixed(value: str | float) -> tuple[str, str]:
    annotation = "float" if isinstance(value, float) else f"Literal[{value!r}]"
    return annotation, call("wire.Constant", repr(value))


def bounds(schema: Json) -> tuple[float | None, float | None]:
    """Return the least and the greatest number that is allowed, where there is such a number."""

    def bound(limit: str, step: int) -> float | None:
        value: float | None = schema.get(limit)
        if value is None or not schema.get(f"exclusive{limit.title()}"):
            return value
        return value + step if isinstance(value, int) and schema.get("type") == "integer" else None

    return bound("minimum", 1), bound("maximum", -1)


def scalar(prop: PropertyProtocol, schema: Json, *, sent: bool, required: bool) -> tuple[str, str]:
    """Return the annotation and the source of the kind. Only what is sent gets its limits."""
    kind = KINDS.get(Marks(schema).kind or "", _TEXT)
    if (value := constant(schema, sent=sent, required=required)) is not None:
        return fixed(value)
    if kind.is_read:
        return kind.annotation, f"wire.{kind.wire_class}()"
    if isinstance(prop, properties.DateTimeProperty):
        return "datetime", "wire.Time()"
    if isinstance(prop, properties.BooleanProperty):
        return "bool", "wire.Boolean()"
    if schema.get("type") in ("integer", "number"):
        return _number(schema, kind, sent)
    if isinstance(prop, properties.AnyProperty | properties.ConstProperty):
        return "Any", "wire.Kind()"
    if sent:
        return text(schema, kind if "string" in kind.types else _TEXT)
    return "str", call(
        "wire.Text", min_length="1" if required and schema.get("minLength") else None
    )


def text(schema: Json, kind: FieldKind, **more: str | None) -> tuple[str, str]:
    marks = Marks(schema)
    choices = [str(value) for value in schema.get("enum", []) if value is not None]
    source = call(
        f"wire.{kind.wire_class}",
        **more,
        national_with=literal(marks.national_with if kind is KINDS["phone"] else None),
        min_length=literal(schema.get("minLength") or None),
        max_length=literal(schema.get("maxLength")),
        pattern=literal(python_pattern(schema.get("pattern", "")) or None),
        pattern_rule=literal(marks.pattern_rule),
        choices=literal(choices or None),
        error=marks.error_class and error_class(marks.error_class),
    )
    return f"Literal[{', '.join(map(repr, choices))}]" if choices else kind.annotation, source


def _number(schema: Json, kind: FieldKind, sent: bool) -> tuple[str, str]:
    if schema["type"] not in kind.types:
        kind = _INTEGER if schema["type"] == "integer" else _NUMBER
    limits = schema if sent else {}
    least, greatest = bounds(limits)
    return kind.annotation, call(
        f"wire.{kind.wire_class}",
        minimum=literal(least),
        maximum=literal(greatest),
        choices=literal(limits.get("enum")),
    )
