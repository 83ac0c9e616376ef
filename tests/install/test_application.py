"""An application outside the checkout vendors, updates, tests and checks with the wheel alone."""

import subprocess

from tests.support.building import overlay_of, write_json
from tests.support.checkouts import replace_in
from tests.support.commands import PINS, run
from tests.support.edits import at, rename, spec

PYPROJECT = """
[tool.vonage-verify-client]
vendor = "shop/verify"
overlays = "verify/overlays"
specs = "verify/specs"
"""
TEST = """
import httpx, pytest, vcr
from shop.verify import errors, v2
from vonage_verify_contract import vcr_scrubber

def test_sign_in(verify_mock):
    mock, number = verify_mock, "447700900123"
    with v2.Client(base_url=mock.url, api_key=mock.api_key, api_secret=mock.api_secret) as verify:
        with vcr.VCR(**vcr_scrubber()).use_cassette("cassettes/test_sign_in"):
            id = verify.start(brand="A" * 12, workflow=[v2.Sms(to=number)], region="eu").request_id
            verify.check(id, code=mock.last_code(number))
        with pytest.raises(errors.InvalidRequestError):
            verify.start(brand="A" * 13, workflow=[v2.Sms(to=number)])
    assert not any(request.drifts for request in mock.requests)
    body = {"brand": "A" * 13, "workflow": [{"channel": "sms", "to": number}]}
    refused = httpx.post(f"{mock.url}/v2/verify", json=body, auth=(mock.api_key, mock.api_secret))
    assert refused.status_code == 422
"""


def test_an_application_needs_no_checkout(tmp_path, install, build):
    wheel, app = build("wheel"), tmp_path / "shop's repository"
    generator = install(f"{wheel}[generator]", *PINS, name="tool").with_name("vonage-verify-client")
    python = install(f"{wheel}[mock]", "pytest", "vcrpy", *PINS)
    checker = python.with_name("vonage-verify-client")

    def fails(*arguments):
        finished = subprocess.run([checker, *arguments], cwd=app, capture_output=True, text=True)
        assert finished.returncode == 1
        return finished.stdout + finished.stderr

    limit = {"target": "$.components.schemas.Brand", "update": {"maxLength": 12}}
    overlay = write_json(app / "verify/overlays/v2/brand.json", overlay_of(limit))
    (app / "verify/specs").mkdir()
    (app / "pyproject.toml").write_text(PYPROJECT)
    (app / "test_sign_in.py").write_text(TEST)
    assert "[generator]" in fails("vendor")
    assert "phonenumbers" in run(generator, "vendor", cwd=app)
    assert "up to date" in run(checker, "check", cwd=app)
    assert list(python.parents[1].glob("lib/*/site-packages/*/shipped/CHANGELOG.md"))

    download = spec("v2")
    rename("Brand", download)
    body = at(download, "components requestBodies VerificationRequest content application/json")
    body["schema"]["properties"]["region"] = {"type": "string"}
    said = run(generator, "update-spec", "--v2", write_json(tmp_path / "new", download), cwd=app)
    assert "field added: newRequest request region" in said
    assert "up to date" in run(checker, "check", cwd=app / "shop")
    assert "1 passed" in run(python, "-m", "pytest", cwd=app)
    assert "Checked 2 calls to Verify. Problems: 0." in run(checker, "cassettes", ".", cwd=app)

    replace_in(app / "cassettes/test_sign_in", "A" * 12, "A" * 13)
    assert "request brand breaks the limit maxLength 12" in fails("cassettes", "cassettes")
    replace_in(overlay, "12", "11")
    assert "brand.json changed" in fails("check")
    replace_in(app / "shop/verify/errors.py", "Top up", "Refill")
    assert "errors.py was edited" in fails("check")
