"""The three truth values, and the connectives of weak Kleene logic (the paper's section 2.1)."""

from __future__ import annotations

from enum import Enum


class Truth(Enum):
    """`&`, `|` and `~` are the connectives. `wrong` passes through every one of them."""

    TRUE = "true"
    FALSE = "false"
    WRONG = "wrong"

    def __and__(self, other: Truth) -> Truth:
        if Truth.WRONG in (self, other):
            return Truth.WRONG
        return other if self is Truth.TRUE else self

    def __or__(self, other: Truth) -> Truth:
        return ~(~self & ~other)

    def __invert__(self) -> Truth:
        if self is Truth.WRONG:
            return self
        return Truth.FALSE if self is Truth.TRUE else Truth.TRUE

    def implies(self, other: Truth) -> Truth:
        return ~self | other
