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
    return subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)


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


def test_loading_the_plugin_imports_nothing_more():
    finished = run(
        "import sys, pytest; before = set(sys.modules); import vonage_verify_mock._pytest_plugin\n"
        "print(*sorted(set(sys.modules) - before))"
    )
    loaded = [name.removeprefix("vonage_verify_mock") for name in finished.stdout.split()]
    assert loaded == ["", "._pytest_plugin", "._webhooks"]  # The last is only an alias.


def test_without_the_extra_the_error_says_what_to_install():
    finished = run(
        "import sys; sys.modules['starlette'] = None; from vonage_verify_mock import VerifyMock"
    )
    assert "install 'vonage-verify-client[mock]'" in finished.stderr


def test_the_mock_imports_no_client_code_and_no_numbering_plans_until_needed():
    finished = run(
        "import sys, vonage_verify_mock as m; m.VerifyMock().close()\n"
        "print([m for m in sys.modules if m.startswith(('vonage_verify_client', 'phonenumbers'))])"
    )
    assert finished.stdout == "[]\n"


@pytest.mark.parametrize("name", vonage_verify_mock.__all__)
def test_a_public_class_names_its_public_module(name):
    public = getattr(vonage_verify_mock, name)
    assert public.__module__ == "vonage_verify_mock"
    assert pickle.loads(pickle.dumps(public)) is public


FORKING = """
import os, sys, httpx
from vonage_verify_mock import VerifyMock

with VerifyMock(tls=True) as mock:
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
def test_a_forked_child_is_refused_and_can_use_the_routes():
    *refusals, parent = run(FORKING).stdout.splitlines()
    assert ["make a mock after the fork" in line for line in refusals] == [True] * 3
    assert parent == "503 True"
