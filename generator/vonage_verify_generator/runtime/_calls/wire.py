"""The words in which generated code describes the API: operations, and the kinds of field."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, Generic, NamedTuple, TypeVar

from attrs import frozen

from .._values.containers import Array, Form, FreeObject, Object, OneOf, OneOrList
from .._values.kinds import (
    Amount,
    Boolean,
    Constant,
    Field,
    Integer,
    Kind,
    Null,
    Number,
    Price,
    Time,
    UtcTime,
)
from .._values.models import Fields
from .._values.text import Code, Email, HexId, Id, Locale, Phone, Segment, Sender, Text
from .._values.typed_input import phone_text
from ..errors import ApiError

__all__ = [
    "Amount",
    "Array",
    "Boolean",
    "Code",
    "Constant",
    "Email",
    "ErrorRules",
    "Field",
    "Fields",
    "Form",
    "FreeObject",
    "HexId",
    "Id",
    "Integer",
    "Kind",
    "Locale",
    "Null",
    "Number",
    "Object",
    "OneOf",
    "OneOrList",
    "Operation",
    "Phone",
    "Price",
    "Segment",
    "Sender",
    "Text",
    "Time",
    "UtcTime",
    "phone_text",
]

ResultT = TypeVar("ResultT")
ErrorClasses = Mapping[str, type[ApiError]]
_NO_FIELDS = Fields()


class ErrorRules(NamedTuple):
    """Which failure raises which class."""

    http: ErrorClasses
    """By HTTP status, or by a range such as 5XX."""
    status: ErrorClasses
    """By the status in the body. If there are any, every numeric status but 0 is an error."""
    reasons: Mapping[str, str]
    """Each reason for a conflict, with the words in a reply that show it."""

    def overriding(
        self, *, http: ErrorClasses | None = None, status: ErrorClasses | None = None
    ) -> ErrorRules:
        return ErrorRules(
            {**self.http, **(http or {})}, {**self.status, **(status or {})}, self.reasons
        )


@frozen(eq=False)
class Operation(Generic[ResultT]):
    """One method. `ResultT` is what it returns, or what it yields if it has `items`."""

    name: str
    method: str
    path: str
    results: Mapping[int, Kind | None]
    errors: ErrorRules
    segments: Fields = _NO_FIELDS
    query: Fields = _NO_FIELDS
    headers: Fields = _NO_FIELDS
    bodies: tuple[Fields, ...] = ()
    omitted: tuple[str, ...] = ()
    """The documented fields that this method does not offer."""
    form: bool = False
    format_segment: str | None = None
    read_xml: Callable[[bytes, Kind], tuple[Any, Kind | None]] | None = None
    """Reads a reply in XML, if the operation has that format."""
    safe_to_repeat: bool = False
    items: tuple[str, ...] = ()
    deprecated: bool = False
    schemes: tuple[str, ...] | None = None
    """The kinds of Authorization that it takes, of "basic" and "bearer". None is any."""
    is_check: bool = False
    """Whether its success signs a user in, and so must be about the verification that was asked."""
