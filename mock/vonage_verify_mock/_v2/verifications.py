"""The operations of v2 that start, check and steer a verification."""

import re
from datetime import timedelta

from vonage_verify_contract.documents.openapi import Json

from .._core.plan import Plan, SilentAuth, State, Step
from .._core.refusals import Refusal, RefusedError
from .._core.templates import STANDARD_TEXT, Template, wording
from .._core.verification import Verification
from .._service.exchanges import Reply
from .._service.problems import ProblemError
from .._state import Call, Handler
from .silent_auth import check_url
from .webhooks import Reporter

_SENDER = re.compile(r"[A-Za-z0-9 ]{1,11}|[0-9]{1,15}")
_SILENT_AUTH_WAIT = timedelta(seconds=60)
_TOKEN_TEXT = "The token that the device would get from its network: {}"
# Longer than any workflow: a v2 code is ended by its step, not by its age.
_CODE_LIFETIME = timedelta(days=1)


def _start(call: Call) -> Reply:
    values, state = call.values, call.state
    timeout = values.get("channel_timeout", 180)
    wait, template = timedelta(seconds=timeout), _template(call)
    steps = []
    previous: Json = {}
    for asked in values["workflow"]:
        if asked["channel"] == "silent_auth":
            steps.append(_silent_auth_step(call, asked))
        else:
            keeps_code = any(step.get("reuse_code") for step in (previous, asked))
            steps.append(_message_step(call, asked, wait, template, keeps_code))
        previous = asked
    plan = Plan("v2", steps, values.get("code_length", 4), _CODE_LIFETIME, values.get("code"))
    reporter = Reporter(call, timeout)
    verification = state.verifications.start(str(state.random.uuid()), plan, reporter)
    body = {"request_id": verification.id}
    if verification.awaits_network:
        body["check_url"] = check_url(state.settings, call.origin, verification.id)
    return Reply(202, body)


def _template(call: Call) -> Template | None:
    templates, id = call.state.templates, call.values.get("template_id")
    if id is not None and id not in templates.by_id:
        mismatch = {"name": "template_id", "reason": "is not the id of a template"}
        raise ProblemError("invalid-params", invalid_parameters=[mismatch])
    return templates.default if id is None else templates.by_id[id]


def _message_step(
    call: Call, asked: Json, wait: timedelta, template: Template | None, keeps_code: bool
) -> Step:
    channel, to = asked["channel"], asked["to"]
    if channel == "sms" and "from" in asked and not _SENDER.fullmatch(asked["from"]):
        raise ProblemError("invalid-sender")
    text, locale = None, call.values.get("locale", "en-us")
    if template:
        fallback = template.text_for("sms", locale) if channel == "rcs" else None
        text = template.text_for(channel, locale) or fallback
    app_hash = f"\n{asked['app_hash']}" if channel == "sms" and "app_hash" in asked else ""
    words = wording(text or STANDARD_TEXT, call.values["brand"], wait, app_hash)
    can_be_blocked = channel in ("sms", "voice") and call.values.get("fraud_check", True)
    is_blocked = can_be_blocked and call.state.networks.blocking(to)
    return Step(channel, to, wait, words, keeps_code, State.BLOCKED if is_blocked else None)


def _silent_auth_step(call: Call, asked: Json) -> Step:
    networks, to = call.state.networks, asked["to"]
    silent = SilentAuth(
        verdict=networks.verdict(to),
        supported=networks.has_silent_auth(to),
        uses_token=asked.get("mode") == "advanced",
        redirect_url=asked.get("redirect_url"),
    )
    is_not_covered = not silent.supported and asked.get("coverage_check", True)
    if is_not_covered and len(call.values["workflow"]) == 1:
        raise ProblemError("network-not-supported")
    fails_at_once = is_not_covered or (silent.uses_token and silent.verdict is not State.COMPLETED)
    outcome = silent.verdict if fails_at_once else None
    return Step("silent_auth", to, _SILENT_AUTH_WAIT, _TOKEN_TEXT.format, False, outcome, silent)


def _verification(call: Call) -> Verification:
    return call.state.verifications.get("v2", call.values["request_id"])


def _check(call: Call) -> Reply:
    verification = _verification(call)
    if verification.locked_out:
        raise RefusedError(Refusal.LOCKED_OUT, verification.id)
    if "code" in call.values and "token" in call.values:
        mismatch = {"name": "token", "reason": "cannot be sent with a code"}
        raise ProblemError("invalid-params", invalid_parameters=[mismatch])
    is_token = "token" in call.values
    verification.check(call.values["token" if is_token else "code"], is_token=is_token)
    return Reply(200, {"request_id": verification.id, "status": "completed"})


def _cancel(call: Call) -> Reply:
    _verification(call).cancel()
    return Reply(204)


def _next_workflow(call: Call) -> Reply:
    _verification(call).skip_to_next_step()
    return Reply(200)


HANDLERS: dict[str, Handler] = {
    "newRequest": _start,
    "checkCode": _check,
    "cancelRequest": _cancel,
    "nextWorkflow": _next_workflow,
}
