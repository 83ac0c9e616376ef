"""The effective documents, and which of their operations a request is for."""

import json
import re
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from .openapi import Document, Json, Operation

VERSIONS = ("v1", "v2")
PACKAGE = "vonage_verify_client"


@dataclass(frozen=True)
class Endpoint:
    version: str
    document: Document
    operation: Operation

    @property
    def id(self) -> str:
        return self.operation.id

    @property
    def body_content(self) -> Json:
        return dict(
            self.document.resolve(self.operation.data.get("requestBody", {})).get("content", {})
        )

    def reply_content(self, status: str) -> Json | None:
        """Return the media types of a reply, or None if the status is not documented."""
        replies = self.operation.data["responses"]
        reply = replies.get(status) or replies.get(f"{status[0]}XX") or replies.get("default")
        return None if reply is None else dict(self.document.resolve(reply).get("content", {}))

    def match(self, method: str, path: str) -> dict[str, str] | None:
        """Return the path's values, if this is the operation that was called."""
        template = (self.document.base_path + self.operation.path).rstrip("/")
        found = re.fullmatch(re.sub(r"\{[^}]+\}", "([^/]+)", template) + "/?", path)
        methods = (self.operation.method, self.operation.data.get("x-also-accepts"))
        if not found or method.lower() not in methods:
            return None
        return dict(zip(re.findall(r"\{([^}]+)\}", template), found.groups(), strict=True))


@cache
def documents() -> dict[str, Document]:
    return {
        version: Document(json.loads((files(PACKAGE) / version / "openapi.json").read_bytes()))
        for version in VERSIONS
    }


@cache
def endpoints() -> list[Endpoint]:
    return [Endpoint(v, d, operation) for v, d in documents().items() for operation in d.operations]


def find_endpoint(method: str, path: str) -> tuple[Endpoint, dict[str, str]] | None:
    matches = ((endpoint, endpoint.match(method, path)) for endpoint in endpoints())
    found = [(endpoint, values) for endpoint, values in matches if values is not None]
    # A fixed word, such as "templates", wins over a parameter.
    return min(found, key=lambda match: len(match[1]), default=None)


def is_under_verify(path: str) -> bool:
    return any(f"{path}/".startswith(f"{d.base_path}/") for d in documents().values())
