"""The guard is tested with audit events alone, so that a broken one still sends nothing."""

import subprocess
import sys

import pytest

from tests.support.guard.sitecustomize import NotLoopbackError


@pytest.mark.parametrize(
    "event",
    [
        ("socket.connect", None, ("192.0.2.1", 443)),
        ("socket.sendto", None, ("2001:db8::1", 53, 0, 0)),
        ("socket.getaddrinfo", "host.invalid", 443, 0, 0, 0),
        ("socket.gethostbyname", "host.invalid"),
    ],
)
def test_other_hosts_are_refused(event):
    with pytest.raises(NotLoopbackError):
        sys.audit(*event)


def test_subprocesses_inherit_the_guard():
    program = "import sys; sys.audit('socket.connect', None, ('192.0.2.1', 443))"
    finished = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert "may reach only loopback" in finished.stderr
