"""What a field or an operation is called in Python."""

import keyword

from openapi_python_client.strings import snake_case

from vonage_verify_contract.documents.extensions import MethodOptions, OperationMarks
from vonage_verify_contract.documents.openapi import Operation

# A field with one of these names would hide something that its class or method uses.
_TAKEN = frozenset(
    "self str int float bool list dict datetime field wire operations "
    "additional_properties to_dict from_dict http_response jti extra_body".split()
)


def identifier(name: str) -> str:
    """Return the wire name, or the nearest thing to it that Python allows."""
    plain = name.lstrip("_")
    if not (plain.isascii() and plain.isidentifier() and plain.islower()):
        plain = snake_case(plain.encode("ascii", "ignore").decode())
    if not plain.isidentifier():
        plain = f"field_{plain}"
    return f"{plain}_" if keyword.iskeyword(plain) or plain in _TAKEN else plain


def methods_of(operation: Operation) -> dict[str, MethodOptions]:
    """Return the methods that an overlay has named, or else one that is named after the id."""
    return OperationMarks(operation).methods or {identifier(operation.id): MethodOptions()}
