"""Load a certificate for https, or make one."""

import ipaddress
import ssl
from collections.abc import Iterable
from datetime import UTC, datetime, timedelta
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat

from .._core import real_time


def server_context(cert: str | Path | None, key: str | Path | None) -> ssl.SSLContext | None:
    if cert is None:
        if key is not None:
            raise ValueError("a TLS key needs its certificate")
        return None
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    try:
        context.load_cert_chain(cert, key, password="")
    except OSError as error:
        raise ValueError(f"the TLS certificate and key cannot be loaded: {error}") from None
    return context


def write_certificate(folder: Path, hosts: Iterable[str]) -> tuple[Path, Path]:
    """Return the files of a self-signed certificate for loopback and these hosts, and its key."""
    key = ec.generate_private_key(ec.SECP256R1())
    subject = x509.Name.from_rfc4514_string("CN=vonage-verify-mock")
    names = map(_general_name, {"localhost", "127.0.0.1", "::1", *hosts})
    now = datetime.fromtimestamp(real_time.since_epoch(), UTC)
    certificate = (
        x509.CertificateBuilder(subject, subject, key.public_key(), x509.random_serial_number())
        .not_valid_before(now - timedelta(days=1))
        .not_valid_after(now + timedelta(days=365))
        .add_extension(x509.SubjectAlternativeName(names), critical=False)
        .add_extension(x509.ExtendedKeyUsage([x509.OID_SERVER_AUTH]), critical=False)
        # It is no authority, so whoever trusts it trusts no other host through it.
        .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
        .sign(key, SHA256())
    )
    cert_file, key_file = folder / "certificate.pem", folder / "certificate.key"
    cert_file.write_bytes(certificate.public_bytes(Encoding.PEM))
    key_file.write_bytes(key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption()))
    return cert_file, key_file


def _general_name(host: str) -> x509.GeneralName:
    try:
        return x509.IPAddress(ipaddress.ip_address(host))
    except ValueError:
        return x509.DNSName(host)
