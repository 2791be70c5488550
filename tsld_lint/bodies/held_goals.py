"""What a goal that the text does not show may change: it may be any that its unit holds as data."""

from __future__ import annotations

from tsld_lint.bodies.call_graph import Data, Group, data_in
from tsld_lint.bodies.goals import MUTATORS, Body, Mutation
from tsld_lint.bodies.mutation import Mutations
from tsld_lint.components import components
from tsld_lint.program.model import Program


class HeldGoals:
    def __init__(self, shown: Mutations) -> None:
        """`shown` goes by the goals in view alone."""
        self._graph = shown.graph
        self._shown = shown
        self._held: dict[Program, Mutation] = {}
        self._near_mutators: set[Program] = set()
        self._own: dict[Program, tuple[Mutation, set[Program]]] = {}

    def of(self, program: Program) -> Mutation:
        if program not in self._held:
            used: dict[Program, list[Program]] = {}

            def unsettled(user: Program) -> list[Program]:
                used[user] = self._graph.units_used(user)
                return [other for other in used[user] if other not in self._held]

            for cycle in components([program], unsettled):
                self._settle(cycle, {other for each in cycle for other in used[each]})
        return self._held[program]

    def in_query(self, query: Body) -> Mutation:
        """A query from outside is no part of its unit's data."""
        worst, others = self._worst(data_in([query]), query.clause.module.program)
        return max([worst, *(self._of_own_data(other)[0] for other in others)])

    def precede(self, group: Group) -> None:
        """Both this and a `Mutations` that uses it write on the goals, and this must be first."""
        self._shown.settle(group)

    def _settle(self, cycle: list[Program], used: set[Program]) -> None:
        own = dict.fromkeys(cycle, Mutation.NONE)
        if not self._near_mutators.isdisjoint(used) or any(map(_names_a_mutator, cycle)):
            self._near_mutators.update(cycle)
            for program in cycle:
                worst, others = self._of_own_data(program)
                own[program] = max([worst, *(self._of_own_data(other)[0] for other in others)])
        around = [*own.values(), *(self._held.get(other, Mutation.NONE) for other in used)]
        # Another unit's closure seldom gets here, and then it is taken to change only arguments.
        inherited = min(max(around), Mutation.CONTAINER)
        self._held |= {program: max(own[program], inherited) for program in cycle}

    def _of_own_data(self, program: Program) -> tuple[Mutation, set[Program]]:
        if program not in self._own:
            self._own[program] = self._worst(self._graph.data(program), program)
        return self._own[program]

    def _worst(self, data: Data, program: Program) -> tuple[Mutation, set[Program]]:
        """With the other units whose own data it may lead to."""
        shown = self._shown
        for predicate in data.predicates:
            shown.settle(self._graph.group(predicate))
        worst = max([data.mutator, *map(shown.of, data.predicates)])
        others = {each.module.program for each in data.predicates if shown.may_call_data(each)}
        # It may be put off, as by freeze/2, and then backtracking need not undo it.
        return Mutation.LASTING if worst is Mutation.UNDONE else worst, others - {program}


def _names_a_mutator(program: Program) -> bool:
    return any(map(program.mentions, MUTATORS))
