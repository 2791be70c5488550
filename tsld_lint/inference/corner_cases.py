"""Goals that can succeed, but only for an empty list or by an accident of evaluation."""

from __future__ import annotations

from collections.abc import Sequence

from tsld_lint.inference import goals as g
from tsld_lint.inference.failures import RAISES, Failure
from tsld_lint.inference.goals import Goal
from tsld_lint.inference.lattice import (
    ATOMS,
    EMPTY_LIST,
    NIL,
    NUMBER,
    STRINGS,
    Type,
    make,
    overlaps,
)
from tsld_lint.inference.store import Store, resolve, type_of
from tsld_lint.inference.verdicts import Passage
from tsld_lint.program.model import Clause
from tsld_lint.syntax.terms import CONS, Compound, Term, Var, indicator, list_items, variables

_TEXT = ATOMS | STRINGS | EMPTY_LIST


def without_empty_list(goal: Goal, before: Store, after: Store) -> Store | None:
    """If the goal has left a list no other value than `[]`: `before`, with that list non-empty."""
    for written in goal.args:
        arg = resolve(list_items(written)[1], before)
        if type(arg) is Var and after[arg.index] is NIL:
            given = before[arg.index]
            if isinstance(given, Type) and given.proper and given.has_cells:
                narrowed = before[:]
                narrowed[arg.index] = make(shapes=given.shapes, element=given.element)
                return narrowed
    return None


def accidental_evaluation(clause: Clause, goal: Goal, path: Sequence[Passage]) -> Failure | None:
    """An operand that is text or a list. It evaluates if it is `pi`, `"a"` or `[97]`, by luck."""
    before = path[-1].before
    for operand in _operands(goal.args[indicator(goal.term) == ("is", 2) :]):
        found = type_of(operand, before)
        if found.kinds & ~_TEXT or overlaps(found, NUMBER) or not _is_open_ended(found):
            continue
        tests = (p.goal for p in path if type(p.goal) is g.TypeTest)
        if all(v.index != operand.index for test in tests for v in variables(test.term)):
            return Failure(RAISES, clause, goal, (found,), operand, NUMBER)
    return None


def _is_open_ended(found: Type) -> bool:
    """Whether nothing in the type shows that its few evaluable terms are the ones meant."""
    cell = found.shapes.get((CONS, 2))
    if len(found.shapes) > (cell is not None) or (cell is not None and cell[1] is NIL):
        return False
    return bool(found.kinds & (ATOMS | STRINGS)) or found.has_cells


def _operands(expressions: tuple[Term, ...]) -> list[Var]:
    found = []
    pending = list(expressions)
    while pending:
        term = pending.pop()
        if type(term) is Var:
            found.append(term)
        elif type(term) is Compound and term.name not in (CONS, "roundtoward"):
            pending += term.args
    return found
