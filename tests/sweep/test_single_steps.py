"""Each edit of one step gives the same client, is refused, or is reported and leaves it safe.

`make test` takes a seeded sample of each kind, and `make contract-deep` takes them all.
"""

import random
from itertools import groupby, product

import pytest

from tests.support.blocking import account_of
from tests.support.building import SAME, built, code_of, committed, write_json
from tests.support.edits import single_steps, spec
from tests.support.samples import CODE, COMPLETED, STARTED
from tests.support.sockets import reply
from vonage_verify_contract.errors import InputError
from vonage_verify_generator.project import Project, dump_json
from vonage_verify_generator.spec.importing import import_spec
from vonage_verify_generator.trial import imported

EDITS = sorted((edit for version in ("v1", "v2") for edit in single_steps(version)), key=str)
SPELLINGS = ("inlined", "renamed")
SAMPLE = {"spelling": 4, "change": 1}


def pytest_generate_tests(metafunc):
    is_deep = metafunc.config.getoption("hypothesis_profile") == "deep"
    for name in (name for name in SAMPLE if name in metafunc.fixturenames):
        chosen = []
        for kind, edits in groupby(EDITS, lambda edit: edit.kind):
            if (kind in SPELLINGS) == (name == "spelling"):
                edits = list(edits)
                chosen += edits if is_deep else random.Random(kind).sample(edits, SAMPLE[name])
        metafunc.parametrize(name, chosen, ids=str)


def test_every_reference_is_among_the_edits():
    texts = (Project().spec(version).read_text() for version in ("v1", "v2"))
    references = sum(text.count('"#/components/schemas/') for text in texts)
    assert sum(edit.kind == "inlined" for edit in EDITS) == references >= 122


def test_another_spelling_gives_the_same_spec(spelling, tmp_path, record_property):
    """And so the same client, byte for byte."""
    download = write_json(tmp_path / "download", spelling.download())
    aligned, notes = import_spec(download, spelling.version, spec(spelling.version))
    assert dump_json(aligned) == Project().spec(spelling.version).read_bytes()
    assert "kept our names" in "".join(notes)
    record_property("sweep", f"{spelling.kind}: the same client")


def test_a_change_is_refused_or_reported_and_safe(change, tmp_path, server, record_property):
    try:
        client = built(tmp_path, apis=(change.version,), **{change.version: change.download()})
    except InputError as error:
        refusal = str(error)
    else:
        refusal = None
    if refusal:
        assert "well-formed" not in refusal, "The generator failed, and did not refuse."
        record_property("sweep", f"{change.kind}: refused")
        return
    report = client.report
    is_overlaid = any(notice.startswith("An overlay had") for notice in client.notices)
    if report == [SAME]:
        assert client.code == code_of(committed(client.apis))
        assert is_overlaid
    else:
        assert all("breaking" in line.lower() for line in report), report
        assert "generated code changed" not in "".join(report), "No rule explains it."
    with imported(client.files) as package:
        require_that_only_success_returns(package, change.version, server)
    how = "reported as settled by an overlay" if report == [SAME] else "reported"
    record_property("sweep", f"{change.kind}: {how}, and safe")


def require_that_only_success_returns(package, version, server):
    """The build has tried the client by its marks. This asks nothing of the documents."""
    success = {"v1": STARTED, "v2": COMPLETED}[version]
    with getattr(package, version).Client(**account_of(server)) as client:
        server.script(reply(200, success))
        assert client.check("id", code=CODE).status == success["status"]
        wrong = ({**success, "status": status} for status in (None, "", "16", "failed", "new"))
        for status, body in product((200, 202), (b"", b"null", {}, *wrong)):
            server.script(reply(status, body))
            with pytest.raises(package.errors.VerifyError):
                client.check("id", code=CODE)
