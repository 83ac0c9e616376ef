"""The commands behind the make targets."""

import argparse
import sys
from functools import partial
from pathlib import Path

from vonage_verify_contract.documents.endpoints import VERSIONS
from vonage_verify_contract.errors import InputError

from .command import add_gate_options, downloads_in
from .output.gate import Gate
from .output.progress import run
from .output.regenerate import check_up_to_date, regenerate
from .output.vendor import vendor_generated
from .project import Project
from .report.snapshot import check_snapshot, write_snapshot


def main(argv: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m vonage_verify_generator")
    parser.add_argument("--root", type=Path, default=Project().root, help="the checkout")
    commands = parser.add_subparsers(dest="command", required=True)
    for name in ("regenerate", "check", "api-snapshot"):
        commands.add_parser(name)
    update = commands.add_parser("update-spec")
    for version in VERSIONS:
        update.add_argument(f"--{version}", default="")
    vendor = commands.add_parser("vendor")
    vendor.add_argument("destination")
    add_gate_options(update, vendor)
    arguments = parser.parse_args(argv)
    writes = arguments.command != "check"
    return run(partial(_run, Project(arguments.root), arguments), writes=writes)


def _run(project: Project, arguments: argparse.Namespace) -> None:
    match arguments.command:
        case "regenerate":
            regenerate(project, {})
        case "update-spec":
            if not (paths := downloads_in(arguments)):
                raise InputError("name the download: make update-spec V1=path, or V2=path")
            regenerate(project, paths, Gate(arguments.dry_run, arguments.fail_on))
        case "check":
            check_up_to_date(project)
            check_snapshot(project)
        case "api-snapshot":
            write_snapshot(project)
        case _:
            if not arguments.destination:
                raise InputError("name the folder: make vendor DEST=path/to/any_name")
            gate = Gate(arguments.dry_run, arguments.fail_on)
            vendor_generated(project, Path(arguments.destination), gate)


if __name__ == "__main__":
    sys.exit(main())
