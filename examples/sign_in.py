"""A FastAPI sign-in by SMS. Settings come from the VONAGE_* variables; see docs/v2.md.

The browser holds only a random session id. The request id and the number stay together on the
server, so that nobody can prove one number and sign in as another.
"""

import logging
import os
import secrets
import time
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager, suppress
from dataclasses import dataclass
from typing import Annotated

from fastapi import Body, Cookie, Depends, FastAPI, HTTPException, Request, Response
from fastapi.responses import JSONResponse

from vonage_verify_client import errors, phone_number, v2

# Every message costs money, so send only where your users are, and only so often.
COUNTRY_CODES = ("+33", "+44", "+49")
MOST_CODES_AN_HOUR = 5

logger = logging.getLogger(__name__)


@dataclass
class SignIn:
    number: str
    request_id: str


# A real application keeps these in its database, with an expiry, and limits starts per visitor.
pending: dict[str, SignIn] = {}
sent_at: dict[str, list[float]] = {}
outcomes: dict[str, str] = {}

_ANSWERS: dict[type[Exception], tuple[int, str]] = {
    errors.InvalidCodeError: (400, "That code is wrong."),
    errors.InvalidRequestError: (400, "Enter your number with its country code."),
    errors.TooManyAttemptsError: (410, "Too many wrong codes. Ask for a new one."),
    errors.NotFoundError: (410, "That code has expired. Ask for a new one."),
    errors.ConflictError: (429, "No new code was sent. Wait 30 seconds, then ask again."),
    errors.WebhookError: (401, "The webhook cannot be trusted."),
}


@asynccontextmanager
async def lifespan(app: FastAPI) -> AsyncIterator[None]:
    async with v2.AsyncClient() as app.state.verify:
        yield


app = FastAPI(lifespan=lifespan)


@app.exception_handler(errors.VerifyError)
async def explain(request: Request, error: errors.VerifyError) -> Response:
    for kind, (status, detail) in _ANSWERS.items():
        if isinstance(error, kind):
            headers = {"Retry-After": "30"} if status == 429 else None
            return JSONResponse({"detail": detail}, status, headers)
    logger.error("%s failed: %s: %s", request.url.path, type(error).__name__, error)
    return JSONResponse({"detail": "Something went wrong. Try again."}, 503)


def client(request: Request) -> v2.AsyncClient:
    verify: v2.AsyncClient = request.app.state.verify
    return verify


def own_sign_in(session: Annotated[str, Cookie()] = "") -> SignIn:
    if session not in pending:
        raise HTTPException(401, "Start by entering your number.")
    return pending[session]


Verify = Annotated[v2.AsyncClient, Depends(client)]
Pending = Annotated[SignIn, Depends(own_sign_in)]
Field = Annotated[str, Body(embed=True)]


@contextmanager
def within_limit(number: str) -> Iterator[None]:
    """Count a code before any await, so that requests that come together cannot all pass."""
    now = time.monotonic()
    recent = [at for at in sent_at.get(number, []) if now - at < 3600]
    if len(recent) >= MOST_CODES_AN_HOUR:
        raise HTTPException(429, "Too many codes were sent to this number. Try again in an hour.")
    sent_at[number] = [*recent, now]
    try:
        yield
    except (errors.ConflictError, errors.ConnectionFailedError, errors.RateLimitedError):
        sent_at[number].remove(now)  # Nothing was sent.
        raise


async def send_code(verify: v2.AsyncClient, number: str) -> str:
    # A conflict names the running verification. Never adopt it: it may be another browser's,
    # or the one that was just cancelled.
    return (await verify.start(brand="Acme", workflow=[v2.Sms(to=number)])).request_id


@app.post("/start", status_code=204)
async def start(number: Field, verify: Verify, request: Request, response: Response) -> None:
    number = phone_number(number)
    if not number.startswith(COUNTRY_CODES):
        raise HTTPException(400, "We cannot send codes to that country.")
    with within_limit(number):
        sign_in = SignIn(number, await send_code(verify, number))
    session = secrets.token_urlsafe()
    pending[session] = sign_in
    secure = request.url.scheme == "https"
    response.set_cookie("session", session, httponly=True, samesite="strict", secure=secure)


@app.post("/resend", status_code=204)
async def resend(sign_in: Pending, verify: Verify) -> None:
    with within_limit(sign_in.number):
        # If it has ended already, there is nothing to cancel. In its first 30 seconds, this
        # is a conflict.
        with suppress(errors.NotFoundError):
            await verify.cancel(sign_in.request_id)
        sign_in.request_id = await send_code(verify, sign_in.number)


@app.post("/check")
async def check(
    code: Field, sign_in: Pending, verify: Verify, session: Annotated[str, Cookie()]
) -> dict[str, str]:
    await verify.check(sign_in.request_id, code=code)
    pending.pop(session, None)
    return {"signed_in_as": sign_in.number}


@app.post("/webhook", status_code=204)
async def webhook(request: Request) -> None:
    secret = os.environ.get("VONAGE_SIGNATURE_SECRET", "")  # `parse` refuses an empty one.
    news = v2.webhooks.parse(await request.body(), request.headers, signature_secret=secret)
    if isinstance(news, v2.webhooks.Summary):
        outcomes[news.request_id] = news.status
