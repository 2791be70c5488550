"""Which failures are faults. That a goal cannot succeed is a fact; not every such fact is news."""

from __future__ import annotations

from enum import Enum, auto
from typing import NamedTuple

from tsld_lint.inference import goals as g
from tsld_lint.inference.failures import FALSE, LOOPS, UNBOUND, UNDEFINED, WRONG, Failure, is_error
from tsld_lint.inference.goals import Goal, Role
from tsld_lint.inference.intent import is_setting, is_table_of_facts, may_be_for_another_system
from tsld_lint.inference.lattice import ANY, FREE, Type, is_function, only_constant
from tsld_lint.inference.solver import Solver
from tsld_lint.inference.store import Store
from tsld_lint.inference.undefined import atoms_in_heads, evident_slips
from tsld_lint.inference.widening import erased
from tsld_lint.library.definitions import library_module
from tsld_lint.program.model import Clause
from tsld_lint.syntax.terms import (
    CONS,
    Atom,
    Compound,
    Var,
    arguments,
    indicator,
    subterms,
    variables,
)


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


def judge(goal: Goal, failure: Failure, path: list[Passage], solver: Solver) -> Verdict | None:
    clause, site, kind = failure.clause, goal.site, failure.kind
    if kind == UNDEFINED:
        excused = site.caught or (site.role is Role.EXCUSED and failure.cause is not None)
        return None if excused else Verdict.UNDEFINED
    if kind == LOOPS:
        return Verdict.NEVER_MATCHES if _has_no_base_case(goal, failure, solver) else None
    if _is_on_purpose(goal, failure, solver):
        return None
    needed = site.role is Role.STEP
    if is_error(kind) and (needed or failure.chain[-1].certain or not failure.cause):
        return Verdict.WRONG
    if type(goal) is g.VariableTest and type(goal.args[0]) is Var:
        return None  # to ask whether an argument is bound is a guard against other modes
    is_test = not needed or type(goal) in _TESTS
    if (is_test or site.guard) and (_is_a_switch(goal, path) or _looks_up_an_option(goal)):
        return None
    if kind < WRONG:
        matters = needed and clause.predicate is not None
        return (
            Verdict.NEVER_MATCHES if matters and not _asks_the_data(goal, failure, path) else None
        )
    if (not needed or site.within) and _walks_an_empty_tree(goal, failure, solver):
        return None
    if not is_test:
        return Verdict.WRONG
    if site.defensive or _simplifies_a_goal(goal, failure):
        return None
    if needed:
        return Verdict.IMPOSSIBLE_TEST
    return None if _shows_a_refusal(goal, failure, solver) else Verdict.IMPOSSIBLE_BRANCH


def _has_no_base_case(goal: Goal, failure: Failure, solver: Solver) -> bool:
    """A recursion that takes a term apart, with no effects and no answer, is of no use."""
    predicate = failure.clause.predicate
    if not isinstance(goal, g.Call) or goal.predicate is not predicate:
        return False
    if not any(type(formal) is Compound for formal in arguments(failure.clause.head)):
        return False
    known = solver.knowledge(goal.predicate)
    return known is not None and not (
        known.has_effects or known.generic.answers or known.generic.stopped or predicate.tabled
    )


def _is_on_purpose(goal: Goal, failure: Failure, solver: Solver) -> bool:
    clause, site, raises = failure.clause, goal.site, is_error(failure.kind)
    in_a_test = clause.module.parent is not None and site.role is not Role.STEP
    held_as_data = type(goal) is g.MetaCall and site.role is not Role.STEP and goal.term.start >= 0
    if site.role is Role.EXCUSED or held_as_data or in_a_test or type(goal) is g.Reject:
        return True
    if type(failure.chain[-1].goal) is g.Reject and _raises_on_request(failure, solver):
        return True
    logical = _is_own_call(goal) or type(goal) in (*_TESTS, g.Unify)
    if site.caught and (raises or not logical):
        return True
    if may_be_for_another_system(clause) and not logical and type(goal) is not g.Evaluate:
        return True
    if failure.kind == UNBOUND and all(
        type(a) is Var and a.name == "_" for a in arguments(goal.term)
    ):
        return goal.term.start >= 0 and bool(
            arguments(goal.term)
        )  # it names a predicate, to link it
    return failure.endless and not raises and _may_serve_for_ever(goal, failure, solver)


def _may_serve_for_ever(goal: Goal, failure: Failure, solver: Solver) -> bool:
    """A loop with effects may be meant never to end, but not by an unevaluated sum or a list."""
    known = solver.knowledge(goal.predicate) if isinstance(goal, g.Call) else None
    return known is not None and known.has_effects and not any(map(is_sum_or_list, failure.found))


def _is_own_call(goal: Goal) -> bool:
    return isinstance(goal, g.Call) and goal.predicate.module is not library_module()


def _raises_on_request(failure: Failure, solver: Solver) -> bool:
    """Whether the callee is there to raise errors: for any call, or when a value asks it to."""
    goal = failure.goal
    complained_of = [found for found in failure.chain[-1].found if found is not ANY]
    if not isinstance(goal, g.Call) or not (complained_of or FREE in failure.found):
        return True
    known = solver.knowledge(goal.predicate)
    without_values = solver.summary(goal.predicate, tuple(map(erased, failure.found)))
    return known is None or not known.generic.answers or without_values.failure is None


def is_sum_or_list(found: Type) -> bool:
    return not found.kinds and (found.has_cells or any(map(is_function, found.shapes)))


def _sources(goal: Goal, path: list[Passage]) -> list[g.Call]:
    """The goal if it is a call, and the calls on the way to it that share a variable with it."""
    held = {variable.index for variable in variables(goal.term)}
    calls = [passage.goal for passage in path if isinstance(passage.goal, g.Call)]
    return [c for c in calls if c is goal or any(v.index in held for v in variables(c.term))]


def _is_a_switch(goal: Goal, path: list[Passage]) -> bool:
    """Whether it tests what is fixed today and meant to be changed: a setting, or the system."""
    if any(is_setting(call.predicate) for call in _sources(goal, path) if call is not goal):
        return True
    if isinstance(goal, g.Call):
        return is_setting(goal.predicate) and len(goal.args) == 1
    if goal.site.within and indicator(goal.site.within) == ("assertion", 1):
        return not any(type(arg) is Var for arg in goal.args)  # it fails to show its terms
    # A word in lower case may be a variable that has lost its capital.
    words = any(type(arg) is Atom and arg.name[:1].isalpha() for arg in goal.args)
    return isinstance(goal, (*_TESTS, g.Unify)) and not (words or variables(goal.term))


def _looks_up_an_option(goal: Goal) -> bool:
    """As `member(width(W), Options)` does, in a list that holds terms of many functors."""
    if not isinstance(goal, g.Call) or _is_own_call(goal) or type(goal.args[0]) is not Compound:
        return False
    named = any(
        type(part) is Compound and part.name[:1].isalpha() for part in subterms(goal.args[0])
    )
    return named and type(goal.args[1]) is Var


def _walks_an_empty_tree(goal: Goal, failure: Failure, solver: Solver) -> bool:
    """A search of a tree needs no clause for the atom, such as `nil`, that ends its branches."""
    known = solver.knowledge(goal.predicate) if isinstance(goal, g.Call) else None
    if known is None or not any(body.clause.predicate in body.callees for body in known.bodies):
        return False
    for position, found in enumerate(failure.found):
        formals = [arguments(body.clause.head)[position] for body in known.bodies]
        nodes = all(type(formal) is Compound and formal.name != CONS for formal in formals)
        if nodes and isinstance(only_constant(found), str):
            return True
    return False


def _shows_a_refusal(goal: Goal, failure: Failure, solver: Solver) -> bool:
    """A test of constants only, such as `\\+ day(1)`, states that something does not hold."""
    if (
        goal.site.role is Role.NEGATED
        and type(failure.clause.head) is Atom
        and not _is_own_call(goal)
    ):
        return True  # a test of the system's own built-ins
    if any(variable.name != "_" for variable in variables(goal.term)):
        return False
    if not isinstance(goal, g.Call):
        return goal.site.role is Role.NEGATED or not isinstance(goal, (*_TESTS, g.Unify))
    if len(failure.found) != 2 or any(found.kinds < 0 for found in failure.found):
        return True
    swapped = tuple(map(erased, failure.found[::-1]))
    return solver.summary(goal.predicate, swapped).failure is not None


def _asks_the_data(goal: Goal, failure: Failure, path: list[Passage]) -> bool:
    """Whether it is false only as the facts now stand, with no sign of a misspelling."""
    calls = _sources(goal, path)
    if failure.kind != FALSE and not any(is_table_of_facts(call.predicate) for call in calls):
        return False
    known = {c for found in failure.found for c in found.constants if isinstance(c, str)}
    known.update(name for call in calls for name in atoms_in_heads(call.predicate))
    written = [part.name for part in subterms(goal.term) if type(part) is Atom]
    counts = failure.clause.module.program.functor_counts()
    if any(counts.get((name, 0)) == 1 and evident_slips(name, known) for name in written):
        return False
    reached = [link.clause.predicate for link in failure.chain[1:]]
    tables = [predicate for predicate in (*(c.predicate for c in calls), *reached) if predicate]
    return not variables(goal.term) or any(map(is_table_of_facts, tables))


def _simplifies_a_goal(goal: Goal, failure: Failure) -> bool:
    """Code that builds goals asks `Goal == true` by habit, whether or not it can be."""
    asks = any(indicator(arg) == ("true", 0) for arg in goal.args)
    return asks and not isinstance(goal, g.Call) and any(found.shapes for found in failure.found)
