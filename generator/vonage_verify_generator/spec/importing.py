"""Turn a downloaded document into a spec: its contract, without its prose."""

from http import HTTPStatus
from pathlib import Path

from vonage_verify_contract.documents.files import read_document
from vonage_verify_contract.documents.openapi import Document, Json, Location, walk
from vonage_verify_contract.errors import InputError

_BASE_PATHS = {"v1": "/verify", "v2": "/v2/verify"}
_PROSE = ("description", "summary", "title", "externalDocs", "contact", "termsOfService")
_PHRASES = {str(status.value): status.phrase for status in HTTPStatus} | {
    # Python 3.13 renamed these, and the output must not depend on the version.
    "413": "Content Too Large",
    "414": "URI Too Long",
    "416": "Range Not Satisfiable",
    "422": "Unprocessable Content",
}


def import_spec(path: Path, version: str) -> Json:
    document = read_document(path)
    try:
        _check_identity(document, version)
        _strip_prose(document)
        Document(document).check_references()
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return document


def _check_identity(document: Json, version: str) -> None:
    if "swagger" in document:
        raise InputError("it is Swagger 2; convert it to OpenAPI 3 first")
    if not str(document.get("openapi")).startswith("3."):
        raise InputError("it is not an OpenAPI 3 document: it has no `openapi: 3.x`")
    if not all(isinstance(document.get(key), dict) for key in ("info", "paths")):
        raise InputError("it has no `info` or no `paths`; the download may be cut short")
    try:
        base_path = Document(document).base_path
    except (LookupError, TypeError, ValueError, AttributeError):
        raise InputError("it names no server, so it cannot be told which API it is for") from None
    for other, path in _BASE_PATHS.items():
        if base_path == path and other != version:
            raise InputError(f"it is the {other} document; pass it as {other.upper()}=")
    if base_path != _BASE_PATHS[version]:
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
    return key in _PROSE or key.startswith("x-")
