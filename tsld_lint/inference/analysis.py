"""Settles a program's predicates, callees first, and gathers the faults in their clauses."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from functools import cache
from itertools import count

from tsld_lint.bodies import goals as g
from tsld_lint.bodies.compiler import compile_clause
from tsld_lint.bodies.goals import Body
from tsld_lint.bodies.mutation import Mutations
from tsld_lint.components import components
from tsld_lint.inference.inspection import Inspector, Policy
from tsld_lint.inference.interpreter import Interpreter
from tsld_lint.inference.observations import Fault, Observations
from tsld_lint.inference.solver import Derivations, Knowledge, Solver
from tsld_lint.program.model import Clause, Crash, Module, Predicate, Program


class Analysis:
    """Each unit is settled once, alone or with those that it calls in a cycle.

    A caller reads its generic summaries and has its own table for the rest, so a result never
    depends on which files were analysed earlier.
    """

    def __init__(self, steps: int, policy: Policy) -> None:
        self.policy = policy
        self.steps = steps
        self.knowledge: dict[Predicate, Knowledge] = {}
        self._mutations = Mutations()
        self._observed: dict[Program, Observations] = {}
        self._bodies: dict[Program, dict[Predicate, list[Body]]] = {}
        self._callees: dict[Program, list[Program]] = {}
        self._solvers: dict[Program, Solver] = {}
        # A bit for each unit, and for each the bits of all that it leads to.
        self._bits: dict[Program, int] = {}
        self._reach: dict[Program, int] = {}
        self._numbers = count()

    def observe(self, program: Program) -> Observations:
        def unsettled(caller: Program) -> list[Program]:
            return [other for other in self._called_by(caller) if other not in self._observed]

        if program not in self._observed:
            for cycle in components([program], unsettled):
                self._analyse(sorted(cycle, key=lambda each: each.path))
        return self._observed[program]

    def observe_query(self, query: Clause) -> Observations:
        """Those of a query from outside a program."""
        programs = [query.module.program, *_programs_in([compile_clause(query)])]
        for program in programs:
            self.observe(program)
        return self._observe_query(self._compiled(query), self._solver(programs))

    def forget(self, programs: Collection[Program]) -> None:
        """They must include every unit that calls one of them."""
        tables = self._observed, self._bodies, self._callees, self._solvers, self._bits, self._reach
        for program in programs:
            for table in tables:
                table.pop(program, None)
            for predicate in _predicates(program):
                self.knowledge.pop(predicate, None)
            self._mutations.forget(program, _predicates(program))

    def solver_after(self, program: Program) -> Solver:
        """For further questions about a unit that has been observed."""
        return self._solvers[program].fork()

    def knowledge_of(self, program: Program) -> list[Knowledge]:
        return [self.knowledge[p] for p in _predicates(program) if p.clauses]

    def is_mended_by(self, old: Clause, new: Clause, other_faults: int) -> bool:
        """Whether `new`, in the place of `old`, has one fault less and can get to its end."""
        solver = self._solver([old.module.program])
        predicate = old.predicate
        if predicate is None:
            return self._is_well(new, solver, other_faults)
        before = self.knowledge[predicate]
        bodies = [self._compiled(new if c is old else c) for c in predicate.clauses]
        self.knowledge[predicate] = Knowledge(predicate, bodies)
        try:
            faults = self._settle([predicate], solver).faults
            own = sum(fault.passage.clause is new for fault in faults)
            return own <= other_faults and self._is_well(new, solver, other_faults)
        finally:
            self.knowledge[predicate] = before

    def _compiled(self, clause: Clause) -> Body:
        return self._mutations.marked(compile_clause(clause))

    def _is_well(self, clause: Clause, solver: Solver, other_faults: int) -> bool:
        inspector, derivations = self._inspect_alone(self._compiled(clause), solver)
        failing = len(inspector.faults) + inspector.unreported
        return failing <= other_faults and derivations.reach_the_end

    def _called_by(self, program: Program) -> list[Program]:
        if program not in self._callees:
            predicates = [p for p in _predicates(program) if p.clauses]
            own = self._bodies[program] = {
                p: list(map(compile_clause, p.clauses)) for p in predicates
            }
            bodies = [body for each in own.values() for body in each if body.goals]
            self._callees[program] = _programs_in([*bodies, *map(compile_clause, program.queries)])
        return self._callees[program]

    def _solver(self, programs: list[Program]) -> Solver:
        reach = 0
        for program in programs:
            reach |= self._reach[program]

        def knowledge(predicate: Predicate) -> Knowledge | None:
            # A closure can name a predicate of any unit, which may or may not be settled by now.
            is_in_reach = self._bits.get(predicate.module.program, 0) & reach
            return self.knowledge.get(predicate) if is_in_reach else None

        @cache
        def module_named(name: str) -> Module | None:
            own = (module for each in programs for module in each.modules if module.name == name)
            return next(own, None) or programs[0].module_named(name)

        return Solver(knowledge, module_named, self.policy.is_missing, self.steps)

    def _analyse(self, programs: list[Program]) -> None:
        reach = 0
        for program in programs:
            self._bits[program] = 1 << next(self._numbers)
            reach |= self._bits[program]
            for other in self._callees[program]:
                reach |= self._reach.get(other, 0)
        self._reach.update(dict.fromkeys(programs, reach))
        solver = self._solver(programs)
        bodies = {p: each for program in programs for p, each in self._bodies.pop(program).items()}
        order = {predicate: number for number, predicate in enumerate(bodies)}

        def used_by(predicate: Predicate) -> list[Predicate]:
            used = set().union(*(b.callees | b.mentions for b in bodies[predicate] if b.goals))
            return sorted((each for each in used if each in order), key=order.__getitem__)

        groups = list(components(bodies, used_by))
        queries = [compile_clause(q) for each in programs for q in each.queries if not q.opaque]
        used = (other for program in programs for other in self._callees[program])
        self._mutations.settle(programs, used, groups, bodies, queries)
        marked = self._mutations.marked
        parts = []
        for group in groups:
            self.knowledge.update((p, Knowledge(p, list(map(marked, bodies[p])))) for p in group)
            parts.append(self._settle(group, solver))
        parts += (self._observe_query(marked(query), solver) for query in queries)
        found = {program: Observations([], [], []) for program in programs}
        for part in parts:
            for fault in part.faults:
                found[fault.passage.clause.module.program].faults.append(fault)
            for visit in part.visits:
                found[visit.clause.module.program].visits.append(visit)
            for call in part.vocabulary_calls:
                found[call.clause.module.program].vocabulary_calls.append(call)
        self._observed |= found
        self._solvers.update(dict.fromkeys(programs, solver))
        for clause, error in solver.crashes.items():
            owner = clause.module.program
            crash = Crash(error, clause.source, clause.sentence.start)
            (owner if owner in found else programs[0]).crashes.append(crash)

    def _settle(self, group: list[Predicate], solver: Solver) -> Observations:
        """Works out and checks predicates that may call each other."""
        members = set(group)
        knowledge = [self.knowledge[predicate] for predicate in group]
        bodies = [body for known in knowledge for body in known.bodies if body.goals]
        callees = (self.knowledge.get(callee) for body in bodies for callee in body.callees)
        has_effects = any(body.has_effects for body in bodies)
        has_effects = has_effects or any(callee and callee.has_effects for callee in callees)
        for known in knowledge:
            known.has_effects = has_effects
        recursive = any(p.closed for body in bodies for p in body.callees & members)
        faults: list[Fault] = []
        while True:
            if recursive:
                _fixed_point(group, knowledge, solver)
            inspectors = [i for known in knowledge for i in self._inspect(known, solver, recursive)]
            blamed = [inspector for inspector in inspectors if inspector.excused_a_goal]
            if not (blamed and recursive):
                break
            # One fault can make the other clauses of a recursion fail too. Take the likeliest
            # root, let its predicate accept anything, and look again.
            root = min(blamed, key=lambda i: _is_recursive(i.faults[0], members))
            for fault in (
                f for inspector in blamed if inspector is not root for f in inspector.faults
            ):
                fault.passage.goal.excused = False
            faults += root.faults
            self._mark_faulty([root])
            solver.forget(members)
        self._mark_faulty(blamed)
        faults += (fault for inspector in inspectors for fault in inspector.faults)
        calls = [call for inspector in inspectors for call in inspector.vocabulary_calls]
        return Observations(faults, [v for i in inspectors for v in i.visits], calls)

    def _mark_faulty(self, inspectors: Iterable[Inspector]) -> None:
        for inspector in inspectors:
            if inspector.clause.predicate is not None:
                self.knowledge[inspector.clause.predicate].faulty = True

    def _inspect_alone(self, body: Body, solver: Solver) -> tuple[Inspector, Derivations]:
        inspector, derivations = Inspector(solver, body, self.policy), Derivations()
        derivations.add(inspector, None)
        return inspector, derivations

    def _observe_query(self, query: Body, solver: Solver) -> Observations:
        inspector = self._inspect_alone(query, solver)[0]
        return Observations(inspector.faults, inspector.visits, inspector.vocabulary_calls)

    def _inspect(self, known: Knowledge, solver: Solver, already_solved: bool) -> list[Inspector]:
        derivations = Derivations()
        inspectors = []
        for body in known.bodies:
            if body.goals:
                inspectors.append(Inspector(solver, body, self.policy))
                derivations.add(inspectors[-1], None)
            elif not already_solved:
                derivations.add(Interpreter(solver, body), None)
        if not already_solved:
            known.generic, known.settled = derivations.summary(known.bodies[0]), True
        return inspectors


def _fixed_point(group: list[Predicate], knowledge: list[Knowledge], solver: Solver) -> None:
    """The least generic summaries that no clause adds to."""
    known = dict(zip(group, knowledge, strict=True))
    derivations = {predicate: Derivations() for predicate in group}
    users: dict[Predicate, list[tuple[Predicate, Body]]] = {predicate: [] for predicate in group}
    pending: dict[Predicate, dict[Clause, Body]] = {}
    for predicate in reversed(group):
        bodies = known[predicate].bodies
        known[predicate].settled = False
        known[predicate].generic = derivations[predicate].summary(bodies[0])
        pending[predicate] = {body.clause: body for body in bodies}
        for body in bodies:
            for used in body.callees | body.mentions:
                if used in users:
                    users[used].append((predicate, body))
    while pending:
        predicate = next(iter(pending))
        for body in pending.pop(predicate).values():
            derivations[predicate].add(Interpreter(solver, body), None)
        known[predicate].generic = derivations[predicate].summary(known[predicate].bodies[0])
        if derivations[predicate].next_round():
            for user, body in users[predicate]:
                pending.setdefault(user, {})[body.clause] = body
    for each in knowledge:
        each.settled = True


def _is_recursive(fault: Fault, members: set[Predicate]) -> bool:
    goal = fault.passage.goal
    return isinstance(goal, g.Call) and goal.predicate in members


def _predicates(program: Program) -> list[Predicate]:
    modules = (*program.modules, *program.extended.values())
    return [predicate for module in modules for predicate in module.predicates.values()]


def _programs_in(bodies: list[Body]) -> list[Program]:
    """Those whose predicates the bodies use."""
    used = {p.module.program for body in bodies for p in body.callees | body.mentions}
    return sorted(used, key=lambda program: program.path)
