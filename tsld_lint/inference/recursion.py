"""Calls that can succeed only by a base case, as every step of their recursion is wrong."""

from __future__ import annotations

from tsld_lint.bodies import goals as g
from tsld_lint.bodies.goals import Body
from tsld_lint.inference.failures import Failure, is_type_fault
from tsld_lint.syntax.terms import Compound, Nil, arguments, list_items
from tsld_lint.types.grades import STOPS, is_error

# Guards whose outcome the types can tell.
_PLAIN_GUARDS = (g.Evaluate, g.Unify, g.Identical, g.TypeTest, g.VariableTest)


def recursion_fault(tried: list[tuple[Body, Failure | None]]) -> Failure | None:
    """Given how each clause fared for one call: why its recursion cannot go on, if it cannot."""
    steps = (failure for body, failure in tried if body.clause.predicate in body.callees)
    if any(failure is None or failure.kind == STOPS for failure in steps):
        return None
    for body, failure in tried:
        # Such a guard may be what keeps these very arguments from the clauses that follow.
        if (failure is None or failure.goal is not None) and has_opaque_guard(body):
            return None
        if failure and body.clause.predicate in body.callees and _is_fault(body, failure):
            return failure
    return None


def has_opaque_guard(body: Body) -> bool:
    guards = next((body.goals[:n] for n, goal in enumerate(body.goals) if type(goal) is g.Cut), ())
    negates = any(type(goal) in (g.Not, g.Differ) for goal in body.goals)
    return negates or any(type(goal) not in _PLAIN_GUARDS for goal in guards)


def _is_fault(body: Body, failure: Failure) -> bool:
    if failure.goal is None:
        # The head clashes inside a list. One of a fixed length is a case, not a step.
        return failure.culprit is not None and type(list_items(failure.culprit)[1]) is not Nil
    if not is_type_fault(failure):
        return False
    # A clause that only brings an argument into another form and calls again is no step.
    takes_apart = any(type(arg) is Compound for arg in arguments(body.clause.head))
    calls_itself = (
        isinstance(failure.goal, g.Call) and failure.goal.predicate is body.clause.predicate
    )
    if is_error(failure.kind):
        return takes_apart or not calls_itself
    cuts = (goal for goal in body.goals if type(goal) is g.Cut)
    return takes_apart and all(cut.term.start < failure.goal.term.start for cut in cuts)
