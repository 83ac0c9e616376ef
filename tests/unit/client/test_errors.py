import pickle
import re
import typing
from functools import partial

import pytest

from tests.support.blocking import Clients
from tests.support.samples import NUMBER, SAMPLES, start_v1, start_v2
from tests.support.sockets import reply
from vonage_verify_client import errors, v1, v2

CLASSES = [getattr(errors, name) for name in errors.__all__ if name.endswith("Error")]
BY_V1_STATUS = {
    errors.InvalidCodeError: [16],
    errors.TooManyAttemptsError: [17],
    errors.NotFoundError: [101],
    errors.ConcurrentVerificationError: [10],
    errors.ConflictError: [19],
    errors.InvalidRequestError: [2, 3, 18],
    errors.AuthenticationError: [4],
    errors.ForbiddenError: [8, 20, 29],
    errors.LowBalanceError: [9],
    errors.DestinationRefusedError: [7, 15],
    errors.RateLimitedError: [1],
    errors.ServerError: [5],
    errors.ApiError: [6, 21, 77],
}
BY_HTTP_STATUS = {
    400: errors.ApiError,
    401: errors.AuthenticationError,
    402: errors.LowBalanceError,
    403: errors.ForbiddenError,
    404: errors.NotFoundError,
    409: errors.ConflictError,
    410: errors.TooManyAttemptsError,
    412: errors.SilentAuthError,
    422: errors.InvalidRequestError,
    429: errors.RateLimitedError,
    500: errors.ServerError,
}
EXCEPTIONS = {
    ("v2.check", 400): errors.InvalidCodeError,
    ("v2.start", 409): errors.ConcurrentVerificationError,
    ("v1.check", 6): errors.NotFoundError,
    ("v1.cancel", 6): errors.NotFoundError,
    ("v1.trigger_next_event", 6): errors.NotFoundError,
}


@pytest.fixture
def error_of(server):
    """Replies are read by the same code under asyncio, so blocking clients are enough."""
    with Clients(is_async=False) as clients:
        made = {version: clients.make(version, server, max_retries=0) for version in (v1, v2)}

        def call(name, answer):
            server.script(answer)
            with pytest.raises(errors.VerifyError) as raised:
                SAMPLES[name].call(made[SAMPLES[name].version])
            return raised.value

        yield call


@pytest.mark.parametrize("name", SAMPLES)
def test_the_operation_and_the_status_choose_the_class(error_of, name):
    for status, expected in BY_HTTP_STATUS.items():
        error = error_of(name, reply(status, {"type": "https://example.com#misleading"}))
        assert (type(error), error.http_status) == (
            EXCEPTIONS.get((name, status), expected),
            status,
        )
    if name.startswith("v1.") and name != "v1.unblock_network":
        for expected, statuses in BY_V1_STATUS.items():
            for status in statuses:
                error = error_of(name, reply(200, {"status": str(status)}))
                assert type(error) is EXCEPTIONS.get((name, status), expected)
                assert error.status == str(status)


def test_an_error_carries_what_the_reply_had_and_pickles(error_of):
    parameter = {"name": "workflow[0]", "reason": "`to` is invalid"}
    body = {"title": "Invalid", "detail": "Bad", "instance": "trace", "request_id": "id"}
    for parameters in ([parameter], parameter):
        error = error_of("v2.start", reply(422, {**body, "invalid_parameters": parameters}))
        assert error.http_response.status_code == 422
        copy = pickle.loads(pickle.dumps(error))
        assert (type(copy), str(copy)) == (type(error), str(error))
        assert str(copy) == (
            "v2.start failed with HTTP 422: Bad; workflow[0]: `to` is invalid. (Trace id: trace)"
        )
        assert (copy.title, copy.detail, copy.request_id) == ("Invalid", "Bad", "id")
        assert copy.trace_id == "trace"
        assert copy.invalid_parameters == [("workflow[0]", "`to` is invalid")]


def test_wrongly_typed_members_of_an_error_are_left_out(error_of):
    body = {"title": 1, "detail": [], "request_id": {}, "invalid_parameters": [1], "type": 2}
    error = error_of("v2.cancel", reply(409, body, x_nexmo_trace_id="header"))
    assert (error.title, error.detail, error.request_id, error.reason) == (None,) * 4
    assert (error.invalid_parameters, error.trace_id) == ([], "header")


def test_a_conflicts_reason_comes_from_its_words_or_else_its_type(error_of):
    later = {"detail": "Please try again later.", "type": "https://example.com#no-events"}
    assert error_of("v2.next_workflow", reply(409, later)).reason == "try-later"
    reworded = {**later, "detail": "Reworded."}
    assert error_of("v2.next_workflow", reply(409, reworded)).reason == "no-events"


@pytest.mark.parametrize("typed", ["code", "support"])
def test_a_conflicts_reason_does_not_depend_on_what_was_typed(clients, server, typed):
    server.script(reply(409, {"detail": "The current workflow step does not support a code."}))
    with pytest.raises(errors.ConflictError) as raised:
        clients.make(v2, server).check("id", code=typed)
    assert (raised.value.reason, typed in raised.value.detail) == ("no-code", False)


def test_the_tree_at_the_top_of_the_module_is_true():
    drawn, path = {}, []
    for indent, name in re.findall(r"^([│├└─ ]*)(\w+Error)\b", errors.__doc__, re.MULTILINE):
        path[len(indent) // 4 :] = [name]
        drawn[name] = path[-2] if indent else "Exception"
    assert drawn == {error.__name__: error.__base__.__name__ for error in CLASSES}


NEXT_STEP_BY_V1_STATUS = {
    "change-number": [7, 15],
    "retype-code": [16],
    "new-code": [17, 101],
    "wait": [1, 10, 19],
    "try-again": [5],
    "alert-operator": [2, 3, 4, 8, 9, 18, 20, 21, 29, 999],
}


def test_each_v1_status_says_what_the_person_should_do(error_of):
    for next_step, statuses in NEXT_STEP_BY_V1_STATUS.items():
        for status in statuses:
            error = error_of("v1.check", reply(200, {"status": str(status)}))
            assert (error.next_step, error.outcome_unknown) == (next_step, status == 5), status


@pytest.mark.parametrize(
    ("name", "status", "detail", "next_step"),
    [
        ("v2.start", 409, "Concurrent verifications to the same number", "wait"),
        ("v2.cancel", 409, "It can't be cancelled within the first 30 seconds", "wait"),
        ("v2.cancel", 409, "It can't be cancelled now", "wait"),
        ("v2.next_workflow", 409, "There are no more events", "wait"),
        ("v2.next_workflow", 409, "Please try again later", "wait"),
        ("v2.check", 409, "The step does not support a code", "wait"),
        ("v2.templates.create", 409, "A template with this name already exists", "alert-operator"),
        ("v2.templates.create", 409, "A maximum of 10 custom templates", "alert-operator"),
        ("v2.templates.delete", 409, "The template is not empty", "alert-operator"),
        ("v2.fragments.create", 409, "That channel and locale already exists", "alert-operator"),
        ("v2.check", 404, "", "new-code"),
        ("v2.start", 404, "", "alert-operator"),
        ("v2.templates.get", 404, "", "alert-operator"),
        ("v2.start", 412, "", "new-code"),
    ],
)
def test_the_next_step_follows_the_reason_and_the_call(error_of, name, status, detail, next_step):
    error = error_of(name, reply(status, {"detail": detail}))
    assert pickle.loads(pickle.dumps(error)).next_step == error.next_step == next_step
    assert (error.reason is None) == (not detail)


def test_every_class_has_a_listed_next_step_and_a_sentence_that_quotes_nothing():
    listed = typing.get_args(typing.get_type_hints(errors.VerifyError)["next_step"])
    assert {kind().next_step for kind in CLASSES} == set(listed)
    for kind in CLASSES:
        error = kind("planted", detail="planted", request_id="planted", trace_id="planted")
        assert re.fullmatch(r"[A-Z][A-Za-z ,.]+\.", error.user_message)
        assert "planted" not in error.user_message
    unknown = {errors.OutcomeUnknownError, errors.MalformedResponseError, errors.ServerError}
    assert {kind for kind in CLASSES if kind().outcome_unknown} == unknown


def test_one_error_can_be_given_its_own_guidance_which_pickles():
    error = errors.ConflictError(reason="max-templates")
    error.next_step, error.user_message, error.outcome_unknown = "try-again", "Mine.", True
    copy = pickle.loads(pickle.dumps(error))
    assert (copy.next_step, copy.user_message, copy.outcome_unknown) == ("try-again", "Mine.", True)
    assert errors.ConflictError().next_step == "wait"


def blaming(name, reason="is invalid"):
    return reply(422, {"invalid_parameters": [{"name": name, "reason": reason}]})


def v1_status(status, text):
    return reply(200, {"status": status, "error_text": text})


@pytest.mark.parametrize(
    ("name", "answer", "is_recipient"),
    [
        ("v2.start", blaming("workflow[0]", "`to` Phone number is invalid"), True),
        ("v2.start", blaming("workflow[0].to"), True),
        ("v2.start", reply(422, {"detail": "The `to` parameter is invalid."}), True),
        ("v2.start", blaming("workflow[0]", "`from` must not be the same as `to`"), False),
        ("v2.start", blaming("brand", "is too long to send"), False),
        ("v2.check", blaming("to"), False),
        ("v1.start", v1_status("3", "Invalid value for param: number"), True),
        ("v1.start_psd2", v1_status("2", "It is missing the mandatory parameter: number"), True),
        ("v1.start", v1_status("3", "Invalid value for param: brand. Not a number."), False),
    ],
)
def test_a_refusal_that_blames_the_recipient_has_its_own_class(
    error_of, name, answer, is_recipient
):
    error = error_of(name, answer)
    assert (type(error), error.next_step) == (
        (errors.InvalidRecipientError, "change-number")
        if is_recipient
        else (errors.InvalidRequestError, "alert-operator")
    )


def test_so_has_a_recipient_that_we_or_the_mock_refuse(clients, verify_mock):
    old, new = clients.make(v1, verify_mock, format="xml"), clients.make(v2, verify_mock)
    for typed in ("4412", "07700 900123", "", None, 447700900123):
        for start in (partial(start_v1, old), partial(start_v2, new)):
            with pytest.raises(errors.InvalidRecipientError):
                start(typed)
    for step in (v2.Email(to=" "), {"channel": "email"}, v2.SilentAuth(to="4412")):
        with pytest.raises(errors.InvalidRecipientError):
            start_v2(new, workflow=[step])
    with pytest.raises(errors.InvalidRequestError) as raised:
        start_v2(new, workflow=[v2.Sms(to=NUMBER, from_="A" * 16)])
    assert raised.type is errors.InvalidRequestError


def test_a_code_that_the_service_cannot_read_keeps_its_class_but_is_to_be_retyped(error_of):
    error = error_of("v1.check", v1_status("3", "The code contains invalid characters"))
    assert (type(error), error.next_step) == (errors.InvalidRequestError, "retype-code")
    assert error.user_message == errors.InvalidCodeError().user_message
