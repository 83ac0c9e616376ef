"""Put finished files and folders in place: all of them, or none."""

import signal
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

_INTERRUPTS = [
    getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)
]


def swap_in(staged: Mapping[Path, Path | None], scratch: Path) -> None:
    """Move each target into `scratch`, and its staged path, if it has one, into its place."""
    done: list[tuple[Path, Path]] = []

    def move(source: Path, destination: Path) -> None:
        source.rename(destination)
        done.append((source, destination))

    with _uninterrupted():
        try:
            for number, (target, new) in enumerate(staged.items()):
                if target.exists():
                    move(target, scratch / f"old-{number}")
                if new:
                    target.parent.mkdir(parents=True, exist_ok=True)
                    move(new, target)
        except BaseException:
            for source, destination in reversed(done):
                destination.rename(source)
            raise


@contextmanager
def _uninterrupted() -> Iterator[None]:
    handlers = {number: signal.signal(number, signal.SIG_IGN) for number in _INTERRUPTS}
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
