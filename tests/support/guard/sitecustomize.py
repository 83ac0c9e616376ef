"""Refuses the network beyond loopback. The tests import it, and their subprocesses inherit it."""

import ipaddress
import sys


class NotLoopbackError(BaseException):
    """Not an Exception, so that no code under test can swallow it."""


def _is_loopback(host):
    host = host.decode() if isinstance(host, bytes) else host
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host in (None, "localhost")


def _refuse_other_hosts(event, arguments):
    if event in ("socket.getaddrinfo", "socket.gethostbyname", "socket.gethostbyaddr"):
        host = arguments[0]
    elif event in ("socket.connect", "socket.sendto") and isinstance(arguments[1], tuple):
        host = arguments[1][0]
    else:
        return
    if not _is_loopback(host):
        raise NotLoopbackError(f"Tests may reach only loopback, not {host!r}.")


sys.addaudithook(_refuse_other_hosts)
