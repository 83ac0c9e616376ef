"""The Python type and wire kind of a single value."""

from openapi_python_client.parser import properties
from openapi_python_client.parser.properties.protocol import PropertyProtocol

from vonage_verify_contract.documents.openapi import Json
from vonage_verify_contract.errors import InputError

from ..runtime import errors
from .python_source import call, literal

_TEXT_KINDS = {kind: kind.title() for kind in ("phone", "sender", "email", "code", "locale", "id")}
_TEXT_KINDS["hex-id"] = "HexId"
_TAKE_A_UUID = ("wire.Id", "wire.HexId", "wire.Segment")
_OTHER_KINDS = {"decimal": ("Decimal", "Price"), "utc-time": ("datetime", "UtcTime")}


def error_class(name: object) -> str:
    found = getattr(errors, str(name), None)
    if not (isinstance(found, type) and issubclass(found, errors.ApiError)):
        raise InputError(f"{name} is not errors.ApiError or one of its subclasses")
    return f"errors.{name}"


def constant(schema: Json, *, sent: bool, required: bool) -> str | None:
    """Return the only value of a field that says what the object around it is."""
    values = schema.get("enum", [])
    if len(values) == 1 and isinstance(values[0], str):
        return values[0] if schema.get("x-strict") or (sent and required) else None
    return None


def scalar(prop: PropertyProtocol, schema: Json, *, sent: bool, required: bool) -> tuple[str, str]:
    """Return the annotation and the source of the kind. Only what is sent gets its limits."""
    kind = schema.get("x-kind")
    if kind not in (None, "amount", *_TEXT_KINDS, *_OTHER_KINDS):
        raise InputError(f"x-kind {kind} is not known")
    if (value := constant(schema, sent=sent, required=required)) is not None:
        return f"Literal[{value!r}]", call("wire.Constant", repr(value))
    if kind in _OTHER_KINDS:
        return _OTHER_KINDS[kind][0], f"wire.{_OTHER_KINDS[kind][1]}()"
    if isinstance(prop, properties.DateTimeProperty):
        return "datetime", "wire.Time()"
    if isinstance(prop, properties.BooleanProperty):
        return "bool", "wire.Boolean()"
    if isinstance(prop, properties.FileProperty):
        raise InputError("files are not supported")
    if schema.get("type") in ("integer", "number"):
        return _number(schema, sent)
    if isinstance(prop, properties.AnyProperty | properties.ConstProperty):
        return "Any", "wire.Kind()"
    if sent:
        return text(schema, f"wire.{_TEXT_KINDS.get(str(kind), 'Text')}")
    return "str", call(
        "wire.Text", min_length="1" if required and schema.get("minLength") else None
    )


def text(schema: Json, kind: str, **more: str | None) -> tuple[str, str]:
    choices = [value for value in schema.get("enum", []) if value is not None]
    pattern = schema.get("pattern", "")
    if pattern.endswith("$") and not pattern.endswith("\\$"):
        pattern = pattern[:-1] + r"\Z"  # Python's $ also matches before a final newline.
    source = call(
        kind,
        **more,
        national_with=literal(schema.get("x-national-with")),
        min_length=literal(schema.get("minLength") or None),
        max_length=literal(schema.get("maxLength")),
        pattern=literal(pattern or None),
        pattern_rule=literal(schema.get("x-pattern-rule")),
        choices=literal(choices or None),
        error=error_class(schema["x-error-class"]) if "x-error-class" in schema else None,
    )
    annotation = "str | UUID" if kind in _TAKE_A_UUID else "str"
    return f"Literal[{', '.join(map(repr, choices))}]" if choices else annotation, source


def _number(schema: Json, sent: bool) -> tuple[str, str]:
    if schema.get("x-kind") == "amount":
        annotation, kind = "Decimal | float | str", "Amount"
    else:
        annotation, kind = (
            ("int", "Integer") if schema["type"] == "integer" else ("float", "Number")
        )
    limits = schema if sent else {}
    return annotation, call(
        f"wire.{kind}",
        minimum=literal(limits.get("minimum")),
        maximum=literal(limits.get("maximum")),
        choices=literal(limits.get("enum")),
    )
