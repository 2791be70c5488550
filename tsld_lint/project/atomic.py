"""Writes a file so that a reader sees the old contents or the new, never a part."""

from __future__ import annotations

import os
from contextlib import suppress


def write_atomically(path: str, data: bytes) -> None:
    temporary = f"{path}.{os.urandom(6).hex()}.tmp"
    try:
        with open(temporary, "xb") as file:
            file.write(data)
        os.replace(temporary, path)
    except BaseException:
        with suppress(OSError):
            os.unlink(temporary)
        raise
