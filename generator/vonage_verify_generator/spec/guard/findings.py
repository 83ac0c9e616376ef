"""What a rule is given, and what it gives back."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from vonage_verify_contract.documents.extensions import METHODS, is_secret
from vonage_verify_contract.documents.openapi import Document, PathOperation, path_shape, target_of

from ..fields import SchemaNode, all_fields, methods_of

CODES = frozenset(("code", "pin", "pin_code", "otp", "passcode"))
TOKENS = frozenset(("token", "access_token", "id_token", "refresh_token"))
RECIPIENTS = frozenset(("to", "number", "msisdn", "phone", "phone_number", "recipient", "email"))
# Such a field of a body is data, as in a call that creates a secret.
STORED_SECRETS = frozenset(("secret", "client_secret", "signature_secret", "private_key"))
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
    message: str
    fix: str
    is_certain: bool = True

    def __str__(self) -> str:
        return f"{self.where}: {self.message}. {self.fix[0].upper()}{self.fix[1:]}."


def update(target: str, yaml: str) -> str:
    """Word an action for a fix. The reader copies it into an overlay as it stands."""
    return f"update {target} with `{yaml}`"


def remove(*targets: str) -> str:
    return ", and ".join(f"remove {target}" for target in targets)


def option_target(operation: PathOperation, method: str, *option: str) -> str:
    return target_of((*operation.location, METHODS, method, *option))


def plain_name(field: SchemaNode) -> str:
    """Return `api_key` for `apiKey`, `API-Key` and `X-Api-Key` alike."""
    words = re.findall("[A-Z]?[a-z0-9]+|[A-Z]+(?![a-z])", field.name)
    return "_".join(words).lower().removeprefix("x_")


@dataclass(frozen=True)
class Api:
    version: str
    document: Document

    @cached_property
    def _outside_errors(self) -> list[SchemaNode]:
        return list(all_fields(self.document))

    @cached_property
    def fields(self) -> list[SchemaNode]:
        """All that the client sends, and all that it reads into a result or a webhook."""
        return [field for field in self._outside_errors if not field.in_map]

    @cached_property
    def in_maps(self) -> list[tuple[SchemaNode, SchemaNode]]:
        """Each field inside a map, after that map. No mark on such a field reaches the client."""
        return [(field.in_map, field) for field in self._outside_errors if field.in_map]

    def fields_of(self, operation: PathOperation) -> list[SchemaNode]:
        return [field for field in self.fields if field.owner == operation.id]

    def sent_by(self, operation: PathOperation) -> list[SchemaNode]:
        return [field for field in self.fields_of(operation) if field.is_sent]

    def within(self, form: SchemaNode) -> list[SchemaNode]:
        """Return the fields of an object, or the members of a union."""
        return self._at(form, form.path)

    def beside(self, field: SchemaNode) -> list[SchemaNode]:
        return self._at(field, field.path[:-1])

    def _at(self, field: SchemaNode, path: tuple[str, ...]) -> list[SchemaNode]:
        place = (field.owner, field.place, path)
        return [f for f in self.fields if f.path and (f.owner, f.place, f.path[:-1]) == place]

    def sent_objects(self, role: str) -> list[SchemaNode]:
        """Return each body of the calls with this role, and each object in one."""
        owners = [o.id for o in self.document.operations if self.role(o) == role]
        sent = (f for f in self.fields if f.owner in owners and f.place == "request")
        return [field for field in sent if "properties" in field.facts]

    def is_secret(self, field: SchemaNode) -> bool:
        return is_secret(self.document, field.facts)

    def fixed_by(self, field: SchemaNode) -> list[str]:
        """Return the target of each thing that has the client send one value for every caller."""
        if not field.is_sent:
            return []
        targets = [
            option_target(operation, method, "fixed", field.name)
            for operation in self.document.operations
            if operation.id == field.owner
            for method, options in methods_of(operation).items()
            if field.name in options.fixed
        ]
        is_single = len(field.facts.get("enum", [])) == 1
        return [*targets, f"{field.target}.enum"] if is_single else targets

    def codes(self, operation: PathOperation) -> list[SchemaNode]:
        """Return what a call takes that could sign a user in, by its name or by its marks."""
        return [
            field
            for field in self.sent_by(operation)
            if plain_name(field) in CODES | TOKENS
            or field.marks.kind == "code"
            or (
                field.place == "request"
                and field.marks.secret
                and plain_name(field) not in STORED_SECRETS
            )
        ]

    def takes_recipient(self, operation: PathOperation) -> bool:
        return any(plain_name(field) in RECIPIENTS for field in self.sent_by(operation))

    def is_check(self, operation: PathOperation) -> bool:
        if role := self.role(operation):
            return role == "check"
        # A start can take a code too, but needs a recipient and not the code.
        return any(c.required or not self.takes_recipient(operation) for c in self.codes(operation))

    def role(self, operation: PathOperation) -> str | None:
        """Return `start`, `check` or `control` for a call that we know."""
        names = {self.route(operation), *methods_of(operation)}
        return next((role for role, known in _ROLES[self.version].items() if names & known), None)

    def has_known_route(self, operation: PathOperation) -> bool:
        return any(self.route(operation) in known for known in _ROLES[self.version].values())

    @staticmethod
    def route(operation: PathOperation) -> str:
        return f"{operation.method.upper()} {path_shape(operation.path)}"
