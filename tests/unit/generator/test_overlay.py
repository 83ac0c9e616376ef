import copy
import re

import pytest

from tests.support.edits import at
from tests.support.updates import following, overlaid, overlays_of
from vonage_verify_contract.documents.endpoints import VERSIONS
from vonage_verify_contract.documents.openapi import Document, copied, walk
from vonage_verify_contract.errors import InputError
from vonage_verify_generator.project import Project
from vonage_verify_generator.spec.overlays import apply_overlays, read_overlay
from vonage_verify_generator.spec.reading import read_document
from vonage_verify_generator.spec.validating import faults

DOCUMENT = {"a": {"list": [1, 2], "text": "old", "required": ["x"]}, "b": {"more": True}}


def apply(*actions, document=DOCUMENT):
    return overlaid(document, *actions)


@pytest.mark.parametrize(
    ("action", "changes"),
    [
        (
            {"target": "$.a", "update": {"text": "new", "n": {"m": 1}}},
            {"text": "new", "n": {"m": 1}},
        ),
        ({"target": "$", "update": {"a": {"list": [1, 2]}}}, {"list": [1, 2, 1, 2]}),
        ({"target": "$.a.list", "update": 3}, {"list": [1, 2, 3]}),
        ({"target": "$.a.list", "update": [3, 4]}, {"list": [1, 2, 3, 4]}),
        ({"target": "$.a.list[*]", "update": None}, {"list": [None, None]}),
        ({"target": "$.a.required", "update": ["x", "y"]}, {"required": ["x", "y"]}),
        ({"target": "$.a.list[0, 1, 0]", "remove": True}, {"list": []}),
        ({"target": "$.a.list[?@ > 1]", "remove": True, "update": 9}, {"list": [1]}),
        ({"target": "$.a", "remove": False, "update": {"n": 1}}, {"n": 1}),
        ({"target": "$.a", "copy": "$.b"}, {"more": True}),
    ],
)
def test_actions_follow_overlay_1_1(action, changes):
    before = copy.deepcopy(DOCUMENT)
    assert apply(action) == ({**before, "a": before["a"] | changes}, [], [])
    assert before == DOCUMENT


def test_targets_do_not_share_what_an_update_gave_them():
    result, *_ = apply({"target": "$.*", "update": {"n": []}}, {"target": "$.a.n", "update": 1})
    assert (result["a"]["n"], result["b"]["n"]) == ([1], [])


def test_an_action_that_changes_nothing_is_reported():
    _, _, notices = apply(
        {"target": "$.a", "update": {"text": "old", "required": ["x"]}},
        {"target": "$.b.more", "update": 1},
        {"target": "$.a"},
    )
    assert re.findall(r"No longer needed.*?action (\d)", "".join(notices)) == ["1", "3"]


@pytest.mark.parametrize(
    "action",
    [
        {"target": "$.step", "update": {"required": ["to"]}},
        {"target": "$.step.required", "update": ["to"]},
        {"target": "$.step", "update": {"required": ["to"], "title": "Step"}},
    ],
)
def test_an_update_that_would_narrow_a_list_is_told_how_to(action):
    document = {"step": {"required": ["channel", "to"]}}
    _, _, [notice] = apply(action, document=document)
    assert 'only adds to a list, so $.step.required still has ["channel"]' in notice
    narrowed, problems, notices = apply(*following(notice), action, document=document)
    assert (narrowed["step"]["required"], problems, notices) == (["to"], [], [])


def test_an_update_that_would_empty_a_list_is_told_how_to():
    [notice] = apply({"target": "$.a", "update": {"required": []}}).notices
    assert 'only adds to a list, so $.a.required still has ["x"]' in notice


def test_a_server_that_is_added_after_the_first_is_pointed_out():
    document = {"servers": [{"url": "https://a.example"}]}
    action = {"target": "$", "update": {"servers": [{"url": "https://b.example"}]}}
    assert "still calls the first of $.servers" in apply(action, document=document).notices[0]


def test_removing_the_last_required_name_leaves_no_empty_list():
    assert "required" not in apply({"target": "$.a.required[0]", "remove": True}).document["a"]


@pytest.mark.parametrize(
    ("action", "cause"),
    [
        ({"target": "$.gone", "update": {}}, "matches nothing"),
        ({"target": "$.gone", "remove": True}, "matches nothing"),
        ({"target": "$.a[", "remove": True}, "not RFC 9535"),
        ({"target": None, "remove": True}, "JSONPath strings"),
        ({"target": "$", "remove": True}, "root cannot"),
        ({"target": "$.a", "remove": "yes"}, "true or false"),
        ({"target": "$.a", "updates": {}}, "not a field"),
        ({"target": "$.a", "update": {}, "copy": "$.b"}, "use two actions"),
        ({"target": "$.a", "copy": "$.*"}, "matches 2"),
        ({"target": "$.a.*", "update": 1}, "a mix"),
        (
            {"target": "$.a", "update": {"text": {}}},
            "an object cannot update a primitive at a.text",
        ),
        ({"target": "$.a", "update": {"properties": {"f": {"maxLength": 1}}}}, "define it whole"),
        (
            {"target": "$", "update": {"paths": {"/": {"get": {"x-methods": {}}}}}},
            "define it whole",
        ),
    ],
)
def test_a_bad_action_fails_naming_the_file_the_action_and_the_target(action, cause):
    [problem] = apply(
        {"target": "$.b", "update": {"n": 1}}, {**action, "description": "Why."}
    ).problems
    assert cause in problem
    assert problem.startswith(f"mine.yaml, action 2 (Why.), target {action['target']}:")


def test_every_dead_action_is_listed_and_the_live_ones_still_apply():
    dead = {"target": "$.gone", "remove": True}
    document, problems, _ = apply(dead, {"target": "$.b", "update": {"n": 1}}, dead)
    assert (document["b"]["n"], re.findall(r"action (\d)", "".join(problems))) == (1, ["1", "3"])


WITH_AN_UNUSED_SCHEMA = {
    "paths": {"/": {"get": {"$ref": "#/components/schemas/Used"}}},
    "components": {"schemas": {"Used": {"properties": {}}, "Unused": {"properties": {}}}},
}
LIMIT = {"maxLength": 1}


@pytest.mark.parametrize(
    ("target", "update", "is_fatal"),
    [
        (".Used.properties.gone.example", "a", False),
        (".Used.properties.gone", {"description": "a"}, False),
        (".Used.properties", {"gone": {"description": "a", "example": "b"}}, False),
        (".Unused", LIMIT, False),
        (".Unused.properties.gone", LIMIT, False),
        ("", {"Unused": {"properties": {"gone": LIMIT}}}, False),
        (".Misspelt", LIMIT, True),
        (".Gone", {"x-methods": {"name": {"description": "a"}}}, True),
        (".Used.properties.gone", {"description": "a", **LIMIT}, True),
        (".Used.properties.description", LIMIT, True),
        (".Used.properties", {"description": LIMIT}, True),
        ("['Used', 'Unused'].properties.gone", LIMIT, True),
    ],
)
def test_an_action_that_no_caller_could_miss_is_a_notice(target, update, is_fatal):
    action = {"target": f"$.components.schemas{target}", "update": update}
    _, problems, notices = apply(action, document=WITH_AN_UNUSED_SCHEMA)
    assert (len(problems), len(notices)) == (is_fatal, not is_fatal)


def test_a_description_that_has_lost_its_field_does_not_hold_back_the_rest_of_its_action():
    update = {"properties": {"gone": {"description": "a"}}, "title": "Named"}
    action = {"target": "$.components.schemas.Used", "update": update}
    used = apply(action, document=WITH_AN_UNUSED_SCHEMA).document["components"]["schemas"]["Used"]
    assert used == {"properties": {}, "title": "Named"}


def test_copies_that_double_the_document_are_stopped():
    doubling = {"target": "$.list", "copy": "$.list"}
    problems = apply(*[doubling] * 40, document={"list": ["x" * 100_000]}).problems
    assert "more than a document may hold" in problems[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("actions: []", "overlay: 1.1.0"),
        ("overlay: 1.1.0", "info"),
        ("overlay: 1.1.0\ninfo: {title: T}\nactions: [remove]", "list of `actions`"),
    ],
)
def test_what_is_no_overlay_is_refused(tmp_path, text, cause):
    (tmp_path / "bad.yaml").write_text(text)
    with pytest.raises(InputError, match=f"bad.yaml: .*{cause}"):
        read_overlay(tmp_path / "bad.yaml", "bad.yaml")


@pytest.mark.parametrize("version", VERSIONS)
def test_each_of_our_actions_is_needed_and_says_why(version):
    overlays = overlays_of(version)
    assert apply_overlays(read_document(Project().spec(version)), overlays)[1:] == ([], [])
    for action in (action for overlay in overlays for action in overlay.actions):
        assert {"description", "x-evidence"} <= action.data.keys(), str(action)


@pytest.mark.parametrize("version", VERSIONS)
def test_our_overlays_re_create_nothing_that_the_vendor_removes(version):
    spec, overlays = read_document(Project().spec(version)), overlays_of(version)
    removable = [
        location
        for location, _ in walk(spec)
        if location[-2:-1] in (("properties",), ("schemas",), ("paths",))
    ]
    assert len(removable) > 100

    def applied_without(locations):
        reduced = copied(spec)
        for location in locations:
            del at(reduced, location[:-1])[location[-1]]
        return apply_overlays(reduced, overlays)

    # Those of one depth go together, and only one that comes back is tried alone.
    for depth in {len(location) for location in removable}:
        together = [location for location in removable if len(location) == depth]
        effective = Document(applied_without(together).document)
        for location in [location for location in together if effective.at(location) is not None]:
            assert applied_without([location]).problems, f"{location} came back"


def without_uses(node, reference):
    """Take out each status, field and member of a union that leads straight to a component."""
    if isinstance(node, list):
        return [without_uses(item, reference) for item in node if item != {"$ref": reference}]
    if not isinstance(node, dict):
        return node
    return {k: without_uses(v, reference) for k, v in node.items() if v != {"$ref": reference}}


def pointed_at(version):
    components = read_document(Project().spec(version))["components"]
    text = str([action.data.get("update") for o in overlays_of(version) for action in o.actions])
    found = sorted(set(re.findall(r"#/components/(\w+)/(\w+)", text)))
    return [(version, kind, name) for kind, name in found if name in components[kind]]


@pytest.mark.parametrize(("version", "kind", "name"), [*pointed_at("v1"), *pointed_at("v2")])
def test_a_download_can_drop_a_component_that_our_overlays_point_at(version, kind, name):
    reference = f"#/components/{kind}/{name}"
    spec = without_uses(read_document(Project().spec(version)), reference)
    del spec["components"][kind][name]
    effective, problems, [*_, skipped] = apply_overlays(
        spec, overlays_of(version), in_application=True
    )
    assert skipped.startswith("Skipped our own actions that no longer fit")
    assert (problems, faults(Document(effective))) == ([], [])
    assert f"'{reference}'" not in str(Document(effective).pruned().data)
