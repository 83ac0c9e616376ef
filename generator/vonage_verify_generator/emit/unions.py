"""Work out the class of each webhook, and which of them a payload can be delivered as."""

from vonage_verify_contract.documents.extensions import Marks
from vonage_verify_contract.documents.openapi import Document

from .engine import Engine
from .models import Models

Names = list[str]


def webhook_classes(document: Document, engine: Engine, models: Models) -> tuple[Names, Names]:
    """Return the classes that are delivered, and those whose payloads cannot be told from others.

    A webhook never takes the payloads of one before it, unless a strict field allows it.
    """
    taken: dict[str, dict[str, str]] = {}
    indistinct = []
    for schema in document.payloads:
        reference = schema.get("$ref", "")
        flat, tags = document.flatten(schema), document.tags(schema)
        fields = {n: document.flatten(member) for n, member in flat.get("properties", {}).items()}
        declared = [name for name, field in fields.items() if Marks(field).strict]
        strict = document.tags({"properties": fields, "required": declared})
        # Where no overlay has said what tells it apart, a field that has one value may.
        chosen = next((t for t in (strict, tags) if _is_distinct(t, strict, taken)), None)
        name = models.type(engine.component(reference), flat, sent=False).annotation
        if name in models.classes and name not in taken:
            models.tell_apart(name, chosen or {})
            models.classes[name].bases.add("Webhook")
            if chosen:
                taken[name] = chosen
            else:
                indistinct.append(name)
    return sorted(taken), indistinct


def _is_distinct(
    tags: dict[str, str], strict: dict[str, str], taken: dict[str, dict[str, str]]
) -> bool:
    def differs(other: dict[str, str]) -> bool:
        is_refinement = other.items() < strict.items() or strict.items() < other.items()
        return any(tags.get(n, value) != value for n, value in other.items()) or (
            bool(strict) and is_refinement
        )

    return bool(tags) and all(map(differs, taken.values()))
