"""The flows on our cassettes. Each makes the same calls and checks when recorded and replayed."""

from collections.abc import Callable
from functools import partial
from typing import Literal

from vonage_verify_client import errors, v2

from . import scripted_flows
from .stage import Stage, refused, require

NUMBER = "447700900123"
# The mock's codes have four digits.
WRONG = "99999"


def v2_sms(stage: Stage) -> None:
    verify = stage.v2()
    workflow = [v2.Sms(to=NUMBER)]
    id = verify.start(brand="Acme", workflow=workflow).request_id
    with refused(errors.ConcurrentVerificationError, request_id=id):
        verify.start(brand="Acme", workflow=workflow)
    with refused(errors.InvalidCodeError):
        verify.check(id, code=WRONG)
    require(verify.check(id, code=stage.code(NUMBER)).status, "completed")
    with refused(errors.NotFoundError):
        verify.check(id, code=stage.code(NUMBER))
    with refused(errors.AuthenticationError):
        stage.v2(api_secret="wrong").start(brand="Acme", workflow=workflow)


def v2_fallback(stage: Stage) -> None:
    verify = stage.v2()
    workflow: list[v2.Step] = [
        v2.WhatsApp(to=NUMBER, from_="447700900999"),
        v2.Rcs(to=NUMBER),
        v2.Email(to="someone@example.com"),
    ]
    id = verify.start(brand="Acme", workflow=workflow, channel_timeout=60).request_id
    verify.next_workflow(id)
    with refused(errors.ConflictError, reason="too-late"):
        verify.cancel(id)
    stage.advance(60)
    with refused(errors.ConflictError, reason="no-events"):
        verify.next_workflow(id)
    for error in (errors.InvalidCodeError, errors.InvalidCodeError, errors.TooManyAttemptsError):
        with refused(error):
            verify.check(id, code=WRONG)

    id = verify.start(brand="Acme", workflow=[v2.Voice(to=NUMBER)]).request_id
    with refused(errors.ConflictError, reason="too-early"):
        verify.cancel(id)
    stage.advance(30)
    verify.cancel(id)


def v2_silent_auth(stage: Stage) -> None:
    verify = stage.v2()
    for redirect_url in (None, "https://app.example/done"):
        step = v2.SilentAuth(to="990123456", redirect_url=redirect_url)
        started = verify.start(brand="Acme", workflow=[step])
        with refused(errors.ConflictError, reason="no-code"):
            verify.check(started.request_id, code=WRONG)
        answer = verify.complete_silent_auth(str(started.check_url))
        require(verify.check(answer.request_id, code=answer.code).status, "completed")
    for number, status in (("990123457", 409), ("990123499", 412)):
        started = verify.start(brand="Acme", workflow=[v2.SilentAuth(to=number)])
        with refused(errors.SilentAuthError, http_status=status):
            verify.complete_silent_auth(str(started.check_url))
    started = verify.start(brand="Acme", workflow=[v2.SilentAuth(to=NUMBER, mode="advanced")])
    require(verify.check(started.request_id, token=stage.code(NUMBER)).status, "completed")


def v2_templates(stage: Stage) -> None:
    verify = stage.v2()
    templates, fragments = verify.templates, verify.fragments
    templates.create(name="first")
    id = templates.create(name="second").template_id
    with refused(errors.ConflictError, reason="template-exists"):
        templates.create(name="second")
    require(templates.update(id, is_default=True).is_default, True)
    require(templates.get(id).name, "second")
    require([template.name for template in templates.list(page_size=1)], ["first", "second"])

    made = fragments.create(id, channel="sms", locale="en-gb", text="Code: ${code}")
    fragment = fragments.update(id, made.template_fragment_id, text="Use ${code}")
    require(fragments.get(id, made.template_fragment_id), fragment)
    require(list(fragments.list(id)), [fragment])
    with refused(errors.ConflictError, reason="not-empty-template"):
        templates.delete(id)
    fragments.delete(id, made.template_fragment_id)
    templates.delete(id)
    with refused(errors.NotFoundError):
        templates.get(id)


def v1_sms(format: Literal["json", "xml"], stage: Stage) -> None:
    verify = stage.v1(format)
    first = verify.start(number=NUMBER, brand="Acme").request_id
    with refused(errors.ConcurrentVerificationError, request_id=first):
        verify.start(number=NUMBER, brand="Acme")
    with refused(errors.InvalidCodeError):
        verify.check(first, code=WRONG)
    require(verify.trigger_next_event(first).command, "trigger_next_event")
    require(verify.check(first, code=stage.code(NUMBER)).currency, "EUR")
    record = verify.search(first)
    require([attempt.status for attempt in record.checks or []], ["INVALID", "VALID"])
    require([event.type for event in record.events or []], ["sms", "tts"])

    second = verify.start(number=NUMBER, brand="Acme", workflow_id=6).request_id
    with refused(errors.ConflictError, reason="too-early"):
        verify.cancel(second)
    stage.advance(30)
    require(verify.cancel(second).command, "cancel")
    with refused(errors.NotFoundError):
        verify.check(second, code=WRONG)
    require([r.status for r in verify.search_many([first, second])], ["SUCCESS", "CANCELLED"])
    with refused(errors.NotFoundError):
        verify.search("unknown")


def v1_psd2_and_unblock(stage: Stage) -> None:
    verify = stage.v1("json")
    stage.add_network("23410", prefix="4477", blocked=True)
    with refused(errors.DestinationRefusedError, network="23410"):
        verify.start_psd2(number=NUMBER, payee="Acme", amount="48")
    require(verify.unblock_network(network="23410", unblock_duration=60).network, "23410")
    id = verify.start_psd2(number=NUMBER, payee="Acme", amount="48").request_id
    for error in (errors.InvalidCodeError, errors.InvalidCodeError, errors.TooManyAttemptsError):
        with refused(error):
            verify.check(id, code=WRONG)


FLOWS: dict[str, Callable[[Stage], None]] = {
    "v1-psd2-and-unblock": v1_psd2_and_unblock,
    "v1-scripted-errors-json": partial(scripted_flows.v1_errors, "json"),
    "v1-scripted-errors-xml": partial(scripted_flows.v1_errors, "xml"),
    "v1-sms-json": partial(v1_sms, "json"),
    "v1-sms-xml": partial(v1_sms, "xml"),
    "v2-fallback": v2_fallback,
    "v2-scripted-errors": scripted_flows.v2_errors,
    "v2-silent-auth": v2_silent_auth,
    "v2-sms": v2_sms,
    "v2-templates": v2_templates,
}
