"""Each way in which the rules say no. v1 and v2 put them into their own words."""

from enum import StrEnum


class Refusal(StrEnum):
    NOT_FOUND = "not-found"
    CONCURRENT = "concurrent"
    WRONG_CODE = "invalid-code"
    LOCKED_OUT = "too-many-attempts"
    NO_CODE = "no-code"
    TOO_EARLY = "too-early"
    TOO_LATE = "too-late"
    NO_EVENTS = "no-events"
    TEMPLATE_NOT_FOUND = "template-not-found"
    TEMPLATE_EXISTS = "template-exists"
    MAX_TEMPLATES = "max-templates"
    NOT_EMPTY = "not-empty-template"
    FRAGMENT_NOT_FOUND = "fragment-not-found"
    FRAGMENT_EXISTS = "fragment-exists"
    MAX_FRAGMENTS = "max-fragments"


class RefusedError(Exception):
    def __init__(self, refusal: Refusal, request_id: str = "") -> None:
        super().__init__(refusal)
        self.refusal = refusal
        self.request_id = request_id
