"""What a rule is given, and what it gives back."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from vonage_verify_contract.documents.openapi import Document, Json, Operation

from ..fields import Field, all_fields

CODES = frozenset(("code", "pin", "pin_code", "otp", "passcode"))
TOKENS = frozenset(("token", "access_token", "id_token", "refresh_token"))
RECIPIENTS = frozenset(("to", "number", "msisdn", "phone", "phone_number", "recipient", "email"))


class Finding(NamedTuple):
    where: object
    flaw: str
    mend: str
    is_certain: bool = True

    def __str__(self) -> str:
        return f"{self.where}: {self.flaw}. {self.mend}."


def plain_name(field: Field) -> str:
    """Return `api_key` for `apiKey`, `API-Key` and `X-Api-Key` alike."""
    words = re.findall("[A-Z]?[a-z0-9]+|[A-Z]+(?![a-z])", field.name)
    return "_".join(words).lower().removeprefix("x_")


@dataclass(frozen=True)
class Api:
    version: str
    document: Document

    @cached_property
    def fields(self) -> list[Field]:
        """All that the client sends, and all that it reads into a result or a webhook."""
        return [field for field in all_fields(self.document) if not field.is_in_error]

    def fields_of(self, operation: Operation) -> list[Field]:
        return [field for field in self.fields if field.owner == operation.id]

    def takes(self, operation: Operation, names: frozenset[str]) -> bool:
        return any(f.is_sent and plain_name(f) in names for f in self.fields_of(operation))

    @staticmethod
    def route(operation: Operation) -> str:
        return f"{operation.method.upper()} {re.sub('{[^}]*}', '{}', operation.path)}"

    @staticmethod
    def methods(operation: Operation) -> dict[str, Json]:
        """Return the options of each method that will be made for an operation."""
        return dict(operation.data.get("x-methods") or {operation.id: {}})
