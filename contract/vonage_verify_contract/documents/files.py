"""Read a file of JSON or YAML as it was saved, within limits."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

MIB = 1024 * 1024
_DEEPEST = 200
_MOST_ADDED_BY_ALIASES = 16 * MIB
# What a value is taken to weigh, beyond its text.
_WEIGHT = 32


def read_text(path: Path, largest: int) -> str:
    """Return the text of a file in UTF-8 or UTF-16, or raise OSError or ValueError."""
    with path.open("rb") as file:
        content = file.read(largest + 1)
    if len(content) > largest:
        raise ValueError(f"it is larger than the limit of {largest // MIB} MiB")
    try:
        return content.decode(json.detect_encoding(content))
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise ValueError(f"line {line} is not UTF-8 or UTF-16; save the file as UTF-8") from None


def check_expansion(events: Iterable[Any]) -> None:
    """Weigh YAML by its parser's events, as building it is what would run out of memory."""
    weights: dict[str | None, int] = {}
    unclosed: list[tuple[str | None, int]] = []
    total = added = 0
    for event in events:
        kind = type(event).__name__
        if kind == "AliasEvent":
            if any(anchor == event.anchor for anchor, _ in unclosed):
                raise ValueError("a YAML alias in it holds itself")
            added += weights.get(event.anchor, 0)
            total += weights.get(event.anchor, 0)
        elif kind == "ScalarEvent":
            weights[event.anchor] = _WEIGHT + len(event.value)
            total += weights[event.anchor]
        elif kind in ("MappingStartEvent", "SequenceStartEvent"):
            unclosed.append((event.anchor, total))
            total += _WEIGHT
        elif kind in ("MappingEndEvent", "SequenceEndEvent"):
            anchor, before = unclosed.pop()
            weights[anchor] = total - before
        if len(unclosed) > _DEEPEST:
            raise ValueError("it is nested too deeply")
        if added > _MOST_ADDED_BY_ALIASES:
            limit = _MOST_ADDED_BY_ALIASES // MIB
            raise ValueError(f"its YAML aliases expand past the limit of {limit} MiB")
