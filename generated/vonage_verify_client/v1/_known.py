# Generated from the v1 spec and its overlays. Do not edit.
"""The known values of fields of Verify v1, for editors to complete. Others pass too."""

from typing import Literal, TypeAlias

# fmt: off
LgStr: TypeAlias = Literal[
    "ar-xa", "cs-cz", "cy-cy", "cy-gb", "da-dk", "de-de", "el-gr", "en-au", "en-gb", "en-in",
    "en-us", "es-es", "es-mx", "es-us", "fi-fi", "fil-ph", "fr-ca", "fr-fr", "hi-in", "hu-hu",
    "id-id", "is-is", "it-it", "ja-jp", "ko-kr", "nb-no", "nl-nl", "pl-pl", "pt-br", "pt-pt",
    "ro-ro", "ru-ru", "sv-se", "th-th", "tr-tr", "vi-vn", "yue-cn", "zh-cn", "zh-tw",
] | str
StartPsd2LgStr: TypeAlias = Literal[
    "bg-bg", "cs-cz", "da-dk", "de-de", "ee-et", "el-gr", "en-gb", "es-es", "fi-fi", "fr-fr",
    "ga-ie", "hu-hu", "it-it", "lt-lt", "lv-lv", "mt-mt", "nl-nl", "pl-pl", "sk-sk", "sl-si",
    "sv-se",
] | str
