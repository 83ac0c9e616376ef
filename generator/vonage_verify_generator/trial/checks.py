"""What must hold when a method is called. `contract` is the judge of what it sends."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import httpx

from vonage_verify_contract.checking.requests import path_mismatches, read_request
from vonage_verify_contract.documents.endpoints import Endpoint
from vonage_verify_contract.documents.extensions import MethodOptions
from vonage_verify_contract.documents.openapi import Document, Json

from ..spec.fields import operation_fields
from ..spec.guard.success import returned_members
from ..spec.keywords import CREDENTIAL_KINDS
from .calls import API_SECRET, PHONE, Answer, Call, Caller, Sample
from .samples import SECRET, NoSampleError, Sampler, wrong_verdicts


class TrialError(Exception):
    """The method is wrong. The text follows its name."""


def try_method(caller: Caller) -> None:
    endpoint = caller.endpoint
    samples, cause = [], "no sample fits its request"
    for sample in _requests(endpoint, caller.method.options):
        call = caller.call(sample, _echo)
        # The client may be stricter than the documents, as it is with ids and numbers.
        if not call.requests and isinstance(call.error, caller.package.errors.ApiError):
            cause = f"the client refused its sample ({call.error})"
            continue
        _check_request(caller, sample, call)
        _check_secrecy(call)
        samples.append(sample)
    if not samples:
        raise NoSampleError(cause)
    if not endpoint.marks.safe_to_repeat:
        for answer in (_hang_up, _replying(500, None)):
            if len(caller.call(samples[0], answer).requests) > 1:
                raise TrialError("sent its request again, though it may have been acted on")
    for status, schema, reply in _replies(endpoint, caller.method.options):
        _check_reply(caller, samples[0], status, schema, reply)


def _requests(endpoint: Endpoint, options: MethodOptions) -> Iterator[Sample]:
    """Yield the least and the most that can be sent, with each member of a union in turn."""
    fields = operation_fields(endpoint.document, endpoint.operation)
    unions = [len(Document.alternatives(field.facts)) for field in fields if field.is_sent]
    schemas = {place: endpoint.parameters(place) for place in ("path", "query", "header")}
    for media in list(endpoint.body_content.values())[:1]:
        schemas["body"] = media.get("schema", {})
    found: list[Sample] = []
    failure = None
    for is_full, choice in product((False, True), range(max([1, *unions]))):
        sampler = Sampler(endpoint.document, is_request=True, is_full=is_full, choice=choice)
        try:
            found.append({p: _as_method(sampler, s, options) for p, s in schemas.items()})
        except NoSampleError as error:
            failure = error
    if failure and not found:
        raise failure
    yield from (sample for index, sample in enumerate(found) if sample not in found[:index])


def _as_method(sampler: Sampler, schema: Json, options: MethodOptions) -> Json:
    """A method can require more than its operation does, and offer less."""
    schema = sampler.document.flatten(schema)
    if members := Document.alternatives(schema):
        chosen = _as_method(sampler, members[sampler.choice % len(members)], options)
        if not sampler.fits(schema, chosen):
            raise NoSampleError("no sample fits one form of its body alone")
        return chosen
    fields = {n: m for n, m in schema.get("properties", {}).items() if n not in options.omit}
    required = [name for name in schema.get("required", []) if name in fields]
    required += [name for name in options.positional if name in fields]
    values: Json = sampler.sample(schema | {"properties": fields, "required": required})
    return values


def _check_request(caller: Caller, sample: Sample, call: Call) -> None:
    endpoint, errors, options = caller.endpoint, caller.package.errors, caller.method.options
    if not isinstance(call.error, errors.VerifyError) or len(call.requests) != 1:
        raise TrialError(f"made {len(call.requests)} requests and raised {call.error!r}")
    [request] = call.requests
    takes_none = endpoint.document.has_security and not endpoint.schemes & {*CREDENTIAL_KINDS}
    if ("authorization" in request.headers) == bool(takes_none or options.follow):
        raise TrialError("sent credentials that the operation does not take, or lacked them")
    if options.follow:
        return
    in_path = endpoint.match(request.url.path)
    if in_path is None or request.method not in endpoint.methods:
        raise TrialError(f"sent {request.method} {request.url.path}, which is not its route")
    query, media_type = request.url.params.multi_items(), request.headers.get("content-type", "")
    reading = read_request(endpoint, query, media_type, request.content)
    for mismatch in (*path_mismatches(endpoint, in_path), *reading.mismatches):
        if mismatch.field not in options.omit:
            raise TrialError(f"sent a request in which {mismatch}")
    sent = {"path": in_path, "query": reading.values, "header": request.headers}
    for place, values in sample.items():
        for name in _lost(values, sent.get(place, reading.values)):
            raise TrialError(f"did not send {name} as it should")


def _lost(given: Any, sent: Any) -> Iterator[str]:
    """Yield each field that did not arrive, and each phone number that was not tidied."""
    for name, value in given.items() if isinstance(given, dict) else enumerate(given):
        if (isinstance(given, dict) and name not in sent) or (
            value == PHONE and sent[name] != PHONE
        ):
            yield str(name)
        elif isinstance(value, dict | list):
            yield from (f"{name}.{inner}" for inner in _lost(value, sent[name]))


def _check_secrecy(call: Call) -> None:
    for place, text in call.shown.items():
        if SECRET in text or API_SECRET in text:
            raise TrialError(f"showed a secret in its {place}")


def _replies(endpoint: Endpoint, options: MethodOptions) -> Iterator[tuple[int, Json, Any]]:
    """Yield the least and the most that each kind of success can say."""
    document = endpoint.document
    for status in endpoint.operation.data["responses"]:
        if not status.startswith("2"):
            continue
        code = int(status) if status.isdigit() else 200
        if not (content := endpoint.reply_content(str(code))):
            yield code, {}, None
            continue
        schema = document.flatten(next(iter(content.values())).get("schema", {}))
        members = [document.flatten(member) for member in document.alternatives(schema) or [schema]]
        for index in returned_members(document, members, options):
            for is_full in (False, True):
                sampler = Sampler(document, is_request=False, is_full=is_full)
                yield code, members[index], sampler.sample(members[index])


def _check_reply(caller: Caller, sample: Sample, status: int, schema: Json, reply: Any) -> None:
    asked = {name: value for values in sample.values() for name, value in values.items()}
    if isinstance(reply, dict) and "request_id" in reply.keys() & asked.keys():
        reply["request_id"] = asked["request_id"]
    call = caller.call(sample, _replying(status, reply))
    if call.error:
        raise TrialError(f"raised {call.error!r} at a good reply")
    if asked.get("request_id") != SECRET:  # The reply must repeat that, marked or not.
        _check_secrecy(call)
    for wrong in wrong_verdicts(caller.endpoint.document, schema, reply):
        error = caller.call(sample, _replying(status, wrong)).error
        if not isinstance(error, caller.package.errors.VerifyError):
            raise TrialError(f"did not raise at a reply of {wrong}")


def _replying(status: int, body: Any) -> Answer:
    return lambda request: httpx.Response(status, json=body)


def _echo(request: httpx.Request) -> httpx.Response:
    """Refuse a request, and quote its secrets back, as a careless service might."""
    quoted = [request.content.decode(), *request.headers.values()]
    if request.headers.get("authorization", "").startswith("Basic"):
        quoted.append(API_SECRET)
    return httpx.Response(400, json={"title": "Refused", "detail": " ".join(quoted)})


def _hang_up(request: httpx.Request) -> httpx.Response:
    raise httpx.ReadError("The connection was lost.")
