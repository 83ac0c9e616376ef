"""A FastAPI sign-in by SMS. Settings come from the VONAGE_* variables; see docs/v2.md.

The browser holds only a random session id. The request id and the number stay together on the
server, so that nobody can prove one number and sign in as another.
"""

import os
import secrets
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass
from typing import Annotated

from fastapi import Body, Cookie, Depends, FastAPI, HTTPException, Request, Response
from fastapi.responses import JSONResponse

from vonage_verify_client import errors, v2


@dataclass
class SignIn:
    number: str
    request_id: str


# A real application keeps these in its database, with an expiry, and limits starts per visitor.
pending: dict[str, SignIn] = {}
outcomes: dict[str, str] = {}

_ANSWERS: dict[type[Exception], tuple[int, str]] = {
    errors.InvalidCodeError: (400, "That code is wrong."),
    errors.InvalidRequestError: (400, "Enter your number with its country code."),
    errors.TooManyAttemptsError: (410, "Too many wrong codes. Ask for a new one."),
    errors.NotFoundError: (410, "That code has expired. Ask for a new one."),
    errors.WebhookError: (401, "The webhook cannot be trusted."),
}


@asynccontextmanager
async def lifespan(app: FastAPI) -> AsyncIterator[None]:
    async with v2.AsyncClient() as app.state.verify:
        yield


app = FastAPI(lifespan=lifespan)


@app.exception_handler(errors.VerifyError)
async def explain(request: Request, error: errors.VerifyError) -> Response:
    status, detail = _ANSWERS.get(type(error), (503, "Something went wrong. Try again."))
    return JSONResponse({"detail": detail}, status)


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


async def send_code(verify: v2.AsyncClient, number: str) -> str:
    try:
        return (await verify.start(brand="Acme", workflow=[v2.Sms(to=number)])).request_id
    except errors.ConcurrentVerificationError as running:
        # A code is already on its way to this number, so ask for that one.
        if running.request_id is None:
            raise
        return running.request_id


@app.post("/start", status_code=204)
async def start(number: Field, verify: Verify, response: Response) -> None:
    session = secrets.token_urlsafe()
    pending[session] = SignIn(number, await send_code(verify, number))
    response.set_cookie("session", session, httponly=True, samesite="strict")


@app.post("/resend", status_code=204)
async def resend(sign_in: Pending, verify: Verify) -> None:
    try:
        # If it has ended already, there is nothing to cancel.
        with suppress(errors.NotFoundError):
            await verify.cancel(sign_in.request_id)
    except errors.ConflictError:
        # With one step there is no "too late", so these are its first 30 seconds.
        raise HTTPException(429, "A code is on its way.", {"Retry-After": "30"}) from None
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
    secret = os.environ["VONAGE_SIGNATURE_SECRET"]
    news = v2.webhooks.parse(await request.body(), request.headers, signature_secret=secret)
    if isinstance(news, v2.webhooks.Summary):
        outcomes[news.request_id] = news.status
