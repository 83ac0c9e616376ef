# Generated from specs/v2.json and overlays/v2/. Do not edit.
"""The asyncio client for Verify v2."""

from __future__ import annotations

from collections.abc import AsyncIterator, Sequence
from uuid import UUID

import httpx

from .._auth.credentials import KeyPath, basic_or_jwt_credentials
from .._calls.sessions import AsyncSession, BaseAsyncClient
from .._calls.settings import checked_settings
from .._values.models import EmptyResult
from . import _operations as operations
from ._models import (
    CheckResult,
    Fragment,
    SilentAuthResult,
    StartResult,
    Step,
    Template,
)


class AsyncClient(BaseAsyncClient):
    """Verify v2 under asyncio. Make one, and share it between tasks."""

    templates: AsyncTemplates
    """The methods for templates."""
    fragments: AsyncFragments
    """The methods for fragments."""

    def __init__(
        self,
        *,
        api_key: str | None = None,
        api_secret: str | None = None,
        application_id: str | None = None,
        private_key: str | bytes | None = None,
        private_key_path: KeyPath | None = None,
        base_url: str | None = None,
        timeout: float = 10,
        max_retries: int = 2,
        http_client: httpx.AsyncClient | None = None,
    ) -> None:
        """Check the settings, or raise ConfigurationError.

        A missing credential or `base_url` is read from its variable, such as VONAGE_API_KEY.

        Args:
            api_key: The account's key, for Basic auth.
            api_secret: The account's secret.
            application_id: The application, for JWT auth. Only JWT auth gets webhooks.
            private_key: The application's private key.
            private_key_path: A file that holds that key.
            base_url: The origin to call in place of Vonage's.
            timeout: Seconds that a whole call may take, retries included.
            max_retries: How often to retry a call, when that is safe.
            http_client: Your own httpx client, which is neither changed nor closed.
        """
        settings = checked_settings(
            basic_or_jwt_credentials(
                api_key, api_secret, application_id, private_key, private_key_path
            ),
            base_url=base_url,
            default_url="https://api.nexmo.com",
            timeout=timeout,
            max_retries=max_retries,
        )
        self._session = AsyncSession(settings, http_client)
        self.templates = AsyncTemplates(self._session)
        self.fragments = AsyncFragments(self._session)

    async def start(
        self,
        *,
        brand: str,
        workflow: Sequence[Step],
        locale: str | None = None,
        channel_timeout: int | None = None,
        client_ref: str | None = None,
        code_length: int | None = None,
        code: str | None = None,
        template_id: str | UUID | None = None,
        fraud_check: bool | None = None,
    ) -> StartResult:
        """Start a verification, trying each step of the workflow in turn. Each call costs money.

        Args:
            brand: Your name, as the message gives it.
            workflow: The steps to try, in order.
            locale: The language of the message, such as en-gb. By default it follows the number.
            channel_timeout: Seconds to wait on each step. With silent auth it is always 60.
            client_ref: Your own reference, which the webhooks repeat.
            code_length: How many digits the code has.
            code: Your own code to send. It needs Verify Conversion pricing.
            template_id: The template to word the message with.
            fraud_check: Whether to apply Vonage's fraud rules. Vonage must enable this for the
                account.
        """
        return await self._session.call(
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
        )

    async def check(
        self, request_id: str | UUID, *, code: str | None = None, token: str | None = None
    ) -> CheckResult:
        """Check a code, or a silent-auth token. Returns only if it was right.

        Args:
            request_id: The id that `start` returned.
            code: The code, as the user typed it. Give this or `token`.
            token: The token from advanced silent auth.
        """
        return await self._session.call(
            operations.CHECK, request_id=request_id, code=code, token=token
        )

    async def cancel(self, request_id: str | UUID) -> EmptyResult:
        """Stop a verification, from 30 seconds after its start until its second step.

        Args:
            request_id: The id that `start` returned.
        """
        return await self._session.call(operations.CANCEL, request_id=request_id)

    async def next_workflow(self, request_id: str | UUID) -> EmptyResult:
        """Move on to the workflow's next step now.

        Args:
            request_id: The id that `start` returned.
        """
        return await self._session.call(operations.NEXT_WORKFLOW, request_id=request_id)

    async def complete_silent_auth(self, check_url: str) -> SilentAuthResult:
        """Follow a silent-auth check URL, and return the code to pass to `check`.

        It works only over the mobile data connection of the device being verified.

        Args:
            check_url: The URL that `start` or a webhook gave.
        """
        return await self._session.follow(
            operations.COMPLETE_SILENT_AUTH, "check_url", check_url=check_url
        )


class AsyncTemplates:
    """The methods under `AsyncClient.templates`."""

    def __init__(self, session: AsyncSession) -> None:
        self._session = session

    def list(self, *, page_size: int | None = None) -> AsyncIterator[Template]:
        """Iterate over all templates, fetching each page when it is reached.

        Args:
            page_size: How many to fetch in each request.
        """
        return self._session.paginate(operations.TEMPLATES_LIST, "page", page_size=page_size)

    async def create(self, *, name: str) -> Template:
        """Create a template. An account can have ten.

        Args:
            name: A name of letters, digits, hyphens and underscores, unique in the account.
        """
        return await self._session.call(operations.TEMPLATES_CREATE, name=name)

    async def get(self, template_id: str | UUID) -> Template:
        """Fetch a template.

        Args:
            template_id: The template's id.
        """
        return await self._session.call(operations.TEMPLATES_GET, template_id=template_id)

    async def update(
        self, template_id: str | UUID, *, name: str | None = None, is_default: bool | None = None
    ) -> Template:
        """Rename a template, or make it the default.

        Args:
            template_id: The template's id.
            name: A name of letters, digits, hyphens and underscores, unique in the account.
            is_default: Whether to use it when a start names no template.
        """
        return await self._session.call(
            operations.TEMPLATES_UPDATE, template_id=template_id, name=name, is_default=is_default
        )

    async def delete(self, template_id: str | UUID) -> EmptyResult:
        """Delete a template. Delete its fragments first.

        Args:
            template_id: The template's id.
        """
        return await self._session.call(operations.TEMPLATES_DELETE, template_id=template_id)


class AsyncFragments:
    """The methods under `AsyncClient.fragments`."""

    def __init__(self, session: AsyncSession) -> None:
        self._session = session

    def list(
        self, template_id: str | UUID, *, page_size: int | None = None
    ) -> AsyncIterator[Fragment]:
        """Iterate over a template's fragments, fetching each page when it is reached.

        Args:
            template_id: The template's id.
            page_size: How many to fetch in each request.
        """
        return self._session.paginate(
            operations.FRAGMENTS_LIST, "page", template_id=template_id, page_size=page_size
        )

    async def create(
        self, template_id: str | UUID, *, channel: str, locale: str, text: str
    ) -> Fragment:
        """Add the text for one channel and locale to a template.

        Args:
            template_id: The template's id.
            channel: The channel that the text is for. Known values: sms, voice, rcs.
            locale: The locale that the text is for, such as en-gb.
            text: The text. It needs ${code}, and can have ${brand}, ${time-limit} and
                ${time-limit-unit}.
        """
        return await self._session.call(
            operations.FRAGMENTS_CREATE,
            template_id=template_id,
            channel=channel,
            locale=locale,
            text=text,
        )

    async def get(self, template_id: str | UUID, template_fragment_id: str | UUID) -> Fragment:
        """Fetch a fragment.

        Args:
            template_id: The template's id.
            template_fragment_id: The fragment's id.
        """
        return await self._session.call(
            operations.FRAGMENTS_GET,
            template_id=template_id,
            template_fragment_id=template_fragment_id,
        )

    async def update(
        self, template_id: str | UUID, template_fragment_id: str | UUID, *, text: str
    ) -> Fragment:
        """Change a fragment's text.

        Args:
            template_id: The template's id.
            template_fragment_id: The fragment's id.
            text: The text. It needs ${code}, and can have ${brand}, ${time-limit} and
                ${time-limit-unit}.
        """
        return await self._session.call(
            operations.FRAGMENTS_UPDATE,
            template_id=template_id,
            template_fragment_id=template_fragment_id,
            text=text,
        )

    async def delete(
        self, template_id: str | UUID, template_fragment_id: str | UUID
    ) -> EmptyResult:
        """Delete a fragment.

        Args:
            template_id: The template's id.
            template_fragment_id: The fragment's id.
        """
        return await self._session.call(
            operations.FRAGMENTS_DELETE,
            template_id=template_id,
            template_fragment_id=template_fragment_id,
        )
