"""The `vonage-verify-client` command.

It works on the application whose pyproject.toml has our table. The make targets give it `--root`,
and it then works on a checkout of this project. `--help` leaves out what only they use.
"""

import io
import signal
import sys
from argparse import SUPPRESS, ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from vonage_verify_contract.documents.application import COMMAND, TABLE, find_application
from vonage_verify_contract.documents.endpoints import VERSIONS
from vonage_verify_contract.errors import InputError

from .output import say
from .output.checking import check_copy
from .output.writing import Gate
from .project import Project


def main(argv: list[str] | None = None) -> int:
    arguments = _parser().parse_args(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A pipe on Windows has a code page, which may lack the letters of a path.
        sys.stdout.reconfigure(errors="backslashreplace")
    # So that a kill, like Ctrl-C, clears away temporary files.
    usual = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        return arguments.run(arguments) or 0
    except (InputError, OSError) as error:
        say(f"error: {error}", to=sys.stderr)
        if arguments.run not in (_check, _cassettes, _probe):
            say("Nothing was changed.", to=sys.stderr)
        return 1
    except KeyboardInterrupt:
        say("Interrupted.", to=sys.stderr)
        return 130
    finally:
        signal.signal(signal.SIGTERM, usual)


def _parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog=COMMAND, description="Keep a copy of the Vonage Verify client in your application."
    )
    release = Project().metadata()["version"]
    parser.add_argument("--version", action="version", version=f"{COMMAND} {release}")
    parser.add_argument("--root", type=Path, help=SUPPRESS)
    commands = parser.add_subparsers(metavar="COMMAND", required=True)

    def add(name: str, run: Callable[[Namespace], int | None], does: str = "") -> ArgumentParser:
        if does:
            command = commands.add_parser(name, help=does, description=does)
        else:
            command = commands.add_parser(name)
        command.set_defaults(run=run)
        return command

    init = add("init", _init, f"Add {TABLE} to pyproject.toml, and then vendor.")
    init.add_argument("folder", metavar="FOLDER", help="where the copy goes, as in src/shop/verify")
    init.add_argument(
        "--api", action="append", choices=VERSIONS, default=[], help="vendor only this API"
    )
    vendor = add("vendor", _vendor, "Generate the client into its folder, and report what changed.")
    vendor.add_argument("destination", nargs="?", help=SUPPRESS)
    update = add("update-spec", _update_spec, "Import new OpenAPI documents, and then vendor.")
    for version in VERSIONS:
        update.add_argument(f"--{version}", metavar="FILE", help=f"a download of {version}'s")
    for gated in (vendor, update):
        gated.add_argument("--dry-run", action="store_true", help="report, and write nothing")
        gated.add_argument(
            "--fail-on",
            choices=("breaking", "change"),
            help="exit with 1, and write nothing, if the report has such a line",
        )
    add("check", _check, "Fail if the copy was edited, or is out of date.")
    cassettes = add("cassettes", _cassettes, "Fail if recorded traffic drifts from the documents.")
    cassettes.add_argument("paths", nargs="+", metavar="PATH", help="a cassette, HAR or folder")
    cassettes.add_argument(
        "--host",
        action="append",
        default=[],
        help="another host that stands for Verify, such as a proxy's; may be repeated",
    )
    probe = add("probe", _probe, "Fail if the service's answers have changed. It sends no message.")
    probe.add_argument("--record", metavar="FILE", help="keep the answers as a scrubbed cassette")
    add("regenerate", _regenerate)
    add("api-snapshot", _api_snapshot)
    return parser


def _init(arguments: Namespace) -> None:
    with _needing("generator"):
        from .output.vendor import init
    init(arguments.folder, arguments.api)


def _vendor(arguments: Namespace) -> None:
    with _needing("generator"):
        from .output.vendor import vendor_afresh, vendor_generated
    gate = Gate(arguments.dry_run, arguments.fail_on)
    if arguments.root:
        if not arguments.destination:
            raise InputError("name the folder: make vendor DEST=path/to/any_name")
        vendor_generated(_checkout(arguments), Path(arguments.destination), gate)
    elif arguments.destination:
        raise InputError(f"`vendor` finds its folder in {TABLE}. `{COMMAND} init FOLDER` adds it.")
    else:
        vendor_afresh(_application(), {}, gate)


def _update_spec(arguments: Namespace) -> None:
    with _needing("generator"):
        from .output.regenerate import regenerate
        from .output.vendor import vendor_afresh
    gate = Gate(arguments.dry_run, arguments.fail_on)
    downloads = {v: Path(path).expanduser() for v in VERSIONS if (path := getattr(arguments, v))}
    if not downloads:
        how = "make update-spec V1=path, or V2=path" if arguments.root else "--v1 FILE or --v2 FILE"
        raise InputError(f"name the download: {how}")
    if arguments.root:
        regenerate(_checkout(arguments), downloads, gate)
    else:
        vendor_afresh(_application(), downloads, gate)


def _check(arguments: Namespace) -> None:
    if not arguments.root:
        check_copy(_application())
        return
    from .output.regenerate import check_up_to_date
    from .report.snapshot import check_snapshot

    check_up_to_date(_checkout(arguments))
    check_snapshot(_checkout(arguments))


def _regenerate(arguments: Namespace) -> None:
    project = _checkout(arguments)
    from .output.regenerate import regenerate

    regenerate(project, {})


def _api_snapshot(arguments: Namespace) -> None:
    project = _checkout(arguments)
    from .report.snapshot import write_snapshot

    write_snapshot(project)


def _cassettes(arguments: Namespace) -> None:
    with _needing("mock"):
        from vonage_verify_contract.recordings import check_recordings
    report = check_recordings([Path(path).expanduser() for path in arguments.paths], arguments.host)
    say(*report.lines())
    if failure := report.failure:
        raise InputError(failure)


def _probe(arguments: Namespace) -> int:
    with _needing("mock"):
        from .probe import probe
    return probe(Path(arguments.record).expanduser() if arguments.record else None)


def _application() -> Project:
    application = find_application()
    if application is None:
        raise InputError(
            f"no pyproject.toml in {Path.cwd()} or above it has {TABLE}. To add it, run "
            f"`{COMMAND} init shop/verify`, with your own folder for the client."
        )
    return Project(application=application)


def _checkout(arguments: Namespace) -> Project:
    if not arguments.root:
        raise InputError("that is a make target of our own repository. To rebuild, run `vendor`.")
    return Project(arguments.root)


@contextmanager
def _needing(extra: str) -> Iterator[None]:
    try:
        yield
    except ModuleNotFoundError as error:
        raise InputError(
            f"this command needs the `{extra}` extra, as {error.name} is missing. "
            f"Install '{COMMAND}[{extra}]' from where you installed this."
        ) from None


if __name__ == "__main__":
    sys.exit(main())
