"""Tabled TSLD over types: a predicate's summary for the types of one call."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

from tsld_lint.bodies.compiler import compile_clause
from tsld_lint.bodies.goals import Body, Goal, Mutation
from tsld_lint.inference.failures import Failure, either
from tsld_lint.inference.interpreter import Interpreter
from tsld_lint.inference.recursion import recursion_fault
from tsld_lint.inference.summaries import Answers, Summary, Types, anything
from tsld_lint.library.definitions import library_module
from tsld_lint.program.model import Clause, Module, Predicate
from tsld_lint.syntax.terms import arguments
from tsld_lint.types.grades import LOOPS, STOPS, is_error
from tsld_lint.types.lattice import ANY, FREE, Type, join
from tsld_lint.types.widening import blurred, bounded

MAX_CALL_DEPTH = 6  # callees, one inside another, that get the caller's types
MAX_RECURSIVE_PATTERNS = 4  # of one predicate, one inside another
LIBRARY_STEPS = 400


class Knowledge:
    """What the analysis has found out about a predicate, for any call."""

    __slots__ = ("bodies", "cost", "faulty", "generic", "has_effects", "mutation", "settled")

    def __init__(self, predicate: Predicate, bodies: list[Body]) -> None:
        self.bodies = bodies
        self.generic = anything(predicate.key[1])
        self.settled = False  # `generic` is final
        self.faulty = False  # a clause has been reported: callers take it to accept anything
        self.mutation = max((body.mutation for body in bodies), default=Mutation.NONE)
        self.has_effects = False  # it may do more than compute
        self.cost = sum(body.calls + 1 for body in bodies)


class Derivations:
    """The outcomes of a predicate's clauses for one pattern, gathered over rounds."""

    __slots__ = ("answers", "failure", "rounds", "stopped", "tried")

    def __init__(self) -> None:
        self.answers = Answers()
        self.stopped = Answers()
        self.failure: Failure | None = None
        self.rounds = 0
        self.tried: list[tuple[Body, Failure | None]] = []  # in this round

    def add(self, interpreter: Interpreter, pattern: Types | None) -> bool:
        """Runs a clause, and says whether the next can still be tried."""
        body = interpreter.body
        failure = None
        try:
            if body.is_opaque:
                self.answers.add(anything(len(arguments(body.clause.head))).answers[0])
            elif isinstance(store := interpreter.enter(pattern), Failure):
                failure = store
            elif (failure := interpreter.goals(body.goals, store)) is None:
                self.answers.add(interpreter.answer(store), self.rounds)
            elif failure.kind == STOPS:
                self.stopped.add(interpreter.answer(store), self.rounds)
        except Exception as error:
            interpreter.callees.crashed(body.clause, error)
            self.answers.add(anything(len(arguments(body.clause.head))).answers[0])
            self.note(body, None)
            return True
        self.note(body, failure)
        return not (interpreter.committed or (failure is not None and _ends_the_call(failure)))

    def note(self, body: Body, failure: Failure | None) -> None:
        self.tried.append((body, failure))
        if failure is not None:
            earlier = self.failure
            overrides = _ends_the_call(failure) and not (earlier and earlier.kind == STOPS)
            self.failure = failure if overrides else either(earlier, failure)

    @property
    def reach_the_end(self) -> bool:
        return bool(self.answers.by_outline or self.stopped.by_outline)

    def next_round(self) -> bool:
        """Whether the round that just ended found anything new."""
        changed = self.answers.changed
        self.answers.changed = False
        self.rounds += changed
        return changed

    def summary(self, first: Body) -> Summary:
        answers = self.answers.frozen()
        failure = self.failure or Failure(LOOPS, first.clause, None, endless=True)
        return Summary(answers, self.stopped.frozen(), None if answers else failure)


def _ends_the_call(failure: Failure) -> bool:
    return failure.certain and is_error(failure.kind)


class _Frame:
    """A call whose summary is being worked out."""

    __slots__ = ("lowest", "pattern", "predicate", "reentries", "summary")

    def __init__(self, predicate: Predicate, pattern: Types, summary: Summary, place: int):
        self.predicate = predicate
        self.pattern = pattern
        self.summary = summary
        self.reentries = 0
        self.lowest = place  # the outermost frame whose unfinished summary it has used


class Solver:
    """Where a limit is reached it falls back on the generic summary, which is always sound."""

    def __init__(
        self,
        knowledge: Callable[[Predicate], Knowledge | None],
        modules: Callable[[str], Module | None],
        is_missing: Callable[[Clause, Goal], object],
        steps: int,
    ) -> None:
        self._is_missing = is_missing
        self.knowledge = knowledge
        self._modules = modules
        self.steps = steps
        self._fuel = steps
        self._frames: list[_Frame] = []
        self._table: dict[tuple[Predicate, Types], Summary] = {}
        self._cut_short: set[tuple[Predicate, Types]] = set()
        self._limits_met = 0
        self.crashes: dict[Clause, Exception] = {}

    def crashed(self, clause: Clause, error: Exception) -> None:
        self.crashes.setdefault(clause, error)

    def is_missing(self, clause: Clause, goal: Goal) -> bool:
        return bool(self._is_missing(clause, goal))

    def is_settled(self, predicate: Predicate) -> bool:
        known = self.knowledge(predicate) if predicate.module is not library_module() else None
        return known is None or known.settled

    def fork(self) -> Solver:
        """One that starts from this table, and leaves it as it is."""
        other = Solver(self.knowledge, self._modules, self._is_missing, self.steps)
        other._table, other._cut_short = dict(self._table), set(self._cut_short)
        return other

    def forget(self, predicates: set[Predicate]) -> None:
        self._table = {key: s for key, s in self._table.items() if key[0] not in predicates}

    def module_named(self, name: str) -> Module | None:
        return self._modules(name)

    def summary(self, predicate: Predicate, pattern: Types) -> Summary:
        if predicate.module is library_module():
            return library_summary(predicate, pattern)
        known = self.knowledge(predicate)
        if known is None or known.faulty:
            return anything(len(pattern))
        if not known.settled:
            # Its own fixed point is under way, and only that may use the unfinished summary.
            return anything(len(pattern)) if self._frames else known.generic
        if known.mutation is Mutation.LASTING or known.mutation is Mutation.CONTAINER:
            # A clause that has failed may have changed what the next one is given.
            lists_too = known.mutation is Mutation.LASTING
            pattern = tuple(blurred(given, lists_too) for given in pattern)
        if pattern.count(ANY) == len(pattern):
            return known.generic
        return self.specialised(predicate, known, pattern)

    def specialised(self, predicate: Predicate, known: Knowledge, pattern: Types) -> Summary:
        frames = self._frames
        found = self._table.get((predicate, pattern))
        if found is not None and (frames or (predicate, pattern) not in self._cut_short):
            return found
        if not frames:
            self._fuel = self.steps
        nested = [frame for frame in frames if frame.predicate is predicate]
        if len(nested) > 1 and all(frame.pattern != pattern for frame in nested):
            # The first recursive call keeps its own types: they may never reach a base case.
            pattern = tuple(map(_widened, pattern, nested[-1].pattern))
            found = self._table.get((predicate, pattern))
            if found is not None:
                return found
        for frame in nested:
            if frame.pattern == pattern:
                frame.reentries += 1
                frames[-1].lowest = min(frames[-1].lowest, frames.index(frame))
                return frame.summary
        too_deep = len(nested) >= MAX_RECURSIVE_PATTERNS or (
            not nested and len(frames) >= MAX_CALL_DEPTH
        )
        if too_deep or self._fuel < known.cost // 4:
            self._limits_met += 1
            return known.generic
        depth = len(frames)
        try:
            return self._solve(predicate, known, pattern)
        finally:
            del frames[depth:]  # after an internal error

    def _solve(self, predicate: Predicate, known: Knowledge, pattern: Types) -> Summary:
        frames, key, limits_met = self._frames, (predicate, pattern), self._limits_met
        derivations = Derivations()
        frame = _Frame(predicate, pattern, derivations.summary(known.bodies[0]), len(frames))
        frames.append(frame)
        # The clauses that make no use of the unfinished summary fare the same in every round.
        constant: dict[int, tuple[Failure | None, bool]] = {}
        while True:
            derivations.failure, derivations.tried = None, []
            for place, body in enumerate(known.bodies):
                if place in constant:
                    failure, goes_on = constant[place]
                    derivations.note(body, failure)
                else:
                    self._fuel -= 1 + body.calls
                    reentries = frame.reentries
                    goes_on = derivations.add(Interpreter(self, body), pattern)
                    if frame.reentries == reentries:
                        constant[place] = derivations.tried[-1][1], goes_on
                if not goes_on:
                    break
            frame.summary = derivations.summary(known.bodies[0])
            if not (derivations.next_round() and frame.reentries):
                break
        frames.pop()
        if frame.summary.answers and (fault := recursion_fault(derivations.tried)):
            frame.summary = frame.summary._replace(base_case_only=fault)
        if frame.lowest < len(frames):
            frames[-1].lowest = min(frames[-1].lowest, frame.lowest)
        else:
            self._table[key] = frame.summary
            if frames and self._limits_met > limits_met:
                self._cut_short.add(key)
            else:
                self._cut_short.discard(key)
        return frame.summary


def _widened(new: Type, old: Type) -> Type:
    return FREE if new is old is FREE else bounded(join(new, old))


class _LibrarySolver(Solver):
    """Has a table of its own for each call, so that no result depends on an earlier call."""

    def __init__(self) -> None:
        super().__init__(_library_knowledge, lambda _: None, lambda *_: None, LIBRARY_STEPS)

    def summary(self, predicate: Predicate, pattern: Types) -> Summary:
        return self.specialised(predicate, _library_knowledge(predicate), pattern)


@cache
def _library_knowledge(predicate: Predicate) -> Knowledge:
    return Knowledge(predicate, [compile_clause(clause) for clause in predicate.clauses])


@cache
def library_summary(predicate: Predicate, pattern: Types) -> Summary:
    return _LibrarySolver().summary(predicate, pattern)
