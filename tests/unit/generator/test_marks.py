"""`deprecated`, `x-secret` and `omit` work wherever a document can put them."""

import importlib
import shutil
import warnings

import pytest

from tests.support.blocking import Clients
from tests.support.building import overlay_of, write_json
from tests.support.samples import NUMBER, TEMPLATE, page
from tests.support.sockets import reply

TEXT = {"type": "string"}
SECRETS = ['in a "step"', "in-a-list", "in-a-map", "in a header"]
START, STEP = "$.paths['/'].post", "$.components.schemas.SMSChannel"
UPDATES = {
    STEP: {
        "properties": {
            "pin": {**TEXT, "x-secret": True},
            "pins": {"type": "array", "items": {**TEXT, "x-secret": True}},
            "more": {"type": "object", "additionalProperties": TEXT, "x-secret": True},
            "entity_id": {"deprecated": True},
        }
    },
    "$.components.schemas.VoiceChannel": {"deprecated": True},
    START: {
        "parameters": [
            {"name": "X-Pin", "in": "header", "x-secret": True, "schema": TEXT},
            {"name": "proof", "in": "query", "deprecated": True, "schema": TEXT},
        ],
        "x-methods": {"start": {"omit": ["fraud_check"]}},
    },
    "$.paths['/templates', '/{request_id}/silent-auth/redirect'].get": {"deprecated": True},
}


def test_marks_reach_the_client(project, run, importable, server):
    actions = [{"target": target, "update": update} for target, update in UPDATES.items()]
    write_json(project.root / "overlays/v2/99-mine.json", overlay_of(*actions))
    status, said = run("regenerate")
    assert status == 0, said
    shutil.copytree(project.package, importable / "marked")
    importlib.invalidate_caches()
    marked = importlib.import_module("marked")

    for documented in (marked.v2.Client.start, marked.v2.Client.templates.list, marked.v2.Voice):
        assert "Deprecated by Vonage." in " ".join(documented.__doc__.split())
    for is_async in (False, True):
        with Clients(is_async=is_async) as clients:
            client = clients.make(marked.v2, server)
            check_secrets(marked, client, server)
            check_warnings(marked, client, server)
            with pytest.raises(marked.errors.InvalidRequestError, match="documented field"):
                client.start(
                    brand="A", workflow=[marked.v2.Sms(to=NUMBER)], extra_body={"fraud_check": 0}
                )


def echo(handler):
    seen = handler.seen
    reply(422, {"detail": f"{seen.target} {seen.headers['x-pin']} {seen.body.decode()}"})(handler)


def check_secrets(marked, client, server):
    in_step, in_list, in_map, in_header = SECRETS
    fields = {"to": NUMBER, "pin": in_step, "pins": [in_list], "more": {"a": in_map}}
    assert not any(secret in repr(marked.v2.Sms(**fields)) for secret in SECRETS)
    server.script(echo)
    for step in (marked.v2.Sms(**fields), {"channel": "sms", **fields}):
        with (
            pytest.warns(DeprecationWarning, match="proof"),
            pytest.raises(marked.errors.ApiError) as raised,
        ):
            client.start(brand="Acme", workflow=[step], x_pin=in_header, proof="old")
        assert str(raised.value).count("[redacted]") == len(SECRETS)


def check_warnings(marked, client, server):
    started = reply(202, {"request_id": "id"})
    pages = [reply(200, page([{**TEMPLATE, "name": str(n)}], n, 2)) for n in (1, 2)]
    server.script(started, started, started, *pages, reply(200, {"request_id": "id", "code": "1"}))
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        for step in (
            marked.v2.Sms(to=NUMBER),
            marked.v2.Sms(to=NUMBER, entity_id="e"),
            {"channel": "sms", "to": NUMBER, "entity_id": "e"},
        ):
            client.start(brand="Acme", workflow=[step])
        assert len(list(client.templates.list())) == 2
        client.complete_silent_auth(server.url)
    assert [str(warning.message).removeprefix("Vonage has deprecated ") for warning in caught] == [
        "entity_id in v2.start.",
        "entity_id in v2.start.",
        "v2.templates.list.",
        "v2.complete_silent_auth.",
    ]
