"""Writes a file so that a reader sees the old contents or the new, never a part."""

from __future__ import annotations

import errno
import os
import stat
from contextlib import suppress

_OPEN_STREAMS = ("/dev/stdout", "/dev/stderr", "/dev/fd/", "/proc/self/fd/")


def write_atomically(path: str, data: bytes, mode: int | None = None) -> None:
    temporary = os.path.join(os.path.dirname(path), f".{os.urandom(6).hex()}.tmp")
    try:
        with open(temporary, "xb") as file:
            if mode is not None:
                os.chmod(temporary, mode)
            file.write(data)
        os.replace(temporary, path)
    except BaseException:
        with suppress(OSError):
            os.unlink(temporary)
        raise


def write_output(path: str, data: bytes) -> None:
    """Writes a file that the user named. A link stays a link, and a file keeps its permissions."""
    if not os.path.basename(path):
        raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR))
    real = os.path.realpath(path)
    try:
        # A pipe that is open in this process has no real path.
        mode = os.stat(path if os.path.exists(path) else real).st_mode
    except FileNotFoundError:
        os.makedirs(os.path.dirname(real), exist_ok=True)
        write_atomically(real, data)
        return
    if not stat.S_ISREG(mode) or os.path.abspath(path).startswith(_OPEN_STREAMS):
        # A device, a pipe or an open stream cannot be replaced.
        with open(path, "ab") as stream:
            stream.write(data)
    elif os.access(real, os.W_OK):
        write_atomically(real, data, stat.S_IMODE(mode))
    else:
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
