"""Run a command that must succeed, such as pip with our pins."""

import subprocess

from .checkouts import ROOT

PINS = ["-c", ROOT / "requirements" / "pins.txt"]


def run(*command, **options):
    finished = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert finished.returncode == 0, finished.stdout + finished.stderr
    return finished.stdout
