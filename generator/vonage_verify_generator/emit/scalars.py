"""The Python type and wire kind of a single value."""

from openapi_python_client.parser import properties
from openapi_python_client.parser.properties.protocol import PropertyProtocol

from vonage_verify_contract.documents.extensions import KINDS, Kind, Marks
from vonage_verify_contract.documents.openapi import Json
from vonage_verify_contract.errors import InputError

from ..runtime import errors
from .python_source import call, literal

_TEXT = Kind("Text")
SEGMENT = Kind("Segment", "str | UUID")


def error_class(name: object) -> str:
    found = getattr(errors, str(name), None)
    if not (isinstance(found, type) and issubclass(found, errors.ApiError)):
        raise InputError(f"{name} is not errors.ApiError or one of its subclasses")
    return f"errors.{name}"


def constant(schema: Json, *, sent: bool, required: bool) -> str | None:
    """Return the only value of a field that says what the object around it is."""
    values = schema.get("enum", [])
    if len(values) == 1 and isinstance(values[0], str):
        return values[0] if Marks(schema).strict or (sent and required) else None
    return None


def scalar(prop: PropertyProtocol, schema: Json, *, sent: bool, required: bool) -> tuple[str, str]:
    """Return the annotation and the source of the kind. Only what is sent gets its limits."""
    kind = KINDS.get(Marks(schema).kind or "", _TEXT)
    if (value := constant(schema, sent=sent, required=required)) is not None:
        return f"Literal[{value!r}]", call("wire.Constant", repr(value))
    if kind.is_read:
        return kind.annotation, f"wire.{kind.wire_class}()"
    if isinstance(prop, properties.DateTimeProperty):
        return "datetime", "wire.Time()"
    if isinstance(prop, properties.BooleanProperty):
        return "bool", "wire.Boolean()"
    if isinstance(prop, properties.FileProperty):
        raise InputError("files are not supported")
    if schema.get("type") in ("integer", "number"):
        return _number(schema, kind, sent)
    if isinstance(prop, properties.AnyProperty | properties.ConstProperty):
        return "Any", "wire.Kind()"
    if sent:
        return text(schema, kind if "string" in kind.types else _TEXT)
    return "str", call(
        "wire.Text", min_length="1" if required and schema.get("minLength") else None
    )


def text(schema: Json, kind: Kind, **more: str | None) -> tuple[str, str]:
    marks = Marks(schema)
    choices = [value for value in schema.get("enum", []) if value is not None]
    pattern = schema.get("pattern", "")
    if pattern.endswith("$") and not pattern.endswith("\\$"):
        pattern = pattern[:-1] + r"\Z"  # Python's $ also matches before a final newline.
    source = call(
        f"wire.{kind.wire_class}",
        **more,
        national_with=literal(marks.national_with if kind is KINDS["phone"] else None),
        min_length=literal(schema.get("minLength") or None),
        max_length=literal(schema.get("maxLength")),
        pattern=literal(pattern or None),
        pattern_rule=literal(marks.pattern_rule),
        choices=literal(choices or None),
        error=marks.error_class and error_class(marks.error_class),
    )
    return f"Literal[{', '.join(map(repr, choices))}]" if choices else kind.annotation, source


def _number(schema: Json, kind: Kind, sent: bool) -> tuple[str, str]:
    if schema["type"] not in kind.types:
        kind = Kind("Integer", "int") if schema["type"] == "integer" else Kind("Number", "float")
    limits = schema if sent else {}
    return kind.annotation, call(
        f"wire.{kind.wire_class}",
        minimum=literal(limits.get("minimum")),
        maximum=literal(limits.get("maximum")),
        choices=literal(limits.get("enum")),
    )
