"""Show the report of an update, and decide whether the update is written."""

from dataclasses import dataclass

from vonage_verify_contract.errors import InputError

from ..report.compare import SAME, may_break
from .progress import say


@dataclass(frozen=True)
class Gate:
    dry_run: bool = False
    fail_on: str | None = None

    def admits(self, report: list[str], notices: list[str]) -> bool:
        say(*report, *notices)
        if self.fail_on == "change" and report != [SAME]:
            raise InputError("the report has a change, and `--fail-on change` was given.")
        if self.fail_on and may_break(report):
            raise InputError("the update may break a caller, and `--fail-on breaking` was given.")
        if self.dry_run:
            say("This was a dry run. Nothing was written.")
        return not self.dry_run


ALWAYS = Gate()
