"""Make requests and replies that a document allows, with a secret planted wherever one belongs."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any, TypeVar

from vonage_verify_contract.checking.validator import Validator
from vonage_verify_contract.documents.endpoints import Endpoint
from vonage_verify_contract.documents.extensions import KINDS, Marks, MethodOptions
from vonage_verify_contract.documents.openapi import Document, Json, Location, is_object

from ..emit.unions import Member, members_of
from ..spec.fields import operation_fields
from ..spec.guard.success import returned_members

SECRET = "918273"
PHONE = KINDS["phone"].sample
RequestSample = dict[str, Json]
"""The values for the path, the query, the headers and the body, as they should go on the wire."""
_FORMATS = {
    "date-time": "2030-01-02T03:04:05Z",
    "date": "2030-01-02",
    "uuid": "0a0a0a0a-0a0a-4a0a-8a0a-0a0a0a0a0a0a",
    "email": "user@example.com",
    "uri": "https://example.com/",
}
_DEEPEST = 8
_T = TypeVar("_T")


class NoSampleError(Exception):
    """None of the values that we can think of fits a schema."""


class SampledObject(dict[str, Any]):
    """An object on the wire, which knows the schema that it was made from."""

    def __init__(self, schema: Json) -> None:
        self.schema = schema


@dataclass(frozen=True)
class Sampler:
    document: Document
    is_request: bool
    is_full: bool
    """Whether optional fields are filled in."""
    choice: int = 0
    """Which member of each union to take."""

    @cached_property
    def _validator(self) -> Validator:
        return Validator(self.document, is_request=self.is_request)

    def sample(self, schema: Json, path: Location = (), *, is_secret: bool = False) -> Any:
        schema = self.document.flatten(schema)
        if len(path) < _DEEPEST:
            for value in self._candidates(schema, path, is_secret or bool(Marks(schema).secret)):
                # The client reads a reply whatever the limits on its objects and lists.
                is_whole = not self.is_request and isinstance(value, dict | list)
                if is_whole or self.fits(schema, value):
                    return value
        raise NoSampleError(f"no sample fits {'.'.join(map(str, path)) or 'its body'}")

    def member(self, member: Member, path: Location = (), *, is_secret: bool = False) -> Any:
        """Return a sample of one member of a union, with the value that a discriminator wants."""
        value = self.sample(member.schema, path, is_secret=is_secret)
        for name, allowed in member.tags.items():
            can_be_set = name in member.fields or not self.is_request
            if can_be_set and allowed and value.get(name) not in allowed:
                value[name] = allowed[0]
        return value

    def documented_values(self, schema: Json) -> list[Any]:
        """Return each value that a flattened schema lists, or gives as its example."""
        marks = Marks(schema)
        # An example of a phone number, say, may need its country beside it.
        examples = [schema["example"]] if "example" in schema and not marks.kind else []
        named = [*schema.get("enum", []), *marks.extensible_enum, *examples]
        return [value for value in named if isinstance(value, str | int | float)]

    def nearest(self, schema: Json, wanted: Any) -> Any:
        """Return `wanted` if the schema allows it, and otherwise a sample."""
        return wanted if self.fits(schema, wanted) else self.sample(schema)

    def fits(self, schema: Json, value: Any) -> bool:
        return not any(self._validator.mismatches(schema, value))

    def _candidates(self, schema: Json, path: Location, is_secret: bool) -> Iterator[Any]:
        marks = Marks(schema)
        if Document.alternatives(schema):
            members = members_of(self.document, schema)
            yield self.member(members[self.choice % len(members)], path, is_secret=is_secret)
        elif "items" in schema:
            with suppress(NoSampleError):
                item = self.sample(schema["items"], (*path, 0), is_secret=is_secret)
                yield [item] * max(1, schema.get("minItems", 1))
            if len(path) >= _DEEPEST - 2:
                yield []  # This ends a schema that holds a list of itself.
        elif is_object(schema):
            yield self._object(schema, path, is_secret)
        else:
            if is_secret:
                yield from (SECRET.ljust(schema.get("minLength", 0), "0"), int(SECRET))
            if marks.kind:
                yield KINDS[marks.kind].sample
            yield from (*schema.get("enum", []), *marks.extensible_enum)
            yield _FORMATS.get(schema.get("format", ""), "a" * (schema.get("minLength") or 1))
            yield from (1, True, schema.get("minimum", 0) + 1, schema.get("maximum", 0))
            if "example" in schema:
                yield schema["example"]

    def _object(self, schema: Json, path: Location, is_secret: bool) -> Json:
        values = SampledObject(schema)
        fields = {n: self.document.flatten(m) for n, m in schema.get("properties", {}).items()}
        # The client leaves a country out, beside an international number.
        needless = [Marks(field).national_with for field in fields.values()]
        # A union that lists no forms says that one of some fields is required.
        first: Json = (schema.get("oneOf") or schema.get("anyOf") or [{}])[0]
        required = [*schema.get("required", []), *first.get("required", [])]
        for name, field in fields.items():
            if (
                field.get("readOnly" if self.is_request else "writeOnly")
                and not Marks(field).strict
            ):
                continue
            if name in required:
                values[name] = self.sample(field, (*path, name), is_secret=is_secret)
            elif self.is_full and name not in needless:
                with suppress(NoSampleError):
                    values[name] = self.sample(field, (*path, name), is_secret=is_secret)
        return values


def request_samples(endpoint: Endpoint, options: MethodOptions) -> Iterator[RequestSample]:
    """Yield the least and the most that can be sent, with each member of a union in turn."""
    schemas = {place: endpoint.parameters(place) for place in ("path", "query", "header")}
    for media in list(endpoint.body_content.values())[:1]:
        schemas["body"] = media.get("schema", {})
    found: list[RequestSample] = []
    failure = None
    for sampler in _samplers(endpoint, is_request=True):
        try:
            found.append({p: _as_method(sampler, s, options) for p, s in schemas.items()})
        except NoSampleError as error:
            failure = error
    if failure and not found:
        raise failure
    yield from _distinct(found)


def _samplers(endpoint: Endpoint, *, is_request: bool) -> list[Sampler]:
    fields = operation_fields(endpoint.document, endpoint.operation)
    sizes = [len(Document.alternatives(f.facts)) for f in fields if f.is_sent == is_request]
    return [
        Sampler(endpoint.document, is_request, is_full, choice)
        for is_full, choice in product((False, True), range(max([1, *sizes])))
    ]


def _as_method(sampler: Sampler, schema: Json, options: MethodOptions) -> Json:
    """A method can require more than its operation does, and offer less."""
    schema = sampler.document.flatten(schema)
    if members := Document.alternatives(schema):
        chosen = _as_method(sampler, members[sampler.choice % len(members)], options)
        if not sampler.fits(schema, chosen):
            raise NoSampleError("no sample fits one form of its body alone")
        return chosen
    fields = {n: m for n, m in schema.get("properties", {}).items() if n not in options.omit}
    required = [name for name in schema.get("required", []) if name in fields]
    required += [name for name in options.positional if name in fields]
    values: Json = sampler.sample(schema | {"properties": fields, "required": required})
    return values


def reply_samples(endpoint: Endpoint, options: MethodOptions) -> Iterator[tuple[int, Json, Any]]:
    """Yield the least and the most that each success can say, with each member of a union."""
    document, samplers = endpoint.document, _samplers(endpoint, is_request=False)
    for status in endpoint.operation.data["responses"]:
        if not status.startswith("2"):
            continue
        code = int(status) if status.isdigit() else 200
        if not (content := endpoint.reply_content(str(code))):
            yield code, {}, None
            continue
        schema = document.flatten(next(iter(content.values())).get("schema", {}))
        members = members_of(document, schema)
        for index in returned_members(document, [member.schema for member in members], options):
            for reply in _distinct([sampler.member(members[index]) for sampler in samplers]):
                yield code, members[index].schema, reply


def _distinct(samples: list[_T]) -> list[_T]:
    return [sample for index, sample in enumerate(samples) if sample not in samples[:index]]


def wrong_verdicts(document: Document, schema: Json, value: Any) -> Iterator[Any]:
    """Yield copies of a good reply, each with one strict field that no longer says success."""
    schema = document.flatten(schema)
    if (verdict := Marks(schema).verdict) is not None:
        yield from (wrong for wrong in (False, True, 2, "failed", "") if wrong != verdict)
    elif isinstance(value, list) and value:
        yield from (
            [wrong] for wrong in wrong_verdicts(document, schema.get("items", {}), value[0])
        )
    elif isinstance(value, dict):
        for name, member in schema.get("properties", {}).items():
            wrongs = list(wrong_verdicts(document, member, value[name])) if name in value else []
            if wrongs and name in schema.get("required", []):
                wrongs.append(None)
                yield {other: value[other] for other in value if other != name}
            yield from (value | {name: wrong} for wrong in wrongs)
