"""Whom a call is about, for the journal and for faults. The call need not be a valid one."""

from collections.abc import Iterator

from vonage_verify_contract.documents.openapi import Json

from .._core.recipients import dialled, is_recipient, recipient_key
from .._core.registry import Registry

_MOST_ITEMS = 20


def recipients_of(path: str, values: Json, verifications: Registry) -> frozenset[str]:
    """Return the keys of those that it sends to, or that its verifications send to."""
    ids = [*path.split("/"), values.get("request_id"), *_items(values.get("request_ids"))]
    held = (verifications.recipients_of(id) for id in ids if isinstance(id, str))
    return frozenset(_named(values)).union(*held)


def _named(values: Json) -> Iterator[str]:
    number, country = values.get("number"), values.get("country")
    if isinstance(number, str) and isinstance(country, str):
        number = dialled(number, country) or number
    steps = (step for step in _items(values.get("workflow")) if isinstance(step, dict))
    for to in (number, *(step.get("to") for step in steps)):
        if isinstance(to, str | int) and is_recipient(str(to)):
            yield recipient_key(str(to))


def _items(value: object) -> list[object]:
    return value[:_MOST_ITEMS] if isinstance(value, list) else []
