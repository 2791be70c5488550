"""A progress bar for a long run on a terminal."""

from __future__ import annotations

import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from tsld_lint.driver.schedule import Progress

QUIET_SECONDS = 0.5
_REDRAW_SECONDS = 0.1
_CELLS = 24


@contextmanager
def progress_bar() -> Iterator[Progress | None]:
    """It appears only once the run has taken a while, and leaves nothing behind."""
    if not sys.stderr.isatty() or os.environ.get("TERM") == "dumb":
        yield None
        return
    due = time.monotonic() + QUIET_SECONDS
    drawn = ""

    def draw(done: int, total: int) -> None:
        nonlocal due, drawn
        if done < total and time.monotonic() >= due:
            due = time.monotonic() + _REDRAW_SECONDS
            drawn = f"[{'#' * (_CELLS * done // total):-<{_CELLS}}] {done}/{total} files"
            _write(f"\r{drawn}")

    try:
        yield draw
    finally:
        if drawn:
            _write(f"\r{' ' * len(drawn)}\r")


def _write(text: str) -> None:
    sys.stderr.write(text)
    sys.stderr.flush()
