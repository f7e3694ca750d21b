"""The address at which other devices reach the app. Nothing here sends a packet or looks up a name."""

import ipaddress
import socket
from urllib.parse import urlsplit

import psutil

from bicut.graph.errors import BicutError

EVERY_INTERFACE = ("0.0.0.0", "::", "")
# How the names of interfaces begin. Bridges to containers and virtual machines end inside this computer,
# and a room seldom shares a VPN.
_INNER = ("docker", "podman", "lxdbr", "virbr", "vboxnet", "vmnet")
_UNLIKELY = ("br-", "veth", "virtualbox", "vmware", "tun", "utun", "tap", "wg", "tailscale")


def own_addresses() -> list[str]:
    """Return this machine's IPv4 addresses on networks that are connected, the likeliest first."""
    connected = {
        name for name, status in psutil.net_if_stats().items() if status.isup and not name.startswith(_INNER)
    }
    found = [
        (name.lower().startswith(_UNLIKELY), ipaddress.ip_address(one.address).is_link_local, one.address)
        for name, addresses in psutil.net_if_addrs().items()
        for one in addresses
        if name in connected and one.family == socket.AF_INET and not _is_local(one.address)
    ]
    return [address for *_, address in sorted(found)]


def origins_for_others(origin: str, listening: str, port: int) -> list[str]:
    """Return what others may put in place of a browser's `origin`, or raise BicutError with what to do.

    >>> origins_for_others("https://example.org", "127.0.0.1", 8501)
    ['https://example.org']
    """
    opened = urlsplit(origin)
    if not _is_local(opened.hostname or ""):
        return [origin]
    if (opened.port or (443 if opened.scheme == "https" else 80)) != port:
        raise BicutError(
            f"You reach the app through a proxy or a tunnel at {opened.netloc}, which phones cannot open. "
            "In the address bar, replace that with the address that your students use."
        )
    if _is_local(listening) and listening not in EVERY_INTERFACE:
        raise BicutError(
            "The app listens only to this computer. Stop it, start it again with “bicut app --host 0.0.0.0”, "
            "and have the phones join this computer's network."
        )
    if not (hosts := own_addresses() if listening in EVERY_INTERFACE else [listening]):
        raise BicutError(
            "This computer is on no network. Join the students' Wi-Fi, or open a hotspot for them, "
            "which needs no internet. Then show the code again."
        )
    return [f"{opened.scheme}://{f'[{host}]' if ':' in host else host}:{port}" for host in hosts]


def _is_local(host: str) -> bool:
    """Tell whether the host means, to each device, that device itself."""
    try:
        address = ipaddress.ip_address(host)
    except ValueError:
        return host.rstrip(".").rpartition(".")[2] == "localhost"
    return address.is_loopback or address.is_unspecified
