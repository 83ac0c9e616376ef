"""Spell values and text as Python. Whatever a document says stays text."""

import json
import textwrap
from collections.abc import Sequence

_WIDTH = 100


def call(function: str, *arguments: str, **keywords: str | None) -> str:
    """Return the source of a call. Keywords that are None are left out."""
    named = (f"{name}={value}" for name, value in keywords.items() if value is not None)
    return f"{function}({', '.join([*arguments, *named])})"


def literal(value: object) -> str | None:
    """Return the source of a keyword's value, or None if there is nothing to say."""
    if value is None or value is False:
        return None
    if isinstance(value, str) and "\\" in value and _fits_raw_string(value):
        return f'r"{value}"'
    return repr(tuple(value) if isinstance(value, list) else value)


def _fits_raw_string(text: str) -> bool:
    return text.isprintable() and '"' not in text and not text.endswith("\\")


def packed(values: Sequence[str]) -> str:
    """Return strings as the indented lines of a list, with as many on each as fit."""
    lines = [" " * 3]
    for source in (f"{json.dumps(value, ensure_ascii=False)}," for value in values):
        if len(lines[-1]) + len(source) >= _WIDTH:
            lines.append(" " * 3)
        lines[-1] += f" {source}"
    return "\n".join(lines)


def docstring(text: str, indent: int, **sections: Sequence[tuple[str, str]]) -> str:
    """Return a docstring whose first line will be put at column `indent`."""
    margin = " " * indent
    first, _, rest = _plain(text).partition(". ")
    if len(_plain(text)) + indent + 6 <= _WIDTH or not rest:
        lines = _wrap(_plain(text), indent + 6)
    else:
        lines = [*_wrap(f"{first}.", indent + 3), "", *_wrap(rest, indent)]
    for heading, entries in sections.items():
        lines += ["", f"{heading}:"] if entries else []
        for name, meaning in entries:
            lines += _wrap(f"{name}: {_plain(meaning)}", indent, " " * 4, " " * 8)
    body = "\n".join(lines).replace("\\", "\\\\").replace('"', '\\"')
    closing = f'\n{margin}"""' if len(lines) > 1 else '"""'
    return f'"""{textwrap.indent(body, margin).lstrip()}{closing}'


def _plain(text: str) -> str:
    return "".join(filter(str.isprintable, " ".join(str(text).split())))


def _wrap(text: str, indent: int, first: str = "", later: str = "") -> list[str]:
    return textwrap.wrap(
        text, _WIDTH - indent, initial_indent=first, subsequent_indent=later, break_on_hyphens=False
    )
