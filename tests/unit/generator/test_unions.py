"""A reply is read as the member of its union that it is, or the build says that it cannot tell."""

import sys
from collections import Counter
from types import ModuleType
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openapi_schema_validator import OAS30Validator

from tests.support.building import small
from tests.support.edits import ref
from tests.support.updates import COUNT, TEXT, fields, following, only, operation, overlaid
from vonage_verify_contract.errors import InputError
from vonage_verify_generator.emit.engine import render
from vonage_verify_generator.emit.plan import ApiPlan

SENT, FAILED = fields(id=TEXT), fields("reason", reason=TEXT)


def reader(schemas, reply, **more):
    """Returns the function that reads an operation's reply. No package is built, which is quick."""
    plan = ApiPlan("v2", small(schemas, call=operation(reply=reply, **more)))
    module = ModuleType("vonage_verify_client.v2._drawn")
    module.__package__ = "vonage_verify_client.v2"
    with patch.dict(sys.modules, {module.__name__: module}):
        exec(render("models.py.jinja", api=plan), vars(module))
    return eval(plan.methods[0].table["results"], vars(module))[200].decode


def one_of(schemas, **more):
    return {"oneOf": [ref(name) for name in schemas], **more}


def class_of(schemas, reply, **more):
    return type(reader(schemas, one_of(schemas, **more))(reply)).__name__


def pet(*kinds, required=("kind",), **more):
    return fields(*required, kind=TEXT | {"enum": list(kinds)}, **more)


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    ("first", "second", "replies"),
    [
        (SENT, FAILED, {"A": [{"id": "1"}, {}, {"new": 1}], "B": [{"reason": "barred"}]}),
        (
            pet("cat", "lion"),
            pet("dog", "wolf"),
            {"A": [{"kind": "lion"}], "B": [{"kind": "wolf"}]},
        ),
        (pet("cat"), pet("dog", required=()), {"A": [{"kind": "cat"}], "B": [{"kind": "dog"}, {}]}),
        (
            fields("ok", ok=only(True), id=TEXT),
            fields("ok", ok=only(False)),
            {"A": [{"ok": True}], "B": [{"ok": False, "id": "1"}]},
        ),
    ],
)
def test_tags_and_required_fields_choose_the_class(first, second, replies, order):
    schemas = dict([("A", first), ("B", second)][::order])
    read = reader(schemas, one_of(schemas))
    assert {n: {type(read(reply)).__name__ for reply in replies[n]} for n in "AB"} == {
        "A": {"A"},
        "B": {"B"},
    }


@pytest.mark.parametrize(
    ("mapping", "kind", "name"),
    [
        ({}, "Dog", "Dog"),
        ({"puppy": "#/components/schemas/Dog", "hound": "Dog"}, "puppy", "Dog"),
        ({"puppy": "#/components/schemas/Dog", "hound": "Dog"}, "hound", "Dog"),
        ({"puppy": "Dog"}, "Cat", "Cat"),
    ],
)
def test_a_discriminator_chooses_by_its_mapping_or_by_the_schema_s_name(mapping, kind, name):
    schemas = {"Cat": fields(kind=TEXT, lives=COUNT), "Dog": fields(kind=TEXT, tricks=COUNT)}
    discriminator = {"propertyName": "kind", "mapping": mapping}
    assert class_of(schemas, {"kind": kind}, discriminator=discriminator) == name


@pytest.mark.parametrize(
    ("schemas", "reply", "said"),
    [
        ({"A": SENT, "B": FAILED}, {"id": "1", "reason": "barred"}, "more than one"),
        ({"A": SENT, "B": FAILED}, {"reason": 7}, "reason must be a string"),
        ({"A": SENT, "B": FAILED}, {"reason": None}, "reason is missing"),
        ({"A": pet("cat"), "B": pet("dog")}, {"kind": "fox"}, "none of"),
        ({"A": pet("cat"), "B": pet("dog"), "C": SENT}, {"kind": "fox"}, "none of"),
    ],
)
def test_a_reply_that_is_not_plainly_one_member_is_an_error(schemas, reply, said):
    with pytest.raises(ValueError, match=said):
        class_of(schemas, reply)


CAUSE = r"whether it is \$.components.schemas.A or \$.components.schemas.B; "


@pytest.mark.parametrize(
    ("first", "second", "reply"),
    [
        (pet("cat", required=()), pet("dog", required=()), {"kind": "dog"}),
        (SENT, fields(reason=TEXT), {"reason": "barred"}),
        (SENT, fields(id=TEXT, reason=TEXT), {"id": "1", "reason": "barred"}),
        (fields(id=TEXT | {"nullable": True}), fields(reason=TEXT), {"reason": "barred"}),
    ],
)
def test_members_that_no_reply_tells_apart_are_named_with_a_fix_that_works(first, second, reply):
    schemas = {"A": first, "B": second}
    with pytest.raises(InputError, match=CAUSE) as refused:
        class_of(schemas, reply)
    mended = overlaid(small(schemas).data, *following(str(refused.value))).document
    assert class_of(mended["components"]["schemas"], reply) == "B"


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (SENT, {"type": "object"}),
        (SENT, {"type": "object", "required": ["reason"]}),
        ({"type": "object", "required": ["reason"]}, SENT),
        (SENT, {}),
        [{"type": "array", "items": s} for s in (SENT, FAILED)],
    ],
)
def test_a_member_that_could_be_any_other_is_refused(first, second):
    with pytest.raises(InputError, match=f"{CAUSE}.*or remove one"):
        class_of({"A": first, "B": second}, {})


def test_a_member_that_a_method_does_not_return_cannot_pass_for_one_that_it_does():
    def returning_a(first, second):
        schemas = {"A": first | {"title": "A"}, "B": second}
        return reader(schemas, one_of(schemas), **{"x-methods": {"call": {"returns": "A"}}})

    with pytest.raises(InputError, match=r"schemas.A with `required: \[id\]`"):
        returning_a(SENT, FAILED)
    with pytest.raises(ValueError, match="another form than A"):
        returning_a(pet("cat", "lion"), pet("dog"))({"kind": "dog"})


def test_a_union_need_not_be_told_apart_until_it_is_read():
    schemas = {"A": SENT, "B": fields(reason=TEXT), "Box": fields(inside=one_of("AB"))}
    sending = operation(fields(box=ref("Box")))
    assert "Box" in ApiPlan("v2", small(schemas, send=sending)).classes
    with pytest.raises(InputError, match="does not show"):
        ApiPlan("v2", small(schemas, send=sending, read=operation(reply=ref("Box"))))


def test_an_object_or_a_list_of_them_keeps_every_item():
    read = reader({"A": SENT}, {"oneOf": [ref("A"), {"type": "array", "items": ref("A")}]})
    assert [item.id for item in read([{"id": "1"}, {"id": "2"}])] == ["1", "2"]


def test_a_named_union_and_a_nullable_object_can_hold_objects():
    box = fields("inside", inside=SENT)
    schemas = {"Either": {"oneOf": [box, FAILED]}, "Maybe": box | {"nullable": True}}
    schemas["More"] = {"allOf": [ref("Maybe"), FAILED]}
    read = reader(schemas, fields(**{name.lower(): ref(name) for name in schemas}))
    value = {"inside": {"id": "1"}}
    found = read({"either": value, "maybe": value, "more": value | {"reason": "r"}})
    assert [each.inside.id for each in (found.either, found.maybe, found.more)] == ["1"] * 3
    assert [type(found.either).__name__, type(found.maybe).__name__] == [
        "EitherType0",
        "MaybeType0",
    ]


KINDS = st.lists(st.sampled_from(["a", "b", "c", "d", "e"]), min_size=1, max_size=2, unique=True)
VALUES = {"string": st.sampled_from(["", "x"]), "integer": st.integers(0, 9)}


@st.composite
def objects(draw):
    properties = draw(st.dictionaries(st.sampled_from("pqrs"), st.sampled_from([TEXT, COUNT])))
    if draw(st.booleans()) or not properties:
        properties["kind"] = TEXT | {"enum": draw(KINDS)}
    for name in draw(st.sets(st.sampled_from(sorted(properties)), max_size=1)):
        if "enum" not in properties[name]:
            properties[name] = properties[name] | {"nullable": True}
    return fields(*(name for name in properties if draw(st.booleans())), **properties)


def values_of(schema):
    if "enum" in schema:
        return st.sampled_from(schema["enum"])
    if "properties" not in schema:
        return (
            VALUES[schema["type"]] | st.none() if "nullable" in schema else VALUES[schema["type"]]
        )
    each = {name: values_of(field) for name, field in schema["properties"].items()}
    required = {name: each.pop(name) for name in schema.get("required", [])}
    return st.fixed_dictionaries(required, optional=each | {"undocumented": st.just(1)})


@st.composite
def unions(draw):
    """Returns the schemas, a union of some, and each member's schema and values."""
    members = {name: draw(objects()) for name in "ABC"[: draw(st.integers(2, 3))]}
    schemas, union = dict(members), {}
    if draw(st.booleans()):
        schemas["Base"] = base = fields("role", role=TEXT)
        for name, member in members.items():
            schemas[name] = {"allOf": [ref("Base"), member]}
            required = [*member.get("required", []), "role"]
            members[name] = fields(*required, **base["properties"], **member["properties"])
        if draw(st.booleans()):
            union["discriminator"] = {"propertyName": "role", "mapping": {"first": "A"}}
            for name, member in members.items():
                member["properties"]["role"] = only("first" if name == "A" else name)
    listed = [ref(name) for name in members]
    valid = {name: (member, values_of(member)) for name, member in members.items()}
    if "discriminator" not in union and draw(st.booleans()):
        other = draw(st.sampled_from([TEXT, TEXT | {"nullable": True}]))
        listed.append(other)
        valid["other"] = other, values_of(other)
    union[draw(st.sampled_from(["oneOf", "anyOf"]))] = draw(st.permutations(listed))
    if draw(st.booleans()):
        union["nullable"] = True
        valid["other"] = TEXT | {"nullable": True}, st.none()
    return schemas, union, valid


def test_any_valid_reply_is_read_as_its_own_member_or_its_operation_is_left_out():
    outcomes = Counter()

    @settings(max_examples=4 * settings().max_examples)
    @given(unions(), st.sampled_from(["required", "optional", "listed"]), st.data())
    def check(drawn, place, data):
        schemas, union, valid = drawn
        held = {"type": "array", "items": union} if place == "listed" else union
        try:
            read = reader(schemas, fields(*["it"] if place == "required" else [], it=held))
        except InputError as error:
            outcomes["left out" if "a reply does not show" in str(error) else str(error)] += 1
            return
        outcomes["read"] += 1
        for name, (schema, values) in valid.items():
            for value in data.draw(st.lists(values, min_size=2, max_size=2)):
                OAS30Validator(schema).validate(value)
                found = read({"it": [value]}).it[0] if place == "listed" else read({"it": value}).it
                if name == "other":
                    assert found == value
                else:
                    assert (type(found).__name__, found.to_dict()) == (name, value)

    check()
    assert outcomes.keys() == {"read", "left out"}
    assert outcomes["read"] > outcomes.total() / 4
