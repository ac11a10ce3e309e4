"""The laptop's own certificate authority, and the server certificate that it signs."""

import os
import secrets
import tempfile
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path

from cryptography import x509
from cryptography.exceptions import InvalidSignature, UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import (
    Encoding,
    NoEncryption,
    PrivateFormat,
    load_pem_private_key,
)
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID
from django.core.exceptions import ImproperlyConfigured

from mci.server.lan.addresses import LOCAL_DOMAINS, LOCAL_NETWORKS, Address

AUTHORITY_LIFE = timedelta(days=3650)
# Apple allows 825 days under an authority that the user installed. This is also within the stricter 398.
SERVER_LIFE = timedelta(days=397)
RENEW_WITHIN = timedelta(days=30)
# A tablet that has lain in a cupboard with no network may have a slow clock.
BACKDATED = timedelta(days=30)
SERVERS_ONLY = x509.ExtendedKeyUsage([ExtendedKeyUsageOID.SERVER_AUTH])
UNREADABLE = (ValueError, TypeError, UnsupportedAlgorithm)


@dataclass(frozen=True)
class Credential:
    """A key and its certificate. They share a file, so that a power cut cannot part them."""

    key: ec.EllipticCurvePrivateKey
    certificate: x509.Certificate

    @classmethod
    def read(cls, path: Path) -> "Credential":
        text = path.read_bytes()
        key, certificate = load_pem_private_key(text, None), x509.load_pem_x509_certificate(text)
        if not isinstance(key, ec.EllipticCurvePrivateKey) or key.public_key() != certificate.public_key():
            raise ValueError("The key is not this certificate's.")
        return cls(key, certificate)

    def write(self, path: Path) -> None:
        # mkstemp's file has mode 600 from its first byte.
        handle, draft = tempfile.mkstemp(dir=path.parent)
        with os.fdopen(handle, "wb") as file:
            file.write(self.key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption()))
            file.write(self.certificate.public_bytes(Encoding.PEM))
            file.flush()
            os.fsync(handle)
        Path(draft).replace(path)

    @property
    def name(self) -> str:
        return str(self.certificate.subject.get_attributes_for_oid(NameOID.COMMON_NAME)[0].value)

    @property
    def fingerprint(self) -> list[str]:
        """SHA-256, in four rows to compare by eye."""
        digest = self.certificate.fingerprint(hashes.SHA256())
        return [digest[start : start + 8].hex(" ").upper() for start in range(0, len(digest), 8)]

    def valid_at(self, moment: datetime) -> bool:
        return self.certificate.not_valid_before_utc <= moment <= self.certificate.not_valid_after_utc


def stored_authority(path: Path, *, now: datetime) -> Credential:
    """Made once. It is never replaced unasked, because every tablet would have to be set up again."""
    if not path.exists():
        _make_authority(now).write(path)
    try:
        return Credential.read(path)
    except UNREADABLE:
        raise ImproperlyConfigured(
            f"The certificate authority in {path} is damaged. Put back a copy, or delete it and set up each tablet again."
        ) from None


def renew_server_certificate(
    path: Path, authority: Credential, *, names: list[str], addresses: list[Address], now: datetime
) -> bool:
    """Leaves a certificate for exactly these names and addresses at `path`. True if it had to make one."""
    subjects = [*map(x509.DNSName, names), *map(x509.IPAddress, addresses)]
    with suppress(FileNotFoundError, InvalidSignature, x509.ExtensionNotFound, *UNREADABLE):
        held = Credential.read(path)
        held.certificate.verify_directly_issued_by(authority.certificate)
        covered = held.certificate.extensions.get_extension_for_class(x509.SubjectAlternativeName).value
        if set(covered) == set(subjects) and held.valid_at(now) and held.valid_at(now + RENEW_WITHIN):
            return False
    _make_server(authority, subjects, now).write(path)
    return True


def _make_authority(now: datetime) -> Credential:
    key = ec.generate_private_key(ec.SECP256R1())
    # A tablet may trust several laptops, and lists them by name.
    name = f"MCI Command laptop {secrets.token_hex(3).upper()}"
    # Tablets trust this key, so whoever steals the laptop must not be able to pose as a public site.
    local = [*map(x509.DNSName, LOCAL_DOMAINS), *map(x509.IPAddress, LOCAL_NETWORKS)]
    certificate = (
        _draft(name, key, now, AUTHORITY_LIFE)
        .issuer_name(_subject(name))
        .add_extension(x509.BasicConstraints(ca=True, path_length=0), critical=True)
        .add_extension(_key_usage(authority=True), critical=True)
        .add_extension(x509.NameConstraints(permitted_subtrees=local, excluded_subtrees=None), critical=True)
        .sign(key, hashes.SHA256())
    )
    return Credential(key, certificate)


def _make_server(authority: Credential, subjects: list[x509.GeneralName], now: datetime) -> Credential:
    key = ec.generate_private_key(ec.SECP256R1())
    signer = x509.AuthorityKeyIdentifier.from_issuer_public_key(authority.key.public_key())
    certificate = (
        _draft("MCI Command server", key, now, SERVER_LIFE)
        .issuer_name(authority.certificate.subject)
        .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
        .add_extension(_key_usage(authority=False), critical=True)
        .add_extension(x509.SubjectAlternativeName(subjects), critical=False)
        .add_extension(signer, critical=False)
        .sign(authority.key, hashes.SHA256())
    )
    return Credential(key, certificate)


def _draft(
    name: str, key: ec.EllipticCurvePrivateKey, now: datetime, life: timedelta
) -> x509.CertificateBuilder:
    return (
        x509.CertificateBuilder()
        .subject_name(_subject(name))
        .public_key(key.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(now - BACKDATED)
        .not_valid_after(now - BACKDATED + life)
        .add_extension(SERVERS_ONLY, critical=False)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
    )


def _subject(name: str) -> x509.Name:
    return x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, name)])


def _key_usage(*, authority: bool) -> x509.KeyUsage:
    return x509.KeyUsage(
        digital_signature=not authority,
        key_cert_sign=authority,
        crl_sign=authority,
        content_commitment=False,
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        encipher_only=False,
        decipher_only=False,
    )
