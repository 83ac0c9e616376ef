"""Flows in which the mock is told to give each documented error of each operation."""

from collections.abc import Callable, Mapping
from typing import Literal

from tests.support.documents import ENDPOINTS
from vonage_verify_client import errors, v2

from .coverage import documented_outcomes
from .stage import Stage, refused

_NUMBER = "447700900123"
_TEXT = "Code: ${code}"


def v1_errors(format: Literal["json", "xml"], stage: Stage) -> None:
    verify = stage.v1(format)
    calls: dict[str, Callable[[], object]] = {
        "verifyRequest": lambda: verify.start(number=_NUMBER, brand="Acme"),
        "verifyCheck": lambda: verify.check("id", code="1234"),
        "verifySearch": lambda: verify.search("id"),
        "verifyControl": lambda: verify.cancel("id"),
    }
    if format == "json":
        calls |= {
            "verifyRequestWithPSD2": lambda: verify.start_psd2(number=_NUMBER, payee="A", amount=1),
            "networkUnblock": lambda: verify.unblock_network(network="23410"),
        }
    _fail_each(stage, calls)


def v2_errors(stage: Stage) -> None:
    verify = stage.v2()
    templates, fragments = verify.templates, verify.fragments
    check_url = f"{stage.url}/v2/verify/id/silent-auth/redirect"
    calls: dict[str, Callable[[], object]] = {
        "newRequest": lambda: verify.start(brand="Acme", workflow=[v2.Sms(to=_NUMBER)]),
        "checkCode": lambda: verify.check("id", code="1234"),
        "cancelRequest": lambda: verify.cancel("id"),
        "nextWorkflow": lambda: verify.next_workflow("id"),
        "silentAuthCheck": lambda: verify.complete_silent_auth(check_url),
        "listTemplates": lambda: list(templates.list()),
        "createTemplate": lambda: templates.create(name="name"),
        "getTemplate": lambda: templates.get("id"),
        "updateTemplate": lambda: templates.update("id", name="name"),
        "deleteTemplate": lambda: templates.delete("id"),
        "listTemplateFragments": lambda: list(fragments.list("id")),
        "addTemplateFragmentToTemplate": lambda: fragments.create(
            "id", channel="sms", locale="en-gb", text=_TEXT
        ),
        "getTemplateFragment": lambda: fragments.get("id", "id"),
        "updateTemplateFragment": lambda: fragments.update("id", "id", text=_TEXT),
        "deleteTemplateFragment": lambda: fragments.delete("id", "id"),
    }
    _fail_each(stage, calls)


def _fail_each(stage: Stage, calls: Mapping[str, Callable[[], object]]) -> None:
    for endpoint in (endpoint for endpoint in ENDPOINTS if endpoint.id in calls):
        for http_status, status in documented_outcomes(endpoint):
            if http_status >= 400:
                stage.add_fault(endpoint.id, http_status=http_status)
            elif status not in (None, "0"):
                stage.add_fault(endpoint.id, status=status)
            else:
                continue
            with refused(errors.ApiError, http_status=http_status, status=status):
                calls[endpoint.id]()
