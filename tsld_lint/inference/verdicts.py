"""Which failures are faults. A goal that cannot succeed is a fact; not every such fact is news."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from tsld_lint.inference import goals as g
from tsld_lint.inference.failures import UNDEFINED, WRONG, Failure, is_error
from tsld_lint.inference.goals import Goal, Role
from tsld_lint.inference.lattice import CELL, Type, is_function
from tsld_lint.inference.solver import Solver
from tsld_lint.inference.store import Store
from tsld_lint.inference.widening import erased
from tsld_lint.program.model import Clause
from tsld_lint.syntax.terms import Var, indicator, variables


class Verdict(Enum):
    WRONG = auto()  # the clause needs a goal that is wrong or raises
    IMPOSSIBLE_TEST = auto()  # the clause needs a test that types decide against it
    IMPOSSIBLE_BRANCH = auto()  # types decide a condition or a negation
    NEVER_MATCHES = auto()
    CORNER_CASE = auto()  # the goal is wrong but for an empty list, or the like
    UNDEFINED = auto()


class Passage(NamedTuple):
    """A goal, with what was known just before it."""

    clause: Clause
    goal: Goal
    before: Store


class Visit(NamedTuple):
    """The types of a call's arguments, or with no goal, of the clause's answer."""

    clause: Clause
    goal: Goal | None
    found: tuple[Type, ...]


class Fault(NamedTuple):
    verdict: Verdict
    passage: Passage
    failure: Failure
    path: tuple[Passage, ...]  # the goals on the way to it
    unless: str = ""  # the corner case


_TESTS = (g.TypeTest, g.VariableTest, g.Identical, g.Differ)


def judge(
    passage: Passage, failure: Failure, path: Sequence[Passage], solver: Solver
) -> Verdict | None:
    clause, goal, _ = passage
    site, root = goal.site, failure.chain[-1]
    if failure.kind == UNDEFINED:
        return (
            None
            if site.caught or (site.role is Role.EXCUSED and root is not failure)
            else Verdict.UNDEFINED
        )
    if site.role is Role.EXCUSED or type(goal) is g.Reject:
        return None
    if type(root.goal) is g.Reject and _raises_on_request(failure, solver):
        return None
    is_user_call = type(goal) is g.Call and goal.predicate.clauses[0].source.text
    raises = is_error(failure.kind)
    if site.caught and (raises or not (is_user_call or type(goal) in (*_TESTS, g.Unify))):
        return None
    if clause.conditional and not (is_user_call or type(goal) in (g.Unify, g.Evaluate)):
        return None
    if failure.endless and not raises and not _misses_its_base_case(clause, goal, failure):
        return None
    if raises and (site.role is Role.STEP or failure.cause is None or failure.cause.certain):
        return Verdict.WRONG
    if type(goal) is g.VariableTest and type(goal.args[0]) is Var:
        return None
    if failure.kind < WRONG:
        return Verdict.NEVER_MATCHES if site.role is Role.STEP and clause.predicate else None
    if site.role is Role.STEP:
        return Verdict.IMPOSSIBLE_TEST if type(goal) in _TESTS else Verdict.WRONG
    if site.defensive or _simplifies_a_goal(goal, failure):
        return None
    if site.role is Role.NEGATED and not variables(goal.term):
        return None
    return Verdict.IMPOSSIBLE_BRANCH


def _raises_on_request(failure: Failure, solver: Solver) -> bool:
    """Whether the callee is there to raise errors: for any call, or when a value asks it to."""
    goal = failure.goal
    if not isinstance(goal, g.Call):
        return True
    known = solver.knowledge(goal.predicate)
    without_values = solver.summary(goal.predicate, tuple(map(erased, failure.found)))
    return known is None or not known.generic.answers or without_values.failure is None


def _simplifies_a_goal(goal: Goal, failure: Failure) -> bool:
    """Code that builds goals asks `Goal == true` by habit, whether or not it can be."""
    asks = any(indicator(arg) == ("true", 0) for arg in goal.args)
    return asks and not isinstance(goal, g.Call) and any(found.shapes for found in failure.found)


def _misses_its_base_case(clause: Clause, goal: Goal, failure: Failure) -> bool:
    """A loop may be meant never to end, but not by an unevaluated sum or a list inside a list."""
    return any(_is_sum_or_list(found) for found in failure.found)


def _is_sum_or_list(found: Type) -> bool:
    return not found.kinds and (
        found.has_cells or any(key == CELL or is_function(key) for key in found.shapes)
    )
