"""Call a freshly generated client against a scripted server, and require its guarantees."""

import importlib
import inspect
import sys
import uuid
from contextlib import contextmanager, suppress

import pytest

from vonage_verify_generator.project import write_tree

from .blocking import SECRET, account_of
from .samples import CODE, COMPLETED, NUMBER, STARTED
from .sockets import hang_up, reply

TOKEN = "planted-token"
_NOT_SUCCESS = [
    b"",
    b"null",
    {},
    *({"status": s, "request_id": "id"} for s in (None, "", "16", "failed", "new")),
]


@contextmanager
def imported(files, folder):
    name = f"client_{uuid.uuid4().hex}"
    write_tree(folder / name, files)
    sys.path.insert(0, str(folder))
    importlib.invalidate_caches()
    try:
        yield importlib.import_module(name)
    finally:
        sys.path.remove(str(folder))
        for module in [module for module in sys.modules if module.startswith(name)]:
            del sys.modules[module]


def require_guarantees(package, server):
    v1, v2 = package.v1, package.v2
    with v1.Client(**account_of(server)) as old, v2.Client(**account_of(server)) as new:

        def start(step, **more):
            return lambda to=NUMBER: new.start(brand="A", workflow=[step(to=to, **more)])

        by_status = [
            lambda to=NUMBER: old.start(number=to, brand="A"),
            lambda to=NUMBER: old.start_psd2(number=to, payee="A", amount=1),
            lambda: old.check("id", code=CODE),
            lambda: old.cancel("id"),
            lambda: old.trigger_next_event("id"),
        ]
        checks = [lambda: new.check("id", code=CODE), lambda: new.check("id", token=TOKEN)]
        steps = [start(step) for step in (v2.Sms, v2.Voice, v2.Rcs, v2.SilentAuth)]
        steps.append(start(v2.WhatsApp, from_=NUMBER))
        own_codes = [
            lambda: old.start(number=NUMBER, brand="A", pin_code=CODE),
            lambda: new.start(brand="A", workflow=[v2.Sms(to=NUMBER)], code=CODE),
        ]
        errors = package.errors

        for calls, success in ((by_status, STARTED), (checks, COMPLETED)):
            for call in calls:
                _returns_only_on(success, call, server, errors)
        for call in (by_status[2], *checks, *own_codes):
            _keeps_its_secret(call, server, errors)
        for call in (*by_status[:2], *steps):
            _tidies_its_recipient(call, server, errors)
        for call in (*by_status, *checks, *steps, lambda: new.next_workflow("id")):
            for lost in (hang_up, reply(500)):
                assert len(_sent_by(call, server, errors, lost)) == 1
        [sent] = _sent_by(by_status[0], server, errors, reply(402))
        assert sent.form == {"number": NUMBER, "brand": "A"}
        [sent] = _sent_by(steps[0], server, errors, reply(402))
        assert sent.json == {"brand": "A", "workflow": [{"channel": "sms", "to": NUMBER}]}
        for _, method in (m for c in (old, new) for m in inspect.getmembers(c, inspect.ismethod)):
            assert (
                method.__name__[0] == "_"
                or "api_secret" not in inspect.signature(method).parameters
            )

    attempt = v1.CheckAttempt.from_dict({"code": CODE})
    assert CODE not in repr([attempt, v2.SilentAuthResult(request_id="id", code=CODE)])


def _sent_by(call, server, errors, behaviour):
    server.requests.clear()
    server.script(behaviour)
    with suppress(errors.VerifyError):
        call()
    return list(server.requests)


def _returns_only_on(success, call, server, errors):
    server.script(reply(200, success))
    assert call().status == success["status"]
    for status in (200, 202):
        for body in _NOT_SUCCESS:
            server.script(reply(status, body))
            with pytest.raises(errors.VerifyError):
                call()


def _keeps_its_secret(call, server, errors):
    def echo(handler):
        reply(422, {"detail": f"{handler.seen.body.decode()} {SECRET}"})(handler)

    server.script(echo)
    with pytest.raises(errors.InvalidRequestError, match="redacted") as raised:
        call()
    said = f"{raised.value!r} {raised.value} {server.requests[-1].target}"
    assert not any(secret in said for secret in (CODE, TOKEN, SECRET))


def _tidies_its_recipient(call, server, errors):
    assert _sent_by(lambda: call("07700 900123"), server, errors, reply(402)) == []
    [sent] = _sent_by(lambda: call("+44 (0)7700 900123"), server, errors, reply(402))
    assert NUMBER.encode() in sent.body
