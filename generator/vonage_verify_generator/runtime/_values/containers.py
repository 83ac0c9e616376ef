"""The kinds of value that hold other values."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any

from attrs import frozen

from .kinds import BadValueError, Field, Kind, Siblings
from .models import Model


class Object(Kind):
    has_parts = True

    def __init__(self, model: type[Model] | Callable[[], type[Model]]) -> None:
        self._model = model

    @cached_property
    def model(self) -> type[Model]:
        # A schema that refers to itself names its class in a lambda.
        return self._model if isinstance(self._model, type) else self._model()

    def accepts(self, value: object) -> bool:
        return isinstance(value, self.model)

    def prepare(self, value: Any, siblings: Siblings) -> dict[str, Any]:
        if not self.accepts(value):
            raise BadValueError(f"must be a {self.model.__name__}, not {_type_of(value, [self])}")
        wire = self.model._wire
        values = {member.attribute: getattr(value, member.attribute) for member in wire.members}
        return {**value.additional_properties, **wire.prepare(values)}

    def from_mapping(self, given: Mapping[Any, Any]) -> Model:
        """Make the model from a caller's dict, whose keys are its keywords or its wire names."""
        members = self.model._wire.members
        attributes = {key: m.attribute for m in members for key in (m.name, m.attribute)}
        values: dict[str, Any] = {}
        for key, value in given.items():
            if key not in attributes:
                raise BadValueError(f"is not a field of {self.model.__name__}").under(str(key))
            if attributes[key] in values:
                raise BadValueError("is given twice").under(key)
            values[attributes[key]] = value
        keywords: dict[str, Any] = dict.fromkeys(attributes.values()) | values
        return self.model(**keywords)

    def encode(self, value: Model) -> dict[str, Any]:
        return value.to_dict()

    def decode(self, value: Any) -> Model:
        return self.model._decode(value)

    def fields_in(self, value: Any) -> Iterator[tuple[Field, Any]]:
        if isinstance(value, Mapping):
            yield from self.model._wire.fields_in(value)


class Form(Object):
    """An object that is a member of a union, with the signs that show a reply to be one."""

    def __init__(
        self,
        model: type[Model] | Callable[[], type[Model]],
        *,
        required: tuple[str, ...] = (),
        tags: Mapping[str, tuple[object, ...]] | None = None,
    ) -> None:
        super().__init__(model)
        self._required = required
        self.tags = tags or {}

    @cached_property
    def names(self) -> set[str]:
        """The fields that it can have."""
        return {*(member.name for member in self.model._wire.members), *self._required, *self.tags}

    def fits(self, value: Mapping[str, Any]) -> bool:
        has_tags = all(value.get(name) in allowed for name, allowed in self.tags.items())
        return has_tags and all(name in value for name in self._required)

    def decode(self, value: Any) -> Model:
        model = super().decode(value)
        if not self.fits(value):
            raise BadValueError(f"is of another form than {self.model.__name__}")
        return model


class FreeObject(Kind):
    """An object whose fields no schema lists."""

    holds = (dict,)
    expected = "a dict"


@frozen(eq=False)
class Array(Kind):
    holds = (list,)
    expected = "a list"
    has_parts = True

    item: Kind
    min_items: int = 0
    max_items: int | None = None
    only_first: type[Model] | None = None
    xml_item: str | None = None

    def accepts(self, value: object) -> bool:
        return isinstance(value, Sequence) and not isinstance(value, str | bytes)

    def prepare(self, value: Any, siblings: Siblings) -> list[Any]:
        if len(self._typed(value)) < self.min_items:
            raise BadValueError(
                f"must have at least {self.min_items} items" if value else "is empty"
            )
        if self.max_items is not None and len(value) > self.max_items:
            raise BadValueError(f"has too many items; the most is {self.max_items}")
        items = _each(value, lambda item: self.item.prepare(item, siblings))
        if self.only_first:
            for index, item in enumerate(items[1:], 1):
                if self.only_first._wire.has_tags(item):
                    reason = f"is {self.only_first.__name__}, which can only come first"
                    raise BadValueError(reason).under(index)
        return items

    def encode(self, value: Sequence[Any]) -> list[Any]:
        return [self.item.encode(item) for item in value]

    def decode(self, value: Any) -> list[Any]:
        return _each(self._typed(value), self.item.decode)

    def fields_in(self, value: Any) -> Iterator[tuple[Field, Any]]:
        for item in value if isinstance(value, list) else ():
            yield from self.item.fields_in(item)


def _each(items: Sequence[Any], convert: Callable[[Any], Any]) -> list[Any]:
    converted = []
    for index, item in enumerate(items):
        try:
            converted.append(convert(item))
        except BadValueError as bad:
            raise bad.under(index) from None
    return converted


class OneOf(Kind):
    has_parts = True

    def __init__(self, *members: Kind) -> None:
        self.members = members

    def accepts(self, value: object) -> bool:
        return any(member.accepts(value) for member in self.members)

    def prepare(self, value: Any, siblings: Siblings) -> Any:
        if isinstance(value, Mapping) and self._tagged and not self.accepts(value):
            value = self._tagged_member(value).from_mapping(value)
        # Members of one type, such as two lists of words, differ only in their limits.
        *others, last = self._members_for(value)
        for member in others:
            with suppress(BadValueError):
                return member.prepare(value, siblings)
        return last.prepare(value, siblings)

    def encode(self, value: Any) -> Any:
        return self._members_for(value)[0].encode(value)

    def decode(self, value: Any) -> Any:
        if self._forms and isinstance(value, Mapping):
            return self._form_of(value).decode(value)
        # The other members are told apart by their JSON types.
        reasons = []
        for member in self.members:
            try:
                return member.decode(value)
            except BadValueError as bad:
                reasons.append(str(bad))
        raise BadValueError(f"has none of its possible forms ({'; '.join(reasons)})")

    def _form_of(self, value: Mapping[str, Any]) -> Form:
        """Return the one form that an object is, and never a guess.

        Of several that fit, it is the one that has every field of the object's that any of them
        has. {"reason": "barred"} fits both Sent(id) and Failed(reason), and is a Failed.
        """
        fitting = [form for form in self._forms if form.fits(value)]
        # A tag with a new value must not make it the one form that has no such tag.
        telling = {name for form in self._forms for name in form.tags}
        telling |= {name for form in fitting for name in form.names}
        best = [form for form in fitting if telling & value.keys() <= form.names]
        if len(best) == 1:
            return best[0]
        names = ", ".join(form.model.__name__ for form in self._forms)
        how_many = "more than one" if len(fitting) > 1 else "none"
        raise BadValueError(f"has {how_many} of its possible forms ({names})")

    @cached_property
    def _forms(self) -> list[Form]:
        return [member for member in self.members if isinstance(member, Form)]

    def fields_in(self, value: Any) -> Iterator[tuple[Field, Any]]:
        named = [
            m for m in self._tagged if isinstance(value, Mapping) and m.model._wire.has_tags(value)
        ]
        for member in named or self.members:
            yield from member.fields_in(value)

    @cached_property
    def _tagged(self) -> list[Object]:
        return [m for m in self.members if isinstance(m, Object) and m.model._wire.tags]

    def _tagged_member(self, value: Mapping[str, Any]) -> Object:
        for member in self._tagged:
            if member.model._wire.has_tags(value):
                return member
        tags = [member.model._wire.tags for member in self._tagged]
        name = next(iter(tags[0]))
        raise BadValueError(
            f"must be one of {', '.join(str(t[name]) for t in tags if name in t)}"
        ).under(name)

    def _members_for(self, value: object) -> list[Kind]:
        if members := [member for member in self.members if member.accepts(value)]:
            return members
        names = (m.model.__name__ if isinstance(m, Object) else m.expected for m in self.members)
        raise BadValueError(
            f"must be one of {', '.join(names)}, not {_type_of(value, self.members)}"
        )


def _type_of(value: object, wanted: Iterable[Kind]) -> str:
    """Name a value's class. One of a wanted name must come from another copy of the client."""
    given = type(value)
    for model in (kind.model for kind in wanted if isinstance(kind, Object)):
        if model.__name__ == given.__name__:
            return (
                f"the {given.__name__} of {given.__module__}. This client takes only its own "
                f"classes, so import {model.__name__} from {model.__module__}"
            )
    return given.__name__


class OneOrList(Object):
    """An object that some senders put in a list of one. `to_dict` gives it back as it came."""

    has_parts = False

    def decode(self, value: Any) -> Any:
        if isinstance(value, list):
            return super().decode(value[0]) if value else None
        return super().decode(value)
