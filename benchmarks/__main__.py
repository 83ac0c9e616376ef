"""Print every figure. A missed target is shown, and is no error: machines differ."""

import itertools
import os
import platform
from importlib.metadata import version

from . import calls, sign_in, tools
from .server import canned_server

print(
    f"Python {platform.python_version()}, {os.cpu_count()} cores, "
    f"httpx {version('httpx')}, aiohttp {version('aiohttp')}, vonage {version('vonage')}"
)
with canned_server() as (url, far_url):
    figures = itertools.chain(
        calls.cpu(url),
        calls.async_cpu(url),
        sign_in.cpu(url),
        sign_in.ageing(),
        calls.after_typing(far_url),
        calls.concurrency(url),
        tools.importing(),
        tools.regenerating(),
        tools.fixture(),
        tools.mock_when_full(),
        calls.memory(url),
    )
    for figure in figures:
        print(figure, flush=True)
