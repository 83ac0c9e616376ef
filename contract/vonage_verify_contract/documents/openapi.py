"""Find things in an OpenAPI document."""

import json
import re
import warnings
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from functools import cache, cached_property, reduce
from typing import Any
from urllib.parse import SplitResult, unquote, urljoin, urlsplit

from ..errors import InputError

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
COMPOSING = ("allOf", "oneOf", "anyOf")
DEEPEST_SCHEMA = 32
_MOST_OBJECTS = 50_000
_NESTING = ("properties", "items", "additionalProperties", "not", *COMPOSING)
_FLATTENED = frozenset(("$ref", *COMPOSING))
_JOINS: dict[str, Callable[[Any, Any], Any]] = {
    **dict.fromkeys(("minLength", "minimum", "minItems"), max),
    **dict.fromkeys(("maxLength", "maximum", "maxItems"), min),
    "required": lambda first, second: list(dict.fromkeys([*first, *second])),
    "enum": lambda first, second: [value for value in first if value in second],
    "allOf": lambda first, second: [*first, *second],
    "items": lambda first, second: {"allOf": [first, second]},
    "properties": lambda first, second: {
        **first,
        **{n: {"allOf": [first[n], s]} if first.get(n, s) != s else s for n, s in second.items()},
    },
}
# Two of these cannot be said as one, so the earlier stays behind in an allOf.
_UNJOINABLE = ("type", "pattern", "format", "multipleOf", "not", "oneOf", "anyOf")


def copied(data: Json) -> Json:
    """Return a deep copy. For JSON this is several times quicker than `copy.deepcopy`."""
    return dict(json.loads(json.dumps(data)))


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
            elif isinstance(value, dict | list) and key != "examples" and not is_data(key):
                yield from walk(value, (*location, key))


def is_schema(location: Location) -> bool:
    """Whether what `walk` found at a location is a schema."""
    is_named = location[-2:-1] in (("properties",), ("schemas",))
    is_note = location[-1:] in (("xml",), ("discriminator",), ("externalDocs",)) and not is_named
    return ("schema" in location or "schemas" in location) and not is_note


def is_object(schema: Json) -> bool:
    return "properties" in schema or schema.get("type") == "object"


@cache
def pointer(reference: str) -> Location:
    steps = reference.removeprefix("#/").split("/")
    return tuple(unquote(step).replace("~1", "/").replace("~0", "~") for step in steps)


def path_shape(path: str) -> str:
    """Return a path without the names of its parameters, which never reach the wire."""
    return PATH_PARAMETER.sub("{}", path)


@cache
def python_pattern(pattern: str) -> str | None:
    """Return a schema's pattern for `re` with its ASCII flag, or None if `re` cannot say it."""
    # Python's $ also matches before a final newline.
    pattern = re.sub(r"(?<!\\)\$$", r"\\Z", pattern)
    try:
        with warnings.catch_warnings(action="error"):
            return re.compile(pattern, re.ASCII).pattern
    except (re.error, FutureWarning):
        return None


@cache
def target_of(location: Location) -> str:
    """Return the JSONPath by which an overlay reaches a location."""
    return "$" + "".join(
        f".{step}" if re.fullmatch(r"[A-Za-z_]\w*", str(step)) else f"[{step!r}]"
        for step in location
    )


def _depth(steps: Location) -> int:
    """Return how many schemas these steps lead down through."""
    depth, is_name = 0, False
    for step in steps:
        if not is_name and step in _NESTING:
            depth += 1
        is_name = step == "properties" and not is_name
    return depth


def show(location: Location) -> str:
    return ".".join(map(str, location))


@dataclass(frozen=True)
class PathOperation:
    path: str
    method: str
    data: Json
    parameters: list[Json]

    @property
    def id(self) -> str:
        return str(self.data.get("operationId", f"{self.method.upper()} {self.path}"))

    @property
    def location(self) -> Location:
        return "paths", self.path, self.method

    def part(self, parameter: Json) -> str:
        return f"{self.id} {parameter['in']} {parameter['name']}"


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

    def server(self, operation: PathOperation) -> SplitResult:
        """Return the URL that an operation's path is joined to."""
        first = self.at((*self.servers_at(operation), 0)) or {}
        return urlsplit(urljoin(self.origin, first["url"]).rstrip("/"))

    def servers_at(self, operation: PathOperation) -> Location:
        """Return where an operation's servers are listed: in it, in its path, or at the root."""
        places = (*operation.location, "servers"), ("paths", operation.path, "servers")
        return next((place for place in places if self.at((*place, 0))), ("servers",))

    @cached_property
    def operations(self) -> list[PathOperation]:
        found = []
        for path, item in self.data["paths"].items():
            for method, data in item.items():
                if method in HTTP_METHODS:
                    listed = [*item.get("parameters", []), *data.get("parameters", [])]
                    parameters = {(p["name"], p["in"]): p for p in map(self.resolve, listed)}
                    found.append(PathOperation(path, method, data, list(parameters.values())))
        return found

    @cached_property
    def speaks_xml(self) -> bool:
        return any(map(self.offers_xml, self.operations))

    def offers_xml(self, operation: PathOperation) -> bool:
        replies = (self.resolve(reply) for reply in operation.data["responses"].values())
        return any(media.endswith("/xml") for r in replies for media in r.get("content", {}))

    @cached_property
    def has_security(self) -> bool:
        return any(map(self.security, self.operations))

    @cached_property
    def takes_jwt(self) -> bool:
        return any("bearer" in self.schemes(operation) for operation in self.operations)

    def security(self, operation: PathOperation) -> list[list[str]]:
        """Return each way to be let in, as the credentials that it needs together.

        A credential is `basic`, `bearer`, or the words for one that the client does not have.
        """
        defined = self.data.get("components", {}).get("securitySchemes", {})

        def credential(name: str) -> str:
            if name not in defined:
                return f"the undefined scheme {name}"
            scheme = self.resolve(defined[name])
            if scheme.get("type") == "apiKey":
                return f"the {scheme.get('in')} API key {scheme.get('name')}"
            return str(scheme.get("scheme", scheme.get("type"))).lower()

        ways: Any = operation.data.get("security", self.data.get("security", []))
        return [sorted(map(credential, way)) for way in ways]

    def schemes(self, operation: PathOperation) -> frozenset[str]:
        """Return the credentials that each let a call in alone, such as basic and bearer."""
        return frozenset(way[0] for way in self.security(operation) if len(way) == 1)

    @cached_property
    def webhooks(self) -> dict[str, Json]:
        """The schema of each webhook's payload."""
        found = {}
        for name, callback in self.data.get("x-webhooks", {}).items():
            for _, node in walk(callback):
                if content := self.resolve(node.get("requestBody", {})).get("content"):
                    found[name] = next(iter(content.values())).get("schema", {})
        return found

    @property
    def parts(self) -> dict[str, Location]:
        """Where each operation and webhook is, by its id or by `webhook` and its name."""
        hooks = {f"webhook {name}": ("x-webhooks", name) for name in self.webhooks}
        return {**{operation.id: operation.location for operation in self.operations}, **hooks}

    @property
    def payloads(self) -> list[Json]:
        """The webhooks' schemas, with each member of a union as a payload of its own."""
        schemas = self.webhooks.values()
        return [m for s in schemas for m in self.alternatives(self.flatten(s)) or [s]]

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
        if _FLATTENED.isdisjoint(schema) or not (parts := self._parts(schema)):
            return schema
        folded = COMPOSING if len(self.alternatives(schema)) == 1 else ("allOf",)
        own = {key: value for key, value in schema.items() if key not in folded}
        return reduce(merged, (*map(self.flatten, parts), own), {})

    def references(self, schema: Json) -> frozenset[str]:
        """Return the references that `flatten` follows."""
        if _FLATTENED.isdisjoint(schema):
            return frozenset()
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
        """Return the forms that a value can have. "One of these is required" lists no forms."""
        if "anyOf" not in schema and "oneOf" not in schema:
            return []
        members = [*schema.get("anyOf", []), *schema.get("oneOf", [])]
        return [] if all(m and m.keys() <= {"required", "not"} for m in members) else members

    def _parts(self, schema: Json) -> list[Json]:
        union = self.alternatives(schema)
        return [*schema.get("allOf", []), *(union if len(union) == 1 else [])]

    def _lookup(self, reference: str) -> Json:
        if not str(reference).startswith("#/"):
            raise InputError(
                f"$ref {reference} points outside the document, and is not fetched; "
                "bundle the document into one file first"
            )
        if (node := self.at(pointer(reference))) is None:
            if "$defs" in pointer(reference):
                raise InputError(
                    f"$ref {reference} points into `$defs`, and a schema that is referred to "
                    "must be in components.schemas"
                )
            raise InputError(f"$ref {reference} points at nothing")
        return node

    def at(self, location: Location) -> Json | None:
        """Return the object at a location, if there is one."""
        node: Any = self.data
        try:
            for key in location:
                node = node[int(key) if isinstance(node, list) else key]
        except (LookupError, TypeError, ValueError):
            return None
        return dict(node) if isinstance(node, dict) else None

    def unused_components(self) -> list[str]:
        """Return a reference to each component that no operation or webhook leads to."""
        used: set[Location] = set()
        waiting: list[Json] = [self.data | {"components": {}}]
        while waiting:
            for _, node in walk(waiting.pop()):
                references = [node["$ref"]] if "$ref" in node else node.get("mapping", {}).values()
                for location in set(map(pointer, references)) - used:
                    used |= {location, location[:3]}
                    waiting.append(self.at(location) or {})
        return [
            f"#/components/{kind}/{name}"
            for kind, named in self.data.get("components", {}).items()
            if kind in NAME_MAPS and kind != "securitySchemes"
            for name in named
            if ("components", kind, name) not in used
        ]

    def pruned(self, keep: Collection[str] = ()) -> "Document":
        """Return the document without the components that nothing uses, but for those to `keep`."""
        unused = {*self.unused_components()} - {*keep}
        components = {
            kind: {n: c for n, c in named.items() if f"#/components/{kind}/{n}" not in unused}
            for kind, named in self.data.get("components", {}).items()
            if isinstance(named, dict)
        }
        return Document(self.data | {"components": components})

    def without(self, parts: Collection[str]) -> "Document":
        """Return the document without parts such as `getX`, `getX query page` or `webhook x`."""
        paths = {path: dict(item) for path, item in self.data["paths"].items()}
        for operation in self.operations:
            kept = [p for p in operation.parameters if operation.part(p) not in parts]
            if operation.id in parts:
                del paths[operation.path][operation.method]
            elif kept != operation.parameters:
                paths[operation.path][operation.method] = operation.data | {"parameters": kept}
        hooks = self.data.get("x-webhooks", {})
        hooks = {name: hook for name, hook in hooks.items() if f"webhook {name}" not in parts}
        return Document(self.data | {"paths": paths, "x-webhooks": hooks})

    def check_references(self) -> None:
        """Refuse a reference that leads nowhere, and schemas that grow too deep or too many."""
        count = 0
        waiting: list[tuple[Json, Location, int, frozenset[str]]] = [
            (self.data, (), 0, frozenset())
        ]
        while waiting:
            tree, start, above, followed = waiting.pop()
            for steps, node in walk(tree):
                count += 1
                depth, reference = above + _depth(steps), node.get("$ref")
                try:
                    if depth > DEEPEST_SCHEMA:
                        raise InputError(f"it is past the limit of {DEEPEST_SCHEMA} levels deep")
                    if "$ref" in node and self.resolve(node) and reference not in followed:
                        target = self._lookup(node["$ref"]), pointer(reference)
                        waiting.append((*target, depth, followed | {node["$ref"]}))
                except InputError as error:
                    raise InputError(f"at {target_of((*start, *steps))}: {error}") from None
            if count > _MOST_OBJECTS:
                raise InputError(f"its $refs expand past the limit of {_MOST_OBJECTS:,} objects")


def merged(first: Json, second: Json) -> Json:
    """Join two schemas into the one that demands all that either does."""
    joined = first | second
    clashing = [key for key in first if key in second and first[key] != second[key]]
    joined |= {key: _JOINS[key](first[key], second[key]) for key in clashing if key in _JOINS}
    if left := {key: first[key] for key in clashing if key in _UNJOINABLE}:
        joined["allOf"] = [*joined.get("allOf", []), left]
    return joined
