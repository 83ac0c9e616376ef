"""Find things in an OpenAPI document."""

import re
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
PATH_PARAMETER = re.compile(r"\{([^}]+)\}")
# Under these keys come names that an author chose, not OpenAPI's keywords.
NAME_MAPS = frozenset(
    "properties schemas paths responses parameters requestBodies headers securitySchemes "
    "examples links callbacks content variables encoding mapping webhooks x-webhooks".split()
)
# Under these keys comes wire data, whose own keys mean nothing to OpenAPI.
DATA_KEYS = frozenset(("example", "value", "default", "enum", "const", "security", "scopes"))
_MOST_OBJECTS = 50_000


def is_data(key: str) -> bool:
    return key in DATA_KEYS or (key.startswith("x-") and key not in NAME_MAPS)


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
            elif key != "examples" and not is_data(key):
                yield from walk(value, (*location, key))


def pointer(reference: str) -> Location:
    steps = reference.removeprefix("#/").split("/")
    return tuple(unquote(step).replace("~1", "/").replace("~0", "~") for step in steps)


def path_shape(path: str) -> str:
    """Return a path without the names of its parameters, which never reach the wire."""
    return PATH_PARAMETER.sub("{}", path)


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
            for method, data in item.items():
                if method in HTTP_METHODS:
                    listed = [*item.get("parameters", []), *data.get("parameters", [])]
                    parameters = {(p["name"], p["in"]): p for p in map(self.resolve, listed)}
                    found.append(Operation(path, method, data, list(parameters.values())))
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
            for _, node in walk(callback):
                if content := self.resolve(node.get("requestBody", {})).get("content"):
                    found[name] = next(iter(content.values())).get("schema", {})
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
        if not (parts := self._parts(schema)):
            return schema
        folded = ("allOf", "oneOf", "anyOf") if len(self.alternatives(schema)) == 1 else ("allOf",)
        own = {key: value for key, value in schema.items() if key not in folded}
        return reduce(merged, (*map(self.flatten, parts), own), {})

    def references(self, schema: Json) -> frozenset[str]:
        """Return the references that `flatten` follows."""
        own = [schema["$ref"]] if "$ref" in schema else []
        return frozenset(own).union(*map(self.references, self._parts(self.resolve(schema))))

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

    def _parts(self, schema: Json) -> list[Json]:
        union = self.alternatives(schema)
        return [*schema.get("allOf", []), *(union if len(union) == 1 else [])]

    def _lookup(self, reference: str) -> Json:
        if not str(reference).startswith("#/"):
            raise InputError(
                f"$ref {reference} points outside the document, and is not fetched; "
                "bundle the document into one file first"
            )
        node: Any = self.data
        try:
            for key in pointer(reference):
                node = node[int(key) if isinstance(node, list) else key]
            return dict(node)
        except (LookupError, TypeError, ValueError):
            raise InputError(f"$ref {reference} points at nothing") from None

    def unused_components(self) -> list[str]:
        """Return a reference to each component that no operation or webhook leads to."""
        used: set[Location] = set()
        waiting: list[Json] = [self.data | {"components": {}}]
        while waiting:
            for _, node in walk(waiting.pop()):
                reference = node.get("$ref")
                if reference is not None and pointer(reference) not in used:
                    used |= {pointer(reference), pointer(reference)[:3]}
                    waiting.append(self._lookup(reference))
        return [
            f"#/components/{kind}/{name}"
            for kind, named in self.data.get("components", {}).items()
            if kind in NAME_MAPS and kind != "securitySchemes"
            for name in named
            if ("components", kind, name) not in used
        ]

    def check_references(self) -> None:
        """Refuse a reference that leads nowhere, and references that multiply without bound."""
        count = 0
        waiting: list[tuple[Json, frozenset[str]]] = [(self.data, frozenset())]
        while waiting:
            tree, above = waiting.pop()
            for _, node in walk(tree):
                count += 1
                if "$ref" in node and self.resolve(node) and node["$ref"] not in above:
                    waiting.append((self._lookup(node["$ref"]), above | {node["$ref"]}))
            if count > _MOST_OBJECTS:
                raise InputError(f"its $refs expand past the limit of {_MOST_OBJECTS:,} objects")
