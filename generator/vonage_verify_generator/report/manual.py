"""Write the two pages of the manual that are generated: the reference, and the overlay repairs."""

from collections.abc import Iterator

from ..spec.overlays import Overlay
from .python_api import Entry

_NOTE = "<!-- Written by `make regenerate`. Do not edit. -->"
_REFERENCE_INTRODUCTION = """\
Each `AsyncClient` has the methods of its `Client`. Await them, except for `list`, which takes
`async for`, and close it with `aclose` or `async with`. Each method lists its own errors; see
[errors](errors.md) for those that any call can raise.

Every model has `to_dict()`, `from_dict(data)` and `additional_properties`, which holds unknown
fields. A result that a call returned also has `http_response`, and a webhook has `jti`."""
_REPAIRS_INTRODUCTION = """\
What the overlays change in Vonage's documents, and why. Actions that only name or describe things,
or that serve a neighbouring action, are left out."""
_SHOWN_ANYWAY = ("close", "with_options")
_ROUTINE_EVIDENCE = ("Our design.", "The published list.")


def reference(modules: list[Entry]) -> str:
    blocks = [_NOTE, "# API reference", _REFERENCE_INTRODUCTION]
    for module in modules:
        blocks += [f"## {module.name}", module.docstring.partition("\n\n")[0]]
        for entry in module.members:
            if not entry.name.startswith("Async") and not entry.declaration.endswith("TypeAlias"):
                blocks += _section(entry, f"{module.name}.{entry.name}", "###")
    return "\n\n".join(filter(None, blocks)) + "\n"


def _section(entry: Entry, name: str, level: str) -> Iterator[str]:
    text, _, raises = entry.docstring.partition("\n\nRaises:\n")
    description, _, arguments = text.partition("Args:\n")
    yield f"{level} {name}"
    if entry.members or entry.declaration.startswith("class"):
        yield f"`{entry.declaration.rstrip(':')}`" if "(" in entry.declaration else ""
    else:
        signature = entry.declaration.removesuffix(": ...").removeprefix("def ")
        yield f"`{signature.replace('(self, ', '(').replace('(self)', '()')}`"
    yield description.strip()
    yield _table(("Argument", "Meaning"), _entries(arguments))
    if errors := [f"`{error}`" for error, _ in _entries(raises) if error != "VerifyError"]:
        yield f"Raises {', '.join(errors)}."

    own = [m for m in entry.members if not m.inherited or m.name in _SHOWN_ANYWAY]
    fields = [m for m in own if "def " not in m.declaration]
    rows = [[f.name, f"`{f.declaration.partition(': ')[2]}`", f.docstring] for f in fields]
    yield _table(("Attribute", "Type", "Meaning"), rows)
    for method in own:
        if method not in fields and method.docstring:
            suffix = "()" if method.name == "__init__" else f".{method.name}"
            yield from _section(method, entry.name + suffix, f"{level}#")


def _entries(section: str) -> list[list[str]]:
    lines = section.replace("\n        ", " ").splitlines()
    return [line.strip().split(": ", 1) for line in lines]


def repairs(overlays: list[Overlay]) -> str:
    blocks = [_NOTE, "# Overlay repairs", _REPAIRS_INTRODUCTION]
    for overlay in overlays:
        rows = [
            [str(action.data.get("description", "")), action.evidence]
            for action in overlay.actions
            if action.evidence not in _ROUTINE_EVIDENCE
            and not str(action.data.get("description")).startswith(("Describe", "Name the"))
        ]
        if rows:
            blocks.append(f"## [{overlay.title}](../{overlay.file}) ({overlay.file.split('/')[1]})")
            blocks.append(_table(("Why", "Evidence"), rows))
    return "\n\n".join(blocks) + "\n"


def _table(headings: tuple[str, ...], rows: list[list[str]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows] if rows else []
    cells = ([" ".join(cell.split()).replace("|", "\\|") for cell in line] for line in lines)
    return "\n".join(f"| {' | '.join(line)} |" for line in cells)
