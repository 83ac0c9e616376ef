"""One measured figure, and the taking of turns that makes figures comparable."""

import time
from collections.abc import Callable, Mapping, Sequence
from statistics import median, quantiles
from typing import NamedTuple


class Figure(NamedTuple):
    work: str
    ours: Sequence[float]
    """One value for each round."""
    other: Sequence[float]
    unit: str
    other_name: str
    at_most: float = float("inf")
    at_least: float = 0

    @property
    def ratios(self) -> list[float]:
        return [ours / other for ours, other in zip(self.ours, self.other, strict=True)]

    def __str__(self) -> str:
        ratio, spread = median(self.ratios), ""
        if len(self.ratios) > 1:
            low, _, high = quantiles(self.ratios, method="inclusive")
            spread = f"({low:.3f} to {high:.3f})"
        line = (
            f"{self.work:38} {median(self.ours):9.3f} {self.unit:7} "
            f"against {median(self.other):9.3f} {self.other_name:16} ratio {ratio:6.3f} {spread:18}"
        )
        if not self.at_least and self.at_most == float("inf"):
            return line.rstrip()
        target = f">= {self.at_least:g}" if self.at_least else f"<= {self.at_most:g}"
        holds = self.at_least <= ratio <= self.at_most
        return f"{line} target {target:8} {'ok' if holds else 'MISSED'}"


def take_turns(measures: Mapping[str, Callable[[], float]], rounds: int) -> dict[str, list[float]]:
    """Run the measures in turn, so that a slow moment of the machine's hits them all."""
    taken = [{name: measure() for name, measure in measures.items()} for _ in range(rounds + 1)]
    return {name: [round[name] for round in taken[1:]] for name in measures}


def cpu_ms(call: Callable[[], object], times: int) -> float:
    started = time.process_time()
    for _ in range(times):
        call()
    return (time.process_time() - started) / times * 1000
