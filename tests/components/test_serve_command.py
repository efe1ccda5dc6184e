import errno
import socket
import sys

import pytest

from fitchlab.app import main
from fitchlab.components.commands import serve
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.teaching.room import Room
from support.networks import CABLE, WIFI, class_server, pretend


@pytest.mark.parametrize(
    ("networks", "words"),
    [(WIFI, "The address for the room"), (WIFI | CABLE, "several networks"), ({}, "no network")],
)
def test_every_address_is_printed(networks, words):
    with class_server(networks, "--prefix", "tree") as server:
        lines = [server.process.stdout.readline() for _ in range(1 + len(networks))]
        assert words in lines[0]
        assert [line.split() for line in lines[1:]] == [
            [f"http://{ip}:{server.port}/tree/", name] for name, ip in networks.items()
        ]
        if networks:
            assert "listens only on 127.0.0.1" in server.process.stdout.readline()


def test_only_addresses_that_are_listened_on_are_offered(monkeypatch):
    pretend(WIFI | CABLE | {"new": "2001:db8::7"}, monkeypatch.setattr)
    rooms = [Room(host, 80) for host in ("0.0.0.0", "192.0.2.7", "::")]
    assert [room.addresses() for room in rooms] == [
        {"http://192.0.2.7:80/": "wifi", "http://198.51.100.23:80/": "cable"},
        {"http://192.0.2.7:80/": "wifi"},
        {"http://[2001:db8::7]:80/": "new"},
    ]
    assert not any(room.warning for room in rooms)


@pytest.mark.parametrize(
    ("line", "host"),
    [
        ("serve", "127.0.0.1"),
        ("--class", "0.0.0.0"),
        ("serve --class", "0.0.0.0"),
        ("--class --host 127.0.0.1", "127.0.0.1"),
    ],
)
def test_where_it_would_listen(monkeypatch, capsys, line, host):
    def refuse(*_, **__):
        raise OSError(errno.EADDRNOTAVAIL, "Not here")

    monkeypatch.setattr(socket, "create_server", refuse)
    assert main(line.split()) == 2
    assert f"Cannot listen on {host}," in capsys.readouterr().err


@pytest.mark.parametrize("code", [errno.EACCES, 10013])
def test_a_port_that_windows_reserves_counts_as_busy(monkeypatch, code):
    def reserve_a_hundred(address, **_):
        if 8000 <= address[1] < 8100:
            raise OSError(code, "Forbidden")
        return address[1]

    monkeypatch.setattr(socket, "create_server", reserve_a_hundred)
    monkeypatch.setattr(sys, "platform", "win32")
    assert [serve._listen("127.0.0.1", port) for port in (8095, 8050)] == [8100, 0]
    monkeypatch.setattr(sys, "platform", "linux")
    with pytest.raises(FitchLabError, match="Forbidden"):
        serve._listen("127.0.0.1", 8050)
