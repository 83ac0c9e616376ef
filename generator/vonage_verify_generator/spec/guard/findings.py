"""What a rule is given, and what it gives back."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from vonage_verify_contract.documents.openapi import Document, Json, Operation, path_shape

from ..fields import Field, all_fields

CODES = frozenset(("code", "pin", "pin_code", "otp", "passcode"))
TOKENS = frozenset(("token", "access_token", "id_token", "refresh_token"))
RECIPIENTS = frozenset(("to", "number", "msisdn", "phone", "phone_number", "recipient", "email"))
UNFIX = "Take it out of `fixed`, or remove its `enum`"
# By route, and by the name of a method in case one moves.
_ROLES = {
    "v1": {
        "start": {"POST /{}", "POST /psd2/{}", "start", "start_psd2"},
        "check": {"POST /check/{}", "check"},
        "control": {"POST /control/{}", "cancel", "trigger_next_event"},
    },
    "v2": {"start": {"POST /", "start"}, "check": {"POST /{}", "check"}},
}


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
    def _outside_errors(self) -> list[Field]:
        return [field for field in all_fields(self.document) if not field.is_in_error]

    @cached_property
    def fields(self) -> list[Field]:
        """All that the client sends, and all that it reads into a result or a webhook."""
        return [field for field in self._outside_errors if not field.in_map]

    @cached_property
    def in_maps(self) -> list[tuple[Field, Field]]:
        """Each field inside a map, after that map. No mark on such a field reaches the client."""
        return [(field.in_map, field) for field in self._outside_errors if field.in_map]

    def fields_of(self, operation: Operation) -> list[Field]:
        return [field for field in self.fields if field.owner == operation.id]

    def taken(self, operation: Operation, names: frozenset[str]) -> list[Field]:
        return [f for f in self.fields_of(operation) if f.is_sent and plain_name(f) in names]

    def within(self, form: Field) -> list[Field]:
        """Return the fields of an object, or the members of a union."""
        place = (form.owner, form.place, form.path)
        return [f for f in self.fields if f.path and (f.owner, f.place, f.path[:-1]) == place]

    def sent_objects(self, role: str) -> list[Field]:
        """Return each body of the calls with this role, and each object in one."""
        owners = [o.id for o in self.document.operations if self.role(o) == role]
        sent = (f for f in self.fields if f.owner in owners and f.place == "request")
        return [field for field in sent if "properties" in field.facts]

    def is_fixed(self, field: Field) -> bool:
        """Whether the client would send one value for every caller."""
        methods = (self.methods(o) for o in self.document.operations if o.id == field.owner)
        named = (
            name for m in methods for options in m.values() for name in options.get("fixed", {})
        )
        return field.is_sent and (field.name in named or len(field.facts.get("enum", [])) == 1)

    def role(self, operation: Operation) -> str | None:
        """Return `start`, `check` or `control` for a call that we know."""
        names = {self.route(operation), *self.methods(operation)}
        return next((role for role, known in _ROLES[self.version].items() if names & known), None)

    @staticmethod
    def route(operation: Operation) -> str:
        return f"{operation.method.upper()} {path_shape(operation.path)}"

    @staticmethod
    def methods(operation: Operation) -> dict[str, Json]:
        """Return the options of each method that will be made for an operation."""
        return dict(operation.data.get("x-methods") or {operation.id: {}})
