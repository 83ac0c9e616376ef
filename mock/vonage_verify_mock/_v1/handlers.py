"""The operations of v1."""

import re
from datetime import datetime, timedelta
from decimal import Decimal

from vonage_verify_contract.documents.openapi import Json

from .._core.recipients import dialled, is_country, recipient_key
from .._core.templates import STANDARD_TEXT, wording
from .._core.verification import Plan, State, Step, Verification
from .._service.exchanges import Reply
from .._service.problems import UNPROCESSED, ProblemError, StatusError, invalid_value
from .._state import Handler, ValidCall

# Each event's channel, and the seconds until the next. The last waits for the code to expire.
_WORKFLOWS: dict[int, list[tuple[str, int | None]]] = {
    1: [("sms", 125), ("voice", 180), ("voice", None)],
    2: [("sms", 125), ("sms", 180), ("voice", None)],
    3: [("voice", 150), ("voice", None)],
    4: [("sms", 120), ("sms", None)],
    5: [("sms", 120), ("voice", None)],
    6: [("sms", None)],
    7: [("voice", None)],
}
_STATUSES = {
    State.RUNNING: "IN PROGRESS",
    State.COMPLETED: "SUCCESS",
    State.FAILED: "FAILED",
    State.EXPIRED: "EXPIRED",
    State.CANCELLED: "CANCELLED",
}
_CODE = re.compile(r"[A-Za-z0-9-]+")
_PRICE = "0.10000000"
_PRICE_OF_EVENT = Decimal("0.03330000")


def _start(call: ValidCall) -> Reply:
    return _begin(call, STANDARD_TEXT, call.values["brand"])


def _start_psd2(call: ValidCall) -> Reply:
    amount = f"{Decimal(str(call.values['amount'])):.2f}"
    text = f"Your code to pay EUR {amount} to ${{brand}} is ${{code}}."
    return _begin(call, text, call.values["payee"])


def _begin(call: ValidCall, text: str, brand: str) -> Reply:
    values, state = call.values, call.state
    number = _number(values["number"], values.get("country"))
    if "pin_code" in values and not _CODE.fullmatch(values["pin_code"]):
        raise invalid_value("pin_code")
    workflow = _WORKFLOWS.get(values.get("workflow_id", 1))
    if workflow is None:
        raise invalid_value("workflow_id", ". The mock does not know its events.")
    if network := state.networks.blocking(number):
        raise StatusError("7", network=network)

    expiry, wait = values.get("pin_expiry", 300), values.get("next_event_wait")
    if wait and "pin_expiry" in values and expiry % wait:
        expiry = wait
    lifetime = timedelta(seconds=expiry)
    words = wording(text, brand, lifetime)
    steps = [
        Step(channel, number, timedelta(seconds=wait or usual) if usual else None, words)
        for channel, usual in workflow
    ]
    length, sender = values.get("code_length", 4), values.get("sender_id") or "verify"
    plan = Plan("v1", steps, length, lifetime, values.get("pin_code"), sender)
    verification = state.verifications.start(state.random.uuid().hex, plan)
    return Reply(200, {"request_id": verification.id, "status": "0"}, xml_root="verify_response")


def _number(typed: str, country: str | None) -> str:
    if country and not is_country(country):
        raise invalid_value("country")
    if not re.fullmatch(r"[0-9 +().-]{1,50}", typed):
        raise invalid_value("number")
    number = dialled(typed, country) if country else recipient_key(typed)
    if not number or not re.fullmatch(r"[1-9][0-9]{6,14}", number):
        raise invalid_value("number")
    return number


def _check(call: ValidCall) -> Reply:
    if not _CODE.fullmatch(call.values["code"]):
        raise StatusError("3", "The code contains invalid characters")
    verification = call.state.verifications.get("v1", call.values["request_id"])
    verification.check(call.values["code"])
    body = {"request_id": verification.id, "status": "0", "event_id": verification.step.id}
    return Reply(200, body | _prices(verification), xml_root="verify_response")


def _control(call: ValidCall) -> Reply:
    verification = call.state.verifications.get("v1", call.values["request_id"])
    commands = {"cancel": verification.cancel, "trigger_next_event": verification.skip_to_next_step}
    if call.values["cmd"] not in commands:
        raise invalid_value("cmd", ". The mock does not know what it does.")
    commands[call.values["cmd"]]()
    return Reply(200, {"status": "0", "command": call.values["cmd"]}, xml_root="response")


def _search(call: ValidCall) -> Reply:
    one = call.values.get("request_id")
    ids = [one] if one else call.values.get("request_ids")
    if not ids:
        raise StatusError("6", f"{UNPROCESSED}Wrong parameters")
    found = filter(None, (call.state.verifications.find("v1", id) for id in ids))
    records = [_record(verification, call.state.settings.api_key) for verification in found]
    if not records:
        raise StatusError("101")
    if one:
        return Reply(200, records[0], xml_root="verify_request")
    return Reply(200, {"verification_requests": records}, xml_root="verification_requests")


def _record(verification: Verification, account: str) -> Json:
    events = _events(verification)
    return {
        "request_id": verification.id,
        "account_id": account,
        "number": events[0].to,
        "sender_id": verification.plan.sender,
        "date_submitted": _date(verification.started_at),
        "date_finalized": _date(verification.ended_at),
        "checks": [
            {
                "date_received": _date(attempt.at),
                "code": attempt.code,
                "status": "VALID" if attempt.right else "INVALID",
                "ip_address": "",
            }
            for attempt in verification.attempts
        ],
        "first_event_date": _date(events[0].began_at),
        "last_event_date": _date(events[-1].began_at),
        "status": _STATUSES[verification.state],
        "events": [{"type": e.channel.replace("voice", "tts"), "id": e.id} for e in events],
        **_prices(verification),
    }


def _events(verification: Verification) -> list[Step]:
    return [step for step in verification.plan.steps if step.began_at]


def _prices(verification: Verification) -> Json:
    return {
        "price": _PRICE if verification.state is State.COMPLETED else "0",
        "currency": "EUR",
        "estimated_price_messages_sent": str(_PRICE_OF_EVENT * len(_events(verification))),
    }


def _date(time: datetime | None) -> str:
    return time.strftime("%Y-%m-%d %H:%M:%S") if time else ""


def _unblock(call: ValidCall) -> Reply:
    network = call.values["network"]
    duration = timedelta(seconds=call.values.get("unblock_duration", 3600))
    until = call.state.networks.unblock(network, duration)
    if until is None:
        raise ProblemError("no-block")
    return Reply(202, {"network": network, "unblocked_until": f"{until:%Y-%m-%dT%H:%M:%SZ}"})


HANDLERS: dict[str, Handler] = {
    "verifyRequest": _start,
    "verifyRequestWithPSD2": _start_psd2,
    "verifyCheck": _check,
    "verifyControl": _control,
    "verifySearch": _search,
    "networkUnblock": _unblock,
}
