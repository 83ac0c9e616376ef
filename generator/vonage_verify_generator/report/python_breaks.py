"""Find what breaks between two stubs of the Python API."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import griffe


class Break(NamedTuple):
    path: str
    """Such as `v2.Client.start(brand)`."""
    how: str

    @property
    def version(self) -> str:
        return self.path[:2]

    @property
    def name(self) -> str:
        return re.split(r"[.(]", self.path.rstrip(")"))[-1].removeprefix("Async").lower()

    def __str__(self) -> str:
        return f"{self.path}: {self.how}"


def python_breaks(old_stub: str, new_stub: str) -> list[Break]:
    with (
        griffe.temporary_visited_module(old_stub, module_name="api") as old,
        griffe.temporary_visited_module(new_stub, module_name="api") as new,
    ):
        found = [_explained(breakage) for breakage in griffe.find_breaking_changes(old, new)]
        found += _type_changes(old, new)
    # The async twin of a method, and the keyword for a field, are the same thing again.
    distinct: dict[str, Break] = {}
    for text in sorted(found, key=lambda text: ("Async" in text, "__init__" in text)):
        path, _, how = text.removeprefix("api.").partition(": ")
        same = re.sub(r"__init__\((\w+)\)", r"\1", path.replace(".Async", "."))
        distinct.setdefault(same, Break(path, how))
    return list(distinct.values())


def _explained(breakage: griffe.Breakage) -> str:
    values = (breakage.old_value, breakage.new_value)
    parameter = next((f"({v.name})" for v in values if isinstance(v, griffe.Parameter)), "")
    return f"{breakage.obj.path}{parameter}: {breakage.kind.value.lower()}"


def _type_changes(old: griffe.Object, new: griffe.Object) -> Iterator[str]:
    """griffe does not compare annotations, or notice a swapped base or a new `async`."""
    if isinstance(old, griffe.Function) and isinstance(new, griffe.Function):
        if _words(new.returns) - _words(old.returns) or ("async" in old.labels ^ new.labels):
            yield f"{old.path}: it returns something else"
        for parameter in (p for p in old.parameters if p.name in new.parameters):
            accepted = _words(new.parameters[parameter.name].annotation)
            if _words(parameter.annotation) - accepted:
                yield f"{old.path}({parameter.name}): it accepts less"
    elif isinstance(old, griffe.Class) and isinstance(new, griffe.Class):
        for lost in sorted({c.name for c in old.mro()} - {c.name for c in new.mro()}):
            yield f"{old.path}: it is no longer a {lost}"
    elif _words(getattr(new, "annotation", "")) - _words(getattr(old, "annotation", "")):
        yield f"{old.path}: its type has changed"
    for name in (name for name in old.members if name in new.members):
        yield from _type_changes(old[name], new[name])


def _words(annotation: object) -> set[str]:
    return set(re.findall(r"'[^']*'|[\w.]+", str(annotation)))
