"""Shows that a result and its page are as they were written: by a hash of each, and by the tester's signature."""

import json
import os
from collections.abc import Mapping
from hashlib import sha256
from pathlib import Path
from typing import Any

from cryptography.exceptions import InvalidSignature, UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, ed25519, padding, rsa

from gmljp2_conformance.certification.protocol.documents import DocumentError

SIGNATURE = "result.json.sig"
PASSPHRASE_VARIABLE = "GMLJP2_KEY_PASSPHRASE"
# For each kind of key, what `sign` and `verify` take after the data.
_SCHEMES: dict[Any, tuple[Any, ...]] = {
    ed25519.Ed25519PublicKey: (),
    ec.EllipticCurvePublicKey: (ec.ECDSA(hashes.SHA256()),),
    rsa.RSAPublicKey: (padding.PKCS1v15(), hashes.SHA256()),
}


def seal_of(document: Mapping[str, Any], page: str) -> dict[str, str]:
    """Neither the layout of the JSON nor the page's line ends matter to it."""
    content = json.dumps({key: value for key, value in document.items() if key != "seal"}, sort_keys=True)
    texts = {"result_sha256": content, "page_sha256": "\n".join(page.splitlines())}
    return {name: sha256(text.encode(errors="backslashreplace")).hexdigest() for name, text in texts.items()}


def load_key(path: Path, *, private: bool) -> Any:
    """In PEM, or as ssh-keygen writes it."""
    data, passphrase = path.read_bytes(), os.environ.get(PASSPHRASE_VARIABLE, "").encode() or None
    is_ssh = b"OPENSSH" in data or b"-----BEGIN" not in data
    try:
        if private:
            load = serialization.load_ssh_private_key if is_ssh else serialization.load_pem_private_key
            key: Any = load(data, passphrase)
        else:
            key = (serialization.load_ssh_public_key if is_ssh else serialization.load_pem_public_key)(data)
        _scheme(key.public_key() if private else key)
    except (ValueError, TypeError, UnsupportedAlgorithm) as error:
        hint = f", or {PASSPHRASE_VARIABLE} does not hold its passphrase" if private else ""
        kind = "private" if private else "public"
        raise DocumentError(f"{path} is no {kind} Ed25519, ECDSA or RSA key{hint}") from error
    return key


def _scheme(public_key: Any) -> tuple[Any, ...]:
    for kind, scheme in _SCHEMES.items():
        if isinstance(public_key, kind):
            return scheme
    raise UnsupportedAlgorithm(type(public_key).__name__)


def sign(data: bytes, private_key: Any) -> bytes:
    return bytes(private_key.sign(data, *_scheme(private_key.public_key())))


def is_signed(data: bytes, signature: bytes, public_key: Any) -> bool:
    try:
        public_key.verify(signature, data, *_scheme(public_key))
    except InvalidSignature:
        return False
    return True
