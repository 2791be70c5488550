"""Substitutions that share structure: a term is never copied, only read in a frame.

So renaming a clause costs the same whatever its size, a term that doubles through shared variables
stays small, and every part of a value still points at the text that it came from.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import TypeAlias

from tsld_lint.program.model import Clause
from tsld_lint.syntax.terms import Compound, Term, Var
from tsld_lint.tsld.budget import Budget


class Frame:
    """One renaming of a clause's variables, and what they are bound to."""

    __slots__ = ("age", "call", "clause", "shared", "values")

    def __init__(
        self, clause: Clause | None = None, age: int = 0, call: Value | None = None
    ) -> None:
        self.clause = clause
        self.age = age  # the step of the derivation that made it; 0 for the query
        self.call = call  # the goal that it was made for
        self.values: dict[int, Value] = {}
        self.shared = False  # some variable is or was bound to a term in it


Value: TypeAlias = tuple[Term, Frame]


class Substitution:
    """The bindings made so far, in order, so that the latest can be undone."""

    __slots__ = ("bound", "budget")

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.bound: list[tuple[Var, Frame]] = []

    def bind(self, variable: Var, frame: Frame, value: Value) -> None:
        frame.values[variable.index] = value
        value[1].shared = True
        self.bound.append((variable, frame))

    def undo(self, mark: int) -> None:
        """Keeps only the first `mark` bindings."""
        while len(self.bound) > mark:
            variable, frame = self.bound.pop()
            del frame.values[variable.index]

    def follow(self, value: Value) -> Value:
        """The value itself, unless it is a bound variable."""
        term, frame = value
        while type(term) is Var and term.index in frame.values:
            self.budget.spend()
            value = term, frame = frame.values[term.index]
        return value

    def occurs(self, variable: Var, home: Frame, values: Iterable[Value]) -> bool:
        # Only a binding leads from one frame into another. This spares most heads the search.
        pending = [value for value in values if home.shared or value[1] is home]
        seen: set[tuple[int, Frame]] = set()
        while pending:
            term, frame = pending.pop()
            if type(term) is Compound:
                self.budget.spend(len(term.args))
                pending += [(arg, frame) for arg in term.args]
            elif type(term) is Var:
                if frame is home and term.index == variable.index:
                    return True
                if term.index in frame.values and (term.index, frame) not in seen:
                    self.budget.spend()
                    seen.add((term.index, frame))
                    pending.append(frame.values[term.index])
        return False
