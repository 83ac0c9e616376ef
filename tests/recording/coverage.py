"""Which documented outcomes of each operation some exchanges have shown."""

from collections.abc import Iterable
from typing import NamedTuple

from tests.support.documents import ENDPOINTS
from vonage_verify_contract.checking.drifts import RecordedCall
from vonage_verify_contract.documents.endpoints import Endpoint


class Outcome(NamedTuple):
    http_status: int
    v1_status: str | None

    def __str__(self) -> str:
        return str(self.http_status) if self.v1_status is None else f"s{self.v1_status}"


def documented_outcomes(endpoint: Endpoint) -> list[Outcome]:
    outcomes = []
    for code in sorted(filter(str.isdigit, endpoint.operation.data["responses"])):
        if endpoint.version == "v1" and code == "200":
            outcomes += [Outcome(200, status) for status in _v1_statuses(endpoint)]
        else:
            outcomes.append(Outcome(int(code), None))
    return outcomes


def _v1_statuses(endpoint: Endpoint) -> list[str]:
    document, statuses = endpoint.document, {"0"}
    for media in (endpoint.reply_content("200") or {}).values():
        for member in document.alternatives(document.flatten(media["schema"])):
            status = document.flatten(member).get("properties", {}).get("status", {})
            statuses.update(filter(str.isdigit, status.get("x-extensible-enum", [])))
    return sorted(statuses, key=int)


def coverage(calls: Iterable[RecordedCall]) -> dict[str, dict[Outcome, bool]]:
    seen = {
        (call.endpoint.id, Outcome(call.exchange.status, call.exchange.v1_status))
        for call in calls
        if call.endpoint
    }
    return {e.id: {o: (e.id, o) in seen for o in documented_outcomes(e)} for e in ENDPOINTS}


def table(covered: dict[str, dict[Outcome, bool]]) -> str:
    width = max(map(len, covered))
    lines = [f"{'operation':{width}}  documented statuses (s: in a v1 body; [ ]: not exercised)"]
    for name, outcomes in covered.items():
        cells = (f"{outcome}" if seen else f"[{outcome}]" for outcome, seen in outcomes.items())
        lines.append(f"{name:{width}}  {' '.join(f'{cell:>4}' for cell in cells)}")
    pairs = [seen for outcomes in covered.values() for seen in outcomes.values()]
    return "\n".join([*lines, f"{sum(pairs)} of {len(pairs)} pairs are exercised."])
