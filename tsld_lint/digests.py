"""Short names for plain values, the same in every process."""

from __future__ import annotations

from hashlib import sha256


def digest_of(*values: object) -> str:
    """The values hold no set, whose order depends on the hash seed."""
    return sha256(repr(values).encode()).hexdigest()[:24]
