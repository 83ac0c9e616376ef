"""What users stored with release 0.1 (commit ca42bea), 0.2 (e992989) or 0.3 (ace47e8) opens whole.

Each release made its own samples. The pickles and cassettes hold the mock's replies, and the JSON
beside a pickle is what that release read back. `pickles.py` writes `classes.*`. 0.1's
`vendored.tar.xz` is its `make vendor`, with `99-ours.yaml` among the overlays. An
`application.tar.xz` is an application with that overlay, after an `update-spec` that added
`region`, with a cassette and a pickle of its own. Its tests are `program.py`.
"""

import json
import pickle
import shutil
import tarfile
from pathlib import Path

import pytest

from tests.recording.flows import FLOWS
from tests.recording.stage import Stage
from tests.recording.tape import replaying
from tests.released import pickles
from tests.support.checkouts import python_in
from vonage_verify_generator import command
from vonage_verify_generator.output.vendor import vendor_generated
from vonage_verify_generator.project import Project, read_tree

SAMPLES = Path(__file__).with_name("samples")
RELEASES = sorted(folder.name for folder in SAMPLES.iterdir())
CLASSES = {r: json.loads((SAMPLES / r / "classes.json").read_bytes()) for r in RELEASES}
EXPECTED = {r: json.loads((SAMPLES / r / "installed.json").read_bytes()) for r in ("0.1", "0.2")}
# With our plugin alone, as the others that are installed here take seconds to import.
PYTEST = ["-m", "pytest", "-q", "-p", "vonage_verify_mock", "--assert=plain", "test_program.py"]
IN_THE_COPY = f"""
import pickle
from shop_verify import errors, v2
stored = pickle.load(open({str(SAMPLES / "0.1/vendored.pickle")!r}, "rb"))
print(*(type(thing).__name__ for thing in stored.values()))
with v2.Client() as verify:
    verify.start_in_english(brand="Acme", workflow=[v2.Sms(to="447700900123")])
    try:
        verify.start(brand="A" * 13, workflow=[v2.Sms(to="447700900124")])
    except errors.InvalidRequestError as error:
        print(error.invalid_parameters[0].reason)
"""


def lost(then, now, where=""):
    """Yield each fact that a release read back, and that is now missing or different."""
    if isinstance(then, dict) and isinstance(now, dict):
        for name, fact in then.items():
            yield from lost(fact, now.get(name, "(missing)"), f"{where}.{name}")
    elif isinstance(then, list) and isinstance(now, list) and len(then) == len(now):
        for pair in zip(then, now, strict=True):
            yield from lost(*pair, f"{where}[]")
    elif then != now:
        yield f"{where} was {then!r}, and is {now!r}"


@pytest.mark.parametrize(("release", "name"), [(r, n) for r in RELEASES for n in CLASSES[r]])
def test_every_public_class_opens_as_each_release_pickled_it(release, name):
    thing = pickle.loads(pickle.loads((SAMPLES / release / "classes.pickle").read_bytes())[name])
    assert type(thing) is pickles.public_classes()[name]
    # `facts` reads today's attributes too, so one that an old pickle leaves unset fails here.
    assert list(lost(CLASSES[release][name], pickles.facts(thing))) == []
    assert type(thing).__name__ in repr(thing)
    assert pickles.facts(pickle.loads(pickle.dumps(thing))) == pickles.facts(thing)


def test_this_release_can_write_its_own_sample_of_every_class(tmp_path):
    pickles.write_sample(tmp_path)
    written = json.loads((tmp_path / "classes.json").read_bytes())
    assert written.keys() > CLASSES["0.3"].keys() | {"sign_in.Pending"}


def unpickled(release):
    return pickle.loads((SAMPLES / release / "installed.pickle").read_bytes())


@pytest.mark.parametrize(("release", "name"), [(r, n) for r in EXPECTED for n in EXPECTED[r]])
def test_a_pickle_opens_whole(release, name):
    thing = unpickled(release)[name]
    if isinstance(thing, Exception):
        facts = {"args": thing.args, **vars(thing)}
        assert facts.pop("http_response") is None
    elif name == "response":
        facts = {"status_code": thing.status_code, "text": thing.text}
    else:
        facts = thing.to_dict()
        assert pickle.loads(pickle.dumps(thing)) == thing
    assert [type(thing).__name__, json.loads(json.dumps(facts))] == EXPECTED[release][name]
    assert type(thing).__name__ in repr(thing)


@pytest.mark.parametrize("release", EXPECTED)
def test_a_pickled_webhook_keeps_its_token_id(release):
    assert unpickled(release)["unknown webhook"].jti == "once"


@pytest.mark.parametrize(
    "path", sorted(SAMPLES.glob("*/v[12]-*.yaml")), ids=lambda p: f"{p.parent.name}-{p.stem}"
)
def test_a_cassette_replays_and_passes_the_check(path):
    with replaying(path), Stage(None) as stage:
        FLOWS[path.stem](stage)
    assert command.main(["cassettes", str(path)]) == 0


@pytest.fixture
def unpack(tmp_path, monkeypatch):
    def unpack(name):
        with tarfile.open(SAMPLES / name) as archive:
            archive.extractall(tmp_path, filter="data")
        monkeypatch.chdir(tmp_path)
        return tmp_path

    return unpack


@pytest.mark.parametrize("release", [pytest.param("0.2", marks=pytest.mark.slow), "0.3"])
def test_an_application_passes_its_tests_before_and_after_it_upgrades(unpack, capsys, release):
    application = unpack(f"{release}/application.tar.xz")
    shutil.copy(SAMPLES / release / "program.py", application / "test_program.py")
    own = read_tree(application / "verify")

    def passes_its_tests():
        finished = python_in(application, *PYTEST, PYTEST_DISABLE_PLUGIN_AUTOLOAD="1")
        assert "5 passed" in finished.stdout, finished.stdout + finished.stderr
        assert command.main(["cassettes", "cassettes"]) == 0

    passes_its_tests()
    assert command.main(["check"]) == 1
    assert f"made by release {release}.0" in capsys.readouterr().err
    assert (command.main(["vendor"]), command.main(["check"])) == (0, 0)
    said = capsys.readouterr().out
    assert ("BREAKING" in said, "OVERLAY LOST" in said) == (False, False), said
    assert read_tree(application / "verify") == own
    passes_its_tests()


@pytest.mark.slow
def test_a_copy_and_its_overlay_upgrade_in_place(unpack, mock_in_environment, capsys):
    application = unpack("0.1/vendored.tar.xz")
    table = '[tool.vonage-verify-client]\nvendor = "shop_verify"\noverlays = "overlays"\n'
    (application / "pyproject.toml").write_text(table)
    (application / "overlays/v2").mkdir(parents=True)
    shutil.copy(SAMPLES / "0.1/99-ours.yaml", application / "overlays/v2")
    assert command.main(["cassettes", str(SAMPLES / "0.1/v1-sms-xml.yaml")]) == 0
    assert command.main(["check"]) == 1
    assert "made by release 0.1.0" in capsys.readouterr().err

    assert (command.main(["vendor"]), command.main(["check"])) == (0, 0)
    said = capsys.readouterr().out
    assert "New dependency: add phonenumbers" in said
    assert ("BREAKING" in said, "OVERLAY LOST" in said) == (False, False), said
    assert not (application / "shop_verify/_kinds.py").exists()
    finished = python_in(application, "-c", IN_THE_COPY)
    assert finished.stdout.splitlines() == [
        "EmptyResult InvalidCodeError CheckResult",
        "must have at most 12 characters",
    ], finished.stderr


def test_vendoring_from_a_checkout_without_the_overlay_says_what_is_lost(unpack, capsys):
    vendor_generated(Project(), unpack("0.1/vendored.tar.xz") / "shop_verify")
    said = capsys.readouterr().out
    assert "OVERLAY LOST  The earlier client was made with overlays/v2/99-ours.yaml" in said
    assert "v2.start(brand): maxLength changed from 12 to 18" in said
    assert "Nothing changed" not in said
