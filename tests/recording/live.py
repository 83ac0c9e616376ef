"""Record a few flows with a real account. It costs money, so it asks first."""

import os
import re
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

from tests.support.documents import CONTRACT
from vonage_verify_client import errors, v1, v2
from vonage_verify_contract.checking.exchanges import Exchange
from vonage_verify_contract.errors import InputError
from vonage_verify_contract.recordings.files import save_recording

from .tape import recording

_NOTICE = """\
This calls {url} with your account, and COSTS MONEY: it sends two SMS.
  v2: start, a wrong code, the right code, that code again, and list templates
  v1: start, a wrong code, the right code, and search
Credentials, numbers, codes, account ids and templates are scrubbed.
Read the files before you share them."""


def record_live(folder: Path) -> None:
    url = os.environ.get("VONAGE_BASE_URL", "").strip() or "https://api.nexmo.com"
    with v2.Client(max_retries=0) as new, v1.Client(max_retries=0) as old:
        flows = {"live-v2.yaml": partial(_v2_flow, new), "live-v1.yaml": partial(_v1_flow, old)}
        if any((folder / name).exists() for name in flows):
            raise InputError(f"{folder} has a recording already; move it, or set CASSETTES=")
        print(_NOTICE.format(url=url))
        if input("Type yes to go on: ").strip().lower() != "yes":
            print("Nothing was sent.")
            return
        folder.mkdir(parents=True, exist_ok=True)
        number = input("Your mobile number, with its country code: ")
        for name, flow in flows.items():
            exchanges: list[Exchange] = []
            try:
                with recording() as exchanges:
                    flow(number)
            finally:
                # What was paid for is kept, even if the flow failed.
                if exchanges:
                    save_recording(folder / name, CONTRACT, exchanges)
                    print(f"Wrote {folder / name}.")


def _v2_flow(verify: v2.Client, number: str) -> None:
    id = verify.start(brand="Contract test", workflow=[v2.Sms(to=number)]).request_id
    code = _wrong_then_right(partial(verify.check, id))
    with suppress(errors.ApiError):
        verify.check(id, code=code)
    with suppress(errors.ApiError):
        list(verify.templates.list())


def _v1_flow(verify: v1.Client, number: str) -> None:
    id = verify.start(number=number, brand="Contract test", workflow_id=6).request_id
    _wrong_then_right(partial(verify.check, id))
    with suppress(errors.ApiError):
        verify.search(id)


def _wrong_then_right(check: Callable[..., object]) -> str:
    code = _ask_for_code()
    with suppress(errors.InvalidCodeError):
        # Every digit differs, so that it is wrong even if the code was mistyped.
        check(code="".join(str((int(digit) + 5) % 10) for digit in code))
    try:
        check(code=code)
    except errors.InvalidCodeError:
        print("That code is wrong. One attempt is left.")
        check(code=(code := _ask_for_code()))
    return code


def _ask_for_code() -> str:
    while not re.fullmatch(r"[0-9]{4}", code := input("The code in the new SMS: ").strip()):
        print("A code has four digits.")
    return code
