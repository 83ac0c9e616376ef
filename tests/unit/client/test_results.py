import inspect
import pickle
import shutil
import typing
from datetime import UTC, datetime
from decimal import Decimal

import attrs
import pytest

import vonage_verify_client
from tests.support.checkouts import ROOT, python_in
from tests.support.samples import CODE, FRAGMENT, SAMPLES, STARTED, TEMPLATE, page
from tests.support.sockets import reply
from vonage_verify_client import errors, v1, v2
from vonage_verify_client._calls import wire

RECORD = {
    "request_id": "id",
    "status": "ON HOLD",
    "price": "0.05000000",
    "estimated_price_messages_sent": "",
    "date_submitted": "2024-03-01 12:00:05",
    "date_finalized": "",
    "checks": [],
    "events": [{"type": "pigeon", "id": "e"}],
    "added": {"later": [1]},
}


def test_values_are_typed_and_unknown_ones_are_kept():
    record = v1.Verification.from_dict(RECORD)
    assert record.price == Decimal("0.05")
    assert record.date_submitted == datetime(2024, 3, 1, 12, 0, 5, tzinfo=UTC)
    assert (record.date_finalized, record.estimated_price_messages_sent) == (None, None)
    assert (record.status, record.events[0].type, record.number) == ("ON HOLD", "pigeon", None)
    assert record.additional_properties == {"added": {"later": [1]}}
    assert record.to_dict() == RECORD


def test_a_changed_or_pickled_result_is_written_from_its_values():
    record = v1.Verification.from_dict(RECORD)
    changed = attrs.evolve(record, price=Decimal("1E+1")).to_dict()
    assert (changed["price"], changed["date_submitted"]) == ("10", "2024-03-01 12:00:05")
    assert pickle.loads(pickle.dumps(record)) == record


@pytest.mark.parametrize("digits", range(10))
def test_times_may_have_up_to_nine_fractional_digits(digits):
    text = f"2021-08-30T20:12:15{'.' * bool(digits)}{'5'.ljust(digits, '0')[:digits]}Z"
    fragment = v2.Fragment.from_dict({**FRAGMENT, "date_created": text})
    assert fragment.date_created == datetime(2021, 8, 30, 20, 12, 15, 500_000 * bool(digits), UTC)
    assert v2.Fragment.from_dict(attrs.evolve(fragment).to_dict()) == fragment


def test_from_dict_names_what_does_not_fit():
    with pytest.raises(errors.MalformedResponseError, match="is_default must be true or false"):
        v2.Template.from_dict({**TEMPLATE, "is_default": "no"})


@pytest.mark.parametrize(
    ("name", "raw"), [("price", "0,10"), ("price", 0.1), ("currency", ["EUR"]), ("event_id", 7)]
)
def test_a_check_that_passed_survives_an_unreadable_optional_field(clients, server, name, raw):
    body = {**STARTED, name: raw}
    server.script(reply(200, body))
    checked = clients.make(v1, server).check("id", code=CODE)
    assert (checked.status, getattr(checked, name)) == ("0", None)
    assert checked.to_dict() == pickle.loads(pickle.dumps(checked)).to_dict() == body


def test_only_the_unreadable_part_of_a_record_is_none():
    body = {**RECORD, "checks": [{"date_received": "yesterday", "status": "VALID"}], "events": 1}
    record = v1.Verification.from_dict(body)
    assert (record.checks, record.events) == ([v1.CheckAttempt(status="VALID")], None)
    assert record.to_dict() == body


@pytest.mark.parametrize("embedded", [7, {"templates": 7}, {"templates": [{"name": "no id"}]}])
def test_a_page_whose_items_cannot_be_read_is_not_an_empty_one(clients, server, embedded):
    server.script(reply(200, page([], _embedded=embedded)))
    with pytest.raises(errors.MalformedResponseError, match="_embedded"):
        list(clients.make(v2, server).templates.list())


def test_a_step_loses_no_field_that_it_cannot_read():
    with pytest.raises(errors.MalformedResponseError, match="from must be a string"):
        v2.Sms.from_dict({"channel": "sms", "to": "1", "from": 7})


def test_a_union_is_not_read_as_the_wrong_member_for_want_of_an_optional_field():
    union = wire.OneOf(wire.Form(v1.CheckResult), wire.Form(v1.ControlResult))
    assert type(union.decode({"status": "0", "command": 7})) is v1.ControlResult
    with pytest.raises(ValueError, match="more than one of its possible forms"):
        union.decode({"status": "0", "price": "free", "command": 7})


def test_spaces_around_xml_values_are_trimmed(clients, server):
    found = "<verify_request><request_id>\n id </request_id><status> SUCCESS</status>"
    found += "<price> 0.10\t</price><new> a b </new></verify_request>"
    refused = "<verify_response><status> 16 </status></verify_response>"
    server.script(reply(200, found), reply(200, refused))
    client = clients.make(v1, server, format="xml")
    trimmed = {"request_id": "id", "status": "SUCCESS", "price": "0.10", "new": "a b"}
    assert client.search("id").to_dict() == trimmed
    with pytest.raises(errors.InvalidCodeError):
        client.check("id", code=CODE)


def test_only_a_result_from_a_call_has_an_http_response():
    assert not hasattr(v1.Verification.from_dict(RECORD), "http_response")


def test_xml_keeps_unknown_elements_and_reads_empty_ones(clients, server):
    body = (
        '<?xml version="1.0" encoding="UTF-8" ?>\n<verify_request><request_id>id</request_id>'
        "<status>EXPIRED</status><date_finalized /><checks /><new><a>1</a><a>2</a></new>"
        "</verify_request>"
    )
    server.script(reply(200, body, content_type="text/plain"))
    record = clients.make(v1, server, format="xml").search("id")
    assert (record.status, record.date_finalized, record.checks) == ("EXPIRED", None, [])
    assert record.additional_properties == {"new": {"a": ["1", "2"]}}


def test_psd2_asks_for_json_whatever_the_format(clients, server):
    sample = SAMPLES["v1.start_psd2"]
    server.script(sample.success)
    sample.call(clients.make(v1, server, format="xml"))
    assert server.requests[0].target == "/verify/psd2/json"


def public_methods(owner, prefix):
    for name in (name for name in dir(owner) if not name.startswith("_")):
        member = getattr(owner, name)
        yield from (
            [f"{prefix}.{name}"] if callable(member) else public_methods(member, f"v2.{name}")
        )


def test_the_samples_cover_every_method_of_both_kinds_of_client():
    untested = {"v1.close", "v2.close", "v1.with_options", "v2.with_options"}
    untested.add("v2.complete_silent_auth")
    for kind, more in (("Client", set()), ("AsyncClient", {"v1.aclose", "v2.aclose"})):
        found = set()
        for name, version in (("v1", v1), ("v2", v2)):
            client = getattr(version, kind)(
                api_key="a", api_secret="b", base_url="http://localhost"
            )
            found |= set(public_methods(client, name))
        assert found == SAMPLES.keys() | untested | more


def test_every_export_exists_and_nothing_else_is_public():
    assert vonage_verify_client.__all__ == ["errors", "phone_number", "sign_in", "v1", "v2"]
    assert not hasattr(vonage_verify_client, "v3")
    for module in (v1, v2):
        assert {name for name in vars(module) if not name.startswith("_")} == set(module.__all__)


@pytest.mark.parametrize(
    ("kept", "price", "left"),
    [
        ({}, None, {}),
        ({"price": "0.05", "new": 1}, Decimal("0.05"), {"new": 1}),
        ({"price": "free"}, None, {"price": "free"}),
    ],
)
def test_a_pickle_from_before_a_field_was_known_opens_whole(monkeypatch, kept, price, left):
    state = {"request_id": "id", "additional_properties": kept}
    with monkeypatch.context() as earlier:
        earlier.setattr(v1.CheckResult, "__getstate__", lambda self: state)
        stored = pickle.dumps(v1.CheckResult())
    opened = pickle.loads(stored)
    assert opened == v1.CheckResult(request_id="id", price=price, additional_properties=left)
    assert opened.to_dict() == {"request_id": "id", "status": "0", **kept}


@pytest.mark.parametrize("module", [errors, v1, v2, v2.webhooks])
def test_a_public_class_names_a_public_module_and_its_annotations_resolve(module):
    exports = [getattr(module, name) for name in module.__all__]
    for export in filter(inspect.isclass, exports):
        assert "._" not in export.__module__ or export.__name__.endswith("Client")
        assert pickle.loads(pickle.dumps(export)) is export
        assert not any(isinstance(hint, str) for hint in typing.get_type_hints(export).values())


@pytest.mark.parametrize("client", [v1.Client, v1.AsyncClient, v2.Client, v2.AsyncClient])
def test_a_clients_source_can_be_shown(client):
    assert inspect.getsource(client).startswith(f"class {client.__name__}(")


def test_the_classes_of_a_copy_name_the_copy(tmp_path):
    shutil.copytree(ROOT / "generated/vonage_verify_client", tmp_path / "app/_vendor/verify")
    program = "from app._vendor.verify import v1, v2\n"
    program += (
        "for c in v1.StartResult, v2.EmptyResult, v2.HttpResponse, v2.webhooks.UnknownWebhook:\n"
    )
    program += "    print(c.__module__)"
    homes = [f"app._vendor.verify.{name}" for name in ("v1", "v2", "errors", "v2.webhooks")]
    assert python_in(tmp_path, "-c", program).stdout.split() == homes


@pytest.mark.parametrize(
    "name",
    [
        "_model\nEmptyResult",
        "_response\nHttpResponse",
        "_response\nUnreadableResponse",
        "_webhooks\nUnknownWebhook",
        "_values.models\nEmptyResult",
        "_transport.response\nHttpResponse",
        "_transport.response\nUnreadableResponse",
        "_auth.webhooks\nUnknownWebhook",
        "v2._models\nCheckResult",
    ],
)
def test_the_private_names_in_earlier_pickles_are_still_found(name):
    found = pickle.loads(f"cvonage_verify_client.{name}\n.".encode())
    assert found.__name__ == name.split()[1]
