import copy

import pytest

from vonage_verify_contract.documents.endpoints import VERSIONS
from vonage_verify_contract.documents.files import read_document
from vonage_verify_contract.documents.openapi import walk
from vonage_verify_contract.errors import InputError
from vonage_verify_generator.project import Project
from vonage_verify_generator.spec.overlays import Action, Overlay, apply_overlays, read_overlay

DOCUMENT = {"a": {"list": [1, 2], "text": "old", "required": ["x"]}, "b": {"more": True}}


def apply(*actions, document=DOCUMENT):
    numbered = [Action("file.yaml", number, action) for number, action in enumerate(actions, 1)]
    return apply_overlays(document, [Overlay("file.yaml", "Title", numbered)])


def overlays_of(version):
    return [read_overlay(path, path.name) for path in Project().overlays(version)]


@pytest.mark.parametrize(
    ("action", "changes"),
    [
        (
            {"target": "$.a", "update": {"text": "new", "n": {"m": 1}}},
            {"text": "new", "n": {"m": 1}},
        ),
        ({"target": "$", "update": {"a": {"list": [2]}}}, {"list": [1, 2, 2]}),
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
    assert apply(action) == ({**before, "a": before["a"] | changes}, [])
    assert before == DOCUMENT


def test_targets_do_not_share_what_an_update_gave_them():
    result, _ = apply({"target": "$.*", "update": {"n": []}}, {"target": "$.a.n", "update": 1})
    assert (result["a"]["n"], result["b"]["n"]) == ([1], [])


def test_an_action_that_changes_nothing_is_reported():
    _, idle = apply(
        {"target": "$.a", "update": {"text": "old", "required": ["x"]}},
        {"target": "$.b.more", "update": 1},
        {"target": "$.a"},
    )
    assert [action.number for action in idle] == [1, 3]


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
    with pytest.raises(InputError, match=cause) as raised:
        apply({"target": "$.b", "update": {"n": 1}}, {**action, "description": "Why."})
    assert str(raised.value).startswith(f"file.yaml, action 2 (Why.), target {action['target']}:")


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
    assert apply_overlays(read_document(Project().spec(version)), overlays)[1] == []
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
            effective, _ = apply_overlays(reduced, overlays)
            at(effective, location)
        except (InputError, LookupError):
            continue
        pytest.fail(f"{location} came back")
