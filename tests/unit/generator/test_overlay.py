import copy
import re

import pytest

from vonage_verify_contract.documents.endpoints import VERSIONS
from vonage_verify_contract.documents.openapi import walk
from vonage_verify_contract.errors import InputError
from vonage_verify_generator.project import Project
from vonage_verify_generator.spec.overlays import Action, Overlay, apply_overlays, read_overlay
from vonage_verify_generator.spec.reading import read_document

DOCUMENT = {"a": {"list": [1, 2], "text": "old", "required": ["x"]}, "b": {"more": True}}


def apply(*actions, document=DOCUMENT):
    numbered = [Action("file.yaml", number, action) for number, action in enumerate(actions, 1)]
    return apply_overlays(document, [Overlay("file.yaml", "Title", numbered)])


def overlays_of(version):
    return [read_overlay(path, name) for name, path in Project().overlays(version).items()]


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
    assert problem.startswith(f"file.yaml, action 2 (Why.), target {action['target']}:")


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


def at(document, location):
    for step in location:
        document = document[step]
    return document


@pytest.mark.parametrize("version", VERSIONS)
def test_our_overlays_re_create_nothing_that_the_vendor_removes(version):
    spec, overlays = read_document(Project().spec(version)), overlays_of(version)
    removable = [
        location
        for location, _ in walk(spec)
        if location[-2:-1] in (("properties",), ("schemas",), ("paths",))
    ]
    assert len(removable) > 100
    for location in removable:
        reduced = copy.deepcopy(spec)
        del at(reduced, location[:-1])[location[-1]]
        try:
            effective, problems, _ = apply_overlays(reduced, overlays)
            at(effective, location)
        except LookupError:
            continue
        assert problems, f"{location} came back"
