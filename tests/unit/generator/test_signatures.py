"""What an editor shows of the generated code."""

import inspect
import re
from collections import Counter
from importlib import import_module
from itertools import pairwise

import pytest

from tests.support.building import committed
from vonage_verify_client import v1, v2
from vonage_verify_generator.emit.engine import RESERVED_NAMES

OWNERS = [
    v1.Client,
    v2.Client,
    v2.AsyncClient,
    type(v2.Client.templates),
    type(v2.Client.fragments),
]
METHODS = [
    method
    for owner in OWNERS
    for name, method in vars(owner).items()
    if inspect.isfunction(method) and method.__doc__
]
MODELS = [
    model
    for module in (v1, v2, v2.webhooks)
    for model in map(vars(module).get, module.__all__)
    if hasattr(model, "from_dict")
]


@pytest.mark.parametrize(("step", "first"), [(v2.Sms, ["to"]), (v2.WhatsApp, ["to", "from_"])])
def test_a_step_offers_its_required_fields_first(step, first):
    names = list(inspect.signature(step).parameters)
    assert (names[: len(first)], names[-1]) == (first, "additional_properties")


def test_no_base_class_has_a_field_that_a_type_checker_would_offer_first():
    assert [
        f.name for base in v2.Sms.__mro__[1:] for f in vars(base).get("__attrs_attrs__", ())
    ] == []


def test_no_signature_has_a_private_name():
    signatures = " ".join(str(inspect.signature(each)) for each in (*METHODS, *MODELS))
    assert "PhoneNumberLike" in signatures
    assert re.findall(r"\b_\w+\b(?!\.)", signatures) == []


def meanings(method):
    arguments = inspect.getdoc(method).partition("Args:\n")[2].partition("\n\n")[0]
    return dict(
        line.strip().split(": ", 1) for line in arguments.replace("\n     ", "").splitlines()
    )


def test_no_argument_says_a_thing_twice():
    for meaning in (meaning for method in METHODS for meaning in meanings(method).values()):
        words = [word for word in re.findall(r"[a-z]+", meaning) if len(word) > 4]
        assert max(Counter(pairwise(words)).values(), default=1) == 1, meaning


def test_the_defaults_that_the_docstrings_give_are_the_mock_s(verify_mock, mock_in_environment):
    with v2.Client() as client:
        client.start(
            brand="Acme", workflow=[v2.Sms(to="+447700900123"), v2.Voice(to="+447700900123")]
        )
    length, seconds = (
        int(re.search(r"By default, (\d+)", " ".join(meanings(v2.Client.start)[name].split()))[1])
        for name in ("code_length", "channel_timeout")
    )
    assert len(verify_mock.inbox[0].code) == length
    verify_mock.advance(seconds - 1)
    assert len(verify_mock.inbox) == 1
    verify_mock.advance(2)
    assert len(verify_mock.inbox) == 2


def test_no_model_can_take_a_name_that_a_generated_module_uses():
    """A model of that name would hide it, so the name must be reserved."""
    generated = [name.removesuffix(".py") for name in committed() if re.match(r"v\d/.*py", name)]
    modules = [
        import_module(f"vonage_verify_client.{n.replace('/', '.')}")
        for n in generated
        if "__" not in n
    ]
    used = {
        name
        for module in (*modules, v1, v2)
        for name, value in vars(module).items()
        if re.fullmatch(r"[A-Z][a-z]\w*|UUID", name) and not hasattr(value, "from_dict")
    }
    from_the_documents = {"Step", "LocaleStr", "LgStr", "StartPsd2LgStr"}
    resources = {"Templates", "AsyncTemplates", "Fragments", "AsyncFragments"}
    assert used - RESERVED_NAMES == from_the_documents | resources
