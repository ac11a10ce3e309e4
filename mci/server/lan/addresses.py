"""What counts as local, and which local addresses and names this laptop has. Nothing here sends a packet."""

import re
import socket
from collections.abc import Iterable
from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network

import psutil

Address = IPv4Address | IPv6Address

# Spelled out because `is_private` also covers documentation and benchmark ranges.
LOCAL_NETWORKS = [
    ip_network(network)
    for network in (
        *("10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16", "fc00::/7"),
        *("127.0.0.0/8", "::1/128"),
        *("169.254.0.0/16", "fe80::/10"),
    )
]
LOCAL_DOMAINS = ["localhost", "local", "home.arpa", "internal"]
LABEL = re.compile(r"[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?")
# Containers, virtual machines and VPNs have private addresses that no tablet can reach.
VIRTUAL = re.compile(r"docker|br-|veth|virbr|vmnet|vmware|vbox|virtualbox|u?tun|tap|wg|zt", re.IGNORECASE)


def is_local(address: Address) -> bool:
    return any(address in network for network in LOCAL_NETWORKS)


def local_addresses(bound: Address) -> list[Address]:
    """Where a listener on `bound` can be reached, with a tablet's likeliest way in first."""
    if not bound.is_unspecified:
        return [bound]
    family = socket.AF_INET if bound.version == 4 else socket.AF_INET6
    down = {name for name, state in psutil.net_if_stats().items() if not state.isup}
    found = []
    for interface, entries in psutil.net_if_addrs().items():
        for entry in entries:
            if entry.family != family or interface in down:
                continue
            address = ip_address(entry.address)
            # An IPv6 link-local address needs a zone, which browsers do not accept.
            if is_local(address) and not (address.version == 6 and address.is_link_local):
                rank = (address.is_loopback, bool(VIRTUAL.match(interface)), address.is_link_local)
                found.append((rank, int(address), address))
    return list(dict.fromkeys(address for *_, address in sorted(found)))


def local_names(configured: Iterable[str]) -> list[str]:
    """One name beyond the authority's limits would spoil the whole certificate, so those are left out."""
    names = ["localhost", f"{socket.gethostname().split('.')[0]}.local", *configured]
    return sorted({name for name in map(str.lower, names) if _is_local_name(name)})


def _is_local_name(name: str) -> bool:
    within = any(f".{name}".endswith(f".{domain}") for domain in LOCAL_DOMAINS)
    return within and all(LABEL.fullmatch(label) for label in name.split("."))


def as_host(address: Address) -> str:
    return f"[{address}]" if address.version == 6 else str(address)
