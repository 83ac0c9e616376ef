"""Read a download, a spec or an overlay."""

import json
import re
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.constructor import SafeConstructor
from ruamel.yaml.error import YAMLError
from ruamel.yaml.nodes import ScalarNode

from vonage_verify_contract.documents.files import MIB, check_expansion, read_text
from vonage_verify_contract.documents.openapi import Json
from vonage_verify_contract.errors import InputError

LARGEST_DOCUMENT = 8 * MIB


class _DatesAsText(SafeConstructor):
    """JSON has no dates, so an unquoted one stays as it was written."""

    def construct_text(self, node: ScalarNode) -> str:
        return str(node.value)


_DatesAsText.add_constructor("tag:yaml.org,2002:timestamp", _DatesAsText.construct_text)


def read_document(path: Path) -> Json:
    try:
        text = read_text(path, LARGEST_DOCUMENT)
        if re.match(r"\s*<", text):
            raise ValueError("it is a web page, not an OpenAPI document; save the download itself")
        document = _parse(text)
        if not isinstance(document, dict):
            raise ValueError("it is not a JSON or YAML object" if text.strip() else "it is empty")
        # This makes keys strings, unshares YAML aliases, and refuses what JSON cannot hold.
        return dict(json.loads(json.dumps(document, ensure_ascii=False, allow_nan=False).encode()))
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    except RecursionError:
        raise InputError(f"{path}: it is nested too deeply") from None
    except (ValueError, TypeError, YAMLError) as error:
        raise InputError(f"{path}: {error}") from None


def _parse(text: str) -> Any:
    if text.lstrip().startswith("{"):
        try:
            return json.loads(text)
        except ValueError as error:
            raise ValueError(f"it is not valid JSON: {error}") from None
    if "&" in text:
        check_expansion(YAML(typ="safe", pure=True).parse(text))
    yaml = YAML(typ="safe", pure=True)
    yaml.Constructor = _DatesAsText
    return yaml.load(text)
