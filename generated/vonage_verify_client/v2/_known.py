# Generated from the v2 spec and its overlays. Do not edit.
"""The known values of fields of Verify v2, for editors to complete. Others pass too."""

from typing import Literal, TypeAlias

# fmt: off
LocaleStr: TypeAlias = Literal[
    "ar-xa", "cs-cz", "cy-gb", "de-de", "el-gr", "en-au", "en-gb", "en-in", "en-us", "es-es",
    "es-mx", "es-us", "fi-fi", "fil-ph", "fr-ca", "fr-fr", "he-il", "hi-in", "hu-hu", "id-id",
    "is-is", "it-it", "ja-jp", "ko-kr", "nb-no", "nl-nl", "pl-pl", "pt-br", "pt-pt", "ro-ro",
    "ru-ru", "sv-se", "th-th", "tr-tr", "vi-vn", "yue-cn", "zh-cn", "zh-tw",
] | str
