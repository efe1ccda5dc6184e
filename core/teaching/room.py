"""The addresses at which a room reaches this computer. They are listed, never tried."""

import socket
from dataclasses import dataclass
from ipaddress import ip_address

NO_NETWORK = "This computer is on no network, so nobody else can reach it. Join the room's wifi."


def web_address(host: str, port: int, prefix: str | None) -> str:
    path = (prefix or "").strip("/")
    return f"http://{f'[{host}]' if ':' in host else host}:{port}/{path}{'/' * bool(path)}"


@dataclass(frozen=True)
class Room:
    """`host` is the IP address that the server listens on."""

    host: str
    port: int
    prefix: str | None = None

    def addresses(self) -> dict[str, str]:
        """Each web address, to the name of its network. Listed anew, since laptops move."""
        listening = ip_address(self.host)
        networks = _networks(socket.AF_INET6 if listening.version == 6 else socket.AF_INET)
        if not (listening.is_unspecified or listening.is_loopback):
            networks = {self.host: networks.get(self.host, "")}
        return {web_address(host, self.port, self.prefix): name for host, name in networks.items()}

    @property
    def warning(self) -> str:
        if not ip_address(self.host).is_loopback:
            return ""
        return (
            f"FitchLab listens only on {self.host}, so others cannot reach it unless the port is "
            "forwarded. Start it without --host to let them in."
        )


def _networks(family: socket.AddressFamily) -> dict[str, str]:
    import psutil  # the other commands have no use for it

    down = {name for name, state in psutil.net_if_stats().items() if not state.isup}
    found = {}
    for name, entries in psutil.net_if_addrs().items():
        for entry in entries:
            if entry.family == family and name not in down:
                address = ip_address(entry.address)
                # An interface gives itself a link-local address when no network has given it one.
                if not (address.is_loopback or address.is_link_local):
                    found[entry.address] = name
    return found
