"""The operations of a client's effective documents, and which of them a request is for."""

import json
import re
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path

from ..errors import InputError
from .extensions import Marks, OperationMarks, parameter_schema
from .openapi import PATH_PARAMETER, Document, Json, PathOperation

VERSIONS = ("v1", "v2")
PACKAGE = "vonage_verify_client"
PROVENANCE = "provenance.json"


@dataclass(frozen=True)
class Endpoint:
    version: str
    document: Document
    operation: PathOperation

    @property
    def id(self) -> str:
        return self.operation.id

    @cached_property
    def marks(self) -> OperationMarks:
        return OperationMarks(self.operation)

    @cached_property
    def names(self) -> list[str]:
        """The client's methods for it, as in `v2.check`, and then its id."""
        return [*(f"{self.version}.{method}" for method in self.marks.methods), self.id]

    @cached_property
    def path(self) -> str:
        return self.document.server(self.operation).path + self.operation.path

    @cached_property
    def methods(self) -> list[str]:
        methods = (self.operation.method, self.marks.also_accepts)
        return [method.upper() for method in methods if method]

    @cached_property
    def schemes(self) -> frozenset[str]:
        """The kinds of Authorization that it takes, in lower case."""
        return self.document.schemes(self.operation)

    @cached_property
    def formats(self) -> list[str]:
        """What its path may end in, if it reports failure by a status in the body."""
        schemas = self.parameters("path")["properties"].values()
        return [value for s in schemas if Marks(s).reply_format for value in s["enum"]]

    @cached_property
    def body(self) -> Json:
        return self.document.resolve(self.operation.data.get("requestBody", {}))

    @property
    def body_content(self) -> Json:
        return dict(self.body.get("content", {}))

    def parameters(self, place: str) -> Json:
        """Return the parameters of the path or the query, as the schema of an object."""
        listed = [p for p in self.operation.parameters if p["in"] == place]
        return {
            "properties": {p["name"]: parameter_schema(self.document, p) for p in listed},
            "required": [parameter["name"] for parameter in listed if parameter.get("required")],
        }

    def reply_content(self, status: str) -> Json | None:
        """Return the media types of a reply, or None if the status is not documented."""
        replies = self.operation.data["responses"]
        reply = replies.get(status) or replies.get(f"{status[0]}XX") or replies.get("default")
        return None if reply is None else dict(self.document.resolve(reply).get("content", {}))

    def match(self, path: str) -> dict[str, str] | None:
        """Return the values in a path, if it is this operation's."""
        found = self._pattern.fullmatch(path)
        if not found or (self.formats and path.rpartition("/")[2] not in self.formats):
            return None
        return dict(zip(PATH_PARAMETER.findall(self.path), found.groups(), strict=True))

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        pattern = "([^/]+)".join(map(re.escape, PATH_PARAMETER.split(self.path)[::2]))
        # Vonage documents /v2/verify/ with a slash, and most of its SDKs leave that out.
        return re.compile(f"{pattern}?" if pattern.endswith("/") else pattern)


class Contract:
    """The effective documents of each version that the folder of a client holds."""

    def __init__(self, client: Path) -> None:
        self.documents = {
            version: read_effective(client / version / "openapi.json")
            for version in versions_in(client)
        }
        self.endpoints = [
            Endpoint(version, document, operation)
            for version, document in self.documents.items()
            for operation in document.operations
        ]

    def route(self, path: str) -> list[Endpoint]:
        """Return the operations at a path. A fixed word, such as "templates", beats a parameter."""
        matching = [endpoint for endpoint in self.endpoints if endpoint.match(path) is not None]
        fewest = min((endpoint.path.count("{") for endpoint in matching), default=0)
        return [endpoint for endpoint in matching if endpoint.path.count("{") == fewest]

    def find(self, method: str, path: str) -> tuple[Endpoint, dict[str, str]] | None:
        for endpoint in self.route(path):
            if method.upper() in endpoint.methods:
                return endpoint, endpoint.match(path) or {}
        return None

    def covers(self, path: str) -> bool:
        is_under = any(f"{path}/".startswith(f"{d.base_path}/") for d in self.documents.values())
        return is_under or bool(self.route(path))


def versions_in(client: Path) -> tuple[str, ...]:
    """Return the versions that a client was made with, or both if its folder does not say.

    Its record decides and not its files, so that a lost document is an error.
    """
    recorded = []
    with suppress(OSError, ValueError, LookupError, TypeError):
        recorded = list(json.loads((client / PROVENANCE).read_bytes())["specs"])
    return tuple(version for version in VERSIONS if version in recorded) or VERSIONS


def read_effective(path: Path) -> Document:
    try:
        return _parsed(path.read_bytes())
    except OSError as error:
        cause = f"cannot be read ({error.strerror}). Name the folder of a generated client"
    except (ValueError, LookupError, TypeError, AttributeError):
        cause = "is damaged. Restore it, or generate the client again"
    raise InputError(f"{path} {cause}.")


@lru_cache(maxsize=8)
def _parsed(content: bytes) -> Document:
    document = Document(json.loads(content))
    _ = document.origin, document.operations  # Read now, so that damage shows here.
    return document
