"""The kinds of value that hold other values."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

from .json_and_xml import element_to_json
from .kinds import BadValueError, Kind, Siblings
from .models import Model

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element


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
            raise BadValueError(f"must be a {self.model.__name__}, not {type(value).__name__}")
        wire = self.model._wire
        values = {member.attribute: getattr(value, member.attribute) for member in wire.members}
        return {**value.additional_properties, **wire.prepare(values)}

    def encode(self, value: Model) -> dict[str, Any]:
        return value.to_dict()

    def decode(self, value: Any) -> Model:
        return self.model._decode(value)

    def from_xml(self, element: Element) -> Any:
        return self.model._wire.from_xml(element)


class FreeObject(Kind):
    """An object whose fields no schema lists."""

    holds = (dict,)
    expected = "a dict"


class Array(Kind):
    holds = (list,)
    expected = "a list"
    has_parts = True

    def __init__(
        self,
        item: Kind,
        *,
        min_items: int = 0,
        max_items: int | None = None,
        only_first: type[Model] | None = None,
        xml_item: str | None = None,
    ) -> None:
        self.max_items = max_items
        self._item = item
        self._min_items = min_items
        self._only_first = only_first
        self._xml_item = xml_item

    def accepts(self, value: object) -> bool:
        return isinstance(value, Sequence) and not isinstance(value, str | bytes)

    def prepare(self, value: Any, siblings: Siblings) -> list[Any]:
        if len(self._typed(value)) < self._min_items:
            raise BadValueError(
                f"must have at least {self._min_items} items" if value else "is empty"
            )
        if self.max_items is not None and len(value) > self.max_items:
            raise BadValueError(f"has too many items; the most is {self.max_items}")
        items = _each(value, lambda item: self._item.prepare(item, siblings))
        if self._only_first:
            for index, item in enumerate(value[1:], 1):
                if isinstance(item, self._only_first):
                    reason = f"is {self._only_first.__name__}, which can only come first"
                    raise BadValueError(reason).under(index)
        return items

    def encode(self, value: Sequence[Any]) -> list[Any]:
        return [self._item.encode(item) for item in value]

    def decode(self, value: Any) -> list[Any]:
        return _each(self._typed(value), self._item.decode)

    def from_xml(self, element: Element) -> Any:
        if self._xml_item is None:
            # With no wrapper, the element is one item, and its field collects the repeats.
            return self._item.from_xml(element)
        if any(child.tag != self._xml_item for child in element):
            return element_to_json(element)
        return [self._item.from_xml(child) for child in element]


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
        return self._member_for(value).prepare(value, siblings)

    def encode(self, value: Any) -> Any:
        return self._member_for(value).encode(value)

    def decode(self, value: Any) -> Any:
        flaws = []
        for member in self.members:
            try:
                return member.decode(value)
            except BadValueError as bad:
                flaws.append(str(bad))
        raise BadValueError(f"has none of its possible forms ({'; '.join(flaws)})")

    def _member_for(self, value: object) -> Kind:
        for member in self.members:
            if member.accepts(value):
                return member
        names = (m.model.__name__ if isinstance(m, Object) else m.expected for m in self.members)
        raise BadValueError(f"must be one of {', '.join(names)}, not {type(value).__name__}")


class OneOrList(Object):
    """An object that some senders put in a list. `to_dict` gives it back as it came."""

    has_parts = False

    def decode(self, value: Any) -> Any:
        if isinstance(value, list):
            return super().decode(value[0]) if value else None
        return super().decode(value)
