"""The private names of other libraries. When one moves, the test that fails bears its name."""

import ast
import asyncio
import re
import sys
import tomllib
from importlib.util import find_spec
from pathlib import Path

import httpx
import pytest

from tests.support.checkouts import ROOT
from tests.support.keys import certificates
from tests.support.samples import CODE, COMPLETED
from tests.support.sockets import ScriptedServer, reply
from vonage_verify_client import _transport, v2
from vonage_verify_client._transport import internals

# Each name, and the way to the object that must have it, from a client that has made a TLS call.
CONNECTION = "_transport._pool.connections.0._connection"
TLS = f"{CONNECTION}._network_stream._stream"
HOLDERS = {
    **dict.fromkeys(("_event_hooks", "_transport_for_url", "_build_redirect_request"), ""),
    **dict.fromkeys(("_send_handling_auth", "_send_handling_redirects"), ""),
    "_send_single_request": "",
    "_pool": "_transport",
    "_connection": "_transport._pool.connections.0",
    "_h11_state": CONNECTION,
    "_network_stream": CONNECTION,
    "_stream": f"{CONNECTION}._network_stream",
    "_read_bio": TLS,
    "_protocol": f"{TLS}.transport_stream",
    "read_queue": f"{TLS}.transport_stream._protocol",
    "_transport": f"{TLS}.transport_stream",
    "_sock": f"{TLS}.transport_stream._transport",
}
# These would need an HTTP/2 server, or a proxy under TLS, so httpcore's source is searched.
SOURCES = {"_used_all_stream_ids": "_sync/http2.py", "_incoming": "_backends/sync.py"}


@pytest.fixture(scope="module")
def used_client():
    with ScriptedServer(certificates().server) as server, asyncio.Runner() as runner:
        client = httpx.AsyncClient(verify=certificates().client)
        runner.run(client.get(server.url))
        yield client
        runner.run(client.aclose())


@pytest.mark.parametrize("name", [*HOLDERS, *SOURCES])
def test_the_library_still_has(name, used_client):
    if name in SOURCES:
        source = Path(find_spec("httpcore").origin).parent / SOURCES[name]
        assert f"self.{name} = " in source.read_text(encoding="utf-8")
        return
    holder = used_client
    for step in filter(None, HOLDERS[name].split(".")):
        holder = holder[0] if step == "0" else getattr(holder, step)
    assert hasattr(holder, name)


def foreign_names(path):
    """Returns the private names that a file takes from anything but `self`, or spells in text."""
    names = set()
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Attribute) and ast.unparse(node.value) != "self":
            names.add(node.attr)
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            names.add(node.value)
    return {name for name in names if re.fullmatch(r"_[a-z]\w*", name)}


def test_only_one_file_of_the_transport_has_such_names_and_each_is_tested():
    found = {
        path.name: foreign_names(path) for path in Path(_transport.__file__).parent.glob("*.py")
    }
    assert found.pop("internals.py") - {"_getframe"} == {*HOLDERS, *SOURCES} - {"read_queue"}
    assert {name: names for name, names in found.items() if names} == {}


def test_our_own_connections_are_found_without_a_walk_up_the_stack(clients, server, monkeypatch):
    monkeypatch.delattr(internals, "calling_connection")
    server.script(reply(200, COMPLETED))
    client = clients.make(v2, server)
    for _ in range(2):
        client.check("id", code=CODE)
    assert len(server.connections) == 1


def test_a_connection_that_cannot_be_found_is_not_reused(clients, server, monkeypatch):
    monkeypatch.setattr(internals, "_is_connection", lambda found: False)
    server.script(reply(200, COMPLETED))
    client = clients.make(v2, server)
    for _ in range(2):
        client.check("id", code=CODE)
    assert len(server.connections) == 2


def test_an_httpx_without_transports_is_told_which_versions_are_needed(monkeypatch):
    monkeypatch.delattr(httpx, "HTTPTransport")
    monkeypatch.delitem(sys.modules, _transport.__name__)
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    [needed] = [line for line in project["dependencies"] if line.startswith("httpx")]
    with pytest.raises(ImportError, match=re.escape(f"needs {needed}, and httpx 0.")):
        __import__(_transport.__name__)
