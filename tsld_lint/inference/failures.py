"""Why a goal cannot succeed."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

from tsld_lint.inference.goals import Goal, Identical, Reject, Role, TypeTest, VariableTest
from tsld_lint.inference.lattice import (
    CELL,
    EMPTY_LIST,
    Type,
    arguments_of,
    make,
    overlaps,
)
from tsld_lint.inference.widening import levelled
from tsld_lint.program.model import Clause
from tsld_lint.syntax.terms import Term

# Plain integers, as they are compared in the hottest loops. The first four grade a unification.
MATCH = 0
FALSE = 1  # the types agree, the values do not
LENGTH = 2  # `false` too: a list is empty where it must not be, or the reverse
WRONG = 3  # the types clash, and the goal fails
RAISES = 4  # the types clash, and the goal raises an error
UNBOUND = 5
UNDEFINED = 6
STOPS = 7  # it was meant not to go on: `fail`, `throw`, `halt`
LOOPS = 8  # it only recurses


_END_OF_FILE = "end_of_file"


class Failure(NamedTuple):
    kind: int
    clause: Clause
    goal: Goal | None  # None if no head matches
    found: tuple[Type, ...] = ()  # the types that the goal was given
    culprit: Term | None = None  # the part of the goal that is at fault
    wanted: Type | None = None  # of the culprit
    detail: str = ""
    cause: Failure | None = None  # inside the callee
    # Every run that gets to the goal gets to the root cause.
    certain: bool = True
    # Some of its derivations are infinite, and that may be their purpose.
    endless: bool = False

    @property
    def chain(self) -> list[Failure]:
        links = [self]
        while (inner := links[-1].cause) is not None:
            links.append(inner)
        return links


def is_error(kind: int) -> bool:
    return RAISES <= kind <= UNDEFINED


def is_type_fault(failure: Failure) -> bool:
    """Whether it is an error, or a clash in a goal that is no test: more than dispatch."""
    root = failure.chain[-1]
    if is_error(failure.kind):
        return not isinstance(root.goal, Reject)
    steps = (link.goal for link in failure.chain if link.goal is not None)
    tests = (TypeTest, VariableTest, Identical)
    return failure.kind == WRONG and all(
        goal.site.role is Role.STEP and not isinstance(goal, tests) for goal in steps
    )


# Of several alternatives that all fail, the one that ranks highest explains the whole.
_RANK = {LOOPS: 0, LENGTH: 2, WRONG: 3, FALSE: 4, UNBOUND: 5, RAISES: 5, UNDEFINED: 5, STOPS: 6}


def either(a: Failure | None, b: Failure) -> Failure:
    if a is None:
        return b
    chosen = b if _rank(b) > _rank(a) else a
    if not chosen.endless and (a.endless or b.endless):
        return chosen._replace(endless=True)
    return chosen


def _rank(failure: Failure) -> int:
    # A head of another type is ordinary dispatch, and explains less than any that fits better.
    dispatch = failure.kind == WRONG and failure.goal is None and failure.culprit is None
    return 1 if dispatch else _RANK[failure.kind]


@cache
def difference(a: Type, b: Type) -> int:
    """How two types differ: MATCH if they overlap, else the mildest of FALSE, LENGTH and WRONG."""
    if overlaps(a, b):
        return MATCH
    if _END_OF_FILE in a.constants | b.constants:
        # What a stream gives at its end must not make a clash of text and atom merely `false`.
        a, b = (
            make(t.kinds, t.constants - {_END_OF_FILE}, t.shapes, t.element) if t.kinds > 0 else t
            for t in (a, b)
        )
    if overlaps(levelled(a), levelled(b)):
        return FALSE
    if (a.kinds & EMPTY_LIST and b.has_cells) or (b.kinds & EMPTY_LIST and a.has_cells):
        return LENGTH
    if a.element and b.element:
        return difference(a.element, b.element)
    grades = [WRONG]
    for key in {*a.shapes, *b.shapes, CELL}:
        left, right = arguments_of(a, key), arguments_of(b, key)
        if left and right:
            grades.append(max(map(difference, left, right)))
    return min(grades) or WRONG
