"""Work out all that one version's modules say, leaving out what cannot be made."""

import keyword
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

from openapi_python_client.strings import pascal_case

from vonage_verify_contract.documents.extensions import METHODS, STRICT, OperationMarks, RootMarks
from vonage_verify_contract.documents.openapi import Document, target_of
from vonage_verify_contract.errors import InputError

from ..spec.fields import identifier, webhook_fields
from ..spec.guard.findings import Api
from ..spec.keywords import obstacles, unsendable_parameters
from .engine import Engine
from .methods import EMPTY_RESULT, Method, error_classes, methods
from .models import Models
from .unions import webhook_tags

_CLIENT_OWN_NAMES = ("close", "aclose", "with_options")


@dataclass(frozen=True)
class Resource:
    """A group of methods, such as `Client.templates`."""

    attribute: str
    name: str
    methods: list[Method]


class ApiPlan:
    """All that the templates need to know of one version of the API.

    Making one raises InputError, with the cause, if any part of the document cannot be made.
    """

    def __init__(self, version: str, document: Document) -> None:
        for obstacle in obstacles(document):
            raise InputError(obstacle)
        self.version = version
        self.origin = document.origin
        self.has_jwt = document.takes_jwt
        self.has_xml = document.speaks_xml
        root = RootMarks(document)
        self.http_errors = error_classes(root.error_classes.get("http", {}))
        self.status_errors = error_classes(root.error_classes.get("status", {}))
        self.reasons = root.conflict_reasons

        engine = Engine(document)
        models, api = Models(document, engine), Api(version, document)
        found = [m for o in document.operations for m in methods(api, o, engine, models)]
        self.methods = _with_constants(found, engine.models.keys())
        self.own_methods = [method for method in self.methods if not method.resource]
        self.resources = [
            Resource(name, pascal_case(name), [m for m in self.methods if m.resource == name])
            for name in dict.fromkeys(method.resource for method in self.methods if method.resource)
        ]
        self._check_names()
        self.returns_nothing = any(EMPTY_RESULT in method.replies for method in self.methods)
        self.webhooks, self._undelivered = _webhook_classes(document, engine, models)

        self.classes, self.aliases, self.known = models.classes, models.aliases, models.known
        used = [t for m in self.methods for t in (m.result, *(a.type for a in m.arguments))]
        self.exports = models.reached_from([name for type_ in used for name in type_.models])
        self.webhook_exports = models.reached_from([*self.webhooks, *self._undelivered])

    @property
    def notices(self) -> list[str]:
        lines = [
            f"Never delivered: {self.version} webhook {name}, as no field tells its payloads from "
            f"others. Give the one that does a single `enum` value and `{STRICT}: true`."
            for name in self._undelivered
        ]
        if undescribed := self._undescribed():
            lines.append(f"No description yet: {self.version} {_some_of(undescribed)}.")
        return lines

    def _check_names(self) -> None:
        taken = {*_CLIENT_OWN_NAMES, *(resource.attribute for resource in self.resources)}
        if clash := [r for r in self.resources if r.attribute in _CLIENT_OWN_NAMES]:
            raise _misnamed(clash[0].methods[0], f"two methods are called {clash[0].attribute}")
        # Of two with one name, the one that no overlay has named is at fault.
        for method in sorted(self.methods, key=lambda m: not OperationMarks(m.operation).methods):
            name = method.qualified_name
            if name in taken:
                raise _misnamed(method, f"two methods are called {name}")
            if not all(p.isidentifier() and not keyword.iskeyword(p) for p in name.split(".")):
                raise _misnamed(method, f"{name!r} cannot be the name of a method")
            taken.add(name)

    def _undescribed(self) -> list[str]:
        names = [
            f"{method.qualified_name}({argument.attribute})"
            for method in self.methods
            for argument in method.arguments
            if not argument.description
        ]
        for name in dict.fromkeys([*self.exports, *self.webhook_exports]):
            names += [
                f"{name}.{field.attribute}"
                for field in self.classes[name].fields
                if not field.description and field.constant is None
            ]
        return names


def _webhook_classes(
    document: Document, engine: Engine, models: Models
) -> tuple[list[str], list[str]]:
    """Return the classes that are delivered, and those that nothing tells from the others."""
    delivered: list[str] = []
    indistinct: list[str] = []
    for payload, tags in webhook_tags(document):
        for name in models.type(engine.component(payload), payload, sent=False).models:
            models.tell_apart(name, tags)
            models.classes[name].bases.add("Webhook")
            (delivered if tags else indistinct).append(name)
    return sorted(delivered), indistinct


def _with_constants(all_methods: list[Method], classes: Collection[str]) -> list[Method]:
    """Give each method a constant of its own, though `a.b` and `a_b` would both be A_B."""
    named: dict[str, Method] = {}
    for method in all_methods:
        constant = method.qualified_name.replace(".", "_").upper()
        while constant in named or constant in classes:
            constant += "_"
        named[constant] = replace(method, constant=constant)
    return list(named.values())


def _misnamed(method: Method, cause: str) -> InputError:
    target = target_of(method.operation.location)
    return InputError(f"{cause}; give {target} another name in `{METHODS}`")


def _some_of(names: list[str], most: int = 8) -> str:
    shown = ", ".join(names[:most])
    return f"{shown} and {len(names) - most} more" if len(names) > most else shown


class Selection:
    """The parts of a document, such as operations and webhooks, and why some cannot be made.

    A part that is new is left out, so that one obstacle does not hold up the rest. One that callers
    may be using is refused: an overlay has named or marked it, or the client has its method today.
    """

    def __init__(self, version: str, document: Document, methods_today: Collection[str]) -> None:
        self.version = version
        self.whole = document
        self.failures = dict(unsendable_parameters(document))
        """Why each part that cannot be made cannot."""
        self._targets = {part: target_of(location) for part, location in document.parts.items()}
        self._in_use = {field.owner for field in webhook_fields(document) if field.marks.strict}
        named = {o.id: OperationMarks(o).methods for o in document.operations}
        claimed = {name for names in named.values() for name in names}
        for id_, names in named.items():
            if names or identifier(id_) in {*methods_today} - claimed:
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
            f"Cannot be made: {self.version} {part}: {cause}. "
            f"To do without it, remove {self._targets[part]} by overlay."
            for part, cause in self.failures.items()
            if part in self._in_use
        ]

    @property
    def notices(self) -> list[str]:
        left_out = [part for part in self.failures if part not in self._in_use]
        lines = [f"Left out: {self.version} {part}: {self.failures[part]}." for part in left_out]
        return [*lines, *self.plan.notices]

    def _plan_what_can_be(self) -> ApiPlan:
        with suppress(InputError):
            return ApiPlan(self.version, self.document)
        self._plan([])  # What fails with no part at all is no part's fault.
        for part in [part for part in self._targets if part not in self.failures]:
            self._admit([], [part])  # Alone, as that is quick, and its cause names no other part.
        with suppress(InputError):
            return ApiPlan(self.version, self.document)
        parts = [part for part in self._targets if part not in self.failures]
        # Of two that cannot both be made, the one in use must stay.
        self._admit([], sorted(parts, key=lambda part: part not in self._in_use))
        return ApiPlan(self.version, self.document)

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
        ApiPlan(self.version, self.document.without(self._targets.keys() - parts))
