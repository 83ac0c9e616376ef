"""Find recordings, and tell by its content what each file is."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

from ..checking.exchanges import Exchange
from ..documents.files import MIB, check_expansion, read_text
from ..documents.openapi import Json
from ..errors import InputError
from .formats import har_exchange, vcr_exchange

_LARGEST = 256 * MIB
_SafeLoader: Any = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_MARKS = re.compile(rb"""(^|["'{\s])interactions["']?\s*:|"entries"\s*:""")


class _Loader(_SafeLoader):  # type: ignore[misc]
    """Reads, without building it, the Python object that vcrpy writes for a streamed body."""


_Loader.add_multi_constructor(
    "tag:yaml.org,2002:python/", lambda _, __, node: node.value if node.id == "scalar" else object()
)


def files_under(place: Path, seen: set[Path]) -> Iterator[Path]:
    """Yield each file once. A hidden folder, such as .git, is yielded and not entered."""
    if place.resolve() in seen:
        return
    seen.add(place.resolve())
    if not place.is_dir():
        yield place
        return
    for path in sorted(place.iterdir()):
        if path.is_dir() and path.name.startswith("."):
            yield path
        else:
            yield from files_under(path, seen)


def read_recording(path: Path) -> list[Exchange] | None:
    """Return None for a file that is not meant as a cassette or a HAR. No error quotes the file."""
    try:
        if path.exists() and not (path.is_file() and _has_marks(path)):
            return None
        data = _parse(read_text(path, _LARGEST))
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        where = f", at line {mark.line + 1}" if mark else ""
        raise InputError(f"is not valid YAML{where}") from None
    except json.JSONDecodeError as error:
        raise InputError(f"is not valid JSON, at line {error.lineno}") from None
    except RecursionError:
        raise InputError("cannot be read: it is nested too deeply") from None
    except ValueError as error:
        raise InputError(f"cannot be read: {error}") from None
    try:
        if isinstance(data, dict) and "interactions" in data and not _is_another_tools(data):
            return [vcr_exchange(i["request"], i["response"]) for i in data["interactions"]]
        if isinstance(data, dict) and "log" in data:
            return list(map(har_exchange, data["log"]["entries"]))
    except (LookupError, TypeError, AttributeError, ValueError, OverflowError, RecursionError):
        raise InputError("is not a whole vcrpy cassette or HAR") from None
    return None


def _is_another_tools(data: Json) -> bool:
    """Tell a file of Pact, which names a consumer, or of go-vcr, which says `url` for `uri`."""
    return "consumer" in data or any("url" in i["request"] for i in data["interactions"])


def _has_marks(path: Path) -> bool:
    with path.open("rb") as file:
        # Without its zeros, UTF-16 reads as ASCII.
        content = file.read(_LARGEST).replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    is_source = path.suffix in (".py", ".pyc", ".md", ".js", ".ts")
    return bool(_MARKS.search(content)) and not is_source


def _parse(text: str) -> Any:
    if re.match(r'\s*\{\s*"', text):
        return json.loads(text)
    check_expansion(yaml.parse(text, _Loader))
    try:
        return yaml.load(text, _Loader)
    except ValueError:
        raise yaml.YAMLError from None  # Its message can quote a value.
