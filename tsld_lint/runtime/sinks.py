"""Where a program's output goes."""

from __future__ import annotations

from collections.abc import Callable

_TAB_STOP = 8


class Sink:
    """With no `receive`, output is dropped, and need not be worked out."""

    __slots__ = ("column", "receive")

    def __init__(self, receive: Callable[[str], object] | None = None) -> None:
        self.receive = receive
        self.column = 0

    def write(self, text: str) -> None:
        if self.receive is not None:
            self.receive(text)
            self.column = column_after(self.column, text)


class Capture(Sink):
    __slots__ = ("pieces",)

    def __init__(self) -> None:
        self.pieces: list[str] = []
        super().__init__(self.pieces.append)


def column_after(column: int, text: str) -> int:
    _, newline, line = text.rpartition("\n")
    start = 0 if newline else column
    if "\t" not in line:
        return start + len(line)
    inset = start % _TAB_STOP
    return start - inset + len((" " * inset + line).expandtabs(_TAB_STOP))
