"""A stateful mock of the Vonage Verify API, imported as `vonage_verify_mock`.

PYTEST_DONT_REWRITE, as pytest warns if a package that ships with a plugin is imported before it.
"""

import sys
from typing import TYPE_CHECKING

__all__ = ["Message", "ReceivedRequest", "SentWebhook", "VerificationRecord", "VerifyMock"]
_NEEDS_EXTRA = "The mock needs its extra: install 'vonage-verify-client[mock]'."

# Release 0.1 pickled a SentWebhook as a class of this module, which has gone.
sys.modules[f"{__name__}._webhooks"] = sys.modules[__name__]

if TYPE_CHECKING:
    from ._core.inbox import Message
    from ._core.verification import VerificationRecord
    from ._journal.records import ReceivedRequest
    from ._mock import VerifyMock
    from ._service.outbox import SentWebhook
else:

    def __getattr__(name: str) -> object:
        # On demand: every pytest run imports this package, with or without the mock's extra.
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        try:
            from . import _mock
        except ModuleNotFoundError as error:
            raise ImportError(f"{_NEEDS_EXTRA} ({error})") from None
        # So that pickles and tracebacks name no private module.
        for public in __all__:
            getattr(_mock, public).__module__ = __name__
        return getattr(_mock, name)
