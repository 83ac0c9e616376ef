"""Work out what a method takes, and the tables from which the runtime builds its request."""

import re
from dataclasses import dataclass, replace

from openapi_python_client.parser import properties
from openapi_python_client.parser.bodies import BodyType
from openapi_python_client.parser.openapi import Endpoint

from vonage_verify_contract.checking.requests import V1_CREDENTIALS
from vonage_verify_contract.documents.extensions import (
    METHODS,
    Marks,
    MethodOptions,
    parameter_schema,
)
from vonage_verify_contract.documents.openapi import (
    PATH_PARAMETER,
    Document,
    Json,
    PathOperation,
    target_of,
)
from vonage_verify_contract.errors import InputError

from . import docstrings, scalars
from .models import Models, PythonField, Type, repeated_attribute
from .scalars import literal
from .unions import place_of

_EXTRA_BODY = PythonField(
    "",
    "extra_body",
    Type("Mapping[str, Any]", ""),
    False,
    "Fields to send that this client does not know.",
)


@dataclass(frozen=True)
class Arguments:
    positional: list[PythonField]
    keywords: list[PythonField]
    tables: dict[str, str | None]
    """The source of each argument of `wire.Operation` that describes the request."""
    alternatives: list[list[str]]
    """Sets of keywords, of which a call must give one, such as [["code"], ["token"]]."""


@dataclass(frozen=True)
class ArgumentBuilder:
    document: Document
    models: Models
    operation: PathOperation
    endpoint: Endpoint
    options: MethodOptions
    owner: str
    """What the aliases of its known values are named after."""

    def build(self) -> Arguments:
        bodies = self._bodies()
        in_path = self._parameters("path", self.endpoint.path_parameters)
        # Where two places have one name, the earlier keeps it.
        taken = {field.attribute for field in in_path}
        bodies = [_renamed(body, "body", taken) for body in bodies]
        taken |= {field.attribute for body in bodies for field in body}
        query = _renamed(self._parameters("query", self.endpoint.query_parameters), "query", taken)
        taken |= {field.attribute for field in query}
        headers = _renamed(
            self._parameters("header", self.endpoint.header_parameters), "header", taken
        )

        formats = [p["name"] for p in self.operation.parameters if Marks(p).reply_format]
        tables = {
            "segments": _table(in_path) if in_path else None,
            "query": _table(query) if query else None,
            "headers": _table(headers) if headers else None,
            "bodies": f"({', '.join(map(_table, bodies))},)" if bodies else None,
            "omitted": literal(self.options.omit or None) if bodies else None,
            "form": literal(self._is_form),
            "format_segment": literal(formats[0] if formats else None),
            "read_xml": "read_xml" if speaks_xml(self.document, self.operation) else None,
        }
        positional, keywords = self._signature(in_path, [*query, *headers, *_joined(bodies)])
        keywords += [_EXTRA_BODY] if bodies else []
        return Arguments(positional, keywords, tables, _alternatives(bodies, keywords))

    @property
    def _target(self) -> str:
        return target_of((*self.operation.location, METHODS))

    @property
    def _is_form(self) -> bool:
        return any(body.body_type == BodyType.DATA for body in self.endpoint.bodies[:1])

    def _parameters(self, place: str, parsed: list[properties.Property]) -> list[PythonField]:
        raw = {p["name"]: p for p in self.operation.parameters if p["in"] == place}
        [as_written] = (o for o in self.document.operations if o.id == self.operation.id)
        fields = []
        for prop in parsed:
            parameter = raw[prop.name.get_untrusted_value()]
            if Marks(parameter).reply_format:
                continue
            schema = parameter_schema(self.document, parameter)
            schema |= {"description": parameter.get("description", "")}
            required = bool(parameter.get("required"))
            field = self.models.field(prop, schema, required=required, sent=True, owner=self.owner)
            if parameter not in as_written.parameters:
                # Only JSON is left of its values, and callers still pass that.
                field = replace(field, constant=None)
            if field.name == self.options.batch:
                # The limit on its length is a request's, and the method makes as many as it needs.
                field = replace(field, remarks=docstrings.remarks(schema, sent=False))
            # A phone number is sent as digits, so is safe in a path as it is.
            if place == "path" and schema.get("type") == "string" and Marks(schema).kind != "phone":
                reserved = _route_words(self.document, self.operation).get(field.name)
                segment = scalars.text(schema, scalars.SEGMENT, reserved=literal(reserved))
                field = replace(field, type=Type(*segment), constant=None)
            fields.append(field)
        return self._customised(fields, carries_null=False)

    def _bodies(self) -> list[list[PythonField]]:
        """Return the fields of each form that the body can have."""
        if not self.endpoint.bodies:
            return []
        body = self.endpoint.bodies[0]
        content = self.document.resolve(self.operation.data["requestBody"])["content"]
        schema = content[body.content_type.get_untrusted_value()]["schema"]
        bodies = []
        for prop, member in self.models.members(body.prop, schema):
            if not isinstance(prop, properties.ModelProperty):
                raise InputError(
                    "only a JSON object or a form is supported as a body; "
                    f"change {place_of(self.document, member)}"
                )
            fields = self.models.fields(prop, member, sent=True, owner=self.owner)
            bodies.append(fields)
        # To omit what only some of the forms need is to do without those forms.
        usable = [
            b for b in bodies if not any(f.required and f.name in self.options.omit for f in b)
        ]
        return [self._customised(b, carries_null=not self._is_form) for b in usable or bodies]

    def _customised(self, fields: list[PythonField], *, carries_null: bool) -> list[PythonField]:
        customised = []
        for field in fields:
            if field.read_only:
                continue
            if field.name in self.options.fixed:
                value = self.options.fixed[field.name]
                customised.append(replace(field, type=Type(*scalars.fixed(value)), constant=value))
            elif field.name in self.options.positional or (field.sends_null and not carries_null):
                customised.append(replace(field, required=True, sends_null=False))
            elif field.name not in self.options.omit:
                customised.append(replace(field, write_only=False))
            elif field.required and field.name not in V1_CREDENTIALS:
                raise InputError(
                    f"{self._target} omits {field.name}, which is required; make it `fixed`"
                )
        return customised

    def _signature(
        self, in_path: list[PythonField], others: list[PythonField]
    ) -> tuple[list[PythonField], list[PythonField]]:
        options, fields = self.options, [*in_path, *others]
        if repeated := repeated_attribute(fields):
            raise InputError(
                f"two of its arguments have the same Python name, {repeated}; "
                f"remove one from {target_of(self.operation.location)}"
            )
        by_name = {field.name: field for field in reversed(fields)}
        named = [*options.positional, *options.fixed, *options.styles.values()]
        if missing := [name for name in named if name not in by_name]:
            raise InputError(
                f"{self._target} names {missing[0]}, which the operation does not take; correct it"
            )
        first = [*in_path, *(by_name[n] for n in options.positional if by_name[n] not in in_path)]
        rest = [f for f in others if f not in first and f.name != options.paginate]
        positional, keywords = ([f for f in part if f.constant is None] for part in (first, rest))
        return positional, sorted(keywords, key=lambda field: not field.required)


def speaks_xml(document: Document, operation: PathOperation) -> bool:
    """Whether the client's `format` makes this call ask for XML."""
    has_format = any(Marks(parameter).reply_format for parameter in operation.parameters)
    return has_format and document.offers_xml(operation)


def asking_for_json(document: Document, operation: PathOperation) -> PathOperation:
    """Return the operation without any choice of a reply format that its method could not read.

    A parameter with `enum: [json, xml]` is such a choice if it is called `format`, ends the path as
    in `report.{ext}`, or a reply comes as that type. It becomes required if its default is not
    JSON. One that an overlay has marked `x-reply-format` is no argument, and stays whole.
    """
    replies = (document.resolve(reply) for reply in operation.data["responses"].values())
    media_types = [media_type for reply in replies for media_type in reply.get("content", {})]
    formats = {word for name in media_types for word in (name, *re.split("[/+]", name)[1:])}

    def narrowed(parameter: Json) -> Json:
        schema = document.flatten(parameter.get("schema", {}))
        values = [str(value) for value in schema.get("enum", [])]
        json = [value for value in values if value.lower() in ("json", "application/json")]
        others = {value.lower() for value in values if value not in json}
        name = parameter["name"]
        is_format = name.lower() == "format" or operation.path.endswith(f".{{{name}}}")
        is_choice = json and others and (is_format or others & formats)
        if not is_choice or Marks(parameter).reply_format:
            return parameter
        required = parameter.get("required") or str(schema.get("default")).lower() in others
        return parameter | {"schema": schema | {"enum": json}, "required": required}

    parameters = [narrowed(parameter) for parameter in operation.parameters]
    return replace(
        operation, data=operation.data | {"parameters": parameters}, parameters=parameters
    )


def _route_words(document: Document, operation: PathOperation) -> dict[str, list[str]]:
    """Return the values of each path parameter that would send the call to another route.

    Beside /templates, the id in /{id} cannot be "templates". Beside /sms/{id}, the kind in
    /{kind}/{id}/links can be "sms", as no path fits both.
    """
    choices = {
        parameter["name"]: [str(value).lower() for value in values]
        for parameter in operation.parameters
        if parameter["in"] == "path"
        and (values := parameter_schema(document, parameter).get("enum"))
    }
    words: dict[str, set[str]] = {}
    for other in document.data["paths"]:
        needed = _values_to_reach(operation.path, other)
        if needed and all(value in choices.get(name, [value]) for name, value in needed.items()):
            # To refuse one of them is enough, and best one whose values are not listed.
            name = min(reversed(needed), key=lambda name: name in choices)
            words.setdefault(name, set()).add(needed[name])
    return {name: sorted(values) for name, values in words.items()}


def _values_to_reach(path: str, other: str) -> dict[str, str]:
    """Return what the parameters of `path` must be to spell the fixed words of `other`, if any."""
    ours, theirs = path.strip("/").split("/"), other.strip("/").lower().split("/")
    if len(ours) != len(theirs):
        return {}
    values: dict[str, str] = {}
    for segment, word in zip(ours, theirs, strict=True):
        if "{" in word:
            continue
        pieces = PATH_PARAMETER.split(segment)
        found = re.fullmatch("(.+)".join(map(re.escape, pieces[::2])), word, re.IGNORECASE)
        if not found:
            return {}
        values |= zip(pieces[1::2], found.groups(), strict=True)
    return values


def _renamed(fields: list[PythonField], place: str, taken: set[str]) -> list[PythonField]:
    return [
        replace(f, attribute=f"{f.attribute.rstrip('_')}_in_{place}") if f.attribute in taken else f
        for f in fields
    ]


def _joined(bodies: list[list[PythonField]]) -> list[PythonField]:
    """Return one keyword for each name in a choice of bodies. A tag says which body is meant."""
    namesakes: dict[str, list[PythonField]] = {}
    for body in bodies:
        for field in body:
            namesakes.setdefault(field.attribute, []).append(field)
    joined = []
    for first, *others in namesakes.values():
        same = [first, *others]
        is_everywhere = len(same) == len(bodies)
        is_constant = is_everywhere and all(f.constant == first.constant for f in others)
        annotation = " | ".join(dict.fromkeys(f.type.annotation for f in same))
        joined.append(
            replace(
                first,
                type=Type(annotation, "", tuple(name for f in same for name in f.type.models)),
                required=is_everywhere and all(f.required for f in same),
                constant=first.constant if is_constant else None,
            )
        )
    return joined


def _alternatives(bodies: list[list[PythonField]], keywords: list[PythonField]) -> list[list[str]]:
    """Return what each form of a body requires of the keywords that are otherwise optional."""
    optional = {field.attribute for field in keywords if not field.required}
    needs = [{f.attribute for f in body if f.required and f.constant is None} for body in bodies]
    needs = [need & optional for need in needs]
    least = [sorted(need) for need in needs if not any(other < need for other in needs)]
    return [need for index, need in enumerate(least) if need and need not in least[:index]]


def _table(fields: list[PythonField]) -> str:
    entries = [field.source for field in fields]
    # A trailing comma makes the formatter give each field a line.
    return f"wire.Fields({', '.join(entries)}{',' if len(entries) > 1 else ''})"
