# Generated from the v2 spec and its overlays. Do not edit.
"""The blocking client for Verify v2."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Literal, overload
from uuid import UUID

import httpx

from .. import __version__
from .._auth.credentials import KeyPath, basic_or_jwt_credentials
from .._calls.clients import BaseClient, Session
from .._calls.settings import checked_settings
from .._tracebacks import HiddenLocals
from .._values.models import EmptyResult
from .._values.typed_input import LazyText, SecretLike, UrlLike
from . import _operations as operations
from ._known import LocaleStr
from ._models import (
    CheckResult,
    Fragment,
    SilentAuthResult,
    StartResult,
    Step,
    Template,
)


class Templates:
    """The methods under `Client.templates`."""

    def __init__(self, session: Session) -> None:
        self._session = session

    def list(self, *, page_size: int | None = None) -> Iterator[Template]:
        """Iterate over all templates, fetching each page when it is reached.

        Args:
            page_size: How many to fetch in each request. At least 1.

        Raises:
            InvalidRequestError: A value was refused, by the service or before sending.
            LowBalanceError: The account has run out of credit.
            VerifyError: As from any call: AuthenticationError, RateLimitedError, ServerError,
                ConnectionFailedError, OutcomeUnknownError, MalformedResponseError.
        """
        with HiddenLocals():
            return self._session.paginate(operations.TEMPLATES_LIST, "page", page_size=page_size)

    def create(self, *, name: str, extra_body: Mapping[str, Any] | None = None) -> Template:
        """Create a template. An account can have ten.

        Args:
            name: A name that no other template of the account has. At most 64 characters; must be
                letters, digits, hyphens and underscores.
            extra_body: Fields to send that this client does not know.

        Raises:
            ConflictError: The call does not fit the present state; `reason` says how.
            InvalidRequestError: A value was refused, by the service or before sending.
            ForbiddenError: The account is not allowed to do this.
            LowBalanceError: The account has run out of credit.
            VerifyError: As from any call: AuthenticationError, RateLimitedError, ServerError,
                ConnectionFailedError, OutcomeUnknownError, MalformedResponseError.
        """
        with HiddenLocals():
            return self._session.call(operations.TEMPLATES_CREATE, name=name, extra_body=extra_body)

    def get(self, template_id: str | UUID) -> Template:
        """Fetch a template.

        Args:
            template_id: The template's id.

        Raises:
            NotFoundError: What the call names does not exist, or no longer does.
            InvalidRequestError: A value was refused, by the service or before sending.
            LowBalanceError: The account has run out of credit.
            VerifyError: As from any call: AuthenticationError, RateLimitedError, ServerError,
                ConnectionFailedError, OutcomeUnknownError, MalformedResponseError.
        """
        with HiddenLocals():
            return self._session.call(operations.TEMPLATES_GET, template_id=template_id)

    def update(
        self,
        template_id: str | UUID,
        *,
        name: str | None = None,
        is_default: bool | None = None,
        extra_body: Mapping[str, Any] | None = None,
    ) -> Template:
        """Rename a template, or make it the default.

        Args:
            template_id: The template's id.
            name: A name that no other template of the account has. At most 64 characters; must be
                letters, digits, hyphens and underscores.
            is_default: Whether to use it when a start names no template.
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
            return self._session.call(
                operations.TEMPLATES_UPDATE,
                template_id=template_id,
                name=name,
                is_default=is_default,
                extra_body=extra_body,
            )

    def delete(self, template_id: str | UUID) -> EmptyResult:
        """Delete a template. Delete its fragments first.

        Args:
            template_id: The template's id.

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
            return self._session.call(operations.TEMPLATES_DELETE, template_id=template_id)


class Fragments:
    """The methods under `Client.fragments`."""

    def __init__(self, session: Session) -> None:
        self._session = session

    def list(self, template_id: str | UUID, *, page_size: int | None = None) -> Iterator[Fragment]:
        """Iterate over a template's fragments, fetching each page when it is reached.

        Args:
            template_id: The template's id.
            page_size: How many to fetch in each request. At least 1.

        Raises:
            NotFoundError: What the call names does not exist, or no longer does.
            InvalidRequestError: A value was refused, by the service or before sending.
            LowBalanceError: The account has run out of credit.
            VerifyError: As from any call: AuthenticationError, RateLimitedError, ServerError,
                ConnectionFailedError, OutcomeUnknownError, MalformedResponseError.
        """
        with HiddenLocals():
            return self._session.paginate(
                operations.FRAGMENTS_LIST, "page", template_id=template_id, page_size=page_size
            )

    def create(
        self,
        template_id: str | UUID,
        *,
        channel: Literal["sms", "voice", "rcs"] | str,
        locale: LocaleStr,
        text: str,
        extra_body: Mapping[str, Any] | None = None,
    ) -> Fragment:
        """Add the text for one channel and locale to a template.

        Args:
            template_id: The template's id.
            channel: The channel that the text is for. Known values: sms, voice, rcs.
            locale: The locale that the text is for, such as en-gb.
            text: The text, which can use ${brand}, ${time-limit} and ${time-limit-unit}. Must hold
                ${code}.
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
            return self._session.call(
                operations.FRAGMENTS_CREATE,
                template_id=template_id,
                channel=channel,
                locale=locale,
                text=text,
                extra_body=extra_body,
            )

    def get(self, template_id: str | UUID, template_fragment_id: str | UUID) -> Fragment:
        """Fetch a fragment.

        Args:
            template_id: The template's id.
            template_fragment_id: The fragment's id.

        Raises:
            NotFoundError: What the call names does not exist, or no longer does.
            InvalidRequestError: A value was refused, by the service or before sending.
            LowBalanceError: The account has run out of credit.
            VerifyError: As from any call: AuthenticationError, RateLimitedError, ServerError,
                ConnectionFailedError, OutcomeUnknownError, MalformedResponseError.
        """
        with HiddenLocals():
            return self._session.call(
                operations.FRAGMENTS_GET,
                template_id=template_id,
                template_fragment_id=template_fragment_id,
            )

    def update(
        self,
        template_id: str | UUID,
        template_fragment_id: str | UUID,
        *,
        text: str,
        extra_body: Mapping[str, Any] | None = None,
    ) -> Fragment:
        """Change a fragment's text.

        Args:
            template_id: The template's id.
            template_fragment_id: The fragment's id.
            text: The text, which can use ${brand}, ${time-limit} and ${time-limit-unit}. Must hold
                ${code}.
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
            return self._session.call(
                operations.FRAGMENTS_UPDATE,
                template_id=template_id,
                template_fragment_id=template_fragment_id,
                text=text,
                extra_body=extra_body,
            )

    def delete(self, template_id: str | UUID, template_fragment_id: str | UUID) -> EmptyResult:
        """Delete a fragment.

        Args:
            template_id: The template's id.
            template_fragment_id: The fragment's id.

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
            return self._session.call(
                operations.FRAGMENTS_DELETE,
                template_id=template_id,
                template_fragment_id=template_fragment_id,
            )


class Client(BaseClient):
    """Verify v2. Make one, and share it between threads."""

    # Each client has its own. These stand in on the class, where `create_autospec` looks.
    templates: Templates = object.__new__(Templates)
    """The methods for templates."""
    fragments: Fragments = object.__new__(Fragments)
    """The methods for fragments."""

    def __init__(
        self,
        *,
        api_key: str | SecretLike | None = None,
        api_secret: str | SecretLike | None = None,
        application_id: str | UUID | SecretLike | None = None,
        private_key: str | bytes | SecretLike | None = None,
        private_key_path: KeyPath | None = None,
        base_url: str | UrlLike | None = None,
        timeout: float = 10,
        max_retries: int = 2,
        keep_alive: float = 50,
        http_client: httpx.Client | None = None,
    ) -> None:
        """Check the settings, or raise ConfigurationError.

        A missing credential or `base_url` is read from its variable, such as VONAGE_API_KEY.

        Args:
            api_key: The account's key, for Basic auth.
            api_secret: The account's secret.
            application_id: The application, for JWT auth. Only JWT auth gets webhooks.
            private_key: The application's private key.
            private_key_path: A file that holds that key.
            base_url: The scheme and host to call in place of Vonage's, such as the mock's.
            timeout: Seconds that a whole call may take, retries included.
            max_retries: How often to retry a call, when that is safe.
            keep_alive: The most seconds to keep an idle connection. Ignored with `http_client`.
            http_client: Your own httpx client, which is neither changed nor closed.
        """
        with HiddenLocals():
            settings = checked_settings(
                basic_or_jwt_credentials(
                    api_key, api_secret, application_id, private_key, private_key_path
                ),
                base_url=base_url,
                default_url="https://api.nexmo.com",
                timeout=timeout,
                max_retries=max_retries,
                keep_alive=keep_alive,
                release=__version__,
            )
            self._attach(Session(settings, http_client))

    def _attach(self, session: Session) -> None:
        self._session = session
        self.templates = Templates(session)
        self.fragments = Fragments(session)

    def start(
        self,
        *,
        brand: str | LazyText,
        workflow: Sequence[Step | Mapping[str, Any]],
        locale: LocaleStr | None = None,
        channel_timeout: int | None = None,
        client_ref: str | UUID | None = None,
        code_length: int | None = None,
        code: str | None = None,
        template_id: str | UUID | None = None,
        fraud_check: bool | None = None,
        extra_body: Mapping[str, Any] | None = None,
    ) -> StartResult:
        """Start a verification, trying each step of the workflow in turn. Each call costs money.

        Args:
            brand: Your name, as the message gives it. At most 18 characters; must not hold a slash,
                brace, colon or dollar sign.
            workflow: The steps to try, in order. At most 3 items; silent_auth can only come first.
            locale: The language of the message, such as en-gb. By default it follows the number.
            channel_timeout: Seconds that each step lasts. By default, 180, and with silent auth
                always 60. From 15 to 900.
            client_ref: Your own reference, which the webhooks repeat. At most 40 characters.
            code_length: How many digits the code has. By default, 4. From 4 to 10.
            code: Your own code to send. It needs Verify Conversion pricing. 4 to 10 characters;
                must be letters and digits.
            template_id: The template to word the message with.
            fraud_check: Whether to apply Vonage's fraud rules. Vonage must enable this for the
                account.
            extra_body: Fields to send that this client does not know.

        Raises:
            ConcurrentVerificationError: The number is already being verified; `request_id` is the
                running verification.
            InvalidRequestError: A value was refused, by the service or before sending.
            InvalidRecipientError: The number or address was refused, by the service or before
                sending.
            ForbiddenError: The account is not allowed to do this.
            LowBalanceError: The account has run out of credit.
            SilentAuthError: Silent auth did not work for this device.
            VerifyError: As from any call: AuthenticationError, RateLimitedError, ServerError,
                ConnectionFailedError, OutcomeUnknownError, MalformedResponseError.
        """
        with HiddenLocals():
            return self._session.call(
                operations.START,
                brand=brand,
                workflow=workflow,
                locale=locale,
                channel_timeout=channel_timeout,
                client_ref=client_ref,
                code_length=code_length,
                code=code,
                template_id=template_id,
                fraud_check=fraud_check,
                extra_body=extra_body,
            )

    @overload
    def check(
        self,
        request_id: str | UUID,
        *,
        code: str | None,
        token: str | None = None,
        extra_body: Mapping[str, Any] | None = None,
    ) -> CheckResult: ...
    @overload
    def check(
        self,
        request_id: str | UUID,
        *,
        code: str | None = None,
        token: str | None,
        extra_body: Mapping[str, Any] | None = None,
    ) -> CheckResult: ...
    def check(
        self,
        request_id: str | UUID,
        *,
        code: str | None = None,
        token: str | None = None,
        extra_body: Mapping[str, Any] | None = None,
    ) -> CheckResult:
        """Check a code, or a silent-auth token. Returns only if it was right.

        Args:
            request_id: The id that `start` returned.
            code: The code, as the user typed it. Give this or `token`. 4 to 10 characters; must be
                letters and digits.
            token: The token from advanced silent auth.
            extra_body: Fields to send that this client does not know.

        Raises:
            InvalidCodeError: The code is wrong.
            TooManyAttemptsError: Too many wrong codes have ended the verification.
            NotFoundError: What the call names does not exist, or no longer does.
            ConflictError: The call does not fit the present state; `reason` says how.
            InvalidRequestError: A value was refused, by the service or before sending.
            LowBalanceError: The account has run out of credit.
            VerifyError: As from any call: AuthenticationError, RateLimitedError, ServerError,
                ConnectionFailedError, OutcomeUnknownError, MalformedResponseError.
        """
        with HiddenLocals():
            return self._session.call(
                operations.CHECK,
                request_id=request_id,
                code=code,
                token=token,
                extra_body=extra_body,
            )

    def cancel(self, request_id: str | UUID) -> EmptyResult:
        """Stop a verification, from 30 seconds after its start until its second step.

        Args:
            request_id: The id that `start` returned.

        Raises:
            NotFoundError: What the call names does not exist, or no longer does.
            ConflictError: The call does not fit the present state; `reason` says how.
            InvalidRequestError: A value was refused, by the service or before sending.
            LowBalanceError: The account has run out of credit.
            VerifyError: As from any call: AuthenticationError, RateLimitedError, ServerError,
                ConnectionFailedError, OutcomeUnknownError, MalformedResponseError.
        """
        with HiddenLocals():
            return self._session.call(operations.CANCEL, request_id=request_id)

    def next_workflow(self, request_id: str | UUID) -> EmptyResult:
        """Move on to the workflow's next step now.

        Args:
            request_id: The id that `start` returned.

        Raises:
            NotFoundError: What the call names does not exist, or no longer does.
            ConflictError: The call does not fit the present state; `reason` says how.
            InvalidRequestError: A value was refused, by the service or before sending.
            LowBalanceError: The account has run out of credit.
            VerifyError: As from any call: AuthenticationError, RateLimitedError, ServerError,
                ConnectionFailedError, OutcomeUnknownError, MalformedResponseError.
        """
        with HiddenLocals():
            return self._session.call(operations.NEXT_WORKFLOW, request_id=request_id)

    def complete_silent_auth(self, check_url: str | None) -> SilentAuthResult:
        """Follow a silent-auth check URL, and return the code to pass to `check`.

        It works only over the mobile data connection of the device being verified.

        Args:
            check_url: The URL that `start` or a webhook gave. None is refused.

        Raises:
            NotFoundError: What the call names does not exist, or no longer does.
            InvalidRequestError: A value was refused, by the service or before sending.
            SilentAuthError: Silent auth did not work for this device.
            VerifyError: As from any call: AuthenticationError, RateLimitedError, ServerError,
                ConnectionFailedError, OutcomeUnknownError, MalformedResponseError.
        """
        with HiddenLocals():
            return self._session.follow(
                operations.COMPLETE_SILENT_AUTH, "check_url", check_url=check_url
            )
