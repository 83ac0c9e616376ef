"""Pickle one object of every public class that holds data, and note what each one holds.

Run it as a script, with a release's packages on the path, to make that release's sample:

    python tests/released/pickles.py tests/released/samples/0.4

It uses only what release 0.1 had, or asks first, so that it runs on every release.
"""

import inspect
import json
import pickle
import sys
from collections.abc import Mapping
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import vonage_verify_mock
from vonage_verify_client import errors, v1, v2

NUMBER = "447700900123"
SIGN_IN = find_spec("vonage_verify_client.sign_in") and import_module(
    "vonage_verify_client.sign_in"
)
# These hold connections, a server or a store, and no release could pickle them.
NOT_DATA = ("Client", "Verifier", "Store", "VerifyMock")


def public_classes():
    modules = {"errors": errors, "v1": v1, "v2": v2, "webhooks": v2.webhooks}
    modules |= {"mock": vonage_verify_mock, "sign_in": SIGN_IN}
    return {
        f"{prefix}.{name}": getattr(module, name)
        for prefix, module in modules.items()
        for name in getattr(module, "__all__", ())
        if isinstance(getattr(module, name), type) and not name.endswith(NOT_DATA)
    }


def attributes(thing):
    """Return the value of each public attribute. A declared one that is not set raises."""
    names = set(dir(thing)).union(*map(inspect.get_annotations, type(thing).__mro__))
    if not hasattr(thing, "http_response"):
        names.discard("http_response")  # Pickling drops a result's raw reply.
    values = {name: getattr(thing, name) for name in sorted(names) if not name.startswith("_")}
    return {name: value for name, value in values.items() if not callable(value)}


def is_ours(thing):
    return type(thing).__module__.startswith("vonage_verify_")


def facts(thing):
    """Return all that a program can read from an object, as JSON."""
    if is_ours(thing):
        return {"class": type(thing).__name__} | facts(attributes(thing))
    if isinstance(thing, Mapping):
        return {name: facts(value) for name, value in thing.items()}
    if isinstance(thing, list | tuple):
        return list(map(facts, thing))
    return thing if isinstance(thing, str | int | float | None) else repr(thing)


def with_members(thing):
    if is_ours(thing):
        yield thing
        thing = list(attributes(thing).values())
    for member in thing if isinstance(thing, list) else ():
        yield from with_members(member)


def from_v1(mock):
    mock.add_network("23410", prefix="1", blocked=True)
    with v1.Client(base_url=mock.url, api_key=mock.api_key, api_secret=mock.api_secret) as verify:
        yield (started := verify.start(number=NUMBER, brand="Acme"))
        yield verify.trigger_next_event(started.request_id)
        yield verify.check(started.request_id, code=mock.last_code(NUMBER))
        yield verify.search(started.request_id)
        yield verify.unblock_network(network="23410")


def from_v2(mock):
    yield from [v2.Sms(to=NUMBER, from_="Acme"), v2.Voice(to=NUMBER), v2.Rcs(to=NUMBER)]
    yield from [v2.WhatsApp(to=NUMBER, from_="447700900999"), v2.Email(to="a@example.com")]
    yield (silent := v2.SilentAuth(to=NUMBER))
    jwt = {"application_id": mock.application_id, "private_key": mock.private_key}
    with v2.Client(base_url=mock.url, **jwt) as verify:
        yield (started := verify.start(brand="Acme", workflow=[silent]))
        yield (answer := verify.complete_silent_auth(started.check_url))
        yield verify.check(answer.request_id, code=answer.code)
        workflow = [v2.Sms(to=NUMBER), v2.Voice(to=NUMBER)]
        id = verify.start(brand="Acme", workflow=workflow).request_id
        yield verify.next_workflow(id)
        verify.check(id, code=mock.last_code(NUMBER))
        yield (template := verify.templates.create(name="a"))
        yield verify.fragments.create(
            template.template_id, channel="sms", locale="en-gb", text="${code}"
        )
        if SIGN_IN:
            settings = {"store": SIGN_IN.MemoryStore(), "brand": "Acme", "countries": "any"}
            yield SIGN_IN.Verifier(verify, **settings).send("+447700900124")
    for sent in mock.webhooks:
        yield v2.webhooks.parse(sent.body, sent.headers, signature_secret=mock.signature_secret)
    yield v2.webhooks.UnknownWebhook(jti="once", additional_properties={"type": "new"})


def every_error():
    details = {"http_status": 400, "status": "3", "title": "A title", "detail": "A detail"}
    details |= {"request_id": "id", "trace_id": "trace", "retry_after": 1.5, "network": "23410"}
    details["invalid_parameters"] = [errors.InvalidParameter("brand", "is empty")]
    for kind in public_classes().values():
        if issubclass(kind, Exception):
            yield kind("It failed.", reason="concurrent", **details)


def write_sample(folder):
    with vonage_verify_mock.VerifyMock(seed=1) as mock:
        made = [*from_v1(mock), *from_v2(mock), *every_error()]
        for records in ("inbox", "webhooks", "requests", "verifications"):
            made += getattr(mock, records, [])
    by_class = {type(thing): thing for thing in reversed(list(with_members(made)))}
    # Each is pickled alone, so that one that does not open fails by name.
    pickles = {name: pickle.dumps(by_class[kind]) for name, kind in public_classes().items()}
    lines = (f' "{name}": {json.dumps(facts(pickle.loads(p)))}' for name, p in pickles.items())
    (folder / "classes.pickle").write_bytes(pickle.dumps(pickles))
    (folder / "classes.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    write_sample(Path(sys.argv[1]))
