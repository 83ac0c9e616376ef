"""Turn a downloaded document into a spec: its contract, in our spelling and without its prose."""

from collections.abc import Collection
from http import HTTPStatus
from pathlib import Path

from vonage_verify_contract.documents.openapi import Document, Json, Location, walk
from vonage_verify_contract.errors import InputError

from .aligning import align
from .keywords import JSON_SCHEMA
from .normalizing import normalize, rebase
from .reading import read_document
from .validating import well_formed

_BASE_PATHS = {"v1": "/verify", "v2": "/v2/verify"}
_PROSE = ("description", "summary", "title", "externalDocs", "contact", "termsOfService")
_PHRASES = {str(status.value): status.phrase for status in HTTPStatus} | {
    # Python 3.13 renamed these, and the output must not depend on the version.
    "413": "Content Too Large",
    "414": "URI Too Long",
    "416": "Range Not Satisfiable",
    "422": "Unprocessable Content",
}


def import_spec(
    path: Path, version: str, ours: Json, reserved: Collection[str] = ()
) -> tuple[Json, list[str]]:
    """Return the spec, aligned with the one that we have, and what was aligned."""
    document = read_document(path)
    try:
        with well_formed():
            _identify(document, version)
            notes = [] if document["openapi"].startswith("3.0") else ["rewrote it as OpenAPI 3.0"]
            _strip_prose(document)
            Document(document).check_references()
            normalize(document)
            spec, aligned = align(ours, document, reserved)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return spec, [f"Aligned {version}: {note}." for note in (*notes, *aligned)]


def _identify(document: Json, version: str) -> None:
    """Give the document its API's base path, and refuse it if that is not this version's."""
    if "swagger" in document:
        raise InputError("it is Swagger 2; convert it to OpenAPI 3 first")
    if not str(document.get("openapi")).startswith("3."):
        raise InputError("it is not an OpenAPI 3 document: it has no `openapi: 3.x`")
    if not all(isinstance(document.get(key), dict) for key in ("info", "paths")):
        raise InputError("it has no `info` or no `paths`; the download may be cut short")
    try:
        for path in _BASE_PATHS.values():
            rebase(document, path)
        base_path = Document(document).base_path
    except (LookupError, TypeError, ValueError, AttributeError):
        raise InputError("it names no server, so it cannot be told which API it is for") from None
    for other, path in _BASE_PATHS.items():
        if base_path == path and other != version:
            raise InputError(
                f"it is the {other} document; pass it as {other.upper()}= or --{other}"
            )
    # A variable in the path is for the guard to refuse, unless an overlay fills it in.
    if base_path != _BASE_PATHS[version] and "{" not in base_path:
        raise InputError(f"it is for {base_path or '/'}, not Verify's {_BASE_PATHS[version]}")


def _strip_prose(document: Json) -> None:
    # An unquoted version such as 1.3 is read as a number.
    document["info"]["version"] = str(document["info"].get("version", ""))
    for location, node in walk(document):
        for key in list(node):
            if key == "description" and _is_response(location):
                # OpenAPI requires this one.
                node[key] = _PHRASES.get(str(location[-1]), str(location[-1]))
            elif _is_prose(location, key):
                del node[key]


def _is_response(location: Location) -> bool:
    return location[-2:-1] == ("responses",)


def _is_prose(location: Location, key: str) -> bool:
    if (location, key) in ((("info",), "title"), ((), "x-webhooks")):
        return False
    return key in _PROSE or (key.startswith("x-") and key != JSON_SCHEMA)
