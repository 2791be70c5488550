"""Which goals may change a term in place, as `setarg/3` does, directly or through other goals."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence

from tsld_lint.bodies import goals as g
from tsld_lint.bodies.goals import Body, Goal, Goals, Mutation
from tsld_lint.program.model import Clause, Module, Predicate, Program
from tsld_lint.syntax.terms import (
    CONS,
    Atom,
    Compound,
    Term,
    Var,
    arguments,
    indicator,
    match,
    operands,
    subterms,
    variables,
)

MUTATORS = {
    **dict.fromkeys(("setarg", "b_set_dict"), Mutation.UNDONE),
    **dict.fromkeys(("nb_setarg", "nb_linkarg", "nb_set_dict", "nb_link_dict"), Mutation.LASTING),
    **dict.fromkeys(("ht_put", "ht_put_new", "ht_update", "ht_del"), Mutation.CONTAINER),
    **dict.fromkeys(("add_nb_set", "nb_rb_insert", "nb_rb_set_node_value"), Mutation.CONTAINER),
    "update_mutable": Mutation.CONTAINER,
}


class Mutations:
    """A goal that the text does not show may be any that the program holds as data."""

    def __init__(self) -> None:
        self._of: dict[Predicate, Mutation] = {}
        self._held: dict[Program, Mutation] = {}  # the worst that its data can do when called
        self._call_data: set[Predicate] = set()  # they may call a goal that they are given

    def of(self, predicate: Predicate) -> Mutation:
        return self._of.get(predicate, Mutation.NONE)

    def settle(
        self,
        programs: Sequence[Program],
        used: Iterable[Program],
        groups: Sequence[Sequence[Predicate]],
        bodies: Mapping[Predicate, list[Body]],
        queries: Sequence[Body],
    ) -> None:
        """Takes in units that call each other. Their groups of predicates come callees first."""
        held = max((self._held.get(other, Mutation.NONE) for other in used), default=Mutation.NONE)
        # Another unit's closure seldom gets here, and then it is taken to change only arguments.
        held = min(held, Mutation.CONTAINER)
        every = [*queries, *(body for each in bodies.values() for body in each)]
        while True:
            self._held.update(dict.fromkeys(programs, held))
            for group in groups:
                self._settle_group(group, bodies)
            worst = max([held, *self._callable_unseen(programs, every)])
            if worst == held:
                return
            held = worst

    def marked(self, body: Body) -> Body:
        """The body, with a note on it and on each goal of what that may change."""
        program = body.clause.module.program
        held = self._held.get(program, Mutation.NONE)
        if body.clause.predicate is None:  # a query from outside is no part of the program's data
            held = max([held, *map(self._named, _data(body))])
        worst = self._mark(body.goals, body.clause, held)
        return body if worst is body.mutation else body._replace(mutation=worst)

    def _settle_group(
        self, group: Sequence[Predicate], bodies: Mapping[Predicate, list[Body]]
    ) -> None:
        rules = [body for predicate in group for body in bodies[predicate] if body.goals]
        if any(self._calls_data(goal) for body in rules for goal in _all(body.goals)):
            self._call_data.update(group)
        worst = max((self.marked(body).mutation for body in rules), default=Mutation.NONE)
        if worst > Mutation.PRIVATE:
            self._of.update(dict.fromkeys(group, worst))

    def _callable_unseen(
        self, programs: Sequence[Program], bodies: Sequence[Body]
    ) -> Iterator[Mutation]:
        texts = [text.source.text for program in programs for text in program.texts.values()]
        names = {*MUTATORS, *(predicate.key[0] for predicate in self._of)}
        if any(name in text for name in names for text in texts):
            yield from (self._named(named) for body in bodies for named in _data(body))

    def _named(self, named: tuple[Atom | Compound, Module]) -> Mutation:
        term, module = named
        qualifier, inner = match(term, ":", 2) or (None, None)
        if type(qualifier) is Atom and isinstance(inner, Atom | Compound):
            term, module = inner, module.program.module_named(qualifier.name) or module
        given = len(arguments(term))
        own = (self.of(p) for p in module.named(term.name) if p.key[1] >= given)
        return max([MUTATORS.get(term.name, Mutation.NONE), *own])

    def _calls_data(self, goal: Goal) -> bool:
        if isinstance(goal, g.Call):
            predicate = goal.predicate
            # The rules that are asserted are data until then.
            return predicate in self._call_data or not predicate.closed
        return type(goal) in (g.MetaCall, g.Unknown, g.Undefined, g.HigherOrder)

    def _mark(self, goals: Goals, clause: Clause, held: Mutation) -> Mutation:
        worst = Mutation.NONE
        for goal in goals:
            found = Mutation.NONE
            if isinstance(goal, g.Call):
                found = self.of(goal.predicate)
            elif goal.term.start >= 0 and (key := indicator(goal.term)) and key[0] in MUTATORS:
                found = Mutation.PRIVATE if _is_private(goal, clause) else MUTATORS[key[0]]
            if isinstance(goal, g.Control):
                found = max([found, *(self._mark(part, clause, held) for part in goal.parts)])
                if found is Mutation.UNDONE and type(goal) is g.Aside:
                    found = Mutation.LASTING  # it may run at any later time
            elif self._calls_data(goal):
                found = max(found, held)
            goal.mutation = found
            worst = max(worst, found)
        return worst


def _all(goals: Goals) -> Iterator[Goal]:
    pending = list(goals)
    for goal in pending:
        if isinstance(goal, g.Control):
            pending += (inner for part in goal.parts for inner in part)
        else:
            yield goal


def _data(body: Body) -> Iterator[tuple[Atom | Compound, Module]]:
    """The terms of a clause that may be called, though they do not stand as goals."""
    clause = body.clause
    terms: list[Term] = [*arguments(clause.head), *([clause.body] if body.is_opaque else [])]
    for goal in _all(body.goals):
        # What is released is a goal argument, and is among the goals as well.
        if type(goal) is not g.Release:
            terms += goal.args
    parts = (part for term in terms for part in subterms(term))
    return ((part, clause.module) for part in parts if isinstance(part, Atom | Compound))


def _is_private(goal: Goal, clause: Clause) -> bool:
    """Whether it copies a value into a term that the clause has made, as `State = count(0)`."""
    target = (match(goal.term, "nb_setarg", 3) or (None, None))[1]
    if type(target) is not Var:
        return False
    for step in (clause.head, clause.guard or clause.head, *operands(clause.body, ",")):
        if any(variable.index == target.index for variable in variables(step)):
            left, made = match(step, "=", 2) or (step, step)
            is_new = type(made) is Compound and made.name != CONS and not variables(made)
            return is_new and type(left) is Var
    return False
