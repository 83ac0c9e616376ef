"""Run openapi-python-client: its parser reads the document, and its Jinja renders our templates."""

import re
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

from vonage_verify_contract.documents.openapi import (
    Document,
    Json,
    Location,
    PathOperation,
    copied,
    is_schema,
    target_of,
    walk,
)
from vonage_verify_contract.errors import InputError

from ..spec.fields import all_fields, methods_of
from .docstrings import docstring, packed
from .unions import place_of

_TEMPLATES = Path(__file__).with_name("templates")
# What the generated modules import or define, so that no model may be called it.
RESERVED_NAMES = frozenset(
    "Any AsyncClient AsyncIterator AsyncSession BaseAsyncClient BaseClient Client Decimal "
    "EmptyResult Headers HiddenLocals HttpResponse Iterator KeyPath LazyText Literal Mapping "
    "Model PhoneNumberLike Result SecretLike Sequence Session TypeAlias UUID UnknownWebhook "
    "UrlLike Webhook".split()
)
_CONFIG = Config.from_sources(
    ConfigFile(use_path_prefixes_for_title_model_names=False, literal_enums=True),
    MetaType.NONE,
    document_source=Path(),
    file_encoding="utf-8",
    overwrite=False,
    output_path=Path(),
)
_SHAPING = frozenset(("$ref", "properties", "items", "allOf", "oneOf", "anyOf"))
# The parser prints names that no document has, and tells of what it would have left out.
_PARSER_NOISE = re.compile(
    r'<\S+ object at \w+>|with name "\w+"|^Cannot parse response.*?\(|\), response will.*'
)
_EMPTY_DOCUMENT = {"openapi": "3.0.3", "info": {"title": "", "version": ""}, "paths": {}}


class _ParserError(Exception):
    def __init__(self, error: GeneratorError) -> None:
        said = (error.detail or "").strip().partition("\n")[0] or error.header
        super().__init__(" ".join(_PARSER_NOISE.sub("", said).split()).rstrip(".:"))


class Engine:
    """One document, parsed. Any warning, and any operation left out, is an error."""

    def __init__(self, document: Document) -> None:
        self.reserved = RESERVED_NAMES | _resource_classes(document)
        """The names that no model may have."""
        self._document = document
        try:
            parsed = _parse(_for_parser(document, self.reserved))
        except _ParserError as error:
            raise InputError(self._cause(error)) from None
        self.models: dict[str, ModelProperty] = {m.class_info.name: m for m in parsed.models}
        collections = parsed.endpoint_collections_by_tag.values()
        self._endpoints = [endpoint for c in collections for endpoint in c.endpoints]

    def endpoint(self, operation: PathOperation) -> Endpoint:
        target = target_of(operation.location)
        if "operationId" not in operation.data:
            raise InputError(f"it has no operationId to name a method after; add one to {target}")
        name = PythonIdentifier(operation.id, "field_")
        matches = [endpoint for endpoint in self._endpoints if endpoint.name == name]
        if len(matches) != 1:
            raise InputError(
                f"two operations are {name} in Python; give {target} another operationId"
            )
        return matches[0]

    def component(self, payload: Json) -> ModelProperty:
        for model in self.models.values():
            if model.name == payload.get("$ref", "").removeprefix("#"):
                return model
        place = place_of(self._document, self._document.flatten(payload))
        raise InputError(
            f"a webhook's payload must be a named object schema; at {place}, refer to one"
        )

    def _cause(self, error: _ParserError) -> str:
        """Name the innermost schema that the parser cannot read by itself.

        The parser's own message names whichever schema it was working on, or none. Only a lone
        operation or webhook is searched, which is how `Selection` asks for a cause.
        """
        document = self._document
        parts = list(document.parts.values())
        if len(parts) != 1:
            return f"openapi-python-client reported: {error}; {_fix({})}"
        for field in reversed(list(all_fields(document))):
            schema = document.at(field.location) or {}
            try:
                _parse(_for_parser(_returning(document, field.location), self.reserved))
            except _ParserError as own:
                return f"openapi-python-client cannot read {field.target} ({own}); {_fix(schema)}"
        return f"openapi-python-client cannot read {target_of(parts[0])} ({error}); correct that"


def render(template: str, **facts: Any) -> str:
    return _jinja().get_template(template).render(**facts)


@cache
def _jinja() -> Environment:
    """Return one environment for every document, so that each template is compiled once."""
    empty = _parse(_EMPTY_DOCUMENT)
    jinja = Project(openapi=empty, config=_CONFIG, custom_template_path=_TEMPLATES).env
    jinja.undefined = StrictUndefined
    jinja.filters.update(docstring=docstring, literal=repr, packed=packed)
    return jinja


def _parse(data: Json) -> GeneratorData:
    parsed = GeneratorData.from_dict(data, config=_CONFIG)
    if isinstance(parsed, GeneratorError):
        raise _ParserError(parsed)
    collections = parsed.endpoint_collections_by_tag.values()
    if problems := [*parsed.errors, *(e for c in collections for e in c.parse_errors)]:
        raise _ParserError(problems[0])  # The later ones mostly follow from the first.
    return parsed


def _resource_classes(document: Document) -> set[str]:
    methods = [name for operation in document.operations for name in methods_of(operation)]
    resources = [pascal_case(name.partition(".")[0]) for name in methods if "." in name]
    return {*resources, *(f"Async{name}" for name in resources)}


def _for_parser(document: Document, reserved: frozenset[str]) -> Json:
    """Return only what the client is made from, as the parser would stop at a fault anywhere."""
    data = copied(document.pruned().data)
    for operation in Document(data).operations:
        replies = operation.data["responses"]
        operation.data["responses"] = {s: r for s, r in replies.items() if s.startswith("2")}
    data = Document(data).pruned().data
    taken = set(reserved)
    for location, node in walk(data):
        if is_schema(location):
            _unwrap(document, node)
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
    _name_members(data["components"].get("schemas", {}))
    return data


def _name_members(schemas: Json) -> None:
    """Take each object out of a named union, under the name that the parser would have given it.

    The parser reads such an object twice, and then takes any object inside it for a duplicate. To
    the parser, an object that may be null is a union too.
    """
    for name, schema in list(schemas.items()):
        if "properties" in schema and "allOf" not in schema and schema.pop("nullable", False):
            schema.setdefault("title", f"{name}_type_0")
        for index, member in enumerate(Document.alternatives(schema)):
            if "properties" in member and (own := f"{name}_type_{index}") not in schemas:
                schemas[own] = dict(member)
                member.clear()
                member["$ref"] = f"#/components/schemas/{own}"


def _unwrap(document: Document, node: Json) -> None:
    """Drop what an allOf adds to a schema, such as an example, if that is no plain object.

    The parser makes a class of any allOf but a lone `$ref`. We read limits from the document.
    """
    parts = node.get("allOf", [])
    if not parts or (len(parts) == 1 and "$ref" in parts[0]):
        return
    flat = document.flatten(node)
    shaping = [part for part in parts if part.keys() & _SHAPING]
    if flat.get("type") in ("string", "integer", "number", "boolean"):
        node.clear()
        node |= {key: flat[key] for key in ("type", "format") if key in flat}
    elif len(shaping) == 1 and (flat.get("nullable") or "properties" not in flat):
        if "$ref" in shaping[0]:
            node["allOf"] = shaping
        elif "properties" not in flat:
            node |= node.pop("allOf")[parts.index(shaping[0])]


def _returning(document: Document, location: Location) -> Document:
    """Return a document whose one operation returns the schema at a location."""
    is_named = location[:-1] == ("components", "schemas")
    schema = {"$ref": f"#/components/schemas/{location[-1]}"} if is_named else document.at(location)
    reply = {"description": "", "content": {"application/json": {"schema": schema or {}}}}
    components = document.data.get("components", {})
    paths = {"/": {"get": {"operationId": "alone", "responses": {"200": reply}}}}
    return Document(_EMPTY_DOCUMENT | {"paths": paths, "components": components})


def _fix(schema: Json) -> str:
    if "allOf" in schema:
        return "replace its `allOf` with one schema that has all the fields"
    if Document.alternatives(schema):
        return "move each of its members to `components.schemas`, and refer to it there"
    if "enum" in schema:
        return "leave values of only one type in its `enum`"
    return "give each object in it a `title` that no other has, or remove it"
