# Generated from the generator's runtime/_values/json_and_xml.py. Do not edit.
"""Kept only for `containers`, whose `from_xml` methods are no longer called."""

from typing import Any


def element_to_json(element: Any) -> Any:
    from importlib import import_module

    return import_module(".xml_replies", __package__)._undescribed(element)
