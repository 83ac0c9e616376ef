"""The commands behind `make record`, and the table that `make contract` ends with."""

import argparse
import sys
from pathlib import Path

from vonage_verify_client import errors
from vonage_verify_contract.errors import InputError
from vonage_verify_contract.recordings import check_recordings
from vonage_verify_generator.project import Project

from .coverage import coverage, table
from .from_mock import record_from_mock
from .live import record_live


def main(argv: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m tests.recording")
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("coverage").add_argument("folder")
    record = commands.add_parser("record")
    record.add_argument("--live", action="store_true")
    record.add_argument("--into", dest="folder", default="")
    try:
        return _run(parser.parse_args(argv))
    except (InputError, errors.VerifyError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
    except (EOFError, KeyboardInterrupt):
        print("\nStopped.", file=sys.stderr)
    return 1


def _run(arguments: argparse.Namespace) -> int:
    folder = Path(arguments.folder).expanduser() if arguments.folder else None
    if arguments.command == "record":
        if arguments.live:
            record_live(folder or Project().root / "live-cassettes")
        else:
            record_from_mock(folder or Project().root / "tests" / "cassettes")
        return 0
    covered = coverage(check_recordings([folder or Path()]).calls)
    print(table(covered))
    return 0 if all(all(outcomes.values()) for outcomes in covered.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
