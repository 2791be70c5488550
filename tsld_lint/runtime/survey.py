"""Runs every closed entry point of a program under one budget, and keeps the faults."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import NamedTuple

from tsld_lint.program.model import Clause, Program
from tsld_lint.runtime.database import State
from tsld_lint.runtime.entries import Directive, has_fallback, is_test, test_goal
from tsld_lint.runtime.excuses import Excuses
from tsld_lint.runtime.faults import Raise, Wrong
from tsld_lint.runtime.session import Ending, Failed, Query, Run, Session, Stopped, ran_out
from tsld_lint.syntax.terms import indicator

# What each entry gets in the first round, as a part of an equal share. Most end well within it.
_FIRST_ROUND = 4
_FEWEST_STEPS = 30


class Finding(NamedTuple):
    entry: Clause
    fault: Raise | Wrong
    entered: Sequence[Clause]  # by the run, in order


def survey(
    program: Program,
    directives: Sequence[Directive],
    queries: Sequence[Clause],
    clauses: Sequence[Clause],
    steps: int,
    avoided: Collection[Clause],
) -> list[Finding]:
    work = _Survey(program, steps, avoided)
    work.load(directives)
    for query in queries:
        work.attempt(Query(query, query.body), steps)
    work.steps = max(work.steps, steps // 2) if queries else work.steps
    work.explore(clauses)
    return work.findings


class _Survey:
    def __init__(self, program: Program, steps: int, avoided: Collection[Clause]) -> None:
        self.session = Session(program, exact=False, avoided=avoided)
        self.steps = steps
        self.findings: list[Finding] = []
        self.covered: set[Clause] = set()  # a run of one of these would only repeat another's
        self._excuses: Excuses | None = None

    def load(self, directives: Sequence[Directive]) -> None:
        session = self.session
        for clause, goal, is_deferred, is_main in directives:
            session.database.directive = None if is_deferred else clause
            if clause.opaque or clause.conditional:
                if session.may_change_state(goal):
                    session.state = State()
                continue
            run, ending = self.attempt(Query(clause, goal), self.steps * 3 // 4)
            if not is_main:
                session.keep(run, ending)
        session.database.directive = None

    def explore(self, clauses: Sequence[Clause]) -> None:
        loaded, unknown = self.session.state, State()
        main = self.session.program.module.predicates.get(("main", 0))
        first = main.clauses[0] if main and main.clauses else None
        waiting = sorted(clauses, key=lambda clause: clause is not first)
        share = max(_FEWEST_STEPS, self.steps // (_FIRST_ROUND * len(waiting) or 1))
        unfinished = []
        for clause in waiting:
            goal = test_goal(clause) if is_test(clause) else clause.body
            if goal is None or clause in self.covered or self.steps <= 0:
                continue
            query = Query(clause, goal, not is_test(clause), has_fallback(clause))
            # Only the program's own start knows what the database holds.
            self.session.state = loaded if clause is first else unknown
            if ran_out(self.attempt(query, min(share, self.steps))[1]):
                unfinished.append((query, self.session.state))
        for number, (query, state) in enumerate(unfinished):
            longer = self.steps // (len(unfinished) - number)
            if longer > share:
                self.session.state = state
                self.attempt(query, longer)

    def attempt(self, query: Query, steps: int) -> tuple[Run, Ending]:
        run = Run(self.session, query, steps)
        ending = run.next(explained=False)
        self.steps -= steps - max(run.machine.steps, 0)
        entered = [rule.clause for rule in run.machine.entered if rule.clause]
        if run.machine.caught is None and (not isinstance(ending, Stopped) or ran_out(ending)):
            self.covered.update(entered)
        fault: Raise | Wrong | None = None
        if isinstance(ending, Raise) and ending.is_type_error:
            # A clause that does nothing but throw, or call one that does, means to.
            if not (ending.is_deliberate and (_is_callee(query) or len(ending.chain) == 1)):
                fault = None if self._is_excused(query, raises=True) else ending
        elif isinstance(ending, Failed):
            # To watch ports is slow, so only a run that has failed is run again to see why.
            verdict = Run(self.session, query, 2 * steps).judge().next(explained=False)
            if isinstance(verdict, Failed) and verdict.wrong is not None:
                fault = None if self._is_excused(query, raises=False) else verdict.wrong
        if fault is not None and fault.chain:
            self.findings.append(Finding(query.clause, fault, entered))
        return run, ending

    def _is_excused(self, query: Query, raises: bool) -> bool:
        if not query.has_caller:
            return False
        self._excuses = self._excuses or Excuses(self.session.program)
        return self._excuses.cover(query.clause, raises)


def _is_callee(query: Query) -> bool:
    return query.has_caller and indicator(query.clause.head) != ("main", 0)
