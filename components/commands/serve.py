"""Start the app and open it in the browser."""

import argparse
import ctypes
import errno
import gc
import logging
import os
import platform
import signal
import socket
import sys
import threading
import webbrowser
from collections.abc import Callable
from dataclasses import replace
from wsgiref.types import WSGIApplication

from fitchlab.components.commands import options as shared
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.limits import MAX_REQUEST_BYTES
from fitchlab.core.documents.opening import Start
from fitchlab.core.teaching.room import NO_NETWORK, Room, web_address

ServerFactory = Callable[[Start, str | None, Room | None], WSGIApplication]

_PORT = 8050
_PORTS_TRIED = 20
_M_ARENA_MAX = -8  # from malloc.h
# docs/serving.md gives the same to `waitress-serve`.
_LIMITS = {
    "threads": 16,
    "connection_limit": 180,  # leaves room for all else under macOS's limit of 256 open files
    "channel_timeout": 10,  # seconds after which a silent connection makes way for another
    "cleanup_interval": 2,
    "outbuf_overflow": 8_000_000,  # or each slow download of Plotly would take a temporary file
}


def add_options(parser: argparse.ArgumentParser) -> None:
    shared.add_files(parser, optional=True)
    parser.add_argument(
        "--class",
        dest="serves_class",
        action="store_true",
        help="let the room in, and show its address with a QR code",
    )
    parser.add_argument("--host", help="where to listen (127.0.0.1; with --class, 0.0.0.0)")
    parser.add_argument(
        "--port", type=int, default=_PORT, metavar="N", help=f"if busy, the next free one ({_PORT})"
    )
    parser.add_argument("--prefix", metavar="PATH", help="serve under a path, such as /fitchlab/")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")


def _is_busy(error: OSError) -> bool:
    # Windows refuses a port that it reserves with error 10013, which Python passes on as EACCES.
    is_reserved = sys.platform == "win32" and error.errno in (errno.EACCES, 10013)
    return is_reserved or error.errno == errno.EADDRINUSE


def _listen(host: str, port: int) -> socket.socket:
    if not 0 <= port <= 65535:
        raise FitchLabError(f"A port lies between 0 and 65535, not {port}.")
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for candidate in (*range(port, min(port + _PORTS_TRIED, 65536)), 0):
        try:
            return socket.create_server((host, candidate), family=family, backlog=1024)
        except OSError as error:
            if not _is_busy(error):
                raise FitchLabError(
                    f"Cannot listen on {host}, port {candidate}: {error.strerror}."
                ) from error
    raise FitchLabError(f"No port is free on {host}.")


def _invitation(room: Room) -> str:
    addresses = room.addresses()
    if not addresses:
        return NO_NETWORK
    lines = [
        "The address for the room:"
        if len(addresses) == 1
        else "This computer is on several networks. Give the room the address in theirs:",
        *(f"  {address}  {network}".rstrip() for address, network in addresses.items()),
        room.warning or "If a phone cannot open it, a firewall or the wifi keeps devices apart.",
    ]
    return "\n".join(lines)


def _share_one_heap() -> None:
    """glibc gives each thread a heap, so what one request frees would not serve the next."""
    if platform.libc_ver()[0] == "glibc":
        ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)


def run(options: argparse.Namespace) -> int:
    import waitress  # the other commands have no use for it

    _share_one_heap()
    given = shared.files(options)
    start = Start(given.sources, replace(given.choices, asks_later=True))
    if start.sources:
        shared.tell(shared.opened_files(start).notices)
    default_host = "0.0.0.0" if options.serves_class else "127.0.0.1"
    host = default_host if options.host is None else options.host
    listener = _listen(host, options.port)
    bound, port = listener.getsockname()[:2]
    room = Room(bound, port, options.prefix) if options.serves_class else None
    application = options.make_server(start, options.prefix, room)
    if options.port not in (0, port):
        shared.tell([f"Port {options.port} is busy, so FitchLab takes {port}."])
    own_host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    address = web_address(own_host, port, options.prefix)
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    server = waitress.create_server(
        application,
        sockets=[listener],
        asyncore_use_poll=os.name != "nt",
        max_request_body_size=MAX_REQUEST_BYTES,
        **_LIMITS,
    )
    print(f"FitchLab is running at {address} (Ctrl+C stops it)", flush=True)
    if room:
        print(_invitation(room), flush=True)
    if not options.no_browser:
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    if threading.current_thread() is threading.main_thread():
        # Leave in good order, so that the simulation processes are stopped too.
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    gc.freeze()  # or each full collection would walk all of Dash in the middle of a click
    server.run()
    return 0
