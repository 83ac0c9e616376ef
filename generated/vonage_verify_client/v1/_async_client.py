# Generated from the v1 spec and its overlays. Do not edit.
"""The asyncio client for Verify v1."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any, Literal
from uuid import UUID

import httpx

from .. import __version__
from .._auth.credentials import basic_credentials
from .._calls.clients import AsyncSession, BaseAsyncClient
from .._calls.settings import checked_settings
from .._tracebacks import HiddenLocals
from .._values.typed_input import LazyText, PhoneNumberLike, SecretLike, UrlLike
from . import _operations as operations
from ._known import LgStr, StartPsd2LgStr
from ._models import (
    CheckResult,
    ControlResult,
    StartResult,
    UnblockResult,
    Verification,
)


class AsyncClient(BaseAsyncClient):
    """Verify v1 under asyncio. Make one, and share it between tasks."""

    def __init__(
        self,
        *,
        api_key: str | SecretLike | None = None,
        api_secret: str | SecretLike | None = None,
        base_url: str | UrlLike | None = None,
        timeout: float = 10,
        max_retries: int = 2,
        keep_alive: float = 50,
        format: Literal["json", "xml"] = "json",
        http_client: httpx.AsyncClient | None = None,
    ) -> None:
        """Check the settings, or raise ConfigurationError.

        A missing credential or `base_url` is read from its variable, such as VONAGE_API_KEY.

        Args:
            api_key: The account's key, for Basic auth.
            api_secret: The account's secret.
            base_url: The scheme and host to call in place of Vonage's, such as the mock's.
            timeout: Seconds that a whole call may take, retries included.
            max_retries: How often to retry a call, when that is safe.
            keep_alive: The most seconds to keep an idle connection. Ignored with `http_client`.
            format: The format to ask for. The results are the same.
            http_client: Your own httpx client, which is neither changed nor closed.
        """
        with HiddenLocals():
            settings = checked_settings(
                basic_credentials(api_key, api_secret),
                base_url=base_url,
                default_url="https://api.nexmo.com",
                timeout=timeout,
                max_retries=max_retries,
                keep_alive=keep_alive,
                release=__version__,
                format=format,
            )
            self._attach(AsyncSession(settings, http_client))

    async def start(
        self,
        *,
        number: str | PhoneNumberLike,
        brand: str | LazyText,
        country: str | None = None,
        sender_id: str | None = None,
        code_length: int | None = None,
        lg: LgStr | None = None,
        pin_expiry: int | None = None,
        next_event_wait: int | None = None,
        workflow_id: int | None = None,
        pin_code: str | None = None,
        extra_body: Mapping[str, Any] | None = None,
    ) -> StartResult:
        """Send a code to a number. Each call costs money.

        Args:
            number: The number to verify, with its country code unless `country` is given.
            brand: Your name, as the message gives it. At most 18 characters.
            country: The two-letter country of a national number, such as GB.
            sender_id: The sender that the SMS shows, where the network allows it. By default,
                VERIFY. At most 11 characters.
            code_length: How many digits the code has. By default, 4. Must be 4 or 6.
            lg: The language of the message, such as en-gb. By default it follows the number.
            pin_expiry: Seconds that a code lasts. By default, 300. If you give `next_event_wait`
                too, make this a multiple of it. From 60 to 3600.
            next_event_wait: Seconds between one SMS or call and the next. By default, the workflow
                decides. From 60 to 900.
            workflow_id: What to send, in order: 1, the default, is SMS, call, call; 2 is SMS, SMS,
                call; 3 is two calls; 4 is two SMS; 5 is SMS, call; 6 is one SMS; 7 is one call.
                From 1 to 7.
            pin_code: Your own code to send. Vonage must enable this for the account. 4 to 10
                characters.
            extra_body: Fields to send that this client does not know.

        Raises:
            ConcurrentVerificationError: The number is already being verified; `request_id` is the
                running verification.
            InvalidRequestError: A value was refused, by the service or before sending.
            InvalidRecipientError: The number or address was refused, by the service or before
                sending.
            ForbiddenError: The account is not allowed to do this.
            LowBalanceError: The account has run out of credit.
            DestinationRefusedError: The number or its `network` is blocked or not supported.
            VerifyError: As from any call: AuthenticationError, RateLimitedError, ServerError,
                ConnectionFailedError, OutcomeUnknownError, MalformedResponseError.
        """
        with HiddenLocals():
            return await self._session.call(
                operations.START,
                number=number,
                brand=brand,
                country=country,
                sender_id=sender_id,
                code_length=code_length,
                lg=lg,
                pin_expiry=pin_expiry,
                next_event_wait=next_event_wait,
                workflow_id=workflow_id,
                pin_code=pin_code,
                extra_body=extra_body,
            )

    async def check(
        self,
        request_id: str | UUID,
        *,
        code: str,
        ip_address: str | None = None,
        extra_body: Mapping[str, Any] | None = None,
    ) -> CheckResult:
        """Check the code that the user typed. Returns only if it was right.

        Args:
            request_id: The id that the start returned. At most 32 characters.
            code: The code, as the user typed it. 4 to 10 characters.
            ip_address: Ignored by the service. Deprecated by Vonage.
            extra_body: Fields to send that this client does not know.

        Raises:
            InvalidCodeError: The code is wrong.
            TooManyAttemptsError: Too many wrong codes have ended the verification.
            NotFoundError: What the call names does not exist, or no longer does.
            InvalidRequestError: A value was refused, by the service or before sending.
            VerifyError: As from any call: AuthenticationError, RateLimitedError, ServerError,
                ConnectionFailedError, OutcomeUnknownError, MalformedResponseError.
        """
        with HiddenLocals():
            return await self._session.call(
                operations.CHECK,
                request_id=request_id,
                code=code,
                ip_address=ip_address,
                extra_body=extra_body,
            )

    async def search(self, request_id: str | UUID) -> Verification:
        """Look up a verification. One that failed or expired is a result, not an error.

        Args:
            request_id: The id that the start returned.

        Raises:
            NotFoundError: What the call names does not exist, or no longer does.
            InvalidRequestError: A value was refused, by the service or before sending.
            VerifyError: As from any call: AuthenticationError, RateLimitedError, ServerError,
                ConnectionFailedError, OutcomeUnknownError, MalformedResponseError.
        """
        with HiddenLocals():
            return await self._session.call(operations.SEARCH, request_id=request_id)

    async def search_many(self, request_ids: Sequence[str | UUID]) -> list[Verification]:
        """Look up any number of verifications, ten to a request.

        Unknown ids are left out; NotFoundError means that none was found.

        Args:
            request_ids: The ids that the starts returned.

        Raises:
            NotFoundError: What the call names does not exist, or no longer does.
            InvalidRequestError: A value was refused, by the service or before sending.
            VerifyError: As from any call: AuthenticationError, RateLimitedError, ServerError,
                ConnectionFailedError, OutcomeUnknownError, MalformedResponseError.
        """
        with HiddenLocals():
            return await self._session.batch(
                operations.SEARCH_MANY, "request_ids", request_ids=request_ids
            )

    async def cancel(
        self, request_id: str | UUID, *, extra_body: Mapping[str, Any] | None = None
    ) -> ControlResult:
        """Stop a verification, from 30 seconds after its start until its second message.

        Args:
            request_id: The id that the start returned.
            extra_body: Fields to send that this client does not know.

        Raises:
            NotFoundError: What the call names does not exist, or no longer does.
            ConflictError: The call does not fit the present state; `reason` says how.
            InvalidRequestError: A value was refused, by the service or before sending.
            ForbiddenError: The account is not allowed to do this.
            LowBalanceError: The account has run out of credit.
            VerifyError: As from any call: AuthenticationError, RateLimitedError, ServerError,
                ConnectionFailedError, OutcomeUnknownError, MalformedResponseError.
        """
        with HiddenLocals():
            return await self._session.call(
                operations.CANCEL, request_id=request_id, extra_body=extra_body
            )

    async def trigger_next_event(
        self, request_id: str | UUID, *, extra_body: Mapping[str, Any] | None = None
    ) -> ControlResult:
        """Send the workflow's next SMS or call now.

        Args:
            request_id: The id that the start returned.
            extra_body: Fields to send that this client does not know.

        Raises:
            NotFoundError: What the call names does not exist, or no longer does.
            ConflictError: The call does not fit the present state; `reason` says how.
            InvalidRequestError: A value was refused, by the service or before sending.
            ForbiddenError: The account is not allowed to do this.
            LowBalanceError: The account has run out of credit.
            VerifyError: As from any call: AuthenticationError, RateLimitedError, ServerError,
                ConnectionFailedError, OutcomeUnknownError, MalformedResponseError.
        """
        with HiddenLocals():
            return await self._session.call(
                operations.TRIGGER_NEXT_EVENT, request_id=request_id, extra_body=extra_body
            )

    async def start_psd2(
        self,
        *,
        number: str | PhoneNumberLike,
        payee: str | LazyText,
        amount: Decimal | float | str,
        country: str | None = None,
        code_length: int | None = None,
        lg: StartPsd2LgStr | None = None,
        pin_expiry: int | None = None,
        next_event_wait: int | None = None,
        workflow_id: int | None = None,
        extra_body: Mapping[str, Any] | None = None,
    ) -> StartResult:
        """Send a code that authorises one payment. Each call costs money.

        Args:
            number: The number to verify, with its country code unless `country` is given.
            payee: Who is being paid. At most 18 characters.
            amount: The payment in euros. It is never rounded, so give at most two decimals. At
                least 0.
            country: The two-letter country of a national number, such as GB.
            code_length: How many digits the code has. By default, 4. Must be 4 or 6.
            lg: The language of the message, such as en-gb. By default it follows the number.
            pin_expiry: Seconds that a code lasts. By default, 300. If you give `next_event_wait`
                too, make this a multiple of it. From 60 to 3600.
            next_event_wait: Seconds between one SMS or call and the next. By default, the workflow
                decides. From 60 to 900.
            workflow_id: What to send, in order: 1, the default, is SMS, call, call; 2 is SMS, SMS,
                call; 3 is two calls; 4 is two SMS; 5 is SMS, call; 6 is one SMS; 7 is one call.
                From 1 to 7.
            extra_body: Fields to send that this client does not know.

        Raises:
            ConcurrentVerificationError: The number is already being verified; `request_id` is the
                running verification.
            InvalidRequestError: A value was refused, by the service or before sending.
            InvalidRecipientError: The number or address was refused, by the service or before
                sending.
            ForbiddenError: The account is not allowed to do this.
            LowBalanceError: The account has run out of credit.
            DestinationRefusedError: The number or its `network` is blocked or not supported.
            VerifyError: As from any call: AuthenticationError, RateLimitedError, ServerError,
                ConnectionFailedError, OutcomeUnknownError, MalformedResponseError.
        """
        with HiddenLocals():
            return await self._session.call(
                operations.START_PSD2,
                number=number,
                payee=payee,
                amount=amount,
                country=country,
                code_length=code_length,
                lg=lg,
                pin_expiry=pin_expiry,
                next_event_wait=next_event_wait,
                workflow_id=workflow_id,
                extra_body=extra_body,
            )

    async def unblock_network(
        self,
        *,
        network: str,
        unblock_duration: int | None = None,
        extra_body: Mapping[str, Any] | None = None,
    ) -> UnblockResult:
        """Lift a fraud block on a network for a while. Vonage must enable this for the account.

        Args:
            network: The network's code, as DestinationRefusedError gives it.
            unblock_duration: Seconds until the block returns. By default, 3600. From 0 to 86400.
            extra_body: Fields to send that this client does not know.

        Raises:
            NotFoundError: What the call names does not exist, or no longer does.
            InvalidRequestError: A value was refused, by the service or before sending.
            ForbiddenError: The account is not allowed to do this.
            VerifyError: As from any call: AuthenticationError, RateLimitedError, ServerError,
                ConnectionFailedError, OutcomeUnknownError, MalformedResponseError.
        """
        with HiddenLocals():
            return await self._session.call(
                operations.UNBLOCK_NETWORK,
                network=network,
                unblock_duration=unblock_duration,
                extra_body=extra_body,
            )
