"""Invented network interfaces. Their addresses are only ever shown; servers listen on loopback."""

import socket
import sys
from types import SimpleNamespace

import psutil

from support.bridge import ROOT
from support.browser import Server

WIFI, CABLE = {"wifi": "192.0.2.7"}, {"cable": "198.51.100.23"}
# None of these is of use to a room.
_ALWAYS = {"lo": "127.0.0.1", "alone": "169.254.3.4", "down": "203.0.113.9", "six": "fe80::1%six"}


def pretend(networks, replace=setattr):
    entries = {
        name: [SimpleNamespace(family=socket.AF_INET6 if ":" in ip else socket.AF_INET, address=ip)]
        for name, ip in (_ALWAYS | networks).items()
    }
    states = {name: SimpleNamespace(isup=name != "down") for name in entries}
    replace(psutil, "net_if_addrs", lambda: entries)
    replace(psutil, "net_if_stats", lambda: states)


def class_server(networks, *arguments, **popen):
    code = (
        f"import sys; sys.path.append({str(ROOT / 'tests')!r}); from support.networks import pretend;"
        f"pretend({networks}); from fitchlab.app import main; main()"
    )
    command = (sys.executable, "-c", code)
    return Server("--class", "--host", "127.0.0.1", *arguments, command=command, **popen)
