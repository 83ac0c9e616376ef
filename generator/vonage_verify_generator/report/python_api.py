"""Read the public Python API with griffe, and write it as a stub that can be compared."""

import re
import textwrap
from dataclasses import dataclass, field
from itertools import takewhile
from pathlib import Path
from typing import cast

import griffe

from vonage_verify_contract.documents.endpoints import PACKAGE

_CLIENT_MODULES = ("errors", "v1", "v2", "v2.webhooks")
_PUBLIC_DUNDERS = ("__init__", "__enter__", "__exit__", "__aenter__", "__aexit__")
# An alias that lists known values for editors. To a program it is any string.
_KNOWN_VALUES = re.compile(r"\b_Known\w+")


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
