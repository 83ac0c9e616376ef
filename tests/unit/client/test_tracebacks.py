"""What an error tracker can read from the frames of an error that leaves the client."""

import asyncio
import json
import signal
import threading
import traceback

import httpx
import pytest
import sentry_sdk

from tests.support.blocking import SECRET, account_of
from tests.support.keys import jwt_settings, private_pem
from tests.support.samples import CODE, SAMPLES, start_v1, start_v2
from tests.support.signing import SIGNATURE_SECRET, signed
from tests.support.sockets import hang_up, reply, silence
from vonage_verify_client import errors, v1, v2

KEY_LINE = private_pem().splitlines()[1]
SECRETS = (SECRET, CODE, SIGNATURE_SECRET, KEY_LINE)


class Uploads(sentry_sdk.transport.Transport):
    def __init__(self):
        super().__init__()
        self.events = []

    def capture_envelope(self, envelope):
        self.events.append(envelope.get_event())


def assert_gives_up_nothing(error, *more_secrets):
    """The frames of the tests are the caller's, which do hold secrets, so they are left out."""
    entry = error.__traceback__
    while "vonage_verify_client" not in entry.tb_frame.f_code.co_filename:
        entry = entry.tb_next
    error.__traceback__ = entry

    uploads = Uploads()
    with sentry_sdk.new_scope() as scope:
        scope.set_client(sentry_sdk.Client(transport=uploads, default_integrations=False))
        scope.capture_exception(error)
    [event] = uploads.events
    frames = [
        f for e in event["exception"]["values"] for f in e.get("stacktrace", {}).get("frames", [])
    ]
    assert any(f["module"].startswith("vonage_verify_client.") and "vars" in f for f in frames)
    assert all(frame["context_line"] for frame in frames if frame["abs_path"].endswith(".py"))
    printed = traceback.TracebackException.from_exception(error, capture_locals=True).format()
    shown = json.dumps(event, default=repr) + "".join(printed)
    for secret in (*SECRETS, *more_secrets):
        assert secret not in shown


def credential(server):
    return server.requests[-1].headers["authorization"].split()[1]


@pytest.mark.parametrize("name", SAMPLES)
def test_no_method_gives_up_its_credentials_or_its_code(clients, server, name):
    server.script(reply(503))
    with pytest.raises(errors.ServerError) as raised:
        SAMPLES[name].call(clients.make(SAMPLES[name].version, server, max_retries=0))
    assert_gives_up_nothing(raised.value, credential(server))


@pytest.mark.parametrize("failure", [hang_up, reply(200, {"code": CODE}), reply(401, CODE)])
def test_nor_does_any_kind_of_failure(clients, server, transport, failure):
    server.script(failure)
    old = clients.make(v1, server, **transport)
    new = clients.make(v2, server, **transport, **jwt_settings())
    for call in (
        lambda: start_v1(old, pin_code=CODE),
        lambda: start_v2(new, code=CODE),
        lambda: new.check("id", token=CODE),
        lambda: new.check("id", code=f"{CODE}!"),
        lambda: v2.SilentAuthResult.from_dict({"code": CODE}),
    ):
        with pytest.raises(errors.VerifyError) as raised:
            call()
        assert_gives_up_nothing(raised.value, credential(server))


@pytest.mark.parametrize(
    "settings",
    [
        {"timeout": 0},
        {"api_key": "a:b"},
        {"http_client": 7},
        {"application_id": "app", "private_key": private_pem()[:900]},
        {"application_id": "app", "private_key_path": private_pem()},
        {"application_id": "app", "private_key": private_pem(), "base_url": "nowhere"},
    ],
)
def test_nor_does_a_bad_setting(clients, server, settings):
    with pytest.raises(errors.ConfigurationError) as raised:
        clients.make(v2, server, **settings)
    assert_gives_up_nothing(raised.value)


@pytest.mark.parametrize(
    "webhook", [(b"{}", {}), (b"{}", {"Authorization": "Bearer a.b.c"}), signed(b"[]")]
)
def test_nor_does_a_strangers_webhook(webhook):
    with pytest.raises(errors.WebhookError) as raised:
        v2.webhooks.parse(*webhook, signature_secret=SIGNATURE_SECRET)
    assert_gives_up_nothing(raised.value)


def test_a_hooks_own_error_keeps_its_lines_and_its_causes_but_no_variables(clients, server):
    def read(body):
        raise KeyError("cause")

    def hook(request):
        try:
            read(request.content)
        except KeyError as cause:
            member = cause
        raise ExceptionGroup("mine", [member])

    async def async_hook(request):
        hook(request)

    http = clients.http_client(event_hooks={"request": [async_hook if clients.is_async else hook]})
    with pytest.raises(ExceptionGroup) as raised:
        clients.make(v2, server, http_client=http).check("id", code=CODE)
    assert 'raise KeyError("cause")' in "".join(traceback.format_exception(raised.value))
    assert_gives_up_nothing(raised.value)


def test_the_error_that_the_caller_was_handling_keeps_its_variables(server):
    def fail(mine):
        raise KeyError

    try:
        fail("kept")
    except KeyError:
        with pytest.raises(errors.ConfigurationError) as raised:
            v2.Client(**account_of(server), timeout=0)
    assert raised.value.__context__.__traceback__.tb_next.tb_frame.f_locals == {"mine": "kept"}


def test_a_cancelled_call_gives_up_nothing(server):
    async def main():
        task, loop = asyncio.current_task(), asyncio.get_running_loop()
        server.script(lambda handler: loop.call_soon_threadsafe(task.cancel) and silence(handler))
        async with v2.AsyncClient(**account_of(server)) as client:
            with pytest.raises(asyncio.CancelledError) as raised:
                await client.check("id", code=CODE)
        return raised.value

    assert_gives_up_nothing(asyncio.run(main()), credential(server))


def test_an_interrupted_call_gives_up_nothing(server):
    class Interrupt(KeyboardInterrupt):
        pass

    def interrupt(*_):
        raise Interrupt

    caller = threading.get_ident()
    server.script(lambda handler: signal.pthread_kill(caller, signal.SIGUSR1) or silence(handler))
    before = signal.signal(signal.SIGUSR1, interrupt)
    try:
        with v2.Client(**account_of(server)) as client, pytest.raises(Interrupt) as raised:
            client.check("id", code=CODE)
    finally:
        signal.signal(signal.SIGUSR1, before)
    assert_gives_up_nothing(raised.value, credential(server))


def test_a_task_that_shares_the_error_carries_on(server):
    shared = RuntimeError()

    def handle():
        try:
            raise shared
        except RuntimeError:
            yield "caught"
        yield "carried on"

    def fail(request):
        raise shared

    other = handle()
    next(other)
    with httpx.Client(transport=httpx.MockTransport(fail)) as http, pytest.raises(RuntimeError):
        v2.Client(**account_of(server), http_client=http).check("id", code=CODE)
    assert next(other) == "carried on"


def test_a_stand_in_frame_has_all_that_python_needs_to_find_its_source():
    with pytest.raises(errors.MalformedResponseError) as raised:
        v2.Template.from_dict({})
    names = raised.traceback[-1].frame.f_globals
    # Python 3.15 warns of a loader without its spec.
    assert names["__spec__"].loader is names["__loader__"]
