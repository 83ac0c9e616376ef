"""The `vonage-verify-client` command, for an application's own repository."""

import argparse
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from vonage_verify_contract.documents.application import COMMAND, TABLE, find_application
from vonage_verify_contract.documents.endpoints import VERSIONS
from vonage_verify_contract.errors import InputError

from .output.copies import check_copy
from .output.progress import run, say
from .project import Project


def main(argv: list[str] | None = None) -> int:
    arguments = _parser().parse_args(argv)
    command = {"cassettes": _cassettes, "probe": _probe}.get(arguments.command, _copy)
    return run(partial(command, arguments), writes=arguments.command in ("vendor", "update-spec"))


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog=COMMAND, description=f"Look after the client that {TABLE} in pyproject.toml describes."
    )
    release = Project().metadata()["version"]
    parser.add_argument("--version", action="version", version=f"{COMMAND} {release}")
    commands = parser.add_subparsers(dest="command", required=True)

    def add(name: str, does: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=does, description=does)

    vendor = add("vendor", "Generate the client into the application, and report what changed.")
    update = add("update-spec", "Import new OpenAPI documents into `specs`, and then vendor.")
    for version in VERSIONS:
        update.add_argument(f"--{version}", metavar="FILE", help=f"a download of {version}'s")
    add_gate_options(vendor, update)
    add("check", "Fail if the copy was edited, or is out of date.")
    cassettes = add("cassettes", "Fail if recorded traffic drifts from the documents.")
    cassettes.add_argument("paths", nargs="+", metavar="PATH", help="a cassette, HAR or folder")
    cassettes.add_argument(
        "--host",
        action="append",
        default=[],
        help="another host that stands for Verify, such as a proxy's; may be repeated",
    )
    probe = add("probe", "Fail if the service's answers have changed. It sends no message.")
    probe.add_argument("--record", metavar="FILE", help="keep the answers as a scrubbed cassette")
    return parser


def add_gate_options(*parsers: argparse.ArgumentParser) -> None:
    for parser in parsers:
        parser.add_argument("--dry-run", action="store_true", help="report, and write nothing")
        parser.add_argument(
            "--fail-on",
            choices=("breaking", "change"),
            help="exit with 1, and write nothing, if the report has such a line",
        )


def downloads_in(arguments: argparse.Namespace) -> dict[str, Path]:
    return {v: Path(path).expanduser() for v in VERSIONS if (path := getattr(arguments, v, None))}


@contextmanager
def _needing(extra: str) -> Iterator[None]:
    try:
        yield
    except ModuleNotFoundError as error:
        raise InputError(
            f"this command needs the `{extra}` extra, as {error.name} is missing. "
            f"Install '{COMMAND}[{extra}]' from where you installed this."
        ) from None


def _cassettes(arguments: argparse.Namespace) -> None:
    with _needing("mock"):
        from vonage_verify_contract.recordings.verdicts import check_recordings
    report = check_recordings([Path(path).expanduser() for path in arguments.paths], arguments.host)
    say(*report.lines())
    if failure := report.failure:
        raise InputError(failure)


def _probe(arguments: argparse.Namespace) -> int:
    with _needing("mock"):
        from .probe.run import probe
    return probe(Path(arguments.record).expanduser() if arguments.record else None)


def _copy(arguments: argparse.Namespace) -> None:
    application = find_application()
    if application is None:
        raise InputError(
            f"no pyproject.toml in {Path.cwd()} or above it has our table. Add it, with the "
            f'folder for the client:\n\n{TABLE}\nvendor = "shop/verify"\n'
        )
    project, downloads = Project(application=application), downloads_in(arguments)
    if arguments.command == "update-spec":
        if not downloads:
            raise InputError("name the download: --v1 FILE, --v2 FILE, or both")
        for version in downloads.keys() - set(project.apis):
            raise InputError(f"--{version} was given, but `apis` of {TABLE} leaves {version} out.")
        if application.specs is None and not arguments.dry_run:
            raise InputError(f'add specs = "verify/specs" to {TABLE}, to say where specs are kept.')
    project.check_folders(creates_specs=bool(downloads))
    if arguments.command == "check":
        check_copy(project, application.vendor)
        return
    with _needing("generator"):
        from .output.gate import Gate
        from .output.vendor import vendor_afresh
    gate = Gate(arguments.dry_run, arguments.fail_on)
    vendor_afresh(project, application.vendor, downloads, gate)


if __name__ == "__main__":
    sys.exit(main())
