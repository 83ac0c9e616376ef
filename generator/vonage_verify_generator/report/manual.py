"""Write the two pages of the manual that are generated: the reference, and the overlay repairs."""

import re
from collections.abc import Iterator
from itertools import filterfalse

import griffe

from ..spec.overlays import Overlay
from .python_api import Annotation, ApiEntry, definition, entry_of, signature, spelled

_NOTE = "<!-- Written by `make regenerate`. Do not edit. -->"
_REFERENCE_INTRODUCTION = """\
Every public class and function. To sign someone in, you need only [`sign_in`](#sign_in). To make
the calls yourself, start at [`v2.Client`](#v2client).

- A class whose name starts with `Async` has the arguments and methods of its namesake. Await the
  methods, except for `list`, which takes `async for`. Close an `AsyncClient` with `aclose` or
  `async with`.
- Each method lists its own errors. [Errors](errors.md) has those that any call can raise.
- A class that stands for something sent or received, such as `v2.Sms`, is made with keywords. It
  has `to_dict()`, `from_dict(data)`, and `additional_properties`, which holds unknown fields.
- A result that a call returned also has `http_response`, the raw reply. A webhook has `jti`, the id
  of its signed token.
- A type that this page does not define is Python's own, as `Sequence`, `Decimal` and `UUID` are, or
  httpx's."""
_OTHER_TYPES = "Other types"
_OTHER_TYPES_INTRODUCTION = "The signatures above use these names. You do not need to import them."
_REPAIRS_INTRODUCTION = """\
An [overlay](specs.md) is a file of changes to Vonage's OpenAPI document. This page says what ours
change, and why. Actions that only name or describe things, or that serve a neighbouring action, are
left out."""
_STARTING_POINTS = "Verifier AsyncVerifier Client AsyncClient parse VerifyError VerifyMock".split()
_SHOWN_ANYWAY = ("__init__", "clock", "close", "with_options")


def reference(modules: list[ApiEntry]) -> str:
    contents, blocks = [], []
    for module in modules:
        titled = {f"{module.name}.{entry.name}": entry for entry in _listed(module)}
        links = (_link(entry.name, title) for title, entry in titled.items())
        contents.append([_link(f"`{module.name}`", module.name), ", ".join(links)])
        blocks += [f"## {module.name}", _docstring(module).partition("\n\n")[0]]
        for title, entry in titled.items():
            blocks += _section(entry, title, "###")
    if others := _other_types(modules):
        links = (_link(entry.name, entry.name) for entry in others)
        contents.append([_link(_OTHER_TYPES, _OTHER_TYPES), ", ".join(links)])
        blocks += [f"## {_OTHER_TYPES}", _OTHER_TYPES_INTRODUCTION]
        blocks += [block for entry in others for block in _section(entry, entry.name, "###")]
    top = [_NOTE, "# API reference", _REFERENCE_INTRODUCTION, "## Contents"]
    blocks = [*top, _table(("Module", "Has"), contents), *blocks]
    return "\n\n".join(filter(None, blocks)) + "\n"


def _listed(module: ApiEntry) -> list[ApiEntry]:
    """Return a module's members, with first the one that a reader starts from."""
    first = [entry for name in _STARTING_POINTS for entry in module.members if entry.name == name]
    return [*first, *(entry for entry in module.members if entry.name not in _STARTING_POINTS)]


def _link(text: str, heading: str) -> str:
    return f"[{text}](#{re.sub('[^a-z0-9_ ]', '', heading.lower()).replace(' ', '-')})"


def _other_types(modules: list[ApiEntry]) -> list[ApiEntry]:
    """Return the types of ours that are not exported, and that the page has to name."""
    entries = [entry for module in modules for entry in module.members]
    known, others = [entry.source for entry in entries], []
    for entry in entries:  # It grows, as one type can name another.
        for used in _types_in(entry):
            if used not in known:
                known.append(used)
                others.append(entry_of(used, set()))
                entries.append(others[-1])
    return sorted(filterfalse(_is_spelled_out, others), key=lambda entry: entry.name)


def _is_spelled_out(entry: ApiEntry) -> bool:
    return entry.name.startswith("_") and isinstance(entry.source, griffe.Attribute)


def _types_in(entry: ApiEntry) -> Iterator[griffe.Object]:
    if isinstance(source := entry.source, griffe.Function):
        for annotation in (source.returns, *(given.annotation for given in source.parameters)):
            yield from _types_named(annotation, source)
    elif isinstance(source, griffe.Attribute):
        is_alias = source.parent is source.module
        yield from _types_named(source.value if is_alias else source.annotation, source)
    for member in _shown(entry):
        yield from _types_in(member)


def _types_named(annotation: Annotation, near: griffe.Object) -> Iterator[griffe.Object]:
    for token in annotation.iterate(flat=True) if isinstance(annotation, griffe.Expr) else ():
        if isinstance(token, griffe.ExprName):
            used = definition(near, token.canonical_path)
            if used is not None and not used.is_module:
                yield used


def _shown(entry: ApiEntry) -> list[ApiEntry]:
    """The introduction speaks for the members that every model has."""
    if entry.name.startswith("Async") and not _is_protocol(entry):
        return []
    own = (m for m in entry.members if not m.inherited or m.name in _SHOWN_ANYWAY)
    return [member for member in own if member.source and member.name != "additional_properties"]


def _is_protocol(entry: ApiEntry) -> bool:
    return isinstance(entry.source, griffe.Class) and "Protocol" in map(str, entry.source.bases)


def _docstring(entry: ApiEntry) -> str:
    return entry.source.docstring.value if entry.source and entry.source.docstring else ""


def _section(entry: ApiEntry, title: str, level: str) -> Iterator[str]:
    source = entry.source
    yield f"{level} {title}"
    if isinstance(source, griffe.Function):
        yield f"`{_call(entry, source, title)}`"
    elif isinstance(source, griffe.Attribute):
        yield f"`{source.value}`"
    elif entry.base:
        yield f"A subclass of `{entry.base}`."
    if source and source.docstring:
        yield from _described(source.docstring)
    attributes = [
        [m.name, f"`{spelled(m.source.annotation, m.source, m.type_arguments)}`", _docstring(m)]
        for m in _shown(entry)
        if isinstance(m.source, griffe.Attribute)
    ]
    yield _table(("Attribute", "Type", "Meaning"), attributes)
    for method in sorted(_shown(entry), key=lambda member: member.name != "__init__"):
        is_special = method.name.startswith("__") and method.name != "__init__"
        if isinstance(method.source, griffe.Function) and not is_special:
            suffix = "()" if method.name == "__init__" else f".{method.name}"
            yield from _section(method, entry.name + suffix, f"{level}#")


def _call(entry: ApiEntry, source: griffe.Function, title: str) -> str:
    """Return a signature as a caller reads it: with no `self`, and each default's own value."""
    shown = signature(source, entry.type_arguments)
    shown.parameters = griffe.Parameters(
        *(p for p in shown.parameters if p.name not in ("self", "cls"))
    )
    for parameter in shown.parameters:
        if isinstance(parameter.default, griffe.Expr):
            constant = definition(source, parameter.default.canonical_path)
            if isinstance(constant, griffe.Attribute):
                parameter.default = constant.value
    if source.name == "__init__":
        shown.name, shown.returns = title.removesuffix("()"), None
    return ("async " if "async" in source.labels else "") + shown.signature()


def _described(docstring: griffe.Docstring) -> Iterator[str]:
    for section in docstring.parse("google", warnings=False):
        if isinstance(section, griffe.DocstringSectionParameters):
            yield _table(("Argument", "Meaning"), [[p.name, p.description] for p in section.value])
        elif isinstance(section, griffe.DocstringSectionRaises):
            names = (str(error.annotation) for error in section.value)
            if own := [f"`{name}`" for name in names if name != "VerifyError"]:
                yield f"Raises {', '.join(own)}."
        elif isinstance(section, griffe.DocstringSectionText):
            yield section.value
        elif isinstance(section, griffe.DocstringSectionAdmonition):
            yield f"{section.title}:\n\n{section.value.description}"


def repairs(overlays: list[Overlay]) -> str:
    blocks = [_NOTE, "# Overlay repairs", _REPAIRS_INTRODUCTION]
    for overlay in overlays:
        rows = [
            [str(action.data.get("description", "")), action.evidence]
            for action in overlay.actions
            if not action.data.get("x-routine")
        ]
        if rows:
            blocks.append(f"## [{overlay.title}](../{overlay.file}) ({overlay.file.split('/')[1]})")
            blocks.append(_table(("Why", "Evidence"), rows))
    return "\n\n".join(blocks) + "\n"


def _table(headings: tuple[str, ...], rows: list[list[str]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows] if rows else []
    cells = ([" ".join(cell.split()).replace("|", "\\|") for cell in line] for line in lines)
    return "\n".join(f"| {' | '.join(line)} |" for line in cells)
