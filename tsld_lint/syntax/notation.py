"""The operators and flags that decide how text reads at some point of a file."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import NamedTuple

MAX_PRIORITY = 1200
ARGUMENT_PRIORITY = 999
OPERATOR_TYPES = ("xfx", "xfy", "yfx", "fy", "fx", "xf", "yf")


class Operator(NamedTuple):
    priority: int
    left: int  # the highest priority of a left operand
    right: int


class Notation(NamedTuple):
    """Immutable, so that a clause can keep the notation that it was read in."""

    prefix: Mapping[str, Operator] = {}
    infix: Mapping[str, Operator] = {",": Operator(1000, 999, 1000)}
    postfix: Mapping[str, Operator] = {}
    double_quotes: str = "string"
    back_quotes: str = "codes"
    character_escapes: bool = True
    var_prefix: bool = False
    # '[]' is the empty list, '.'/2 a list cell, and there are no dicts.
    traditional: bool = False

    def with_operators(self, declarations: Iterable[tuple[int, str, str]]) -> Notation:
        """The notation after `op/3` on each (priority, type, name)."""
        prefix, infix, postfix = dict(self.prefix), dict(self.infix), dict(self.postfix)
        for priority, kind, name in declarations:
            if name == ",":
                continue
            table = infix if len(kind) == 3 else prefix if kind[0] == "f" else postfix
            if priority:
                left, right = priority - (kind[0] != "y"), priority - (kind[-1] != "y")
                table[name] = Operator(priority, left, right)
            else:
                table.pop(name, None)
        return self._replace(prefix=prefix, infix=infix, postfix=postfix)

    def is_operator(self, name: str) -> bool:
        return name in self.infix or name in self.prefix or name in self.postfix
