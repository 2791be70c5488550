"""Runs a clause for the generic query, and takes note of each goal that cannot succeed."""

from __future__ import annotations

from tsld_lint.inference import goals as g
from tsld_lint.inference.corner_cases import (
    Case,
    accidental_evaluation,
    is_last_step,
    odd_argument,
    reassignment,
    unevaluated_difference,
    without_the_corner,
)
from tsld_lint.inference.failures import FALSE, STOPS, UNDEFINED, WRONG, Failure, is_type_fault
from tsld_lint.inference.goals import Body, Goal, Goals, Role
from tsld_lint.inference.interpreter import Interpreter
from tsld_lint.inference.solver import Solver
from tsld_lint.inference.store import Store, call_pattern, type_of
from tsld_lint.inference.summaries import Answer, Summary, Types
from tsld_lint.inference.undefined import missing
from tsld_lint.inference.verdicts import Fault, Passage, Verdict, Visit, judge
from tsld_lint.inference.widening import erased
from tsld_lint.syntax.terms import variables

MAX_RECORDED_VARIABLES = 300  # of a clause whose findings tell where each type came from
_EXCUSING = frozenset(Verdict) - {Verdict.IMPOSSIBLE_BRANCH, Verdict.UNDEFINED}


class Inspector(Interpreter):
    __slots__ = (
        "alternatives",
        "faults",
        "last_summary",
        "passages",
        "solver",
        "unreported",
        "visits",
    )

    def __init__(self, solver: Solver, body: Body) -> None:
        super().__init__(solver, body)
        self.solver = solver
        self.faults: list[Fault] = []
        self.passages: list[Passage] = []  # the goals on the way here
        self.visits: list[Visit] = []
        self.alternatives: list[tuple[g.Call, tuple[Answer, ...]]] = []
        self.last_summary: Summary | None = None
        self.unreported = 0  # goals that cannot succeed and are left alone

    @property
    def excused_a_goal(self) -> bool:
        return any(fault.verdict in _EXCUSING for fault in self.faults)

    def answer(self, store: Store) -> Answer:
        answer = super().answer(store)
        self.visits.append(Visit(self.clause, None, answer.types))
        return answer

    def goals(self, goals: Goals, store: Store) -> Failure | None:
        passed, pending = len(self.passages), len(self.alternatives)
        failure = None
        for goal in goals:
            failure = self._inspect(goal, store)
            if failure is not None:
                break
        else:
            self._revisit_alternatives(pending, store)
        del self.passages[passed:], self.alternatives[pending:]
        return failure

    def _inspect(self, goal: Goal, store: Store) -> Failure | None:
        before = store
        if len(store) <= MAX_RECORDED_VARIABLES:
            before = store[:]
            self.passages.append(Passage(self.clause, goal, before))
        if type(goal) is g.Undefined and missing(self.clause, goal):
            self._report(goal, self.fail(UNDEFINED, goal), store)
        elif type(goal) is g.Assert:
            asserted = type_of(goal.args[0], store)
            self.visits.append(Visit(self.clause, goal, (asserted,)))
        failure = self.step(goal, store)
        if failure is None:
            if before is not store and goal.term.start >= 0 and not goal.excused:
                self._look_for_a_corner_case(goal, before, store)
        elif _is_own(goal, failure):
            after, store[:] = store[:], before
            if self._report(goal, failure, store):
                return None
            store[:] = after
        return failure

    def note_call(
        self, goal: g.Call, store: Store, found: Types | None = None, summary: Summary | None = None
    ) -> None:
        self.visits.append(Visit(self.clause, goal, found or call_pattern(goal.args, store)))
        self.last_summary = summary

    def note_alternatives(self, goal: g.Call, answers: tuple[Answer, ...]) -> None:
        # The arguments of a closure are variables that last only for its call.
        lasts = all(v.index < self.body.size for arg in goal.args for v in variables(arg))
        if len(goal.args) > 1 and lasts and not self.volatile:
            self.alternatives.append((goal, answers))

    def _revisit_alternatives(self, first: int, store: Store) -> None:
        """An earlier call's arguments are related by its answers, and later goals narrow them."""
        for goal, answers in self.alternatives[first:]:
            if goal.excused:
                continue
            found = call_pattern(goal.args, store)
            trial = store[:]
            grade = self.match(goal, found, answers, trial)
            if not grade:
                store[:] = trial
            elif grade == WRONG and goal.term.start >= 0:
                self._report(goal, self.fail(grade, goal, found, None, None, "later"), store)

    def _look_for_a_corner_case(self, goal: Goal, before: Store, store: Store) -> None:
        """The goal can succeed. It is a fault all the same if it can only in a case of no use."""
        if goal.site.role is Role.EXCUSED or goal.site.caught or self.clause.conditional:
            return
        case = None
        if type(goal) is g.Differ:
            case = unevaluated_difference(self.clause, goal, before)
        elif goal.site.role is not Role.STEP:
            return
        elif type(goal) is g.Evaluate:
            case = reassignment(self.clause, goal) or accidental_evaluation(
                self.clause, goal, self.passages
            )
        elif narrowed := without_the_corner(goal, before, store):
            before, unless = narrowed
            failure = Interpreter(self.solver, self.body).step(goal, before[:])
            if failure is not None and is_type_fault(failure):
                case = Case(Verdict.CORNER_CASE, failure, unless)
        elif type(goal) is g.Builtin:
            case = odd_argument(self.clause, goal, before)
        elif type(goal) is g.Call and self.last_summary and self.last_summary.base_case_only:
            inner = self.last_summary.base_case_only
            failure = Failure(inner.kind, self.clause, goal, self.visits[-1].found, cause=inner)
            if not is_last_step(goal, failure):
                case = Case(Verdict.CORNER_CASE, failure, "its recursion ends at once")
        if case is not None:
            passage = Passage(self.clause, goal, before)
            self.faults.append(
                Fault(case.verdict, passage, case.failure, tuple(self.passages), case.unless)
            )
            goal.excused = True
            self.excuse(goal, store)

    def _report(self, goal: Goal, failure: Failure, store: Store) -> bool:
        """Says whether the clause goes on as if the goal had succeeded."""
        if failure.kind == STOPS:
            return False
        if failure.kind == FALSE and type(goal) is g.Call and self._hides_a_clash(goal, failure):
            failure = failure._replace(kind=WRONG)
        verdict = judge(goal, failure, self.passages, self.solver)
        if verdict is None:
            self.unreported += failure.kind < STOPS
            return False
        passage = Passage(self.clause, goal, store[:])
        self.faults.append(Fault(verdict, passage, failure, tuple(self.passages)))
        if verdict not in _EXCUSING:
            return False
        goal.excused = True
        self.excuse(goal, store)
        return True

    def _hides_a_clash(self, goal: g.Call, failure: Failure) -> bool:
        """One `false` clause must not hide a clash: ask again without the constants' values."""
        if goal.predicate.meta_arguments:
            return False
        found = tuple(map(erased, failure.found))
        again = self.solver.summary(goal.predicate, found).failure
        return again is not None and WRONG <= again.kind < STOPS


def _is_own(goal: Goal, failure: Failure) -> bool:
    """Whether the user wrote the goal, and none that the user wrote inside it is the cause."""
    if goal.term.start < 0 and type(goal) is not g.MetaCall:
        return False
    if type(goal) is g.Modelled:
        return failure.goal is not None and failure.goal.term.start < 0
    return not isinstance(goal, g.Control)
