"""Find what breaks between two stubs of the Python API."""

import ast
import re
from collections.abc import Iterator
from typing import NamedTuple

import griffe

_BASES = {"list": ("Sequence", "Iterable"), "Sequence": ("Iterable",), "dict": ("Mapping",)}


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
