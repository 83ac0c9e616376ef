# Generated from the generator's runtime/_calls/wire.py. Do not edit.
"""The words in which generated code describes fields and operations."""

from .._values.containers import Array, FreeObject, Object, OneOf, OneOrList
from .._values.kinds import (
    Amount,
    Boolean,
    Constant,
    Integer,
    Kind,
    Number,
    Price,
    Time,
    UtcTime,
)
from .._values.models import Field, Fields
from .._values.text import Code, Email, HexId, Id, Locale, Phone, Segment, Sender, Text
from .operation import ErrorRules, Operation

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
    "FreeObject",
    "HexId",
    "Id",
    "Integer",
    "Kind",
    "Locale",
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
]
