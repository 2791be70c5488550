"""Runs a clause for the generic query, and takes note of each goal that cannot succeed."""

from __future__ import annotations

from tsld_lint.inference import goals as g
from tsld_lint.inference.failures import FALSE, STOPS, UNDEFINED, WRONG, Failure
from tsld_lint.inference.goals import Body, Goal, Goals
from tsld_lint.inference.interpreter import Interpreter
from tsld_lint.inference.solver import Solver
from tsld_lint.inference.store import Store, call_pattern
from tsld_lint.inference.summaries import Answer, Types
from tsld_lint.inference.undefined import missing
from tsld_lint.inference.verdicts import Fault, Passage, Verdict, judge
from tsld_lint.inference.widening import erased
from tsld_lint.syntax.terms import Term

MAX_RECORDED_VARIABLES = 300  # of a clause whose findings tell where each type came from
_EXCUSING = frozenset(Verdict) - {Verdict.IMPOSSIBLE_BRANCH, Verdict.UNDEFINED, Verdict.EMPTY_ONLY}


class Inspector(Interpreter):
    __slots__ = ("alternatives", "faults", "passages", "solver", "visits")

    def __init__(self, solver: Solver, body: Body, volatile: bool) -> None:
        super().__init__(solver, body, volatile)
        self.solver = solver
        self.faults: list[Fault] = []
        self.passages: list[Passage] = []  # the goals on the way here
        self.visits: list[Passage] = []  # every call and assert
        self.alternatives: list[tuple[g.Call, tuple[Term, ...], tuple[Answer, ...]]] = []

    @property
    def excused_a_goal(self) -> bool:
        return any(fault.verdict in _EXCUSING for fault in self.faults)

    def run(self, goals: Goals, store: Store) -> Failure | None:
        passed, pending = len(self.passages), len(self.alternatives)
        recording = len(store) <= MAX_RECORDED_VARIABLES
        failure = None
        for goal in goals:
            if recording:
                self.passages.append(Passage(self.clause, goal, store[:]))
                if type(goal) in (g.Call, g.Assert, g.Modelled, g.Builtin):
                    self.visits.append(self.passages[-1])
            if type(goal) is g.Undefined and missing(self.clause, goal):
                self._report(goal, self.fail(UNDEFINED, goal), store)
            failure = self.step(goal, store)
            if failure is not None:
                if recording and _is_own(goal, failure):
                    store[:] = self.passages[-1].before
                if not (_is_own(goal, failure) and self._report(goal, failure, store)):
                    break
                failure = None
        else:
            self._revisit_alternatives(pending, store)
        del self.passages[passed:], self.alternatives[pending:]
        return failure

    def note_alternatives(
        self, goal: g.Call, args: tuple[Term, ...], answers: tuple[Answer, ...]
    ) -> None:
        if len(args) > 1 and not self.volatile:
            self.alternatives.append((goal, args, answers))

    def _revisit_alternatives(self, first: int, store: Store) -> None:
        """An earlier call's arguments are related by its answers, and later goals narrow them."""
        for goal, args, answers in self.alternatives[first:]:
            if goal.excused:
                continue
            found = call_pattern(args, store)
            trial = store[:]
            grade = self.match(goal, args, found, answers, trial)
            if not grade:
                store[:] = trial
            elif grade == WRONG and goal.term.start >= 0:
                self._report(goal, self.fail(grade, goal, found, None, None, "later"), store)

    def _report(self, goal: Goal, failure: Failure, store: Store) -> bool:
        """Says whether the clause goes on as if the goal had succeeded."""
        if failure.kind >= STOPS:
            return False
        if (
            failure.kind == FALSE
            and type(goal) is g.Call
            and self._is_wrong_too(goal, failure.found)
        ):
            failure = failure._replace(kind=WRONG)
        passage = Passage(self.clause, goal, store[:])
        verdict = judge(passage, failure, self.passages, self.solver)
        if verdict is None:
            return False
        self.faults.append(Fault(verdict, passage, failure, tuple(self.passages)))
        if verdict not in _EXCUSING:
            return False
        goal.excused = True
        self.excuse(goal, store)
        return True

    def _is_wrong_too(self, goal: g.Call, found: Types) -> bool:
        """One `false` clause must not hide a clash: ask again without the constants' values."""
        if goal.predicate.meta_arguments:
            return False
        failure = self.solver.summary(goal.predicate, tuple(map(erased, found))).failure
        return failure is not None and WRONG <= failure.kind < STOPS


def _is_own(goal: Goal, failure: Failure) -> bool:
    """Whether the user wrote the goal, and none that the user wrote inside it is the cause."""
    if goal.term.start < 0 and type(goal) is not g.MetaCall:
        return False
    if type(goal) is g.Modelled:
        return failure.goal is not None and failure.goal.term.start < 0
    return not isinstance(goal, g.Control)
