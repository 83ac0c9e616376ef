"""Try what was built: import the client, and call each of its methods with no socket."""

import sys
import tempfile
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

import httpx

from vonage_verify_contract.documents.endpoints import Endpoint
from vonage_verify_contract.documents.extensions import MethodOptions
from vonage_verify_contract.documents.openapi import Document, Json, target_of
from vonage_verify_contract.errors import InputError

from ..emit.plan import ApiPlan
from ..offline import call_offline
from ..project import import_client, write_tree
from .checks import MethodTrial, TrialError, client_settings
from .samples import PHONE, SECRET, NoSampleError, Sampler, reply_samples

# The calls that a sign-in makes when its code is sent again, by the size of its workflow.
_ON_ONE_STEP = ["start", "cancel", "start", "check"]
_ON_TWO_STEPS = ["start", "next_workflow"]
_SIGN_IN_CALLS = sorted({*_ON_ONE_STEP, *_ON_TWO_STEPS})


@dataclass
class TrialReport:
    failures: dict[str, str] = field(default_factory=dict)
    """What went wrong, by the id of the operation."""
    notices: list[str] = field(default_factory=list)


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


def try_version(package: ModuleType, document: Document, plan: ApiPlan) -> TrialReport:
    report = TrialReport()
    for method in plan.methods:
        name = method.qualified_name
        try:
            MethodTrial(package, document, plan, method).run()
        except NoSampleError as error:
            report.notices.append(f"Not tried: {plan.version} {name}, as {error}.")
        except TrialError as error:
            target = target_of(method.operation.location)
            report.failures[method.operation.id] = f"when {target} was tried, {name} {error}"
    return report


def try_sign_in(package: ModuleType, documents: Mapping[str, Document]) -> str | None:
    """Return why the package's `sign_in` cannot work, or None if a person can sign in with it."""
    if "v2" not in documents:
        return "it stands on v2, which `apis` does not list"
    document = documents["v2"]
    endpoints = [Endpoint("v2", document, operation) for operation in document.operations]
    by_name = {name: endpoint for endpoint in endpoints for name in endpoint.marks.methods}
    if missing := [name for name in _SIGN_IN_CALLS if name not in by_name]:
        return f"it calls v2.{missing[0]}, which the documents no longer have"
    called: list[str] = []

    def answer(request: httpx.Request) -> httpx.Response:
        for name in _SIGN_IN_CALLS:
            endpoint = by_name[name]
            if request.method in endpoint.methods and endpoint.match(request.url.path) is not None:
                called.append(name)
                status, _, body = next(reply_samples(endpoint, MethodOptions()))
                return httpx.Response(status, json=body)
        return httpx.Response(404)

    start = by_name["start"]
    sign_in = partial(_sign_in, package, start)
    call = call_offline(package.v2.Client, sign_in, answer, **client_settings(start))
    if call.error:
        return f"the documents lack something that it needs, as its trial raised {call.error!r}"
    if called != call.result:
        return f"when it was tried, it called {', '.join(called)}"
    return None


def _sign_in(package: ModuleType, start: Endpoint, client: Any) -> list[str]:
    """Send, resend and confirm, and then resend on two steps. Return the calls that it needs."""
    sign_in = import_module(f"{package.__name__}.sign_in")
    document, number, now = start.document, f"+{PHONE}", [0.0]
    body = document.flatten(next(iter(start.body_content.values()))["schema"])
    fields: Json = body.get("properties", {})
    # An application whose overlays narrow a setting gives the verifier a value that fits.
    sampler = Sampler(document, is_request=True, is_full=False)
    usual = {"brand": "Acme", "code_length": 6, "channel_timeout": 180}
    settings = {name: sampler.nearest(fields.get(name, {}), value) for name, value in usual.items()}

    def resent(steps: int) -> Any:
        verifier = sign_in.Verifier(
            client,
            store=sign_in.MemoryStore(),
            countries="any",
            workflow=lambda to: [{"channel": "sms", "to": to}] * steps,
            pause=1,
            clock=lambda: now[0],
            **settings,
        )
        verifier.send(number, locale="en")
        now[0] += min(31, settings["channel_timeout"] - 1)
        verifier.resend(number)
        return verifier

    resent(steps=1).confirm(number, SECRET)
    if document.flatten(fields["workflow"]).get("maxItems") == 1:
        return _ON_ONE_STEP
    resent(steps=2)
    return [*_ON_ONE_STEP, *_ON_TWO_STEPS]
