"""A FastAPI sign-in by SMS and then a call. Credentials come from the VONAGE_* variables.

Run it with `uvicorn examples.sign_in:app`. Its page is static/index.html. The webhook route needs
JWT credentials and VONAGE_SIGNATURE_SECRET. Behind a proxy, have uvicorn trust X-Forwarded-Proto,
or the cookies will not be Secure.
"""

import json
import logging
import os
import secrets
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

from fastapi import Body, Cookie, Depends, FastAPI, Header, HTTPException, Request, Response
from fastapi.responses import JSONResponse
from fastapi.staticfiles import StaticFiles

from vonage_verify_client import errors, v2
from vonage_verify_client.sign_in import AsyncVerifier, MemoryStore

HTTP_STATUS = {"change-number": 400, "retype-code": 400, "new-code": 410, "wait": 429}
logger = logging.getLogger(__name__)
outcomes: dict[str, str] = {}
verifier: AsyncVerifier


@asynccontextmanager
async def lifespan(app: FastAPI) -> AsyncIterator[None]:
    global verifier
    async with v2.AsyncClient() as client:
        verifier = AsyncVerifier(
            client,
            store=MemoryStore(),  # With more than one worker, use AsyncRedisStore.
            brand="Acme",
            countries=["GB", "FR", "DE"],
            workflow=lambda number: [v2.Sms(to=number), v2.Voice(to=number)],
        )
        yield


app = FastAPI(lifespan=lifespan)


@app.exception_handler(errors.VerifyError)
async def explain(request: Request, error: errors.VerifyError) -> Response:
    status = (
        401 if isinstance(error, errors.WebhookError) else HTTP_STATUS.get(error.next_step, 503)
    )
    if status == 503:
        logger.error("%s failed: %r", request.url.path, error)
    headers = {"Retry-After": f"{error.retry_after:.0f}"} if error.retry_after else None
    return JSONResponse({"detail": error.user_message}, status, headers)


def remembered_number(number: Annotated[str, Cookie()] = "") -> str:
    """The browser may change it, but then needs that number's code."""
    if not number:
        raise HTTPException(401, "Start by entering your number.")
    return number


Field = Annotated[str, Body(embed=True)]
Number = Annotated[str, Depends(remembered_number)]
Language = Annotated[str | None, Header(alias="Accept-Language")]


@app.post("/start", status_code=204)
async def start(
    number: Field, request: Request, response: Response, language: Language = None
) -> None:
    pending = await verifier.send(number, locale=language)
    response.headers["Pending"] = json.dumps(asdict(pending))
    secure = request.url.scheme == "https"
    for name, value in (("number", pending.number), ("session", secrets.token_urlsafe())):
        response.set_cookie(name, value, httponly=True, samesite="strict", secure=secure)


@app.post("/resend", status_code=204)
async def resend(number: Number, response: Response, language: Language = None) -> None:
    pending = await verifier.resend(number, locale=language)
    response.headers["Pending"] = json.dumps(asdict(pending))


@app.post("/check")
async def check(
    code: Field, number: Number, session: Annotated[str, Cookie()] = ""
) -> dict[str, str]:
    # A real application starts its own session here, for the number that `confirm` returns.
    return {"signed_in_as": await verifier.confirm(number, code, idempotency_key=session)}


@app.post("/webhook", status_code=204)
async def webhook(request: Request) -> None:
    secret = os.environ.get("VONAGE_SIGNATURE_SECRET", "")  # `parse` refuses an empty one.
    news = v2.webhooks.parse(await request.body(), request.headers, signature_secret=secret)
    if isinstance(news, v2.webhooks.Summary):
        outcomes[news.request_id] = news.status


app.mount("/", StaticFiles(directory=Path(__file__).with_name("static"), html=True))
