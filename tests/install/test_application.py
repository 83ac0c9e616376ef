"""An application outside the checkout vendors, updates, tests and checks with the wheel alone."""

from tests.support.building import overlay_of, write_json
from tests.support.checkouts import replace_in
from tests.support.commands import run
from tests.support.edits import at, rename, spec

GENERATOR = 'uvx --from "vonage-verify-client[generator] @ $SOURCE" vonage-verify-client'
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
    assert httpx.get(f"{mock.url}/verify/search/json").status_code == 404
"""


def test_an_application_of_v2_alone_needs_no_checkout(tmp_path, with_the_mock, shell):
    python, app = with_the_mock, tmp_path / "shop's repository"
    checker = python.with_name("vonage-verify-client")

    def fails(*arguments):
        return run(checker, *arguments, cwd=app, status=1)

    app.mkdir()
    (app / "pyproject.toml").touch()
    assert '"phonenumbers>=' in shell(f"{GENERATOR} init shop/verify --api v2", cwd=app)
    assert "up to date" in run(checker, "check", cwd=app)
    names = [path.name for path in (app / "shop/verify").rglob("*")]
    assert [name for name in names if "v1" in name or "xml" in name] == []

    with (app / "pyproject.toml").open("a") as file:
        file.write('overlays = "verify/overlays"\nspecs = "verify/specs"\n')
    limit = {"target": "$.components.schemas.Brand", "update": {"maxLength": 12}}
    overlay = write_json(app / "verify/overlays/v2/brand.json", overlay_of(limit))
    (app / "test_sign_in.py").write_text(TEST)
    download = spec("v2")
    rename("Brand", download)
    body = at(download, "components requestBodies VerificationRequest content application/json")
    body["schema"]["properties"]["region"] = {"type": "string"}
    write_json(tmp_path / "new", download)
    said = shell(f"{GENERATOR} update-spec --v2 ../new", cwd=app)
    assert ("field added" in said, "region" in said, "from 18 to 12" in said) == (True, True, True)
    assert "up to date" in run(checker, "check", cwd=app / "shop")
    assert "1 passed" in run(python, "-m", "pytest", cwd=app)
    assert "Checked 2 calls to Verify. Problems: 0." in run(checker, "cassettes", ".", cwd=app)

    replace_in(app / "cassettes/test_sign_in", "A" * 12, "A" * 13)
    assert "request brand breaks the limit maxLength 12" in fails("cassettes", "cassettes")
    replace_in(overlay, "12", "11")
    assert "brand.json changed" in fails("check")
    replace_in(app / "shop/verify/errors.py", "Top up", "Refill")
    assert "errors.py was edited" in fails("check")
