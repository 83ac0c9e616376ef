"""The operations of the effective documents, which ship inside the client's package."""

import json
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

Json = dict[str, Any]
HTTP_METHODS = ("GET", "PUT", "POST", "DELETE", "OPTIONS", "HEAD", "PATCH", "TRACE")


@dataclass(frozen=True)
class Operation:
    id: str
    names: frozenset[str]
    """Its id, and the client's methods for it, as in `v2.check`."""
    path: str
    methods: tuple[str, ...]
    schemes: frozenset[str]
    """The kinds of Authorization that it takes, in lower case."""
    formats: tuple[str, ...]
    """What its path may end in, if it reports failure by a status in the body."""
    can_throttle: bool
    query: Json
    """A schema of the query, as an object."""
    body: Json | None
    body_required: bool


@cache
def operations() -> tuple[Operation, ...]:
    # Found without importing it, so that the client cannot influence the mock.
    client = find_spec("vonage_verify_client")
    if client is None or client.origin is None:
        raise RuntimeError("The client's documents are missing. Run `make regenerate`.")
    found = []
    for version in ("v1", "v2"):
        document = json.loads((Path(client.origin).parent / version / "openapi.json").read_bytes())
        for path, item in _inline(document["paths"], document, ()).items():
            for method in (key for key in item if key.upper() in HTTP_METHODS):
                found.append(_operation(version, document, path, item, method))
    return tuple(found)


def _operation(version: str, document: Json, path: str, item: Json, method: str) -> Operation:
    data = item[method]
    parameters = [*item.get("parameters", []), *data.get("parameters", [])]
    in_query = [parameter for parameter in parameters if parameter["in"] == "query"]
    formats = [v for p in parameters if p.get("x-reply-format") for v in p["schema"]["enum"]]
    body = data.get("requestBody", {})
    schemes = document["components"]["securitySchemes"]
    security = data.get("security", document.get("security", []))
    methods = (method, data.get("x-also-accepts"))
    return Operation(
        id=data["operationId"],
        names=frozenset(
            {data["operationId"], *(f"{version}.{m}" for m in data.get("x-methods", ()))}
        ),
        path=urlsplit(document["servers"][0]["url"]).path + path,
        methods=tuple(name.upper() for name in methods if name),
        schemes=frozenset(schemes[name].get("scheme") for way in security for name in way),
        formats=tuple(formats),
        can_throttle=bool(formats) or "429" in data["responses"],
        query={
            "properties": {parameter["name"]: parameter["schema"] for parameter in in_query},
            "required": [parameter["name"] for parameter in in_query if parameter.get("required")],
        },
        body=next((media.get("schema", {}) for media in body.get("content", {}).values()), None),
        body_required=body.get("required", False),
    )


def _inline(node: Any, document: Json, above: tuple[str, ...]) -> Any:
    """Replace references by what they point at. One inside itself allows anything."""
    if isinstance(node, list):
        return [_inline(item, document, above) for item in node]
    if not isinstance(node, dict):
        return node
    reference = node.get("$ref")
    if not isinstance(reference, str):
        return {key: _inline(value, document, above) for key, value in node.items()}
    if reference in above:
        return {}
    target: Any = document
    for step in reference.split("/")[1:]:
        key = step.replace("~1", "/").replace("~0", "~")
        target = target[int(key) if isinstance(target, list) else key]
    return _inline(target, document, (*above, reference))
