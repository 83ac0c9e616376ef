"""Read the public Python API with griffe, write it as a stub, and find what breaks between two."""

import ast
import re
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple, cast

import griffe

from vonage_verify_contract.documents.endpoints import PACKAGE

_CLIENT_MODULES = ("errors", "v1", "v2", "v2.webhooks")
_PUBLIC_DUNDERS = ("__init__", "__enter__", "__exit__", "__aenter__", "__aexit__")
# An alias that lists known values for editors. To a program it is any string.
_KNOWN_VALUES = re.compile(r"\b_Known\w+")
_BASES = {"list": ("Sequence", "Iterable"), "Sequence": ("Iterable",), "dict": ("Mapping",)}


@dataclass
class Entry:
    """A public module, class, function or attribute."""

    name: str
    declaration: str
    docstring: str = ""
    members: list["Entry"] = field(default_factory=list)
    inherited: bool = False


def client_surface(folder: Path) -> list[Entry]:
    """Return the public modules of the client that is in `folder`."""
    package = _load(PACKAGE, folder)
    return [_module(PACKAGE, package), *(_module(name, package[name]) for name in _CLIENT_MODULES)]


def tools_surface(root: Path) -> list[Entry]:
    """Return the public modules of the mock and the checker, in the checkout at `root`."""
    mock = _load("vonage_verify_mock", root / "mock")
    contract = _load("vonage_verify_contract", root / "contract")
    return [_module("mock", mock), _module(contract.name, contract)]


def _load(name: str, folder: Path) -> griffe.Module:
    return cast("griffe.Module", griffe.load(name, search_paths=[folder], allow_inspection=False))


def stub(entries: list[Entry]) -> str:
    """Return the API as Python source, in which each module is a class."""
    lines = []
    for entry in entries:
        lines.append(entry.declaration)
        if entry.declaration.endswith(":"):
            lines.append(textwrap.indent(stub(entry.members) or "...", "    "))
    return "\n".join(lines)


def _module(name: str, module: griffe.Module) -> Entry:
    exports = {str(export): _target(module[str(export)]) for export in module.exports or []}
    objects = [target for target in exports.values() if not target.is_module]
    # A class that is only reached through an attribute, such as Client.templates, is public too.
    for owner in [target for target in objects if target.is_class]:
        for member in owner.attributes.values():
            reached = owner.module.members.get(str(member.annotation))
            is_public = not member.name.startswith("_")
            if is_public and isinstance(reached, griffe.Class) and reached not in objects:
                objects.append(reached)
    members = [_entry(target, set(exports)) for target in objects]
    return Entry(name, f"class {name.replace('.', '_')}:", _docstring(module), members)


def _target(member: griffe.Object | griffe.Alias) -> griffe.Object:
    return member.final_target if isinstance(member, griffe.Alias) else member


def _docstring(target: griffe.Object) -> str:
    return target.docstring.value if target.docstring else ""


def _entry(target: griffe.Object, exported: set[str]) -> Entry:
    if isinstance(target, griffe.Class):
        return _class(target, exported)
    if isinstance(target, griffe.Function):
        declaration = _function(target)
    else:
        declaration = f"{target.name}: {cast('griffe.Attribute', target).annotation}"
    return Entry(target.name, _KNOWN_VALUES.sub("str", declaration), _docstring(target))


def _class(target: griffe.Class, exported: set[str]) -> Entry:
    members: dict[str, Entry] = {}
    # What comes from a private base is shown as the class's own.
    for owner in (target, *takewhile(lambda base: base.name not in exported, target.mro())):
        for name, member in owner.members.items():
            is_public = not name.startswith("_") or name in _PUBLIC_DUNDERS
            # A class that is not exported is not for users to construct.
            if is_public and (name != "__init__" or target.name in exported):
                members.setdefault(name, _entry(_target(member), exported))
                members[name].inherited = name not in target.members
    if any("frozen" in str(decorator.value) for decorator in target.decorators):
        members["__init__"] = _attrs_init(target)
    bases = [str(base) for base in target.bases if str(base) in {*exported, "Exception"}]
    declaration = f"class {target.name}{f'({bases[0]})' if bases else ''}:"
    return Entry(target.name, declaration, _docstring(target), list(members.values()))


def _attrs_init(target: griffe.Class) -> Entry:
    keywords = []
    for owner in (target, *target.mro()):
        for member in owner.members.values():
            if member.name.startswith("_") or "property" in member.labels:
                continue
            if isinstance(member, griffe.Attribute):
                is_required = member.value is None or str(member.value) == "field(repr=False)"
                keywords.append(member.name if is_required else f"{member.name}=...")
    return Entry("__init__", f"def __init__(self, *, {', '.join(keywords)}): ...", inherited=True)


def _function(function: griffe.Function) -> str:
    # Taken out of its class, as griffe would leave out `self`.
    free = griffe.Function(function.name, parameters=function.parameters, returns=function.returns)
    return f"{'async def' if 'async' in function.labels else 'def'} {free.signature()}: ..."


class Break(NamedTuple):
    path: str
    """Such as `api.v2.Client.start(brand)`."""
    how: str

    def is_in(self, version: str, names: frozenset[str]) -> bool:
        last = re.findall(r"\w+", self.path)[-1].removeprefix("Async").lower()
        return self.path.startswith(f"api.{version}") and last in names

    def __str__(self) -> str:
        return f"{self.path.removeprefix('api.')}: {self.how}"


def python_breaks(old_stub: str, new_stub: str) -> list[Break]:
    # Without the import, griffe would take the 'a' of Literal['a'] for the name of a type.
    header = "from typing import Literal\n"
    with (
        griffe.temporary_visited_module(header + old_stub, module_name="api") as old,
        griffe.temporary_visited_module(header + new_stub, module_name="api") as new,
    ):
        found = [*map(_explained, griffe.find_breaking_changes(old, new)), *_type_changes(old, new)]
    # The async twin of a method, and the keyword for a field, are the same thing again.
    distinct: dict[str, Break] = {}
    for broken in sorted(found, key=lambda b: ("Async" in b.path, "__init__" in b.path)):
        same = re.sub(r"__init__\((\w+)\)", r"\1", broken.path.replace(".Async", "."))
        distinct.setdefault(same, broken)
    return list(distinct.values())


def _explained(breakage: griffe.Breakage) -> Break:
    values = (breakage.old_value, breakage.new_value)
    parameter = next((f"({v.name})" for v in values if isinstance(v, griffe.Parameter)), "")
    return Break(breakage.obj.path + parameter, breakage.kind.value.lower())


def _type_changes(old: griffe.Object, new: griffe.Object) -> Iterator[Break]:
    """griffe does not compare annotations, or notice a swapped base or a new `async`."""
    if isinstance(old, griffe.Function) and isinstance(new, griffe.Function):
        if not _is_subtype(new.returns, old.returns) or "async" in old.labels ^ new.labels:
            yield Break(old.path, "it returns something else")
        for name, was in ((p.name, p.annotation) for p in old.parameters):
            if name in new.parameters and not _is_subtype(was, new.parameters[name].annotation):
                yield Break(f"{old.path}({name})", "it accepts less")
    elif isinstance(old, griffe.Class) and isinstance(new, griffe.Class):
        for lost in sorted({c.name for c in old.mro()} - {c.name for c in new.mro()}):
            yield Break(old.path, f"it is no longer a {lost}")
    elif not _is_subtype(getattr(new, "annotation", None), getattr(old, "annotation", None)):
        yield Break(old.path, "its type has changed")
    for name, member in old.members.items():
        if name in new.members and not member.is_alias:
            yield from _type_changes(old[name], new[name])


def _is_subtype(narrow: object, wide: object) -> bool:
    """Is each value of `narrow` a value of `wide`, as each `list[str]` is a `Sequence[str]`?"""
    allowed = _members(wide)
    return all(any(_fits(*one, *other) for other in allowed) for one in _members(narrow))


def _members(annotation: object) -> list[tuple[str, list[str]]]:
    """Split a union: `list[X] | Literal[1, 2]` gives list of X, Literal of 1, and Literal of 2."""
    match ast.parse(str(annotation), mode="eval").body:
        case ast.BinOp(left=left, right=right):
            return _members(ast.unparse(left)) + _members(ast.unparse(right))
        case ast.Subscript(value=generic, slice=inner):
            name = ast.unparse(generic)
            within = [ast.unparse(part) for part in getattr(inner, "elts", [inner])]
            return [(name, [value]) for value in within] if name == "Literal" else [(name, within)]
        case plain:
            return [(ast.unparse(plain), [])]


def _fits(name: str, within: list[str], wide: str, wide_within: list[str]) -> bool:
    if wide in ("Any", "object") or (name, within) == (wide, wide_within):
        return True
    if name == "Literal":
        return wide == "str" and within[0].startswith("'")
    is_same_shape = wide in (name, *_BASES.get(name, ())) and len(within) == len(wide_within)
    return is_same_shape and all(map(_is_subtype, within, wide_within))
