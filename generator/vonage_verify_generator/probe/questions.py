"""What the probe asks. Its requests are written out here, where no overlay can change them."""

import re
from base64 import b64encode
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any
from uuid import uuid4

import httpx

from vonage_verify_contract.recordings.scrubber import CODE, NUMBER

ID = "{id}"
"""Stands for the id, which is made afresh for each question."""
BRAND = "Probe"
_TIMEOUT = httpx.Timeout(10)
# With no other field and no other path, a request names nobody, and nothing that exists.
_HARMLESS_FIELDS = {"brand": BRAND, "code": CODE, "cmd": "cancel", "request_id": ID}
_HARMLESS_ROUTE = re.compile(
    rf"GET /v2/verify/templates(/{ID})?|POST /v2/verify|(POST|DELETE) /v2/verify/{ID}"
    r"|(GET /verify/search|POST /verify(/check|/control)?)/(json|xml)"
)


@dataclass(frozen=True)
class Question:
    title: str
    route: str
    fields: dict[str, str]
    call: Callable[[Any, str], object]
    """The client's nearest call, given a client and the id. It is handed the answer."""
    expected: str
    """The HTTP status, or for v1 the status in the body, as in `status 6`."""
    is_known: bool = True
    """Whether there is evidence for `expected`. Without it, another answer is only a note."""
    is_body_known: bool = True
    """Whether there is evidence for more than the status."""
    has_made_up_key: bool = False
    uuid: str = field(default_factory=lambda: str(uuid4()), init=False)

    @property
    def version(self) -> str:
        return "v2" if " /v2/" in self.route else "v1"

    @property
    def id(self) -> str:
        return self.uuid if self.version == "v2" else self.uuid.replace("-", "")

    @property
    def is_check(self) -> bool:
        return "code" in self.fields

    @property
    def is_start(self) -> bool:
        """Whether it is a start, which breaks the documents on purpose: it has no recipient."""
        return "brand" in self.fields

    @property
    def is_about_templates(self) -> bool:
        return "/templates" in self.route

    def request(self, origin: httpx.URL, headers: dict[str, str]) -> httpx.Request:
        """Every request that leaves is made here."""
        other_fields = self.fields.items() - _HARMLESS_FIELDS.items()
        if other_fields or not _HARMLESS_ROUTE.fullmatch(self.route):
            raise AssertionError(f"'{self.title}' could reach a person, or change something")
        method, path = self.route.replace(ID, self.id).split()
        fields = {name: value.replace(ID, self.id) for name, value in self.fields.items()} or None
        place = "params" if method == "GET" else "json" if self.version == "v2" else "data"
        content: dict[str, Any] = {place: fields, "extensions": {"timeout": _TIMEOUT.as_dict()}}
        if self.has_made_up_key:
            # No real key is so long, so this is a failed attempt on nobody's account.
            headers = headers | {"authorization": basic(f"probe{uuid4().hex}", uuid4().hex)}
        return httpx.Request(method, origin.join(path), headers=headers, **content)


def basic(key: str, secret: str) -> str:
    return "Basic " + b64encode(f"{key}:{secret}".encode()).decode()


def questions() -> Iterator[Question]:
    # The client refuses a start with no recipient, so `call` gives one. That call has no socket.
    yield Question(
        "v2: list templates",
        "GET /v2/verify/templates",
        {},
        lambda verify, _: next(verify.templates.list(), None),
        "200",
        is_known=False,  # Every known reply about templates is an example from the documents.
    )
    yield Question(
        "v2: get an unknown template",
        f"GET /v2/verify/templates/{ID}",
        {},
        lambda verify, id: verify.templates.get(id),
        "404",
        is_known=False,
    )
    check = f"POST /v2/verify/{ID}"
    yield Question("v2: check an unknown id", check, {"code": CODE}, _check, "404")
    yield Question("v2: cancel an unknown id", f"DELETE /v2/verify/{ID}", {}, _cancel, "404")
    yield Question(
        "v2: start with no workflow",
        "POST /v2/verify",
        {"brand": BRAND},
        lambda verify, _: verify.start(brand=BRAND, workflow=[{"channel": "sms", "to": NUMBER}]),
        "422",
        is_known=False,  # Vonage's document does not require one, though its guide does.
    )
    yield Question(
        "v2: use a made-up key",
        check,
        {"code": CODE},
        _check,
        "401",
        is_body_known=False,
        has_made_up_key=True,
    )
    for format in ("json", "xml"):
        yield from _v1_questions(format)


def _v1_questions(format: str) -> Iterator[Question]:
    v1 = f"v1 {format}"
    yield Question(
        f"{v1}: search an unknown id",
        f"GET /verify/search/{format}",
        {"request_id": ID},
        lambda verify, id: verify.search(id),
        "status 101",
    )
    yield Question(
        f"{v1}: check an unknown id",
        f"POST /verify/check/{format}",
        {"request_id": ID, "code": CODE},
        _check,
        "status 6",
    )
    yield Question(
        f"{v1}: cancel an unknown id",
        f"POST /verify/control/{format}",
        {"request_id": ID, "cmd": "cancel"},
        _cancel,
        "status 6",
        is_known=format == "json",
    )
    yield Question(
        f"{v1}: start with no number",
        f"POST /verify/{format}",
        {"brand": BRAND},
        lambda verify, _: verify.start(number=NUMBER, brand=BRAND),
        "status 2",
    )


def _check(verify: Any, id: str) -> object:
    return verify.check(id, code=CODE)


def _cancel(verify: Any, id: str) -> object:
    return verify.cancel(id)
