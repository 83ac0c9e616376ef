"""Verify a number with v2 and with v1, over real HTTP against the mock. Run by `make demo`."""

import sys
from collections.abc import Callable

from vonage_verify_client import errors, v1, v2
from vonage_verify_mock import VerifyMock

NUMBER = "+44 7700 900123"


def try_codes(mock: VerifyMock, request_id: str, check: Callable[..., object]) -> None:
    print(f"  started {request_id}")
    print(f"  the mock's inbox has: {mock.inbox[-1].text}")
    code = mock.last_code(NUMBER)
    wrong = f"{(int(code) + 1) % 10_000:04}"
    try:
        check(request_id, code=wrong)
    except errors.InvalidCodeError as error:
        print(f"  wrong code {wrong} refused: {error}")
    else:
        sys.exit("A wrong code was accepted.")
    print(f"  right code {code} accepted: {check(request_id, code=code)}")


def main() -> None:
    with VerifyMock() as mock:
        key, secret = mock.api_key, mock.api_secret
        print(f"The mock is at {mock.url}")

        print(f"v2: verifying {NUMBER}")
        with v2.Client(api_key=key, api_secret=secret, base_url=mock.url) as verify:
            started = verify.start(brand="Acme", workflow=[v2.Sms(to=NUMBER)])
            try_codes(mock, started.request_id, verify.check)

        print(f"v1: verifying {NUMBER}")
        with v1.Client(api_key=key, api_secret=secret, base_url=mock.url) as legacy:
            try_codes(mock, legacy.start(number=NUMBER, brand="Acme").request_id, legacy.check)


if __name__ == "__main__":
    main()
