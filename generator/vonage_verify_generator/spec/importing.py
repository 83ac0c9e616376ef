"""Turn a downloaded document into a spec: its contract, in our spelling and without its prose."""

from collections.abc import Collection
from http import HTTPStatus
from pathlib import Path

from vonage_verify_contract.documents.extensions import LEFT_OUT, RootMarks
from vonage_verify_contract.documents.openapi import (
    Document,
    Json,
    Location,
    copied,
    path_shape,
    walk,
)
from vonage_verify_contract.errors import InputError

from .aligning import align
from .keywords import JSON_SCHEMA
from .normalizing import downgrade, normalize, rebase
from .reading import read_document
from .validating import faults, set_aside, well_formed

BASE_PATHS = {"v1": "/verify", "v2": "/v2/verify"}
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
        try:
            spec, aligned = _aligned(document, ours, reserved)
        except InputError:
            spec, aligned = _aligned(_readable(document, ours), ours, reserved)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return spec, [f"Aligned {version}: {note}." for note in (*notes, *aligned)]


def _aligned(download: Json, ours: Json, reserved: Collection[str] = ()) -> tuple[Json, list[str]]:
    with well_formed():
        document = copied(download)
        Document(document).check_references()
        normalize(document)
        return align(ours, document, reserved)


def _readable(download: Json, ours: Json) -> Json:
    """Return a download without what is new in it and cannot be imported."""
    had = Document(ours).without(RootMarks(Document(ours)).left_out)
    known: set[object] = {o.id for o in had.operations}
    known |= {(path_shape(o.path), o.method) for o in had.operations}

    def is_known(location: Location, part: Document) -> bool:
        if location[0] != "paths":
            return location[1] in had.webhooks
        operation_id = (part.at(location) or {}).get("operationId")
        return operation_id in known or (path_shape(str(location[1])), location[2]) in known

    def cause_of(location: Location, part: Document) -> str | None:
        if is_known(location, part):
            return None
        data = copied(part.pruned().data)
        try:
            _aligned(data, ours)
        except InputError as error:
            if not str(data["openapi"]).startswith("3.0"):
                downgrade(data)
            fault = next(iter(faults(Document(data), within=location)), f"as {error}")
            return f"it cannot be read {fault}; correct that in the download, and import it again"
        return None

    with well_formed():
        return set_aside(Document(download), cause_of).pruned(keep=had.unused_components()).data


def _identify(document: Json, version: str) -> None:
    """Give the document its API's base path, and refuse it if that is not this version's."""
    if "swagger" in document:
        raise InputError("it is Swagger 2; convert it to OpenAPI 3 first")
    if not str(document.get("openapi")).startswith("3."):
        raise InputError("it is not an OpenAPI 3 document: it has no `openapi: 3.x`")
    if not all(isinstance(document.get(key), dict) for key in ("info", "paths")):
        raise InputError("it has no `info` or no `paths`; the download may be cut short")
    try:
        for path in BASE_PATHS.values():
            rebase(document, path)
        base_path = Document(document).base_path
    except (LookupError, TypeError, ValueError, AttributeError):
        raise InputError("it names no server, so it cannot be told which API it is for") from None
    for other, path in BASE_PATHS.items():
        if base_path == path and other != version:
            raise InputError(
                f"it is the {other} document; pass it as {other.upper()}= or --{other}"
            )
    # A variable in the path is for the guard to refuse, unless an overlay fills it in.
    if base_path != BASE_PATHS[version] and "{" not in base_path:
        raise InputError(f"it is for {base_path or '/'}, not Verify's {BASE_PATHS[version]}")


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
    if (location, key) in ((("info",), "title"), ((), "x-webhooks"), ((), LEFT_OUT)):
        return False
    return key in _PROSE or (key.startswith("x-") and key != JSON_SCHEMA)
