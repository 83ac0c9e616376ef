"""Try what was built: import the client, and call each of its methods with no socket."""

import sys
import tempfile
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from types import ModuleType

from vonage_verify_contract.documents.endpoints import Endpoint
from vonage_verify_contract.documents.openapi import Document
from vonage_verify_contract.errors import InputError

from ..emit.methods import Method
from ..project import import_client, write_tree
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
    """Import a client that is only in memory, and forget it afterwards."""
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Vonage has deprecated")
        write_tree(Path(folder), files)
        try:
            package = import_client(Path(folder))
        except Exception as error:
            raise InputError(f"the client that was made cannot be imported: {error!r}") from None
        try:
            yield package
        finally:
            for module in [name for name in sys.modules if name.startswith(package.__name__)]:
                del sys.modules[module]
