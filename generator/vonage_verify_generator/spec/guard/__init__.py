"""Refuse a document from which the client would be unsafe.

The rules know operations by their routes and fields by their paths. They rest on no schema's name,
on no overlay having landed, and on no earlier client.
"""

from collections.abc import Callable, Iterator

from vonage_verify_contract.documents.openapi import Document

from . import marks, messages, success, values
from .findings import Api, Finding

RULES: dict[str, Callable[[Api], Iterator[Finding]]] = {
    "one-success": success.one_success,
    "secrets": values.secrets,
    "credentials": values.credentials,
    "recipients": messages.recipients,
    "no-defaults": values.no_defaults,
    "retries": messages.retries,
    "origin": values.origin,
    "marks": marks.marks,
}


def guard(version: str, document: Document) -> tuple[list[str], list[str]]:
    """Return what forbids a client, and what should only be pointed out."""
    api = Api(version, document)
    found = [(name, finding) for name, rule in RULES.items() for finding in rule(api)]
    refusals = [f"Unsafe ({name}): {version} {f}" for name, f in found if f.is_certain]
    refused = {str(f.where) for _, f in found if f.is_certain}
    doubts = [f"Look at this ({n}): {version} {f}" for n, f in found if str(f.where) not in refused]
    return list(dict.fromkeys(refusals)), list(dict.fromkeys(doubts))
