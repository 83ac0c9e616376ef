# Generated from generator/runtime/_wire.py. Do not edit.
"""The words in which generated code describes fields and operations."""

from ._containers import Array, FreeObject, Object, OneOf, OneOrList
from ._kinds import (
    Amount,
    Boolean,
    Code,
    Constant,
    Email,
    Integer,
    Kind,
    Locale,
    Number,
    Phone,
    Price,
    Segment,
    Sender,
    Text,
    Time,
    UtcTime,
)
from ._model import Field, Fields
from ._operation import ErrorRules, Operation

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
