"""Throwaway keys and certificates, made once for each test process."""

import ssl
from functools import cache

import trustme
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import rsa


@cache
def rsa_key(name="application"):
    return rsa.generate_private_key(public_exponent=65537, key_size=2048)


def private_pem(key=None, format=serialization.PrivateFormat.PKCS8, password=None):
    encryption = (
        serialization.BestAvailableEncryption(password)
        if password
        else serialization.NoEncryption()
    )
    return (key or rsa_key()).private_bytes(serialization.Encoding.PEM, format, encryption).decode()


def public_pem():
    format = serialization.PublicFormat.SubjectPublicKeyInfo
    return rsa_key().public_key().public_bytes(serialization.Encoding.PEM, format).decode()


def jwt_settings():
    return {"application_id": "the-application", "private_key": private_pem()}


class Certificates:
    """An authority, and a certificate from it for loopback."""

    def __init__(self):
        self.authority = trustme.CA()
        self.issued = self.authority.issue_cert("127.0.0.1", "localhost")
        self.server = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        self.issued.configure_cert(self.server)
        self.client = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        self.authority.configure_trust(self.client)


certificates = cache(Certificates)


def write_certificates(folder):
    """Return the files of the authority, and of the certificate with its key."""
    authority, issued = certificates().authority, certificates().issued
    paths = [str(folder / name) for name in ("ca.pem", "cert.pem", "key.pem")]
    pems = (authority.cert_pem, issued.cert_chain_pems[0], issued.private_key_pem)
    for pem, path in zip(pems, paths, strict=True):
        pem.write_to_path(path)
    return paths
