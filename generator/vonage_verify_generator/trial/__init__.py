"""Try what was built: import the client, and call each of its methods with no socket."""

import importlib.util
import logging
import sys
import tempfile
import uuid
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from types import ModuleType

from vonage_verify_contract.documents.endpoints import VERSIONS, Endpoint
from vonage_verify_contract.documents.openapi import Document
from vonage_verify_contract.errors import InputError

from ..emit.methods import Method
from ..project import write_tree
from .calls import Caller
from .checks import TrialError, try_method
from .samples import NoSampleError


@dataclass
class Outcome:
    failures: dict[str, str] = field(default_factory=dict)
    """What went wrong, by the id of the operation."""
    notices: list[str] = field(default_factory=list)


def try_version(
    package: ModuleType, version: str, document: Document, methods: list[Method]
) -> Outcome:
    outcome = Outcome()
    for method in methods:
        try:
            try_method(Caller(package, Endpoint(version, document, method.operation), method))
        except NoSampleError as error:
            outcome.notices.append(f"Not tried: {version} {method.qualified_name}, as {error}.")
        except TrialError as error:
            cause = f"when it was tried, {method.qualified_name} {error}"
            outcome.failures[method.operation.id] = cause
    return outcome


@contextmanager
def imported(files: Mapping[str, bytes]) -> Iterator[ModuleType]:
    """Import a client under a name of its own, and forget it afterwards."""
    name = f"client_{uuid.uuid4().hex}"
    logger = logging.getLogger(name)
    logger.setLevel(logging.DEBUG)
    logger.propagate = False
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Vonage has deprecated")
        write_tree(Path(folder), files)
        try:
            yield _import(name, Path(folder))
        finally:
            for module in [module for module in sys.modules if module.startswith(name)]:
                del sys.modules[module]


def _import(name: str, folder: Path) -> ModuleType:
    spec = importlib.util.spec_from_file_location(name, folder / "__init__.py")
    assert spec
    assert spec.loader
    sys.modules[name] = package = importlib.util.module_from_spec(spec)
    try:
        spec.loader.exec_module(package)
        for module in ("errors", *VERSIONS):
            importlib.import_module(f"{name}.{module}")
    except Exception as error:
        raise InputError(f"the client that was made cannot be imported: {error!r}") from None
    return package
