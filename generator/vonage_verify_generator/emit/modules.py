"""Plan the Python modules of one version of the API, and render them."""

import keyword
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Any

from openapi_python_client.strings import pascal_case

from vonage_verify_contract.documents.extensions import METHODS, STRICT, RootMarks
from vonage_verify_contract.documents.openapi import Document
from vonage_verify_contract.errors import InputError

from ..spec.guard.findings import Api
from ..spec.keywords import obstacles
from .engine import Engine
from .methods import Method, error_classes, methods
from .models import Models
from .webhooks import webhook_classes

_CLIENT_OWN_NAMES = ("close", "aclose", "with_options")


@dataclass(frozen=True)
class Resource:
    attribute: str
    name: str
    methods: list[Method]


@dataclass(frozen=True)
class Plan:
    """All that the templates need to know."""

    engine: Engine
    facts: dict[str, Any]
    methods: list[Method]
    notices: list[str]

    def render(self) -> dict[str, str]:
        engine, facts = self.engine, self.facts
        modules = {
            "__init__.py": engine.render("api_init.py.jinja", **facts),
            "_known.py": engine.render("known.py.jinja", **facts),
            "_models.py": engine.render("models.py.jinja", **facts),
            "_operations.py": engine.render("operations.py.jinja", **facts),
            "_client.py": engine.render("client.py.jinja", is_async=False, **facts),
            "_async_client.py": engine.render("client.py.jinja", is_async=True, **facts),
        }
        if facts["webhooks"]:
            modules["webhooks.py"] = engine.render("webhooks.py.jinja", **facts)
        return modules


def plan_api(version: str, document: Document) -> Plan:
    """Raises InputError, with the cause, if any part of the document cannot be made."""
    for obstacle in obstacles(document):
        raise InputError(obstacle)
    engine = Engine(document)
    models, api = Models(document, engine), Api(version, document)
    all_methods = [m for o in document.operations for m in methods(api, o, engine, models)]
    all_methods = _named(all_methods, engine.models.keys())
    resources = [
        Resource(name, pascal_case(name), [m for m in all_methods if m.resource == name])
        for name in dict.fromkeys(method.resource for method in all_methods if method.resource)
    ]
    _check_names(all_methods, resources)
    webhooks, indistinct = webhook_classes(document, engine, models)
    used = [t for m in all_methods for t in (m.result, *(a.type for a in m.arguments))]
    exported = models.reached_from([name for type_ in used for name in type_.models])
    webhook_exports = models.reached_from([*webhooks, *indistinct])
    root = RootMarks(document)
    facts = {
        "version": version,
        "origin": document.origin,
        "models": list(models.classes.values()),
        "aliases": models.aliases,
        "known": models.known,
        "methods": all_methods,
        "own_methods": [method for method in all_methods if not method.resource],
        "resources": resources,
        "exported": [*exported, *models.aliases],
        "returns_nothing": any("EmptyResult" in m.result.annotation for m in all_methods),
        "webhooks": webhooks,
        "webhook_exports": webhook_exports,
        "http_errors": error_classes(root.error_classes.get("http", {})),
        "status_errors": error_classes(root.error_classes.get("status", {})),
        "reasons": root.conflict_reasons,
        "route_words": _route_words(document, all_methods),
        "has_jwt": any("bearer" in document.schemes(o) for o in document.operations),
        "has_xml": document.speaks_xml,
    }
    undescribed = _undescribed(all_methods, models, [*exported, *webhook_exports])
    notices = [f"No description yet: {version} {name}" for name in undescribed]
    notices += [
        f"Never delivered: {version} webhook {name}, as no field tells its payloads from others. "
        f"Give the one that does a single `enum` value and `{STRICT}: true`."
        for name in indistinct
    ]
    return Plan(engine, facts, all_methods, notices)


def _named(all_methods: list[Method], classes: Collection[str]) -> list[Method]:
    """Give each method a constant of its own, though `a.b` and `a_b` would both be A_B."""
    named: dict[str, Method] = {}
    for method in all_methods:
        constant = method.qualified_name.replace(".", "_").upper()
        while constant in named or constant in classes:
            constant += "_"
        named[constant] = replace(method, constant=constant)
    return list(named.values())


def _check_names(all_methods: list[Method], resources: list[Resource]) -> None:
    names = [m.qualified_name for m in all_methods] + [r.attribute for r in resources]
    for name, count in Counter([*names, *_CLIENT_OWN_NAMES]).items():
        if count > 1:
            raise InputError(f"two methods are called {name}; name one with {METHODS}")
        if not all(part.isidentifier() and not keyword.iskeyword(part) for part in name.split(".")):
            raise InputError(f"{name!r} cannot be the name of a method")


def _route_words(document: Document, all_methods: list[Method]) -> list[str]:
    if not any("_ROUTE_WORDS" in method.table.get("segments", "") for method in all_methods):
        return []
    segments = {part for path in document.data["paths"] for part in path.lower().split("/")}
    return sorted(part for part in segments if part and "{" not in part)


def _undescribed(all_methods: list[Method], models: Models, public: list[str]) -> list[str]:
    names = [
        f"{method.qualified_name}({argument.attribute})"
        for method in all_methods
        for argument in method.arguments
        if not argument.description
    ]
    for model in (models.classes[name] for name in public):
        names += [
            f"{model.name}.{field.attribute}"
            for field in model.fields
            if not field.description and field.constant is None
        ]
    return names
