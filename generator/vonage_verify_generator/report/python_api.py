"""Read the public Python API with griffe, write it as a stub, and find what breaks between two."""

import ast
import re
import textwrap
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple, cast

import griffe

from vonage_verify_contract.documents.endpoints import PACKAGE

_CLIENT_MODULES = ("sign_in", "v2", "v2.webhooks", "errors", "v1")
_PUBLIC_DUNDERS = ("__init__", "__enter__", "__exit__", "__aenter__", "__aexit__")
# A type that lists known values for editors. To a program it is any string.
_KNOWN_VALUES = re.compile(r"Literal\[[^]]*\] \| str\b")
_BASES = {"list": ("Sequence", "Iterable"), "Sequence": ("Iterable",), "dict": ("Mapping",)}
# A caller already has code for a webhook that the client does not know, so one more class is safe.
_CATCH_ALL = "UnknownWebhook"
Annotation = str | griffe.Expr | None


@dataclass
class ApiEntry:
    """A public module, class, function or attribute."""

    name: str
    declaration: str
    """Its line in the stub."""
    source: griffe.Object | None = None
    """None for the `__init__` that attrs writes."""
    members: list["ApiEntry"] = field(default_factory=list)
    inherited: bool = False
    base: str | None = None
    """The public class that a class extends."""
    type_arguments: Mapping[str, str] = field(default_factory=dict)
    """What each type variable stands for, in the class that it is a member of."""


def client_surface(folder: Path) -> list[ApiEntry]:
    """Return the public modules that the client in `folder` has, the most used first."""
    package = _load(PACKAGE, folder)
    found = ((name, definition(package, f"{PACKAGE}.{name}")) for name in _CLIENT_MODULES)
    modules = [_module(name, m) for name, m in found if isinstance(m, griffe.Module)]
    return [*modules, _module(PACKAGE, package)]


def tools_surface(root: Path) -> list[ApiEntry]:
    """Return the public modules of the mock and the checker, in the checkout at `root`."""
    mock = _load("vonage_verify_mock", root / "mock")
    contract = _load("vonage_verify_contract", root / "contract")
    return [_module("mock", mock), _module(contract.name, contract)]


def _load(name: str, folder: Path) -> griffe.Module:
    return cast("griffe.Module", griffe.load(name, search_paths=[folder], allow_inspection=False))


def stub(entries: list[ApiEntry]) -> str:
    """Return the API as Python source, in which each module is a class."""
    lines = []
    for entry in entries:
        lines.append(entry.declaration)
        if entry.declaration.endswith(":"):
            lines.append(textwrap.indent(stub(entry.members) or "...", "    "))
    return "\n".join(lines)


def _module(name: str, module: griffe.Module) -> ApiEntry:
    exports = [str(export) for export in module.exports or [] if export not in _CLIENT_MODULES]
    objects = [target for e in exports if not (target := _target(module[e])).is_module]
    # A class that is only reached through an attribute, such as Client.templates, is public too.
    for owner in [target for target in objects if target.is_class]:
        for member in owner.attributes.values():
            reached = owner.module.members.get(str(member.annotation))
            is_public = not member.name.startswith("_")
            if is_public and isinstance(reached, griffe.Class) and reached not in objects:
                objects.append(reached)
    members = [entry_of(target, set(exports)) for target in objects]
    return ApiEntry(name, f"class {name.replace('.', '_')}:", module, members)


def _target(member: griffe.Object | griffe.Alias) -> griffe.Object:
    return member.final_target if isinstance(member, griffe.Alias) else member


def definition(near: griffe.Object, path: str) -> griffe.Object | None:
    """Return what a dotted path names, if that is in the same package as `near`."""
    try:
        return _target(near.modules_collection[path])
    except (KeyError, griffe.AliasResolutionError):
        return None


def spelled(annotation: Annotation, near: griffe.Object, arguments: Mapping[str, str]) -> str:
    """Return an annotation with no private alias and no type variable in it."""
    words = []
    for token in annotation.iterate(flat=True) if isinstance(annotation, griffe.Expr) else ():
        word = arguments.get(str(token), str(token))
        if isinstance(token, griffe.ExprName) and word == token.name:
            alias = definition(near, token.canonical_path)
            if isinstance(alias, griffe.Attribute):
                value = spelled(alias.value, alias, {})
                word = value if word.startswith("_") or value == "str" else word
        words.append(word)
    return _KNOWN_VALUES.sub("str", "".join(words) or str(annotation))


def signature(function: griffe.Function, arguments: Mapping[str, str]) -> griffe.Function:
    """Return a copy with its types spelled out. It is in no class, so griffe prints `self` too."""

    def spell(annotation: Annotation) -> str | None:
        return None if annotation is None else spelled(annotation, function, arguments)

    parameters = (
        griffe.Parameter(p.name, annotation=spell(p.annotation), kind=p.kind, default=p.default)
        for p in function.parameters
    )
    return griffe.Function(
        function.name, parameters=griffe.Parameters(*parameters), returns=spell(function.returns)
    )


def entry_of(
    target: griffe.Object, exported: set[str], arguments: Mapping[str, str] | None = None
) -> ApiEntry:
    if isinstance(target, griffe.Class):
        return _class(target, exported)
    arguments = arguments or {}
    if isinstance(target, griffe.Function):
        keyword = "async def" if "async" in target.labels else "def"
        declaration = f"{keyword} {signature(target, arguments).signature()}: ..."
    else:
        annotation = cast("griffe.Attribute", target).annotation
        declaration = f"{target.name}: {spelled(annotation, target, arguments)}"
    return ApiEntry(target.name, declaration, target, type_arguments=arguments)


def _class(target: griffe.Class, exported: set[str]) -> ApiEntry:
    members: dict[str, ApiEntry] = {}
    arguments = _type_arguments(target)
    # What comes from a private base is shown as the class's own.
    for owner in (target, *takewhile(lambda base: base.name not in exported, target.mro())):
        for name, member in owner.members.items():
            is_public = not name.startswith("_") or name in _PUBLIC_DUNDERS
            # A class that is not exported is not for users to construct.
            is_wanted = is_public and (name != "__init__" or target.name in exported)
            if is_wanted and name not in members and not _only_sets_a_value(owner, member):
                members[name] = entry_of(_target(member), exported, arguments)
                members[name].inherited = name not in target.members
    if any("frozen" in str(decorator.value) for decorator in target.decorators):
        members["__init__"] = _attrs_init(target)
    base = next((str(b) for b in target.bases if str(b) in {*exported, "Exception"}), None)
    declaration = f"class {target.name}({base}):" if base else f"class {target.name}:"
    return ApiEntry(target.name, declaration, target, list(members.values()), base=base)


def _only_sets_a_value(owner: griffe.Class, member: griffe.Object | griffe.Alias) -> bool:
    """As each error does for the `next_step` that its base declares."""
    is_bare = isinstance(member, griffe.Attribute) and member.annotation is None
    return is_bare and any(member.name in base.members for base in owner.mro())


def _type_arguments(target: griffe.Class) -> dict[str, str]:
    """`class A(B[int])` and `class B(Generic[T])` give int for T."""

    def subscripts(owner: griffe.Class) -> list[str]:
        inside = (base.slice for base in owner.bases if isinstance(base, griffe.ExprSubscript))
        return [str(part) for one in inside for part in getattr(one, "elements", [one])]

    variables = [name for base in target.mro()[:1] for name in subscripts(base)]
    return dict(zip(variables, subscripts(target), strict=False))


def _attrs_init(target: griffe.Class) -> ApiEntry:
    keywords: dict[str, str] = {}
    for owner in (target, *target.mro()):
        for name, member in owner.members.items():
            is_field = isinstance(member, griffe.Attribute) and "property" not in member.labels
            if is_field and not name.startswith("_"):
                has_default = _has_default(cast("griffe.Attribute", member).value)
                keywords.setdefault(name, f"{name}=..." if has_default else name)
    declaration = f"def __init__(self, *, {', '.join(keywords.values())}): ..."
    return ApiEntry("__init__", declaration, inherited=True)


def _has_default(value: Annotation) -> bool:
    if isinstance(value, griffe.ExprCall) and str(value.function) == "field":
        return any(
            getattr(given, "name", "") in ("default", "factory") for given in value.arguments
        )
    return value is not None


class Break(NamedTuple):
    path: str
    """Such as `api.v2.Client.start(brand)`."""
    how: str

    def is_in(self, version: str, names: frozenset[str]) -> bool:
        last = re.findall(r"\w+", self.path)[-1].removeprefix("Async").lower()
        return self.name.startswith(version) and last in names

    @property
    def name(self) -> str:
        return self.path.removeprefix("api.").replace("v2_webhooks", "v2.webhooks")

    def __str__(self) -> str:
        return f"{self.name}: {self.how}"


def python_breaks(old_stub: str, new_stub: str) -> list[Break]:
    if old_stub == new_stub:
        return []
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
        if not _returns_no_more(old, new) or "async" in old.labels ^ new.labels:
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


def _returns_no_more(old: griffe.Function, new: griffe.Function) -> bool:
    if (_CATCH_ALL, []) in _members(old.returns):
        return (_CATCH_ALL, []) in _members(new.returns)
    return _is_subtype(new.returns, old.returns)


def _is_subtype(narrow: object, wide: object) -> bool:
    """Is each value of `narrow` a value of `wide`, as each `list[str]` is a `Sequence[str]`?"""
    if str(narrow) == str(wide):
        return True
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
