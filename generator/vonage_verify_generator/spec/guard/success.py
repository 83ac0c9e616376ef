"""A failure never returns as a success."""

from collections.abc import Iterator

from vonage_verify_contract.documents.extensions import (
    ERROR_CLASSES,
    METHODS,
    STRICT,
    MethodOptions,
    OperationMarks,
    RootMarks,
)
from vonage_verify_contract.documents.openapi import Document, Json, PathOperation

from ..fields import SchemaNode, methods_of
from .findings import Api, Finding, option_target, remove, update
from .messages import is_plain_read

_SUCCESS = {"v1": "0", "v2": "completed"}
_REPORTING = {"v1": ("start", "check", "control"), "v2": ("check",)}


def one_success(api: Api) -> Iterator[Finding]:
    for operation in api.document.operations:
        role = api.role(operation)
        is_known = role in _REPORTING[api.version]
        replies = [f for f in api.fields_of(operation) if f.place.startswith("reply")]
        has_status = any(f.name == "status" and len(f.path) <= 2 for f in replies)
        is_new = not role and not OperationMarks(operation).methods
        if is_known or (has_status and (api.is_check(operation) or api.version == "v1")):
            yield from _in_operation(api, operation, replies, is_known)
        elif not role and api.codes(operation):
            yield from _in_possible_check(api, operation, replies, "takes a code", "")
        elif is_new and "requestBody" in operation.data:
            otherwise = f". If not, name its method with `{METHODS}`"
            yield from _in_possible_check(
                api, operation, replies, "is new, takes a body", otherwise
            )


def _in_possible_check(
    api: Api, operation: PathOperation, replies: list[SchemaNode], why: str, otherwise: str
) -> Iterator[Finding]:
    methods = methods_of(operation).values()
    forms = [form for options in methods for form in _returned(api.document, replies, options)]
    unjudged = [form for form in forms if not _has_verdict(api, form)]
    for form in unjudged:
        if api.is_check(operation) and len(unjudged) < len(forms):
            fix = f"if it is a failure, {remove(form.entry)}. Otherwise give it a verdict too"
            yield Finding(form, "it would return with no verdict, though the check has one", fix)
            continue
        if form.schema is None:
            fix = "if it is a check, make sure that only a right code gets this status"
        else:
            verdict = f"properties: {{FIELD: {{enum: [VALUE], {STRICT}: true}}}}"
            fix = f"if it is a check, {update(form.target, f'{{required: [FIELD], {verdict}}}')}, "
            fix += "where FIELD has only VALUE on success"
        if form.schema is not None or otherwise:
            message = f"the call {why}, and would return whatever this says"
            yield Finding(form, message, fix + otherwise, is_certain=False)


def _has_verdict(api: Api, form: SchemaNode) -> bool:
    required = [
        field for field in api.within(form) if field.required and "[]" not in field.path[-1]
    ]
    holders = [field for field in required if not field.facts.get("nullable")]
    is_here = any(field.marks.verdict is not None for field in required)
    return is_here or any(_has_verdict(api, holder) for holder in holders)


def _in_operation(
    api: Api, operation: PathOperation, replies: list[SchemaNode], is_known: bool
) -> Iterator[Finding]:
    is_lookup = not is_known and is_plain_read(api, operation)
    if api.version == "v1" and not RootMarks(api.document).error_classes.get("status"):
        fix = update("$", f"{ERROR_CLASSES}: {{status: {{'16': InvalidCodeError}}}}")
        fix += ", and likewise for each other status"
        yield Finding("every call", "a numbered status would not raise its error", fix)
    for name, options in methods_of(operation).items():
        other_results = [*(["items"] if options.items else []), *options.styles]
        for option in [] if is_lookup else other_results:
            fix = remove(option_target(operation, name, option))
            yield Finding(operation.id, "it would return without reading its status", fix)
        for form in _returned(api.document, replies, options):
            fields = (
                f for f in replies if (f.place, f.path) == (form.place, (*form.path, "status"))
            )
            status = next(fields, None)
            if is_lookup:
                yield from _in_record(form, status)
            else:
                yield from _in_outcome(form, status, _SUCCESS[api.version] if is_known else None)


def _returned(
    document: Document, replies: list[SchemaNode], options: MethodOptions
) -> Iterator[SchemaNode]:
    """Yield each form of a 2xx reply that the method would return."""
    bodies = [field for field in replies if not field.path]
    for body in bodies:
        members = [f for f in replies if f.is_member and (f.place, len(f.path)) == (body.place, 1)]
        forms = members or [body]
        returned = returned_members(document, [form.facts for form in forms], options)
        yield from (forms[index] for index in returned) if body.schema is not None else [body]


def returned_members(document: Document, members: list[Json], options: MethodOptions) -> list[int]:
    """Return the positions of the members of a reply that a method takes as its results."""
    marker = RootMarks(document).error_field
    results = [i for i, m in enumerate(members) if marker not in m.get("properties", {})]
    title = options.returns
    return [i for i in results or range(len(members)) if title in (None, members[i].get("title"))]


def _in_outcome(
    form: SchemaNode, status: SchemaNode | None, wanted: str | None
) -> Iterator[Finding]:
    """`wanted` is the status that means success. Only a call that we know has one."""
    value = repr(wanted) if wanted else "VALUE"
    where = "" if wanted else ", where VALUE means success"
    is_object = form.facts.get("type", "object") == "object" and form.schema is not None
    if status is None or not is_object or Document.alternatives(form.facts):
        fix = f"if it is a failure, {remove(form.entry)}"
        if is_object and not Document.alternatives(form.facts):
            field = f"status: {{type: string, enum: [{value}], {STRICT}: true}}"
            describe = update(form.target, f"{{required: [status], properties: {{{field}}}}}")
            fix = f"{fix}. Otherwise {describe}{where}" if form.is_member else describe + where
        yield Finding(form, "it would return as a success, with no status to say so", fix)
        return
    listed = status.facts.get("enum") or status.marks.extensible_enum
    if form.is_member and wanted and listed and wanted not in listed:
        yield Finding(form, "it is a failure, and would return as a success", remove(form.entry))
        return
    if not status.required:
        fix = update(form.target, "required: [status]")
        yield Finding(status, "a reply without it would return as a success", fix)
    if status.facts.get("nullable"):
        fix = update(status.target, "nullable: false")
        yield Finding(status, "null would return as a success", fix)
    verdict = status.marks.verdict
    if verdict is None or wanted not in (None, verdict) or Document.alternatives(status.facts):
        message = f"a value other than {wanted or 'its one success'} would return as a success"
        yield Finding(status, message, _only_value(status, value) + where)


def _only_value(status: SchemaNode, value: str) -> str:
    """An update only adds to a list, so the values that are there are removed first."""
    lists = [key for key in ("enum", "anyOf", "oneOf") if key in status.facts]
    keywords = f"enum: [{value}], {STRICT}: true"
    if "type" not in status.facts:
        keywords = f"type: string, {keywords}"
    actions = [remove(f"{status.target}.{key}") for key in lists]
    return ", and ".join([*actions, update(status.target, f"{{{keywords}}}")])


def _in_record(form: SchemaNode, status: SchemaNode | None) -> Iterator[Finding]:
    """A lookup's status is a word, and the runtime raises on a number. So it must be there."""
    if status and not status.required:
        fix = update(form.target, "required: [status]")
        yield Finding(status, "a reply without it would return as a record", fix)
    elif not form.facts.get("required"):
        fix = f"{update(form.target, 'required: [FIELD]')}, where FIELD is always in it"
        if not form.facts.get("properties"):
            fix = remove(form.entry)
        yield Finding(form, "an empty reply would return as a record", fix)
    if status and status.facts.get("nullable"):
        fix = update(status.target, "nullable: false")
        yield Finding(status, "null would return as a record", fix)
