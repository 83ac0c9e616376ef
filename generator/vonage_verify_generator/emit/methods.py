"""Work out each method: its arguments, its result, and the operation behind it."""

from collections.abc import Iterator
from dataclasses import dataclass

from openapi_python_client.parser import properties
from openapi_python_client.parser.openapi import Endpoint
from openapi_python_client.strings import pascal_case

from vonage_verify_contract.documents.extensions import (
    ERROR_CLASSES,
    METHODS,
    MethodOptions,
    OperationMarks,
)
from vonage_verify_contract.documents.openapi import (
    Document,
    Json,
    PathOperation,
    target_of,
)
from vonage_verify_contract.errors import InputError

from ..spec.fields import identifier, methods_of
from ..spec.guard.findings import Api
from ..spec.guard.success import returned_members
from . import docstrings, scalars
from .arguments import ArgumentBuilder, Arguments, asking_for_json, speaks_xml
from .engine import Engine
from .models import Models, PythonField, Type
from .scalars import call, literal
from .unions import place_of

_SUCCESSES = (200, 201, 202, 204)
EMPTY_RESULT = Type("EmptyResult", "None")


@dataclass(frozen=True)
class Method:
    resource: str | None
    name: str
    description: str
    positional: list[PythonField]
    keywords: list[PythonField]
    alternatives: list[list[str]]
    """The keywords that each of its overloads requires, if it has any."""
    result: Type
    """What it returns, or a list or iterator of."""
    replies: list[Type]
    """What each of its successes is read as."""
    style: str
    """The session's method that runs it: call, batch, paginate or follow."""
    subject: str | None
    """The argument that the style works on."""
    table: dict[str, str]
    """The source of each argument of its `wire.Operation`."""
    raises: list[tuple[str, str]]
    operation: PathOperation
    options: MethodOptions
    constant: str = ""
    """The name of its `wire.Operation`."""

    @property
    def qualified_name(self) -> str:
        return f"{self.resource}.{self.name}" if self.resource else self.name

    @property
    def arguments(self) -> list[PythonField]:
        return [*self.positional, *self.keywords]

    @property
    def documented_arguments(self) -> list[tuple[str, str]]:
        return [(a.attribute, a.documentation) for a in self.arguments if a.documentation]

    def returns(self, iterator: str) -> str:
        container = {"batch": "list", "paginate": iterator}.get(self.style)
        return f"{container}[{self.result.annotation}]" if container else self.result.annotation


def _schemes(document: Document, operation: PathOperation) -> list[str] | None:
    """Return the kinds of credential that a call takes, or None if it takes any that a client has.

    A client can always hold a key and secret, and a JWT too if some call takes one. So where one
    call takes Basic or a JWT, it gets None, one that takes only a JWT gets ["bearer"], and one that
    is public gets [].
    """
    if not document.has_security:
        return None  # Vonage's older documents say nothing of security.
    held = ["basic", "bearer"] if document.takes_jwt else ["basic"]
    taken = [kind for kind in held if kind in document.schemes(operation)]
    return None if taken == held else taken


def error_classes(classes: dict[str, str]) -> str:
    entries = (f"{code!r}: {scalars.error_class(name)}" for code, name in classes.items())
    return f"{{{', '.join(entries)}}}"


def methods(api: Api, operation: PathOperation, engine: Engine, models: Models) -> Iterator[Method]:
    endpoint = engine.endpoint(operation)
    operation = asking_for_json(api.document, operation)
    for name, options in methods_of(operation).items():
        yield _MethodBuilder(api.document, models, operation, endpoint, name, options).build(api)


@dataclass
class _MethodBuilder:
    document: Document
    models: Models
    operation: PathOperation
    endpoint: Endpoint
    qualified_name: str
    options: MethodOptions

    def build(self, api: Api) -> Method:
        resource, _, name = self.qualified_name.rpartition(".")
        style, argument = next(iter(self.options.styles.items()), ("call", None))
        arguments = self._arguments()
        results = dict(self._results())
        result = self._result(list(results.values()))
        self._check_style([model for reply in results.values() for model in reply.models])
        path = self.document.server(self.operation).path + self.operation.path
        table = {
            "name": repr(f"{api.version}.{self.qualified_name}"),
            "method": repr(self.operation.method.upper()),
            "path": repr(path.rstrip("/") if self.operation.path == "/" else path),
            **arguments.tables,
            "results": f"{{{', '.join(f'{code}: {t.kind}' for code, t in results.items())}}}",
            "items": literal([identifier(key) for key in self.options.items] or None),
            "errors": self._errors(),
            "schemes": literal(_schemes(self.document, self.operation)),
            "is_check": literal(api.is_check(self.operation)),
            "safe_to_repeat": literal(OperationMarks(self.operation).safe_to_repeat),
            "deprecated": literal(self.operation.data.get("deprecated")),
        }
        description = self.options.description or f"Call {self.operation.id}."
        if table["deprecated"]:
            description += f" {docstrings.DEPRECATED}"
        sent = [*arguments.positional, *arguments.keywords]
        for model in self.models.reached_from([model for f in sent for model in f.type.models]):
            sent += self.models.classes[model].fields
        return Method(
            resource or None,
            name,
            description,
            arguments.positional,
            arguments.keywords,
            arguments.alternatives,
            result,
            list(results.values()),
            style,
            argument and identifier(argument),
            {key: source for key, source in table.items() if source},
            docstrings.raises(self.document, self.operation, [field.error for field in sent]),
            self.operation,
            self.options,
        )

    @property
    def _target(self) -> str:
        return target_of((*self.operation.location, METHODS))

    def _arguments(self) -> Arguments:
        if self.options.follow:
            # A result's URL is optional, and should be fit to pass on as it is.
            meaning = "The URL that `start` or a webhook gave. None is refused."
            url = PythonField(
                "", identifier(self.options.follow), Type("str | None", ""), True, meaning
            )
            return Arguments([url], [], {}, [])
        owner = pascal_case(identifier(self.qualified_name))
        return ArgumentBuilder(
            self.document, self.models, self.operation, self.endpoint, self.options, owner
        ).build()

    def _check_style(self, replies: list[str]) -> None:
        options = self.options
        if len(options.styles) > 1:
            raise InputError(f"{self._target} has {' and '.join(options.styles)}; choose one")
        if bool(options.items) != bool(options.batch or options.paginate):
            raise InputError(
                f"in {self._target}, `items` and one of `batch` and `paginate` go together"
            )
        for name in replies:
            counts = {
                f.attribute for f in self.models.classes[name].fields if f.annotation == "int"
            }
            if options.paginate and not counts >= {"page", "total_pages"}:
                place = place_of(self.document, self.models.classes[name].schema)
                fix = f"make {place} require the integers page and total_pages"
                raise InputError(f"`paginate` cannot count the pages; {fix}")

    def _results(self) -> Iterator[tuple[int, Type]]:
        replies = self.operation.data["responses"]
        for response in self.endpoint.responses.patterns:
            pattern = response.status_code.pattern
            if not pattern.startswith("2"):
                continue
            content = self.document.resolve(replies[pattern]).get("content")
            result = self._success(response.prop, content) if content else EMPTY_RESULT
            unlisted = [code for code in _SUCCESSES if str(code) not in replies]
            for code in unlisted if pattern == "2XX" else [int(pattern)]:
                yield code, result

    def _success(self, prop: properties.Property, content: Json) -> Type:
        schema = self.document.flatten(next(iter(content.values())).get("schema", {}))
        members = [member for _, member in self.models.members(prop, schema)]
        returned = returned_members(self.document, members, self.options)
        if not returned:
            raise InputError(
                f"{self._target} returns {self.options.returns}, which is not the title of a "
                "reply; correct it"
            )
        result = self.models.union(prop, schema, sent=False, returned=returned)
        roots = [self.models.classes[name].xml_root for name in result.models]
        are_distinct = len(roots) < 2 or len({*roots} - {None}) == len(roots)
        if speaks_xml(self.document, self.operation) and not are_distinct:
            raise InputError(
                f"an XML reply does not show which member of {place_of(self.document, schema)} "
                "it is; give each its own `xml.name`"
            )
        for name in result.models:
            self.models.classes[name].bases.add("Result")
        return result

    def _result(self, results: list[Type]) -> Type:
        if not results:
            target = target_of((*self.operation.location, "responses"))
            raise InputError(f"it has no 2xx reply; add one to {target}")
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
                raise InputError(
                    f"{self._target} takes its items from {key}, which the reply lacks; correct it"
                )
            result = Type(found[0].models[0], "", found[0].models)
        for name in result.models:
            self.models.classes[name].bases.add("Result")
        return result

    def _errors(self) -> str:
        own = OperationMarks(self.operation).error_classes
        try:
            changes = {key: error_classes(classes) for key, classes in own.items()}
        except InputError as error:
            target = target_of((*self.operation.location, ERROR_CLASSES))
            raise InputError(f"at {target}, {error}") from None
        return call("_ERRORS.overriding", **changes) if changes else "_ERRORS"
