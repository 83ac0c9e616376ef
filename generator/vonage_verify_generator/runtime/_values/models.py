"""The bases of the generated models, and the field tables that drive them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any, ClassVar, Self

from attrs import NOTHING, field, fields, frozen

from .._tracebacks import HiddenLocals
from ..errors import HttpResponse, MalformedResponseError
from .kinds import BadValueError, Constant, Field, WrongConstantError


class Fields:
    """The members of one object, converted together.

    An optional member that cannot be read is None, as the call that it answers has had its effect.
    With `strict` it is an error.
    """

    def __init__(self, *members: Field, strict: bool = False) -> None:
        self.members = members
        self.tags = {m.name: m.kind.value for m in members if isinstance(m.kind, Constant)}
        """The fixed values that say what the object is."""
        self._names = {member.name for member in members}
        self._strict = strict

    def has_tags(self, data: Mapping[str, Any]) -> bool:
        return all(data.get(name) == tag for name, tag in self.tags.items())

    def fields_in(self, data: Mapping[str, Any]) -> Iterator[tuple[Field, Any]]:
        for member in self.members:
            if (value := data.get(member.name)) is not None:
                yield member, value
                yield from member.kind.fields_in(value)

    def prepare(self, values: Mapping[str, Any]) -> dict[str, Any]:
        """Return what the caller set, tidied and checked, under its wire names."""
        prepared, superseded = {}, []
        for member in self.members:
            if member.read_only:
                continue
            value = values.get(member.attribute)
            try:
                if value is not None:
                    prepared[member.name] = member.kind.prepare(value, values)
                    if needless := member.kind.supersedes(value, values):
                        superseded.append(needless)
                elif isinstance(member.kind, Constant):
                    prepared[member.name] = member.kind.value
                elif member.sends_null:
                    prepared[member.name] = None
                elif member.required:
                    raise BadValueError("is required")
            except BadValueError as bad:
                bad.narrow_to(member.kind.error)
                raise bad.under(member.name) from None
        for name in superseded:
            prepared.pop(name, None)
        return prepared

    def decode(self, data: Any) -> dict[str, Any]:
        """Return a model's keyword arguments."""
        if not isinstance(data, Mapping):
            raise BadValueError(f"must be an object, not {type(data).__name__}")
        values: dict[str, Any] = {}
        for member in self.members:
            raw = data.get(member.name)
            try:
                value = None if raw is None else member.kind.decode(raw)
                if value is None and member.required and not member.write_only:
                    error = WrongConstantError if member.name in self.tags else BadValueError
                    raise error("is missing")
            except BadValueError as bad:
                if self._strict or member.strict or isinstance(bad, WrongConstantError):
                    raise bad.under(member.name) from None
                value = None
            values[member.attribute] = value
        values["additional_properties"] = {k: v for k, v in data.items() if k not in self._names}
        return values


class _Origin:
    """Where a model came from. Its slots are no attrs fields, so not compared, shown or evolved."""

    __slots__ = ("_http_response", "_source")

    # Each model declares this as its last field. An inherited one is the first that editors offer.
    additional_properties: dict[str, Any]
    """Fields that this version of the client does not know."""


@frozen(kw_only=True, getstate_setstate=False)
class Model(_Origin):
    """An object that is sent to the service or read from it."""

    _wire: ClassVar[Fields] = Fields()
    _xml_root: ClassVar[str | None] = None

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Self:
        """Read the wire form. Raises MalformedResponseError if it does not fit."""
        with HiddenLocals():
            try:
                return cls._decode(data)
            except BadValueError as bad:
                message = f"The data is not a valid {cls.__name__}: {bad}."
            raise MalformedResponseError(message)

    def to_dict(self) -> dict[str, Any]:
        """Return the wire form, with unknown fields, and without absent ones."""
        source = getattr(self, "_source", {})
        data = {}
        for member in self._wire.members:
            value = getattr(self, member.attribute)
            if member.name in source and (value is None or not member.kind.has_parts):
                # The service's own spelling keeps what Python cannot, such as nanoseconds.
                data[member.name] = source[member.name]
            elif value is not None:
                data[member.name] = member.kind.encode(value)
        return {**self.additional_properties, **data}

    def __iter__(self) -> Iterator[tuple[str, Any]]:
        """Yield each attribute's name and value, then the unknown fields, so that `dict` works."""
        known = {slot.name: getattr(self, slot.name) for slot in fields(type(self))}
        unknown = known.pop("additional_properties")
        yield from known.items()
        yield from ((name, value) for name, value in unknown.items() if name not in known)

    # With these two, a FastAPI route can name a model as its return type.
    @classmethod
    def __get_pydantic_core_schema__(cls, source: object, handler: object) -> Any:
        as_json = {"type": "function-plain", "function": _as_dicts, "when_used": "json"}
        return {"type": "is-instance", "cls": cls, "serialization": as_json}

    @classmethod
    def __get_pydantic_json_schema__(cls, schema: object, handler: object) -> Any:
        return {"type": "object", "title": cls.__name__}

    # attrs would write a pair for each class, so every model opts out of that.
    def __getstate__(self) -> dict[str, Any]:
        state = {slot.name: getattr(self, slot.name) for slot in fields(type(self))}
        source = getattr(self, "_source", {})
        unread = (m.name for m in self._wire.members if state[m.attribute] is None)
        return {**state, "_source": {name: source[name] for name in unread if name in source}}

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Open a pickle, which may be from before the model gained a field."""
        unknown = dict(state["additional_properties"])
        values = {**state, "additional_properties": unknown}
        for member in self._wire.members:
            if member.attribute not in state and unknown.get(member.name) is not None:
                with suppress(BadValueError):
                    values[member.attribute] = member.kind.decode(unknown[member.name])
                    del unknown[member.name]
        for slot in fields(type(self)):
            default = None if slot.default is NOTHING else slot.default
            object.__setattr__(self, slot.name, values.get(slot.name, default))
        object.__setattr__(self, "_source", state.get("_source", {}))

    @classmethod
    def _decode(cls, data: Any) -> Self:
        model = cls(**cls._wire.decode(data))
        object.__setattr__(model, "_source", dict(data))
        return model


def _as_dicts(value: object) -> object:
    if isinstance(value, Model):
        return {name: _as_dicts(member) for name, member in value}
    return [_as_dicts(item) for item in value] if isinstance(value, list) else value


@frozen(kw_only=True, getstate_setstate=False)
class Result(Model):
    """A model that a call returns."""

    @property
    def http_response(self) -> HttpResponse:
        """The raw reply that this result was read from."""
        response: HttpResponse | None = getattr(self, "_http_response", None)
        if response is None:
            raise AttributeError("Only a result that a call returned has an http_response.")
        return response


@frozen(kw_only=True, getstate_setstate=False)
class EmptyResult(Result):
    """The success of a call whose reply has no body."""

    additional_properties: dict[str, Any] = field(factory=dict, repr=False, hash=False)


def attach_response(result: object, response: HttpResponse) -> None:
    if isinstance(result, Result):
        object.__setattr__(result, "_http_response", response)
