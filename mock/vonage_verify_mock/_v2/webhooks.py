"""Turn what happens to a v2 verification into webhook payloads."""

from vonage_verify_contract.documents.openapi import Json

from .._core.plan import State, Step
from .._core.verification import Verification
from .._service.exchanges import iso_time
from .._state import Call
from .silent_auth import check_url

_EVENT_STATUSES = {State.COMPLETED: "completed", State.FAILED: "failed", State.BLOCKED: "rejected"}


class Reporter:
    def __init__(self, call: Call, channel_timeout: int) -> None:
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
