"""Work out each method: its arguments, its result, and the operation behind it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from openapi_python_client.parser import properties
from openapi_python_client.parser.bodies import BodyType
from openapi_python_client.parser.openapi import Endpoint
from openapi_python_client.strings import pascal_case

from vonage_verify_contract.documents.extensions import (
    METHODS,
    Marks,
    MethodOptions,
    OperationMarks,
    parameter_schema,
)
from vonage_verify_contract.documents.openapi import Document, Json, Operation
from vonage_verify_contract.errors import InputError

from ..spec.guard.success import returned_members
from ..spec.names import identifier, methods_of
from . import docstrings, scalars
from .engine import Engine
from .models import Models, PythonField, Type
from .python_source import call, literal

_EMPTY = Type("EmptyResult", "None")
_EXTRA_BODY = PythonField(
    "",
    "extra_body",
    Type("Mapping[str, Any]", ""),
    False,
    "Fields to send that this client does not know.",
)


@dataclass(frozen=True)
class Method:
    resource: str | None
    name: str
    description: str
    positional: list[PythonField]
    keywords: list[PythonField]
    result: Type
    """What it returns, or a list or iterator of."""
    style: str
    """The session's method that runs it: call, batch, paginate or follow."""
    subject: str | None
    """The argument that the style works on."""
    operation: dict[str, str]
    """The source of each argument of its `wire.Operation`."""
    raises: list[tuple[str, str]]

    @property
    def qualified_name(self) -> str:
        return f"{self.resource}.{self.name}" if self.resource else self.name

    @property
    def constant(self) -> str:
        return self.qualified_name.replace(".", "_").upper()

    @property
    def arguments(self) -> list[PythonField]:
        return [*self.positional, *self.keywords]

    @property
    def documented_arguments(self) -> list[tuple[str, str]]:
        return [(a.attribute, a.documentation) for a in self.arguments if a.documentation]

    def returns(self, iterator: str) -> str:
        container = {"batch": "list", "paginate": iterator}.get(self.style)
        return f"{container}[{self.result.annotation}]" if container else self.result.annotation


def error_classes(classes: dict[str, str]) -> str:
    entries = (f"{code!r}: {scalars.error_class(name)}" for code, name in classes.items())
    return f"{{{', '.join(entries)}}}"


def methods(version: str, document: Document, engine: Engine, models: Models) -> Iterator[Method]:
    for operation in document.operations:
        try:
            endpoint = engine.endpoint(operation)
            for name, options in methods_of(operation).items():
                builder = _MethodBuilder(document, models, operation, endpoint, name, options)
                yield builder.build(version)
        except InputError as error:
            raise InputError(f"{operation.id}: {error}") from None


@dataclass
class _MethodBuilder:
    document: Document
    models: Models
    operation: Operation
    endpoint: Endpoint
    qualified_name: str
    options: MethodOptions

    @property
    def _owner(self) -> str:
        return pascal_case(identifier(self.qualified_name))

    def build(self, version: str) -> Method:
        resource, _, name = self.qualified_name.rpartition(".")
        style, argument = next(iter(self.options.styles.items()), ("call", None))
        subject = argument and identifier(argument)
        if style == "follow":
            url = Type("str", "")
            meaning = "The URL that `start` or a webhook gave."
            request: dict[str, str] = {}
            positional = [PythonField("", str(subject), url, True, meaning)]
            keywords: list[PythonField] = []
        else:
            request, fields = self._request()
            positional, keywords = self._signature(fields)
            keywords += [_EXTRA_BODY] if "bodies" in request else []
        results = dict(self._results())
        path = self.document.base_path + self.operation.path
        refusals = [argument.error for argument in (*positional, *keywords)]
        operation = {
            "name": repr(f"{version}.{self.qualified_name}"),
            "method": repr(self.operation.method.upper()),
            "path": repr(path.rstrip("/") if self.operation.path == "/" else path),
            **request,
            "results": f"{{{', '.join(f'{code}: {t.kind}' for code, t in results.items())}}}",
            "items": literal([identifier(key) for key in self.options.items] or None),
            "errors": self._errors(),
            "is_check": literal("InvalidCodeError" in refusals),
            "safe_to_repeat": literal(OperationMarks(self.operation).safe_to_repeat),
            "deprecated": literal(self.operation.data.get("deprecated")),
        }
        description = self.options.description or f"Call {self.operation.id}."
        if operation["deprecated"]:
            description += f" {docstrings.DEPRECATED}"
        return Method(
            resource or None,
            name,
            description,
            positional,
            keywords,
            self._result(list(results.values())),
            style,
            subject,
            {key: source for key, source in operation.items() if source},
            docstrings.raises(self.document, self.operation, refusals),
        )

    def _request(self) -> tuple[dict[str, str], list[PythonField]]:
        tables = {
            "segments": self._parameters("path", self.endpoint.path_parameters),
            "query": self._parameters("query", self.endpoint.query_parameters),
            "headers": self._parameters("header", self.endpoint.header_parameters),
        }
        if any(parameter.required for parameter in self.endpoint.cookie_parameters):
            raise InputError("cookie parameters are not supported")
        bodies = self._bodies()
        formats = [p["name"] for p in self.operation.parameters if Marks(p).reply_format]
        request = {key: _table(fields) for key, fields in tables.items() if fields}
        if bodies:
            request["bodies"] = f"({', '.join(map(_table, bodies))},)"
            request["omitted"] = literal(self.options.omit or None) or ""
            if self.endpoint.bodies[0].body_type == BodyType.DATA:
                request["form"] = "True"
        if formats:
            request["format_segment"] = repr(formats[0])
            if self.document.offers_xml(self.operation):
                request["speaks_xml"] = "True"
        # With a choice of bodies, no one keyword is required.
        in_bodies = [
            f if len(bodies) == 1 else replace(f, required=False) for b in bodies for f in b
        ]
        return request, [*(f for fields in tables.values() for f in fields), *in_bodies]

    def _parameters(self, place: str, parsed: list[properties.Property]) -> list[PythonField]:
        raw = {p["name"]: p for p in self.operation.parameters if p["in"] == place}
        fields = []
        for prop in parsed:
            parameter = raw[prop.name.get_untrusted_value()]
            if Marks(parameter).reply_format:
                continue
            schema = parameter_schema(self.document, parameter)
            style = parameter.get("style", "form"), parameter.get("explode", True)
            if place == "query" and "items" in schema and style != ("form", True):
                raise InputError(
                    f"{parameter['name']} is a list that is not sent by repeating its name"
                )
            schema = {**schema, "description": parameter.get("description", "")}
            field = self.models.field(
                prop, schema, required=prop.required, sent=True, owner=self._owner
            )
            if field.name == self.options.batch:
                # The limit on its length is a request's, and the method makes as many as it needs.
                field = replace(field, remarks=docstrings.remarks(schema, sent=False))
            if place == "path" and schema.get("type") == "string":
                segment = scalars.text(schema, scalars.SEGMENT, reserved="_ROUTE_WORDS")
                field = replace(field, type=Type(*segment), constant=None)
            fields.append(field)
        return self._customised(fields)

    def _bodies(self) -> list[list[PythonField]]:
        if not self.endpoint.bodies:
            return []
        body = self.endpoint.bodies[0]
        content = self.document.resolve(self.operation.data["requestBody"])["content"]
        schema = content[body.content_type.get_untrusted_value()]["schema"]
        bodies = []
        for prop, member in self.models.members(body.prop, schema):
            is_json_or_form = body.body_type in (BodyType.JSON, BodyType.DATA)
            if not (is_json_or_form and isinstance(prop, properties.ModelProperty)):
                raise InputError("only a JSON object or a form is supported as a body")
            fields = self.models.fields(prop, member, sent=True, owner=self._owner)
            bodies.append(self._customised(fields))
        return bodies

    def _customised(self, fields: list[PythonField]) -> list[PythonField]:
        customised = []
        for field in fields:
            if (value := self.options.fixed.get(field.name)) is not None:
                kind = call("wire.Constant", repr(value))
                customised.append(replace(field, type=Type("str", kind), constant=str(value)))
            elif field.name in self.options.positional:
                customised.append(replace(field, required=True))
            elif field.name not in self.options.omit:
                customised.append(field)
        return customised

    def _signature(self, fields: list[PythonField]) -> tuple[list[PythonField], list[PythonField]]:
        by_name = {field.name: field for field in reversed(fields)}
        in_path = [p.name.get_untrusted_value() for p in self.endpoint.path_parameters]
        named = [*self.options.positional, *self.options.fixed]
        named += self.options.styles.values()
        if missing := [name for name in named if name not in by_name]:
            raise InputError(f"{METHODS} names {missing[0]}, which the operation does not take")
        names = [n for n in dict.fromkeys(f.name for f in fields) if by_name[n].constant is None]
        first = [n for n in [*in_path, *self.options.positional] if n in names]
        rest = [by_name[n] for n in names if n not in (*first, self.options.paginate)]
        return [by_name[n] for n in first], sorted(rest, key=lambda field: not field.required)

    def _results(self) -> Iterator[tuple[int, Type]]:
        for response in self.endpoint.responses.patterns:
            pattern = response.status_code.pattern
            if not pattern.startswith("2"):
                continue
            content = self.document.resolve(self.operation.data["responses"][pattern]).get(
                "content"
            )
            result = self._success(response.prop, content) if content else _EMPTY
            for code in (200, 201, 202) if pattern == "2XX" else (int(pattern),):
                yield code, result

    def _success(self, prop: properties.Property, content: Json) -> Type:
        media_type, media = next(iter(content.items()))
        if "json" not in media_type:
            raise InputError(f"its first reply type is {media_type}, and only JSON is supported")
        members = self.models.members(prop, media.get("schema", {}))
        returned = returned_members(self.document, [schema for _, schema in members], self.options)
        members = [members[index] for index in returned]
        if not members:
            raise InputError(f"{METHODS} returns {self.options.returns}, which is not a reply")
        result = self.models.union(members, sent=False)
        for name in result.models:
            self.models.classes[name].base = "Result"
        return result

    def _result(self, results: list[Type]) -> Type:
        if not results:
            raise InputError("it has no 2xx reply")
        annotation = " | ".join(dict.fromkeys(result.annotation for result in results))
        result = Type(annotation, "", tuple(name for r in results for name in r.models))
        for key in self.options.items:
            found = []
            for name in result.models:
                model = self.models.classes[name]
                if types := [field.type for field in model.fields if field.name == key]:
                    model.strict = True  # Items that cannot be read must not pass for none.
                    found += types
            if not found or not found[0].models:
                raise InputError(f"{METHODS} takes its items from {key}, which the reply lacks")
            result = Type(found[0].models[0], "", found[0].models)
        for name in result.models:
            self.models.classes[name].base = "Result"
        return result

    def _errors(self) -> str:
        own = OperationMarks(self.operation).error_classes
        changes = {key: error_classes(classes) for key, classes in own.items()}
        return call("_ERRORS.overriding", **changes) if changes else "_ERRORS"


def _table(fields: list[PythonField]) -> str:
    entries = [field.source for field in fields]
    # A trailing comma makes the formatter give each field a line.
    return f"wire.Fields({', '.join(entries)}{',' if len(entries) > 1 else ''})"
