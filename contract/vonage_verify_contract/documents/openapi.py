"""Find things in an OpenAPI document."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import Any
from urllib.parse import unquote, urlsplit

from ..errors import InputError
from .merging import merged

Json = dict[str, Any]
Location = tuple[str | int, ...]

HTTP_METHODS = ("get", "put", "post", "delete", "options", "head", "patch", "trace")
# Under these keys come names that an author chose, not OpenAPI's keywords.
NAME_MAPS = frozenset(
    "properties schemas paths responses parameters requestBodies headers securitySchemes "
    "examples links callbacks content variables encoding mapping webhooks x-webhooks".split()
)
# Under these keys comes wire data, whose own keys mean nothing to OpenAPI.
DATA_KEYS = frozenset(("example", "value", "default", "enum", "const", "security", "scopes"))


def walk(node: Any, location: Location = ()) -> Iterator[tuple[Location, Json]]:
    """Yield every object whose keys are OpenAPI's keywords, parents first."""
    if isinstance(node, list):
        for index, item in enumerate(node):
            yield from walk(item, (*location, index))
    elif isinstance(node, dict):
        yield location, node
        for key, value in node.items():
            if key in NAME_MAPS and isinstance(value, dict):
                for name, entry in value.items():
                    yield from walk(entry, (*location, key, name))
            elif key not in (*DATA_KEYS, "examples") and not key.startswith("x-"):
                yield from walk(value, (*location, key))


def show(location: Location) -> str:
    return ".".join(map(str, location))


@dataclass(frozen=True)
class Operation:
    path: str
    method: str
    data: Json
    parameters: list[Json]

    @property
    def id(self) -> str:
        return str(self.data.get("operationId", f"{self.method.upper()} {self.path}"))


class Document:
    def __init__(self, data: Json) -> None:
        self.data = data

    @property
    def origin(self) -> str:
        url = urlsplit(self.data["servers"][0]["url"])
        return f"{url.scheme}://{url.netloc}"

    @property
    def base_path(self) -> str:
        return str(urlsplit(self.data["servers"][0]["url"]).path.rstrip("/"))

    @cached_property
    def operations(self) -> list[Operation]:
        found = []
        for path, item in self.data["paths"].items():
            for method in (key for key in item if key in HTTP_METHODS):
                listed = [*item.get("parameters", []), *item[method].get("parameters", [])]
                parameters = {(p["name"], p["in"]): p for p in map(self.resolve, listed)}
                found.append(Operation(path, method, item[method], list(parameters.values())))
        return found

    @cached_property
    def speaks_xml(self) -> bool:
        return any(map(self.offers_xml, self.operations))

    def offers_xml(self, operation: Operation) -> bool:
        replies = (self.resolve(reply) for reply in operation.data["responses"].values())
        return any(media.endswith("/xml") for r in replies for media in r.get("content", {}))

    def schemes(self, operation: Operation) -> frozenset[str]:
        """Return the kinds of credential that an operation takes, such as basic and bearer."""
        defined = self.data.get("components", {}).get("securitySchemes", {})
        ways: Any = operation.data.get("security", self.data.get("security", []))
        used = (self.resolve(defined.get(name, {})) for way in ways for name in way)
        return frozenset(str(s.get("scheme", s.get("type"))).lower() for s in used)

    @cached_property
    def webhooks(self) -> dict[str, Json]:
        """The schema of each webhook's payload."""
        found = {}
        for name, callback in self.data.get("x-webhooks", {}).items():
            for body in (n["requestBody"] for _, n in walk(callback) if "requestBody" in n):
                for media in list(self.resolve(body).get("content", {}).values())[:1]:
                    found[name] = media.get("schema", {})
        return found

    def resolve(self, node: Json) -> Json:
        """Follow references until something else is reached."""
        seen = []
        while "$ref" in node:
            reference = node["$ref"]
            if reference in seen:
                raise InputError(f"$ref {reference} refers to itself")
            seen.append(reference)
            node = self._lookup(reference)
        return node

    def flatten(self, schema: Json) -> Json:
        """Resolve a schema, and fold its allOf, or its union of one, into it."""
        schema = self.resolve(schema)
        union = self.alternatives(schema)
        parts = [*schema.get("allOf", []), *(union if len(union) == 1 else [])]
        if not parts:
            return schema
        folded = ("allOf", "oneOf", "anyOf") if len(union) == 1 else ("allOf",)
        own = {key: value for key, value in schema.items() if key not in folded}
        return reduce(merged, (*map(self.flatten, parts), own), {})

    def tagged(self, members: list[Json]) -> tuple[str | None, dict[str, Json]]:
        """Return the field that tells a union's members apart, and the member for each value."""
        tags = [self.tags(member) for member in members]
        for name in tags[0] if tags else ():
            by_value = {t[name]: m for t, m in zip(tags, members, strict=True) if name in t}
            if len(by_value) == len(members):
                return name, by_value
        return None, {}

    def tags(self, schema: Json) -> dict[str, str]:
        """Return the required fields that can have only one text, with that text."""
        schema = self.flatten(schema)
        required = schema.get("required", [])
        fields = {n: self.flatten(m) for n, m in schema.get("properties", {}).items()}
        return {
            name: field["enum"][0]
            for name, field in fields.items()
            if name in required and [type(value) for value in field.get("enum", [])] == [str]
        }

    @staticmethod
    def alternatives(schema: Json) -> list[Json]:
        return [*schema.get("anyOf", []), *schema.get("oneOf", [])]

    def _lookup(self, reference: str) -> Json:
        if not str(reference).startswith("#/"):
            raise InputError(
                f"$ref {reference} points outside the document, and is not fetched; "
                "bundle the document into one file first"
            )
        node: Any = self.data
        try:
            for step in reference[2:].split("/"):
                key = unquote(step).replace("~1", "/").replace("~0", "~")
                node = node[int(key) if isinstance(node, list) else key]
            return dict(node)
        except (LookupError, TypeError, ValueError):
            raise InputError(f"$ref {reference} points at nothing") from None

    def check_references(self) -> None:
        for _, node in walk(self.data):
            self.resolve(node)
