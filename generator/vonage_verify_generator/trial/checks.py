"""What must hold when a method is called. `contract` is the judge of what it sends."""

import logging.handlers
from collections.abc import Iterable, Iterator
from functools import cache, reduce
from types import ModuleType
from typing import Any

import httpx
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import rsa

from vonage_verify_contract.checking.requests import path_mismatches, read_request
from vonage_verify_contract.documents.endpoints import Endpoint
from vonage_verify_contract.documents.openapi import Document, Json

from ..emit.methods import Method
from ..emit.models import shape_of
from ..emit.plan import ApiPlan
from ..offline import Answer, OfflineCall, call_offline
from ..spec.keywords import CREDENTIAL_KINDS
from .samples import (
    PHONE,
    SECRET,
    NoSampleError,
    RequestSample,
    SampledObject,
    Sampler,
    reply_samples,
    request_samples,
    wrong_verdicts,
)

_API_SECRET = "planted-api-secret"
_ORIGIN = "http://localhost"


class TrialError(Exception):
    """The method is wrong. The text follows its name."""


def client_settings(endpoint: Endpoint) -> dict[str, str]:
    """Return the settings of a client that may make this call."""
    if "bearer" in endpoint.schemes and "basic" not in endpoint.schemes:
        return {"application_id": "application", "private_key": _private_key(), "base_url": _ORIGIN}
    return {"api_key": "key", "api_secret": _API_SECRET, "base_url": _ORIGIN}


class MethodTrial:
    """Calls one method of a new client with samples, and answers it from memory."""

    def __init__(
        self, package: ModuleType, document: Document, plan: ApiPlan, method: Method
    ) -> None:
        self._errors = package.errors
        self._module = getattr(package, plan.version)
        self._endpoint = Endpoint(plan.version, document, method.operation)
        self._method = method
        self._classes = plan.classes
        self._sampler = Sampler(document, is_request=True, is_full=False)
        self._log = logging.handlers.BufferingHandler(capacity=1000)
        logger = logging.getLogger(package.__name__)
        logger.handlers, logger.propagate = [self._log], False
        logger.setLevel(logging.DEBUG)

    def run(self) -> None:
        """Raise TrialError if the method is wrong, or NoSampleError if it cannot be tried."""
        sent, cause = [], "no sample fits its request"
        for sample in request_samples(self._endpoint, self._method.options):
            call = self._call(sample, _echo)
            if isinstance(call.error, TrialError):
                raise call.error
            # The client may be stricter than the documents, as it is with ids and numbers.
            if not call.requests and isinstance(call.error, self._errors.ApiError):
                cause = f"the client refused its sample ({call.error})"
                continue
            self._check_request(sample, call)
            self._check_secrecy(call)
            sent.append(sample)
        if not sent:
            raise NoSampleError(cause)
        if not self._endpoint.marks.safe_to_repeat:
            for answer in (_hang_up, _replying(500, None)):
                if len(self._call(sent[0], answer).requests) > 1:
                    raise TrialError("sent its request again, though it may have been acted on")
        for status, schema, reply in reply_samples(self._endpoint, self._method.options):
            self._check_reply(sent[0], status, schema, reply)

    def _call(self, sample: RequestSample, answer: Answer) -> OfflineCall:
        def call_method(client: Any) -> Any:
            method = reduce(getattr, self._method.qualified_name.split("."), client)
            return method(**self._arguments(sample))

        self._log.flush()
        settings = client_settings(self._endpoint)
        return call_offline(self._module.Client, call_method, answer, **settings)

    def _arguments(self, sample: RequestSample) -> dict[str, Any]:
        """Turn wire values into a caller's, by reading them with the client's own tables."""
        if self._method.options.follow:
            return {str(self._method.subject): _ORIGIN}
        operation = getattr(self._module._operations, self._method.constant)
        tables = {"path": operation.segments, "query": operation.query, "header": operation.headers}
        if operation.bodies:
            tables["body"] = _best_fit(operation.bodies, sample["body"])
        taken = {argument.attribute for argument in self._method.arguments}
        arguments: dict[str, Any] = {}
        for place, table in tables.items():
            fields = [field for field in table.members if field.attribute in taken]
            arguments |= self._keywords(fields, sample[place])
        return arguments

    def _keywords(self, fields: Iterable[Any], sample: Any) -> dict[str, Any]:
        keywords = {}
        for field in (field for field in fields if field.name in sample):
            self._check_documented_values(field, sample.schema["properties"][field.name])
            keywords[field.attribute] = self._argument(field.kind, sample[field.name])
        return keywords

    def _argument(self, kind: Any, sample: Any) -> Any:
        if _is_model(sample):
            model = next(m for m in _models_in(kind) if self._is_class_for(m, sample))
            return model(**self._keywords(model._wire.members, sample))
        if isinstance(sample, list) and _holds_model(sample):
            return [self._argument(kind, item) for item in sample]
        return kind.decode(_as_typed(sample))

    def _is_class_for(self, model: type, sample: SampledObject) -> bool:
        planned = self._classes.get(model.__name__)
        return planned is not None and shape_of(planned.schema) == shape_of(sample.schema)

    def _check_documented_values(self, field: Any, schema: Json) -> None:
        schema = self._endpoint.document.flatten(schema)
        for value in self._sampler.documented_values(schema):
            try:
                field.kind.prepare(field.kind.decode(value), {})
            except ValueError as refusal:
                if self._sampler.fits(schema, value):
                    raise TrialError(
                        f"refused {value!r} as its {field.name} ({refusal}), though the document "
                        "gives that value; if it cannot be sent, remove it by overlay"
                    ) from None

    def _check_request(self, sample: RequestSample, call: OfflineCall) -> None:
        endpoint, options = self._endpoint, self._method.options
        if not isinstance(call.error, self._errors.VerifyError) or len(call.requests) != 1:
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
        query, media_type = request.url.params.multi_items(), request.headers.get("content-type")
        reading = read_request(endpoint, query, media_type or "", request.content)
        for mismatch in (*path_mismatches(endpoint, in_path), *reading.mismatches):
            if mismatch.field not in options.omit:
                raise TrialError(f"sent a request in which {mismatch}")
        arrived = {"path": in_path, "query": reading.values, "header": request.headers}
        for place, values in sample.items():
            for name in _lost(values, arrived.get(place, reading.values)):
                raise TrialError(f"did not send {name} as it should")

    def _check_secrecy(self, call: OfflineCall) -> None:
        shown = {
            "result": repr(call.result),
            "error": f"{call.error!r} {call.error}",
            "log": " ".join(record.getMessage() for record in self._log.buffer),
            "URL": repr(call.requests),
        }
        for place, text in shown.items():
            if SECRET in text or _API_SECRET in text:
                raise TrialError(f"showed a secret in its {place}")

    def _check_reply(self, sample: RequestSample, status: int, schema: Json, reply: Any) -> None:
        asked = {name: value for values in sample.values() for name, value in values.items()}
        if isinstance(reply, dict) and "request_id" in reply.keys() & asked.keys():
            reply["request_id"] = asked["request_id"]
        call = self._call(sample, _replying(status, reply))
        if call.error:
            raise TrialError(f"raised {call.error!r} at a good reply")
        returned = reply
        for key in self._method.options.items:
            returned = returned.get(key, returned)
        self._check_classes(call.result, returned)
        if asked.get("request_id") != SECRET:  # The reply must repeat that, marked or not.
            self._check_secrecy(call)
        for wrong in wrong_verdicts(self._endpoint.document, schema, reply):
            error = self._call(sample, _replying(status, wrong)).error
            if not isinstance(error, self._errors.VerifyError):
                raise TrialError(f"did not raise at a reply of {wrong}")

    def _check_classes(self, result: Any, sample: Any) -> None:
        """Each object must come back as the class of the schema that it was made from."""
        if isinstance(result, list) or isinstance(sample, list):
            for pair in zip(_as_list(result), _as_list(sample), strict=False):
                self._check_classes(*pair)
        elif _is_model(sample):
            if not self._is_class_for(type(result), sample):
                raise TrialError(f"read {sample} as {type(result).__name__}, which it is not")
            for field in result._wire.members:
                self._check_classes(getattr(result, field.attribute), sample.get(field.name))


def _is_model(sample: Any) -> bool:
    """An object that lists no fields stays a dict."""
    return isinstance(sample, SampledObject) and bool(sample.schema.get("properties"))


def _holds_model(sample: Any) -> bool:
    return any(map(_holds_model, sample)) if isinstance(sample, list) else _is_model(sample)


def _models_in(kind: Any) -> Iterator[Any]:
    """Yield the classes that a value of this kind, or an item of it, can be."""
    if hasattr(kind, "model"):
        yield kind.model
    for inner in [kind.item] if hasattr(kind, "item") else getattr(kind, "members", ()):
        yield from _models_in(inner)


def _as_list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _best_fit(bodies: tuple[Any, ...], values: Json) -> Any:
    def readable(body: Any) -> int:
        return sum(m.name in values and m.can_read(values[m.name]) for m in body.members)

    return max(bodies, key=readable)


def _as_typed(value: Any) -> Any:
    """Give each phone number as a person would, so that the client has to tidy it."""
    if isinstance(value, list):
        return [_as_typed(item) for item in value]
    return f"+{PHONE}" if value == PHONE else value


def _lost(given: Any, sent: Any) -> Iterator[str]:
    """Yield each field that did not arrive, and each phone number that was not tidied."""
    for name, value in given.items() if isinstance(given, dict) else enumerate(given):
        is_missing = isinstance(given, dict) and name not in sent
        if is_missing or (value == PHONE and sent[name] != PHONE):
            yield str(name)
        elif isinstance(value, dict | list):
            yield from (f"{name}.{inner}" for inner in _lost(value, sent[name]))


def _replying(status: int, body: Any) -> Answer:
    return lambda request: httpx.Response(status, json=body)


def _echo(request: httpx.Request) -> httpx.Response:
    """Refuse a request, and quote its secrets back, as a careless service might."""
    quoted = [request.content.decode(), *request.headers.values()]
    if request.headers.get("authorization", "").startswith("Basic"):
        quoted.append(_API_SECRET)
    return httpx.Response(400, json={"title": "Refused", "detail": " ".join(quoted)})


def _hang_up(request: httpx.Request) -> httpx.Response:
    raise httpx.ReadError("The connection was lost.")


@cache
def _private_key() -> str:
    key = rsa.generate_private_key(public_exponent=65537, key_size=2048)
    pem, pkcs8 = serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8
    return key.private_bytes(pem, pkcs8, serialization.NoEncryption()).decode()
