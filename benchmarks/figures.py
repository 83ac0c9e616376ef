"""One measured figure, and the taking of turns that makes figures comparable."""

from collections.abc import Callable, Mapping
from statistics import median
from typing import NamedTuple


class Figure(NamedTuple):
    work: str
    ours: float
    other: float
    unit: str
    other_name: str
    at_most: float = float("inf")
    at_least: float = 0

    @property
    def holds(self) -> bool:
        return self.at_least <= self.ours / self.other <= self.at_most

    def __str__(self) -> str:
        line = (
            f"{self.work:38} {self.ours:9.3f} {self.unit:7} against {self.other:9.3f} "
            f"{self.other_name:20} ratio {self.ours / self.other:6.3f}"
        )
        if not self.at_least and self.at_most == float("inf"):
            return line
        target = f">= {self.at_least:g}" if self.at_least else f"<= {self.at_most:g}"
        return f"{line}  target {target:8} {'ok' if self.holds else 'MISSED'}"


def medians(measures: Mapping[str, Callable[[], float]], rounds: int) -> dict[str, float]:
    """Run the measures in turn, so that a slow moment of the machine's hits them all."""
    taken = [{name: measure() for name, measure in measures.items()} for _ in range(rounds + 1)]
    return {name: median(round[name] for round in taken[1:]) for name in measures}
