"""Lets one test body drive both the blocking and the async client."""

import asyncio
import inspect
from contextlib import ExitStack

import httpx
import pytest

KEY, SECRET = "the-key", "planted-api-secret"
blocking_only = pytest.mark.parametrize("clients", ["sync"], indirect=True)
"""For a table of cases that only reaches code which both kinds of client share."""


def account_of(target):
    """Return the settings of a Basic client for the mock or a scripted server."""
    key, secret = getattr(target, "api_key", KEY), getattr(target, "api_secret", SECRET)
    return {"base_url": target.url, "api_key": key, "api_secret": secret}


class Clients(ExitStack):
    def __init__(self, *, is_async):
        super().__init__()
        self.is_async = is_async
        self._runner = self.enter_context(asyncio.Runner()) if is_async else None

    def make(self, version, target, **settings):
        """Return a client of `version` for the mock or a scripted server."""
        usual = {"base_url": target.url} if "application_id" in settings else account_of(target)
        settings = usual | settings
        if not self.is_async:
            return self.enter_context(version.Client(**settings))
        client = Blocking(version.AsyncClient(**settings), self._runner)
        self.callback(client.close)
        return client

    def http_client(self, **settings):
        if not self.is_async:
            return self.enter_context(httpx.Client(**settings))
        client = httpx.AsyncClient(**settings)
        self.callback(lambda: self._runner.run(client.aclose()))
        return client


class Blocking:
    def __init__(self, target, runner):
        self._target = target
        self._runner = runner

    def __getattr__(self, name):
        member = getattr(self._target, name)
        if not callable(member):
            return Blocking(member, self._runner)

        def call(*arguments, **keywords):
            result = member(*arguments, **keywords)
            if name == "with_options":
                return Blocking(result, self._runner)
            return self._iterate(result) if inspect.isasyncgen(result) else self._runner.run(result)

        return call

    def _iterate(self, items):
        async def next_item():
            return await anext(items, None)

        while (item := self._runner.run(next_item())) is not None:
            yield item
