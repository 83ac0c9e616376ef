import asyncio
import os
import pickle
import subprocess
import sys

import pytest

import vonage_verify_mock
from tests.support.blocking import account_of
from tests.support.samples import NUMBER, start_v2
from vonage_verify_client import v2


def run(program):
    command = [sys.executable, "-c", program]
    return subprocess.run(command, capture_output=True, text=True, timeout=120)


@pytest.mark.parametrize("time", range(2))
def test_it_is_clean_for_each_test_and_works_from_async_code(verify_mock, time):
    async def sign_in():
        async with v2.AsyncClient(**account_of(verify_mock)) as client:
            await start_v2(client, "447700900124")
            id = (await start_v2(client)).request_id
            verify_mock.advance(1)
            return await client.check(id, code=verify_mock.last_code(NUMBER))

    assert verify_mock.inbox == []
    assert asyncio.run(sign_in()).status == "completed"


WITHOUT_THE_EXTRA = """
import sys, pytest
sys.modules.update(dict.fromkeys(["starlette", "uvicorn", "jsonschema", "ruamel"]))
before = set(sys.modules)
import vonage_verify_mock._pytest_plugin
added = sorted(set(sys.modules) - before)
print(*(name for name in added if name.split(".")[0] not in sys.stdlib_module_names))
import vonage_verify_contract.documents.application  # The fixture reads the table first.
from vonage_verify_mock._cli import main
print(main(["--port", "0"]))
from vonage_verify_mock import VerifyMock
"""


def test_the_plugin_loads_alone_and_the_rest_says_to_install_the_extra():
    finished = run(WITHOUT_THE_EXTRA)
    *loaded, status = (name.removeprefix("vonage_verify_mock") for name in finished.stdout.split())
    assert (loaded, status) == (["", "._pytest_plugin", "._webhooks"], "1")  # The last is an alias.
    assert finished.stderr.count("install 'vonage-verify-client[mock]'") == 2


@pytest.mark.parametrize("name", vonage_verify_mock.__all__)
def test_a_public_class_names_its_public_module(name):
    public = getattr(vonage_verify_mock, name)
    assert public.__module__ == "vonage_verify_mock"
    assert pickle.loads(pickle.dumps(public)) is public


FORKING = """
import os, sys
from vonage_verify_mock import VerifyMock

with VerifyMock(tls=True) as mock:
    heavy = ("vonage_verify_client", "phonenumbers", "httpx")
    print([name for name in sys.modules if name.startswith(heavy)], flush=True)
    import httpx
    if os.fork() == 0:
        for use in (lambda: mock.requests, lambda: mock.add_fault(http_status=500), mock.reset):
            try:
                use()
            except RuntimeError as error:
                print(error, flush=True)
        httpx.post(mock.url + "/_mock/faults", json={"http_status": 503}, verify=False)
        sys.exit()
    os.wait()
    answer = httpx.get(mock.url + "/verify/json", verify=False)
    print(answer.status_code, os.path.exists(mock.ca_file))
"""


@pytest.mark.skipif(not hasattr(os, "fork"), reason="This platform does not fork.")
def test_it_loads_no_client_code_and_a_forked_child_can_use_only_its_routes():
    loaded, *refusals, parent = run(FORKING).stdout.splitlines()
    assert loaded == "[]"
    assert ["make a mock after the fork" in line for line in refusals] == [True] * 3
    assert parent == "503 True"
