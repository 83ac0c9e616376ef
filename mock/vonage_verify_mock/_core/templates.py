"""Custom templates, their fragments, and the wording of messages."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from .clock import Clock, Randomness
from .refusals import Refusal, RefusedError

_MOST_TEMPLATES = 10
_MOST_FRAGMENTS = 1000
_LONGEST_MESSAGE = 4000
_PLACEHOLDER = re.compile(r"\$\{([a-z-]+)\}")
STANDARD_TEXT = "Your ${brand} code is ${code}. It is good for ${time-limit} ${time-limit-unit}."


def wording(text: str, brand: str, limit: timedelta, suffix: str = "") -> Callable[[str], str]:
    seconds = int(limit.total_seconds())
    count, unit = (seconds, "second") if seconds % 60 else (seconds // 60, "minute")
    units = unit if count == 1 else f"{unit}s"
    known = {"brand": brand, "time-limit": str(count), "time-limit-unit": units}
    text = text[:_LONGEST_MESSAGE]

    def fill(code: str) -> str:
        values = {**known, "code": code}
        return _PLACEHOLDER.sub(lambda found: values.get(found[1], found[0]), text) + suffix

    return fill


@dataclass
class Fragment:
    id: str
    channel: str
    locale: str
    text: str
    created_at: datetime
    updated_at: datetime


@dataclass
class Template:
    id: str
    name: str
    fragments: dict[str, Fragment] = field(default_factory=dict)

    def fragment(self, id: str) -> Fragment:
        if id not in self.fragments:
            raise RefusedError(Refusal.FRAGMENT_NOT_FOUND)
        return self.fragments[id]

    def text_for(self, channel: str, locale: str) -> str | None:
        for fragment in self.fragments.values():
            if (fragment.channel, fragment.locale) == (channel, locale):
                return fragment.text
        return None


class Templates:
    def __init__(self, clock: Clock, random: Randomness) -> None:
        self.by_id: dict[str, Template] = {}
        self.default: Template | None = None
        self._clock = clock
        self._random = random

    def get(self, id: str) -> Template:
        if id not in self.by_id:
            raise RefusedError(Refusal.TEMPLATE_NOT_FOUND)
        return self.by_id[id]

    def create(self, name: str) -> Template:
        self._require_free(name)
        if len(self.by_id) >= _MOST_TEMPLATES:
            raise RefusedError(Refusal.MAX_TEMPLATES)
        template = Template(str(self._random.uuid()), name)
        if not self.by_id:
            self.default = template
        self.by_id[template.id] = template
        return template

    def update(self, template: Template, name: str | None, is_default: bool | None) -> None:
        if name is not None and name != template.name:
            self._require_free(name)
            template.name = name
        if is_default:
            self.default = template
        elif is_default is False and self.default is template:
            self.default = None

    def delete(self, template: Template) -> None:
        if template.fragments:
            raise RefusedError(Refusal.NOT_EMPTY)
        self.update(template, name=None, is_default=False)
        del self.by_id[template.id]

    def add_fragment(self, template: Template, channel: str, locale: str, text: str) -> Fragment:
        if template.text_for(channel, locale):
            raise RefusedError(Refusal.FRAGMENT_EXISTS)
        if len(template.fragments) >= _MOST_FRAGMENTS:
            raise RefusedError(Refusal.MAX_FRAGMENTS)
        now = self._clock.now
        fragment = Fragment(str(self._random.uuid()), channel, locale, text, now, now)
        template.fragments[fragment.id] = fragment
        return fragment

    def _require_free(self, name: str) -> None:
        if any(template.name == name for template in self.by_id.values()):
            raise RefusedError(Refusal.TEMPLATE_EXISTS)
