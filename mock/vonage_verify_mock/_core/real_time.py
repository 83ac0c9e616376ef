"""The machine's own time, whatever a test has done to the process's."""

import sys
import time
from contextlib import suppress
from importlib.machinery import BuiltinImporter
from importlib.util import module_from_spec, spec_from_loader
from types import ModuleType


def _unpatched_time() -> ModuleType:
    # freezegun replaces the functions in every module that it can find, perhaps before this one
    # is imported. It cannot find a second instance of the built-in module.
    spec = spec_from_loader(time.__name__, BuiltinImporter())
    assert spec
    module = module_from_spec(spec)
    BuiltinImporter.exec_module(module)
    return module


_time = _unpatched_time()


def monotonic() -> float:
    return float(_time.monotonic())


def since_epoch() -> float:
    # time-machine patches the C function itself, which both instances share.
    hatch = getattr(sys.modules.get("time_machine"), "escape_hatch", None)
    if hatch and hatch.is_travelling():
        with suppress(ValueError):  # Another thread has just ended the travel.
            return float(hatch.time.time())
    return float(_time.time())
