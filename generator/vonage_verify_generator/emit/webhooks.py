"""Work out the class of each webhook."""

from vonage_verify_contract.documents.openapi import Document

from .engine import Engine
from .models import Models


def webhook_classes(document: Document, engine: Engine, models: Models) -> list[str]:
    names = []
    for schema in document.webhooks.values():
        name = models.type(engine.component(schema.get("$ref", "")), schema, sent=False).annotation
        # Without a fixed field to know it by, a payload is delivered as an UnknownWebhook.
        if name in models.classes and any(f.constant for f in models.classes[name].fields):
            models.classes[name].base = "Webhook"
            names.append(name)
    return sorted(set(names))
