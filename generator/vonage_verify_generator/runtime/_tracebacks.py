"""Keep secrets out of tracebacks, whose local variables error trackers upload."""

import sys
from collections.abc import Iterator
from types import FrameType, FunctionType, TracebackType


class HiddenLocals:
    """Encloses the whole body of each public function that handles a secret.

    Any exception that leaves keeps its files and lines, but no variable of that function or of
    anything that it called.
    """

    def __enter__(self) -> None:
        self._callers_own = sys.exception()

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if error is None:
            return
        seen, pending = {id(self._callers_own)}, [error]
        while pending:
            error = pending.pop()
            seen.add(id(error))
            error.__traceback__ = _without_locals(error.__traceback__)
            grouped = error.exceptions if isinstance(error, BaseExceptionGroup) else ()
            linked = (error.__cause__, error.__context__, *grouped)
            pending += [other for other in linked if other is not None and id(other) not in seen]


def _without_locals(traceback: TracebackType | None) -> TracebackType | None:
    # Clearing the frames would be shorter, but kills any other task that shares the exception.
    entries = []
    while traceback:
        entries.append(traceback)
        traceback = traceback.tb_next
    for entry in reversed(entries):
        line = entry.tb_lineno or 0
        traceback = TracebackType(traceback, _stand_in(entry.tb_frame, line), -1, line)
    return traceback


def _nothing() -> Iterator[None]:
    yield


def _stand_in(frame: FrameType, line: int) -> FrameType:
    """Return an empty frame that names the same module, function and line."""
    code = _nothing.__code__.replace(
        co_filename=frame.f_code.co_filename, co_name=frame.f_code.co_name, co_firstlineno=line
    )
    keys = ("__name__", "__file__", "__loader__", "__spec__")
    names = {key: frame.f_globals.get(key) for key in keys}
    empty: FrameType = FunctionType(code, names)().gi_frame
    return empty
