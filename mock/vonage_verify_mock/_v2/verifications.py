"""The operations of v2 that start, check and steer a verification, and its webhooks."""

import re
from datetime import timedelta

from vonage_verify_contract.documents.openapi import Json

from .._core.refusals import Refusal, RefusedError
from .._core.templates import STANDARD_TEXT, Template, wording
from .._core.verification import Plan, SilentAuth, State, Step, Verification
from .._service.exchanges import Reply, iso_time
from .._service.problems import ProblemError
from .._state import Handler, ValidCall
from .silent_auth import check_url

_SENDER = re.compile(r"[A-Za-z0-9 ]{1,11}|[0-9]{1,15}")
_SILENT_AUTH_WAIT = timedelta(seconds=60)
_TOKEN_TEXT = "The token that the device would get from its network: {}"
# Longer than any workflow: a v2 code is ended by its step, not by its age.
_CODE_LIFETIME = timedelta(days=1)
_EVENT_STATUSES = {State.COMPLETED: "completed", State.FAILED: "failed", State.BLOCKED: "rejected"}


def _start(call: ValidCall) -> Reply:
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
    reporter = _Reporter(call, timeout)
    verification = state.verifications.start(str(state.random.uuid()), plan, reporter)
    body = {"request_id": verification.id}
    if verification.awaits_network:
        body["check_url"] = check_url(state.settings, call.origin, verification.id)
    return Reply(202, body)


def _template(call: ValidCall) -> Template | None:
    templates, id = call.state.templates, call.values.get("template_id")
    if id is not None and id not in templates.by_id:
        mismatch = {"name": "template_id", "reason": "is not the id of a template"}
        raise ProblemError("invalid-params", invalid_parameters=[mismatch])
    return templates.default if id is None else templates.by_id[id]


def _message_step(
    call: ValidCall, asked: Json, wait: timedelta, template: Template | None, keeps_code: bool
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


def _silent_auth_step(call: ValidCall, asked: Json) -> Step:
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


def _verification(call: ValidCall) -> Verification:
    return call.state.verifications.get("v2", call.values["request_id"])


def _check(call: ValidCall) -> Reply:
    verification = _verification(call)
    if verification.locked_out:
        raise RefusedError(Refusal.LOCKED_OUT, verification.id)
    if "code" in call.values and "token" in call.values:
        mismatch = {"name": "token", "reason": "cannot be sent with a code"}
        raise ProblemError("invalid-params", invalid_parameters=[mismatch])
    is_token = "token" in call.values
    verification.check(call.values["token" if is_token else "code"], is_token=is_token)
    return Reply(200, {"request_id": verification.id, "status": "completed"})


def _cancel(call: ValidCall) -> Reply:
    _verification(call).cancel()
    return Reply(204)


def _next_workflow(call: ValidCall) -> Reply:
    _verification(call).skip_to_next_step()
    return Reply(200)


HANDLERS: dict[str, Handler] = {
    "newRequest": _start,
    "checkCode": _check,
    "cancelRequest": _cancel,
    "nextWorkflow": _next_workflow,
}


class _Reporter:
    """Turns what happens to a verification into webhooks."""

    def __init__(self, call: ValidCall, channel_timeout: int) -> None:
        # Not the call itself, whose values can be as large as its body.
        self._state = call.state
        self._origin = call.origin
        self._application_id = call.application_id
        self._channel_timeout = channel_timeout
        self._client_ref = call.values.get("client_ref")

    def __call__(self, verification: Verification, step: Step | None) -> None:
        if self._application_id is None or (step or verification).state is State.CANCELLED:
            return
        if step is None:
            payload = self._summary(verification)
        elif step.silent_auth:
            payload = self._silent_auth(verification, step)
        elif step.state in _EVENT_STATUSES:
            payload = self._event(verification, step, _EVENT_STATUSES[step.state])
            payload["finalized_at"] = iso_time(self._state.clock.now)
        else:
            return
        if self._client_ref is not None:
            payload["client_ref"] = self._client_ref
        self._state.outbox.post(payload, self._application_id)

    def _event(self, verification: Verification, step: Step, status: str) -> Json:
        return {
            "request_id": verification.id,
            "triggered_at": iso_time(step.began_at or verification.started_at),
            "type": "event",
            "channel": step.channel,
            "status": status,
        }

    def _silent_auth(self, verification: Verification, step: Step) -> Json:
        if step.state is not State.RUNNING:
            return self._event(verification, step, step.state.value)
        payload = self._event(verification, step, "action_pending")
        if verification.awaits_network:
            url = check_url(self._state.settings, self._origin, verification.id)
            payload["action"] = {"type": "check", "check_url": url}
        return payload

    def _summary(self, verification: Verification) -> Json:
        workflow = [
            {"channel": step.channel, "status": step.state.value}
            | ({"initiated_at": iso_time(step.began_at)} if step.began_at else {})
            for step in verification.plan.steps
        ]
        return {
            "request_id": verification.id,
            "submitted_at": iso_time(verification.started_at),
            "type": "summary",
            "status": verification.state.value,
            "channel_timeout": self._channel_timeout,
            "workflow": workflow,
        }
