"""Make as much of a document as can be made, so that one obstacle does not hold up the rest."""

from collections.abc import Mapping
from contextlib import suppress

from vonage_verify_contract.documents.extensions import OperationMarks
from vonage_verify_contract.documents.openapi import Document
from vonage_verify_contract.errors import InputError

from ..spec.fields import location_of, target_of, webhook_fields
from ..spec.keywords import unsendable_parameters
from ..spec.names import identifier
from .modules import Plan, plan_api


class Selection:
    """The parts of a document, such as operations and webhooks, and why some cannot be made.

    A part that is new is left out. One that callers may be using is refused: it is one that an
    overlay has named or marked, or that has a method in `earlier`, the last `_operations.py`.
    """

    def __init__(self, version: str, document: Document, earlier: str) -> None:
        self.failures = dict(unsendable_parameters(document))
        self._version = version
        self.whole = document
        self._targets = {o.id: target_of(location_of(o)) for o in document.operations}
        self._targets |= {f"webhook {n}": target_of(("x-webhooks", n)) for n in document.webhooks}
        self._in_use = {field.owner for field in webhook_fields(document) if field.marks.strict}
        named = {o.id: OperationMarks(o).methods for o in document.operations}
        claimed = {name for methods in named.values() for name in methods}
        for id_, methods in named.items():
            name = identifier(id_)
            if methods or (f'name="{version}.{name}"' in earlier and name not in claimed):
                self._in_use.add(id_)
        self.plan = self._plan_what_can_be()

    def exclude(self, failures: Mapping[str, str]) -> None:
        self.failures |= failures
        self.plan = self._plan_what_can_be()

    @property
    def document(self) -> Document:
        return self.whole.without(self.failures)

    @property
    def refusals(self) -> list[str]:
        return [
            f"Cannot be made: {self._version} {part}: {cause}. "
            f"To do without it, remove {self._targets[part]} by overlay."
            for part, cause in self.failures.items()
            if part in self._in_use
        ]

    @property
    def notices(self) -> list[str]:
        left_out = [part for part in self.failures if part not in self._in_use]
        lines = [f"Left out: {self._version} {part}: {self.failures[part]}." for part in left_out]
        return [*lines, *self.plan.notices]

    def _plan_what_can_be(self) -> Plan:
        with suppress(InputError):
            return plan_api(self._version, self.document)
        self._plan([])  # What fails with no part at all is no part's fault.
        parts = [part for part in self._targets if part not in self.failures]
        # Of two that cannot both be made, the one in use must stay.
        self._admit([], sorted(parts, key=lambda part: part not in self._in_use))
        return plan_api(self._version, self.document)

    def _admit(self, admitted: list[str], parts: list[str]) -> list[str]:
        """Return `admitted`, with those of `parts` that can join it. Halving finds the others."""
        try:
            self._plan([*admitted, *parts])
        except InputError as error:
            if len(parts) == 1:
                self.failures[parts[0]] = str(error)
                return admitted
            half = len(parts) // 2
            return self._admit(self._admit(admitted, parts[:half]), parts[half:])
        return [*admitted, *parts]

    def _plan(self, parts: list[str]) -> None:
        plan_api(self._version, self.document.without(self._targets.keys() - parts))
