# Generated from the generator's runtime/_calls/silent_auth.py. Do not edit.
"""Follow a silent-auth check URL through the carrier's redirects, with no credentials."""

import time
from functools import partial
from typing import Any, cast
from urllib.parse import parse_qsl, urljoin

import httpx

from .._transport import Send
from .._values.kinds import BadValueError
from .._values.models import attach_response
from ..errors import ConnectionFailedError, HttpResponse, SilentAuthError
from .refusals import Redactor, api_error
from .request import refusal, warn_of_deprecations
from .response import ReplyReader
from .retry import Flow, with_retries
from .settings import Settings, web_url
from .wire import Operation, ResultT

_MOST_REDIRECTS = 10
_REDIRECTS = (301, 302, 303, 307, 308)


def follow(
    settings: Settings, operation: Operation[ResultT], name: str, check_url: str
) -> Flow[ResultT]:
    warn_of_deprecations(operation)
    deadline = time.monotonic() + settings.timeout
    url = web_url(check_url)
    if url is None:
        raise refusal(operation, BadValueError("must be an http or https URL").under(name))
    # Carriers keep state in cookies. These last for this one chain.
    cookies = httpx.Cookies()
    headers = {**settings.headers, "Accept": "application/json"}
    for hop in range(_MOST_REDIRECTS + 1):
        request = httpx.Request("GET", url, headers=headers, cookies=cookies)
        send = partial(Send, request, deadline, to_api=False)
        read = partial(_read, operation, request, cookies, hop == 0)
        try:
            result = yield from with_retries(
                operation, send, read, Redactor(), 0 if hop else settings.max_retries
            )
        except ConnectionFailedError:
            if hop == 0:
                raise
            raise SilentAuthError(f"{operation.name} could not reach {url.host}.") from None
        if not isinstance(result, httpx.URL):
            return cast("ResultT", result)
        url = result
    raise SilentAuthError(f"{operation.name} was redirected more than {_MOST_REDIRECTS} times.")


def _read(
    operation: Operation[Any],
    request: httpx.Request,
    cookies: httpx.Cookies,
    from_vonage: bool,
    response: HttpResponse,
) -> Any:
    """Return the result, an error, or the next URL."""

    def failure(payload: dict[str, Any]) -> Any:
        return api_error(SilentAuthError, operation, response, payload, Redactor())

    if response.status_code not in _REDIRECTS:
        reader = ReplyReader(operation, Redactor())
        if not from_vonage and 400 <= response.status_code < 500:
            # A carrier's 401 or 429 says nothing about the Vonage account.
            return failure(reader.error_body(response))
        return reader.read(response)

    location, _, fragment = response.headers.get("location", "").partition("#")
    fields = dict(parse_qsl(fragment))
    if error := fields.get("error_description") or fields.get("error"):
        return failure({"detail": error, "request_id": fields.get("request_id")})
    if "code" in fields:
        # This is the caller's own redirect_url, which need not be fetched.
        kind = next(kind for kind in operation.results.values() if kind)
        try:
            result = kind.decode(fields)
        except BadValueError as bad:
            return failure({"detail": f"In the last redirect, {bad}"})
        attach_response(result, response)
        return result
    try:
        following = web_url(urljoin(str(request.url), location)) if location else None
    except ValueError:
        following = None
    cookies.extract_cookies(httpx.Response(302, headers=response.headers, request=request))
    return following or failure({"detail": "The redirect leads to no http or https URL"})
