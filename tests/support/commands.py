"""Run a command, such as an installer with our pins."""

import os
import subprocess

from .checkouts import ROOT

# Taken before the tests remove the proxies and add the loopback guard, for pip and npm.
ONLINE = dict(os.environ)
PINS = ["-c", ROOT / "requirements" / "pins.txt"]


def run(*command, status=0, **options):
    """Return what it prints, with its errors if it is meant to fail."""
    finished = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert finished.returncode == status, finished.stdout + finished.stderr
    return finished.stdout + finished.stderr if status else finished.stdout
