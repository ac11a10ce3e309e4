"""The laptop's authority and addresses, judged by a real TLS client."""

import asyncio
import socket
import ssl
from contextlib import suppress
from datetime import timedelta
from ipaddress import ip_address
from types import SimpleNamespace

import psutil
import pytest
import time_machine
from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding
from django.core.exceptions import ImproperlyConfigured
from django.core.management import CommandError
from django.utils import timezone

from mci.server.lan import laptop as laptops
from mci.server.lan.certificates import Credential, renew_server_certificate
from mci.server.lan.laptop import Laptop
from mci.server.lan.terminal import directions


@pytest.fixture(autouse=True)
def interfaces(monkeypatch, settings):
    """Made-up interfaces. Nothing in this file opens a socket."""
    settings.ALLOWED_HOSTS = []
    held = {"lo": "127.0.0.1", "wlan0": "192.168.8.20"}

    def addresses():
        return {name: [SimpleNamespace(family=socket.AF_INET, address=text)] for name, text in held.items()}

    monkeypatch.setattr(psutil, "net_if_addrs", addresses)
    monkeypatch.setattr(psutil, "net_if_stats", lambda: {"unplugged": SimpleNamespace(isup=False)})
    monkeypatch.setattr(socket, "gethostname", lambda: "Command-1.example.org")
    return held


@pytest.fixture
def start(tmp_path):
    return lambda host="0.0.0.0": Laptop(tmp_path, host, 8000)


def handshake(server, authority, name):
    """OpenSSL at both ends, through memory. Returns the certificate that the client accepted."""
    client = ssl.create_default_context(cadata=authority.certificate.public_bytes(Encoding.DER))
    client.verify_flags |= ssl.VERIFY_X509_STRICT
    up, down = ssl.MemoryBIO(), ssl.MemoryBIO()
    near, far = client.wrap_bio(down, up, server_hostname=name), server.wrap_bio(up, down, server_side=True)
    for end in (near, far):
        with suppress(ssl.SSLWantReadError):
            end.do_handshake()
    near.do_handshake()
    return x509.load_der_x509_certificate(near.getpeercert(binary_form=True))


@pytest.mark.parametrize("name", ["192.168.8.20", "127.0.0.1", "localhost", "command-1.local"])
def test_the_chain_verifies_and_meets_apples_rules(start, settings, name):
    laptop = start()
    certificate = handshake(laptop.tls, laptop.authority, name)
    assert certificate.not_valid_after_utc - certificate.not_valid_before_utc < timedelta(days=398)
    uses = certificate.extensions.get_extension_for_class(x509.ExtendedKeyUsage).value
    assert list(uses) == [x509.ExtendedKeyUsageOID.SERVER_AUTH]
    assert certificate.signature_hash_algorithm.name == "sha256"
    assert name in settings.ALLOWED_HOSTS


@pytest.mark.parametrize(
    "name", ["example.org", "local.example.org", "notlocal", "192.0.2.1", "172.32.0.1", "2001:db8::1"]
)
def test_the_authority_cannot_vouch_for_anything_public(start, tmp_path, name):
    authority, path = start().authority, tmp_path / "public.pem"
    names, addresses = ([], [ip_address(name)]) if name[0].isdigit() else ([name], [])
    renew_server_certificate(path, authority, names=names, addresses=addresses, now=timezone.now())
    server = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    server.load_cert_chain(path)
    with pytest.raises(ssl.SSLCertVerificationError, match="permitted subtree violation"):
        handshake(server, authority, name)
    assert authority.certificate.extensions.get_extension_for_class(x509.NameConstraints).critical


def test_public_and_odd_names_do_not_spoil_the_certificate(start, settings, interfaces, monkeypatch):
    settings.PUBLIC_HOSTS = ["mci.example.org", "*", ".local", "MCI.home.arpa"]
    interfaces["modem"] = "203.0.113.9"
    monkeypatch.setattr(socket, "gethostname", lambda: "Zoë's laptop")
    laptop = start()
    handshake(laptop.tls, laptop.authority, "mci.home.arpa")
    assert laptop.places == ["192.168.8.20:8000"]
    with pytest.raises(CommandError, match="not a private address"):
        start("203.0.113.9")


def test_tablets_are_offered_the_real_network_first(start, interfaces):
    interfaces.update(docker0="172.17.0.1", eth0="169.254.3.4", unplugged="10.0.0.2")
    assert start().places == ["192.168.8.20:8000", "169.254.3.4:8000", "172.17.0.1:8000"]
    assert start("169.254.3.4").places == ["169.254.3.4:8000"]


def test_a_restart_keeps_both_keys_and_only_their_owner_can_read_them(start, tmp_path):
    start()
    files = {path: path.read_bytes() for path in tmp_path.iterdir()}
    start()
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == files
    assert [path.stat().st_mode & 0o777 for path in files] == [0o600, 0o600]


def test_a_network_joined_while_serving_is_covered_by_the_same_authority(
    start, interfaces, settings, monkeypatch
):
    del interfaces["wlan0"]
    laptop = start()
    assert "no private network" in directions(laptop, colour=False, encoding="utf-8")[0]
    monkeypatch.setattr(laptops, "LOOK_SECONDS", 0)

    async def join():
        moved = asyncio.Event()
        following = asyncio.create_task(laptop.follow_the_network(moved.set))
        interfaces["wlan0"] = "10.1.2.3"
        await asyncio.wait_for(moved.wait(), 60)
        following.cancel()

    # Its own loop, so that the one that other tests share is left as it was.
    with asyncio.Runner(loop_factory=asyncio.new_event_loop) as runner:
        runner.run(join())
    handshake(laptop.tls, laptop.authority, "10.1.2.3")
    assert "10.1.2.3" in settings.ALLOWED_HOSTS
    assert "http://10.1.2.3:8000/tablet/" in "".join(directions(laptop, colour=False, encoding="utf-8"))


@pytest.mark.parametrize(("days_ago", "renewed"), [(300, False), (350, True), (900, True)])
def test_a_certificate_near_its_end_is_renewed_under_the_same_authority(start, tmp_path, days_ago, renewed):
    with time_machine.travel(timezone.now() - timedelta(days=days_ago)):
        laptop = start()
    old = Credential.read(tmp_path / "server.pem").certificate
    laptop.refresh()
    assert (handshake(laptop.tls, laptop.authority, "localhost") != old) == renewed


def test_a_damaged_server_certificate_is_replaced_but_a_damaged_authority_is_not(start, tmp_path):
    first = start().authority
    (tmp_path / "server.pem").write_text("torn")
    handshake(start().tls, first, "localhost")
    (tmp_path / "authority.pem").write_text("torn")
    with pytest.raises(ImproperlyConfigured, match=r"authority\.pem is damaged"):
        start()
    (tmp_path / "authority.pem").unlink()
    laptop = start()
    handshake(laptop.tls, laptop.authority, "localhost")


def test_an_authority_made_under_a_wrong_clock_is_pointed_out(start):
    with time_machine.travel(timezone.now() - timedelta(days=9000)):
        start()
    assert "out of date" in directions(start(), colour=False, encoding="utf-8")[-1]


@pytest.mark.parametrize("colour", [True, False])
def test_the_directions_suit_a_terminal_without_block_characters(start, colour):
    assert "".join(directions(start(), colour=colour, encoding="cp1252")).isascii()
