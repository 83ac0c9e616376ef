"""Run openapi-python-client: its parser reads the document, and its Jinja renders our templates."""

import copy
import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, StrictUndefined
from openapi_python_client import Project
from openapi_python_client.config import Config, ConfigFile, MetaType
from openapi_python_client.parser import GeneratorData
from openapi_python_client.parser.errors import GeneratorError
from openapi_python_client.parser.openapi import Endpoint
from openapi_python_client.parser.properties import ModelProperty
from openapi_python_client.strings import ClassName, PythonIdentifier, pascal_case

from vonage_verify_contract.documents.openapi import Document, Json, Operation, is_schema, walk
from vonage_verify_contract.errors import InputError

from ..spec.names import methods_of
from .python_source import docstring, packed

_TEMPLATES = Path(__file__).with_name("templates")
# What the generated modules import or define, so that no model may be called it.
RESERVED_NAMES = frozenset(
    "Any AsyncClient AsyncIterator AsyncSession BaseAsyncClient BaseClient Client Decimal "
    "EmptyResult Headers HiddenLocals HttpResponse Iterator KeyPath Literal Mapping Model Result "
    "Sequence Session TypeAlias UUID UnknownWebhook Webhook".split()
)
_CONFIG = Config.from_sources(
    ConfigFile(use_path_prefixes_for_title_model_names=False, literal_enums=True),
    MetaType.NONE,
    document_source=Path(),
    file_encoding="utf-8",
    overwrite=False,
    output_path=Path(),
)


class Engine:
    """One document, parsed. Any warning, and any operation left out, is an error."""

    def __init__(self, document: Document) -> None:
        self.reserved = RESERVED_NAMES | _resource_classes(document)
        """The names that no model may have."""
        parsed = _parse(_for_parser(document, self.reserved))
        self.models: dict[str, ModelProperty] = {m.class_info.name: m for m in parsed.models}
        collections = parsed.endpoint_collections_by_tag.values()
        self._endpoints = [endpoint for c in collections for endpoint in c.endpoints]

    def endpoint(self, operation: Operation) -> Endpoint:
        if "operationId" not in operation.data:
            raise InputError("it has no operationId to name a method after; add one by overlay")
        name = PythonIdentifier(operation.id, "field_")
        matches = [endpoint for endpoint in self._endpoints if endpoint.name == name]
        if len(matches) != 1:
            raise InputError(f"openapi-python-client made {len(matches)} endpoints called {name}")
        return matches[0]

    def component(self, reference: str) -> ModelProperty:
        for model in self.models.values():
            if model.name == reference.removeprefix("#"):
                return model
        raise InputError(f"{reference or 'a webhook payload'} must be a named object schema")


def render(template: str, **facts: Any) -> str:
    return _jinja().get_template(template).render(**facts)


@cache
def _jinja() -> Environment:
    """Return one environment for every document, so that each template is compiled once."""
    empty = _parse({"openapi": "3.0.3", "info": {"title": "", "version": ""}, "paths": {}})
    jinja = Project(openapi=empty, config=_CONFIG, custom_template_path=_TEMPLATES).env
    jinja.undefined = StrictUndefined
    jinja.filters.update(docstring=docstring, literal=repr, packed=packed)
    return jinja


def _parse(data: Json) -> GeneratorData:
    parsed = GeneratorData.from_dict(data, config=_CONFIG)
    if isinstance(parsed, GeneratorError):
        raise _failure([parsed])
    collections = parsed.endpoint_collections_by_tag.values()
    if problems := [*parsed.errors, *(e for c in collections for e in c.parse_errors)]:
        raise _failure(problems)
    return parsed


def _resource_classes(document: Document) -> set[str]:
    methods = [name for operation in document.operations for name in methods_of(operation)]
    resources = [pascal_case(name.partition(".")[0]) for name in methods if "." in name]
    return {*resources, *(f"Async{name}" for name in resources)}


def _for_parser(document: Document, reserved: frozenset[str]) -> Json:
    """Return only what the client is made from, as the parser would stop at a fault anywhere."""
    data = copy.deepcopy(document.data)
    for operation in Document(data).operations:
        replies = operation.data["responses"]
        operation.data["responses"] = {s: r for s, r in replies.items() if s.startswith("2")}
    data = Document(data).pruned().data
    taken = set(reserved)
    for location, node in walk(data):
        if is_schema(location):
            node.pop("default", None)
            # It need not know of these limits, and cannot read them.
            if not Document.alternatives(node):
                node.pop("oneOf", None)
                node.pop("anyOf", None)
            if node.get("type") == "number":
                node.pop("enum", None)
            taken.add(ClassName(node.get("title", ""), "field_"))
            # The parser reads nothing beside an allOf of one.
            if "properties" in node and len(node.get("allOf", [])) == 1:
                node["allOf"].append({"type": "object", "properties": node.pop("properties")})
    for name, schema in data["components"].get("schemas", {}).items():
        if "title" not in schema and ClassName(name, "field_") in taken:
            schema["title"] = f"{name} model"
    return data


def _failure(problems: Sequence[GeneratorError]) -> InputError:
    # The later ones mostly follow from the first. It prints a name as the object that holds it.
    first = problems[0]
    said = re.sub(r"<\S+ object at \w+>", "", f"{first.header} {first.detail or ''}").rstrip(". ")
    return InputError(f"openapi-python-client reported: {' '.join(said.split())}")
