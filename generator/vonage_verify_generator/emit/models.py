"""Work out the model classes: the engine gives their shape, and the schemas their limits."""

from dataclasses import dataclass, field, replace
from itertools import chain, count

from openapi_python_client.parser import properties
from openapi_python_client.parser.properties.protocol import PropertyProtocol
from openapi_python_client.strings import ClassName, pascal_case

from vonage_verify_contract.documents.extensions import ONLY_FIRST, Marks, is_secret
from vonage_verify_contract.documents.openapi import Document, Json
from vonage_verify_contract.errors import InputError

from ..spec.fields import SchemaNode, all_fields, identifier
from . import docstrings, scalars, unions
from .engine import Engine
from .scalars import call, literal

_SHOWN_IN_MESSAGES = ("brand", "payee")


@dataclass(frozen=True)
class Type:
    annotation: str
    kind: str
    """The source of the value's `wire` kind."""
    models: tuple[str, ...] = ()
    """The classes that a value can be an instance of, or a list of."""
    members: tuple["Type", ...] = ()
    """Those of a union."""


@dataclass(frozen=True)
class PythonField:
    """An attribute of a model, or an argument of a method."""

    name: str
    attribute: str
    type: Type
    required: bool
    description: str = ""
    secret: bool = False
    constant: str | float | None = None
    sends_null: bool = False
    """Whether it must be sent, and may be null."""
    read_only: bool = False
    write_only: bool = False
    xml: str | None = None
    xml_repeats: bool = False
    remarks: str = ""
    """Its limits and known values, and whether it is deprecated."""
    warns: bool = False
    """Whether a caller who sets it is told that it is deprecated."""
    error: str = "InvalidRequestError"
    """What a bad value raises."""
    known: tuple[str, ...] = ()
    """The documented values of a status that can have others."""
    is_phone: bool = False
    is_wording: bool = False
    """Whether a person reads it, so that an application may hold it as a lazy translation."""

    @property
    def documentation(self) -> str:
        return f"{self.description} {self.remarks}".strip()

    @property
    def is_optional(self) -> bool:
        """A field that is only sent is absent from a reply, even if it is required."""
        return not self.required or self.write_only

    @property
    def annotation(self) -> str:
        takes_none = self.is_optional and self.type.annotation != "Any"
        return f"{self.type.annotation} | None" if takes_none else self.type.annotation

    @property
    def parameter(self) -> str:
        """The field as a parameter of a method, which takes more than an attribute holds."""
        members = [self.type.annotation]
        members += ["PhoneNumberLike"] if self.is_phone else []
        members += ["LazyText"] if self.is_wording else []
        wider = replace(self, type=replace(self.type, annotation=" | ".join(members)))
        return f"{self.attribute}: {wider.annotation}"

    @property
    def default(self) -> str | None:
        if self.constant is not None:
            return repr(self.constant)
        return "None" if self.is_optional else None

    @property
    def declaration(self) -> str:
        """The field as a line of its class."""
        options = {
            "repr": "False" if self.secret else None,
            # The class then takes a PhoneNumber too, and its attribute is still a string.
            "converter": "wire.phone_text" if self.is_phone and not self.is_optional else None,
        }
        is_plain = not any(options.values())
        value = self.default if is_plain else call("field", default=self.default, **options)
        return f"{self.attribute}: {self.annotation}" + (f" = {value}" if value else "")

    @property
    def source(self) -> str:
        """The field as an entry of a `wire.Fields` table."""
        return call(
            "wire.Field",
            repr(self.name),
            self.type.kind,
            required=literal(self.required),
            sends_null=literal(self.sends_null),
            read_only=literal(self.read_only),
            write_only=literal(self.write_only),
            secret=literal(self.secret),
            deprecated=literal(self.warns and self.constant is None),
            attribute=repr(self.attribute) if self.attribute != self.name else None,
            xml=repr(self.xml) if self.xml not in (None, self.name) else None,
            xml_repeats=literal(self.xml_repeats),
            known=literal(self.known or None),
        )


@dataclass
class ModelClass:
    name: str
    schema: Json
    description: str
    xml_root: str | None
    is_sent: bool
    strict: bool
    """Whether an optional field that cannot be read is an error."""
    bases: set[str] = field(default_factory=set)
    """Result, Webhook, both or neither."""
    fields: list[PythonField] = field(default_factory=list)

    @property
    def declared(self) -> list[PythonField]:
        """Its fields as an editor should offer them. Of one that is sent, the required lead."""
        return sorted(self.fields, key=lambda f: self.is_sent and f.default is not None)


class Models:
    """The classes that are reached from methods and webhooks, each after those that it uses."""

    def __init__(self, document: Document, engine: Engine) -> None:
        self.classes: dict[str, ModelClass] = {}
        self.aliases: dict[str, Type] = {}
        self.known: dict[tuple[str, ...], str] = {}
        """The name of the alias for each long list of known values."""
        self._document = document
        self._engine = engine
        self._unfinished: set[str] = set()
        self._schemas: dict[str, Json] = {}
        self._uses: set[tuple[str, bool]] = set()
        """Each class, with whether it is sent or read."""

    def reached_from(self, names: list[str]) -> list[str]:
        found: set[str] = set()
        while names:
            name, *names = names
            if name not in found:
                found.add(name)
                names += [used for f in self.classes[name].fields for used in f.type.models]
        return sorted(found)

    def fields(
        self, prop: properties.ModelProperty, schema: Json, *, sent: bool, owner: str
    ) -> list[PythonField]:
        model = self._engine.models[prop.class_info.name]
        parsed = [*(model.required_properties or []), *(model.optional_properties or [])]
        by_name = {member.name.get_untrusted_value(): member for member in parsed}
        schema = self._document.flatten(schema)
        members, required = shape_of(schema)
        if any(name not in by_name for name in members):
            raise self._unmerged(schema)
        if sent and (undescribed := sorted(required - members.keys())):
            raise InputError(
                f"{self._place_of(schema)} requires {undescribed[0]}, which it does not describe; "
                "add that to its `properties`"
            )
        fields = [
            self.field(by_name[name], member, required=name in required, sent=sent, owner=owner)
            for name, member in members.items()
        ]
        if repeated := repeated_attribute(fields):
            raise InputError(
                f"two fields of {self._place_of(schema)} have the same Python name, {repeated}; "
                "remove one"
            )
        return fields

    def field(
        self, prop: PropertyProtocol, schema: Json, *, required: bool, sent: bool, owner: str
    ) -> PythonField:
        schema = self._document.flatten(schema)
        name = prop.name.get_untrusted_value()
        is_nullable = unions.is_nullable(self._document, schema) and Marks(schema).verdict is None
        read_only = sent and bool(schema.get("readOnly"))
        sends_null = sent and required and is_nullable
        required = required and not (is_nullable or read_only)
        xml = schema.get("xml", {})
        repeats = "items" in schema and self._document.speaks_xml and not xml.get("wrapped")
        named = self._document.flatten(schema["items"]).get("xml", {}) if repeats else xml
        type_ = self.type(prop, schema, sent=sent, required=required)
        is_text = type_.annotation == "str"
        if is_text and (known := docstrings.known_values(schema)):
            type_ = Type(self._open_literal(known, owner, name), type_.kind)
        return PythonField(
            name,
            identifier(name),
            type_,
            required,
            str(schema.get("description", "")),
            secret=is_secret(self._document, schema),
            constant=scalars.constant(schema, sent=sent, required=required),
            sends_null=sends_null,
            read_only=read_only,
            write_only=bool(schema.get("writeOnly")) and Marks(schema).verdict is None,
            xml=None if sent else named.get("name"),
            xml_repeats=repeats and not sent,
            remarks=docstrings.remarks(schema, sent=sent),
            known=tuple(docstrings.known_values(schema)) if name == "status" else (),
            warns=sent and bool(schema.get("deprecated")),
            error=Marks(schema).error_class or PythonField.error,
            is_phone=sent and is_text and Marks(schema).kind == "phone",
            is_wording=is_text and name in _SHOWN_IN_MESSAGES,
        )

    def type(
        self, prop: PropertyProtocol, schema: Json, *, sent: bool, required: bool = False
    ) -> Type:
        schema = self._document.flatten(schema)
        if isinstance(prop, properties.UnionProperty):
            return self._aliased(self.union(prop, schema, sent=sent), schema.get("title"), sent)
        if isinstance(prop, properties.ListProperty):
            return self._list(prop, schema, sent)
        if not isinstance(prop, properties.ModelProperty):
            return Type(*scalars.scalar(prop, schema, sent=sent, required=required))
        if not schema.get("properties"):
            return Type("dict[str, Any]", "wire.FreeObject()")
        name = str(prop.class_info.name)
        if shape_of(first := self._schemas.setdefault(name, schema)) != shape_of(schema):
            raise self._unmerged(schema, first)
        if (name, sent) not in self._uses and name not in self._unfinished:
            self._define(prop, schema, sent)
        return Type(name, call("wire.Object", self._reference(name)), (name,))

    def members(self, prop: PropertyProtocol, schema: Json) -> list[tuple[PropertyProtocol, Json]]:
        """Return each member of a union with its schema. Anything else is a union of one."""
        schema = self._document.flatten(schema)
        if not isinstance(prop, properties.UnionProperty):
            return [(prop, schema)]
        parsed = [p for p in prop.inner_properties if not isinstance(p, properties.NoneProperty)]
        schemas = [member.schema for member in unions.members_of(self._document, schema)]
        if len(parsed) != len(schemas):
            raise InputError(
                f"the union at {self._place_of(schema)} has two members of one type; "
                "replace them with one that allows both"
            )
        return list(zip(parsed, schemas, strict=True))

    def union(
        self, prop: PropertyProtocol, schema: Json, *, sent: bool, returned: list[int] | None = None
    ) -> Type:
        """Return the type of a flattened union. A method may have `returned` only some members."""
        parsed = self.members(prop, schema)
        members = unions.members_of(self._document, schema)
        kept = range(len(members)) if returned is None else returned
        if not sent:
            unions.require_distinct(self._document, members, [members[index] for index in kept])
        types = [self.type(*parsed[index], sent=sent) for index in kept]
        first, models = types[0], tuple(name for t in types for name in t.models)
        if len(members) == 2 and len(models) == 2 and _is_list_of_one(self._document, *members):
            reference = self._reference(first.annotation)
            return Type(first.annotation, call("wire.OneOrList", reference), first.models)
        if len(types) > 1:
            tag, by_tag = self._document.tagged([members[index].schema for index in kept])
            for value, member in zip(by_tag, types, strict=False):
                self.tell_apart(member.annotation, {str(tag): value})

        kinds = [type_.kind for type_ in types]
        objects = [position for position, index in enumerate(kept) if members[index].fields]
        for position in objects:
            signs = unions.signs_of(members, members[kept[position]])
            if len(objects) > 1 or signs.tags:
                kinds[position] = call(
                    "wire.Form",
                    self._reference(types[position].annotation),
                    required=literal(signs.required or None),
                    tags=literal(signs.tags or None),
                )
        annotation = " | ".join(dict.fromkeys(type_.annotation for type_ in types))
        kind = call("wire.OneOf", *kinds) if len(kinds) > 1 else kinds[0]
        return Type(annotation, kind, models, tuple(types))

    def _aliased(self, union: Type, title: str | None, sent: bool) -> Type:
        if title is None or len(union.members) < 2:
            return union
        name = ClassName(title, "Field")
        if sent or name not in self.aliases:
            self.aliases[name] = union
        return Type(name, union.kind, union.models)

    def tell_apart(self, name: str, tags: dict[str, str]) -> None:
        """Let a class read only objects with these values, so that it takes no other's."""
        fields = self.classes[name].fields if name in self.classes else []
        for index, member in enumerate(fields):
            if (value := tags.get(member.name)) is not None:
                fields[index] = replace(member, type=Type(*scalars.fixed(value)), constant=value)

    def _open_literal(self, values: list[str], owner: str, name: str) -> str:
        """Return the type of a string whose known values editors complete. A long one is named."""
        if len(values) <= docstrings.MOST_VALUES_LISTED:
            return f"Literal[{', '.join(map(repr, values))}] | str"
        stem = pascal_case(identifier(name))
        names = chain([stem, owner + stem], (f"{owner}{stem}{number}" for number in count(2)))
        taken = {*self.known.values(), *self._engine.models}
        free = next(f"{name}Str" for name in names if f"{name}Str" not in taken)
        return self.known.setdefault(tuple(sorted(values)), free)

    def _list(self, prop: properties.ListProperty, schema: Json, sent: bool) -> Type:
        items = self._document.flatten(schema.get("items", {}))
        item = self.type(prop.inner_property, items, sent=sent)
        if unions.is_nullable(self._document, items) and item.annotation != "Any":
            or_null = call("wire.OneOf", item.kind, "wire.Null()")
            item = Type(f"{item.annotation} | None", or_null, item.models)
        limits = schema if sent else {}
        tag = items.get("xml", {}).get("name", prop.name.get_untrusted_value())
        kind = call(
            "wire.Array",
            item.kind,
            min_items=literal(limits.get("minItems") or None),
            max_items=literal(limits.get("maxItems")),
            only_first=self._only_first(item, limits),
            xml_item=repr(tag) if schema.get("xml", {}).get("wrapped") else None,
        )
        if not sent:
            return Type(f"list[{item.annotation}]", kind, item.models)
        # A member of a union can be given as a dict, if a fixed field says which it is.
        fields = (
            f for name in item.models if name in self.classes for f in self.classes[name].fields
        )
        takes_dicts = len(item.models) > 1 and any(f.constant for f in fields)
        or_dict = " | Mapping[str, Any]" if takes_dicts else ""
        return Type(f"Sequence[{item.annotation}{or_dict}]", kind, item.models)

    def _only_first(self, union: Type, array: Json) -> str | None:
        if (tag := Marks(array).only_first) is None:
            return None
        for name in union.models:
            if any(member.constant == tag for member in self.classes[name].fields):
                return name
        raise InputError(
            f"at {self._place_of(array)}, {ONLY_FIRST} names {tag}, which is no member of the "
            "union; correct it"
        )

    def _define(self, prop: properties.ModelProperty, schema: Json, sent: bool) -> None:
        name = str(prop.class_info.name)
        if name in self._engine.reserved:
            raise InputError(
                f"the name {name} is taken; give {self._place_of(schema)} another `title`"
            )
        self._unfinished.add(name)
        fields = self.fields(prop, schema, sent=sent, owner=name)
        self._unfinished.remove(name)
        self._uses.add((name, sent))
        if not sent and (name, True) in self._uses:
            return  # Only a class that is sent checks its values, so that use decides.
        description = schema.get("description", "")
        if schema.get("deprecated"):
            description = f"{description} {docstrings.DEPRECATED}".strip()
        xml_root = schema.get("xml", {}).get("name")
        bases = self.classes[name].bases if name in self.classes else set()
        self.classes[name] = ModelClass(
            name, schema, description, xml_root, sent, sent, bases, fields
        )

    def _reference(self, name: str) -> str:
        return f"lambda: {name}" if name in self._unfinished else name

    def _place_of(self, schema: Json) -> str:
        return unions.place_of(self._document, schema)

    def _unmerged(self, *schemas: Json) -> InputError:
        """The parser has lost fields of one of these. Name the allOf that gives them."""
        holder = self._place_of(schemas[0])
        above: list[SchemaNode] = []
        for node in all_fields(self._document):
            above = [*above[: len(node.path)], node]
            written = ((n, self._document.at(n.location) or {}) for n in above)
            if node.facts in schemas and (joins := [n for n, s in written if "allOf" in s]):
                holder = joins[-1].target
                break
        return InputError(
            f"the `allOf` at {holder} cannot be joined, as a part of it redefines an object of "
            "another's, or is an allOf itself; replace it with one schema that has all the fields"
        )


def _is_list_of_one(document: Document, single: unions.Member, other: unions.Member) -> bool:
    """Whether a union is an object, or that object in a list that can hold no more."""
    item = document.flatten(other.schema.get("items", {}))
    return bool(single.fields) and item == single.schema and other.schema.get("maxItems") == 1


def repeated_attribute(fields: list[PythonField]) -> str | None:
    names = [field.attribute for field in fields]
    return next((name for name in names if names.count(name) > 1), None)


def shape_of(schema: Json) -> tuple[Json, set[str]]:
    """Return what two schemas must share to be one class."""
    return schema.get("properties", {}), set(schema.get("required", []))
