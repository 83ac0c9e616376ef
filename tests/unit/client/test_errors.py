import pickle

import pytest

from tests.support.samples import SAMPLES
from tests.support.sockets import reply
from vonage_verify_client import errors, v2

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
def error_of(clients, server):
    def call(name, answer):
        server.script(answer)
        with pytest.raises(errors.VerifyError) as raised:
            SAMPLES[name].call(clients.make(SAMPLES[name].version, server, max_retries=0))
        return raised.value

    return call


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


def test_every_error_is_a_verify_error():
    classes = [getattr(errors, name) for name in errors.__all__ if name.endswith("Error")]
    assert all(issubclass(error, errors.VerifyError) for error in classes)
    assert issubclass(errors.ConcurrentVerificationError, errors.ConflictError)
