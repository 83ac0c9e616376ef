# Generated from the v2 spec and its overlays. Do not edit.
"""The known values of fields of Verify v2, for editors to complete. Others pass too."""

from typing import Literal, TypeAlias

# fmt: off
_KnownEventChannel: TypeAlias = Literal[
    "email", "rcs", "silent_auth", "sms", "voice", "whatsapp",
] | str
_KnownEventStatus: TypeAlias = Literal[
    "completed", "failed", "rejected", "user_rejected",
] | str
_KnownFragmentChannel: TypeAlias = Literal[
    "rcs", "sms", "voice",
] | str
_KnownSilentAuthActionType: TypeAlias = Literal[
    "check",
] | str
_KnownSilentAuthUpdateStatus: TypeAlias = Literal[
    "action_pending", "completed", "expired", "failed", "user_rejected",
] | str
_KnownStartLocale: TypeAlias = Literal[
    "ar-xa", "cs-cz", "cy-gb", "de-de", "el-gr", "en-au", "en-gb", "en-in", "en-us", "es-es",
    "es-mx", "es-us", "fi-fi", "fil-ph", "fr-ca", "fr-fr", "he-il", "hi-in", "hu-hu", "id-id",
    "is-is", "it-it", "ja-jp", "ko-kr", "nb-no", "nl-nl", "pl-pl", "pt-br", "pt-pt", "ro-ro",
    "ru-ru", "sv-se", "th-th", "tr-tr", "vi-vn", "yue-cn", "zh-cn", "zh-tw",
] | str
_KnownSummaryStatus: TypeAlias = Literal[
    "blocked", "completed", "expired", "failed",
] | str
_KnownSummaryStepStatus: TypeAlias = Literal[
    "blocked", "completed", "expired", "failed", "unused", "user_rejected",
] | str
