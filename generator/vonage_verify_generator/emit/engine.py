"""Run openapi-python-client: its parser reads the document, and its Jinja renders our templates."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from jinja2 import StrictUndefined
from openapi_python_client import Project
from openapi_python_client.config import Config, ConfigFile, MetaType
from openapi_python_client.parser import GeneratorData
from openapi_python_client.parser.errors import GeneratorError
from openapi_python_client.parser.openapi import Endpoint
from openapi_python_client.parser.properties import ModelProperty
from openapi_python_client.strings import PythonIdentifier

from vonage_verify_contract.documents.openapi import Document, Operation
from vonage_verify_contract.errors import InputError

from .python_source import docstring, packed

_TEMPLATES = Path(__file__).with_name("templates")


class Engine:
    """One document, parsed. Any warning, and any operation left out, is an error."""

    def __init__(self, document: Document) -> None:
        config = Config.from_sources(
            ConfigFile(use_path_prefixes_for_title_model_names=False, literal_enums=True),
            MetaType.NONE,
            document_source=Path(),
            file_encoding="utf-8",
            overwrite=False,
            output_path=Path(),
        )
        parsed = GeneratorData.from_dict(document.data, config=config)
        if isinstance(parsed, GeneratorError):
            raise _failure([parsed])
        collections = parsed.endpoint_collections_by_tag.values()
        if problems := [*parsed.errors, *(e for c in collections for e in c.parse_errors)]:
            raise _failure(problems)

        self.models: dict[str, ModelProperty] = {m.class_info.name: m for m in parsed.models}
        self._endpoints = [endpoint for c in collections for endpoint in c.endpoints]
        project = Project(openapi=parsed, config=config, custom_template_path=_TEMPLATES)
        self._jinja = project.env
        self._jinja.undefined = StrictUndefined
        self._jinja.filters.update(docstring=docstring, literal=repr, packed=packed)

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

    def render(self, template: str, **facts: Any) -> str:
        return self._jinja.get_template(template).render(**facts)


def _failure(problems: Sequence[GeneratorError]) -> InputError:
    lines = (" ".join(f"{problem.header} {problem.detail or ''}".split()) for problem in problems)
    return InputError("openapi-python-client reported: " + "; ".join(lines))
