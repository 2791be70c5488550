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
    Terms,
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
        # The arguments whose own cells it overwrites, if it changes nothing else.
        self._touched: dict[Predicate, frozenset[int] | None] = {}
        self._held: dict[Program, Mutation] = {}  # the worst that its data can do when called
        self._call_data: set[Predicate] = set()  # they may call a goal that they are given

    def of(self, predicate: Predicate) -> Mutation:
        return self._of.get(predicate, Mutation.NONE)

    def forget(self, program: Program, predicates: Iterable[Predicate]) -> None:
        self._held.pop(program, None)
        for predicate in predicates:
            self._of.pop(predicate, None)
            self._touched.pop(predicate, None)
            self._call_data.discard(predicate)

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
        has_changed = True
        while has_changed:
            has_changed = False
            for body in rules:
                predicate, worst = body.clause.predicate, self.marked(body).mutation
                if predicate is not None and worst > Mutation.PRIVATE:
                    before = self.of(predicate), self._touched.get(predicate, frozenset())
                    own = self._positions(body)
                    touched = None if own is None or before[1] is None else own | before[1]
                    self._of[predicate], self._touched[predicate] = max(worst, before[0]), touched
                    has_changed = has_changed or before != (self._of[predicate], touched)

    def _targets(self, goal: Goal) -> Terms | None:
        """The terms whose own cells the goal may overwrite, or None if it may change others."""
        if isinstance(goal, g.Call):
            touched = self._touched.get(goal.predicate)
            # A goal argument arrives inside `Module:`.
            is_plain = touched is not None and not goal.predicate.meta_arguments
            return tuple(goal.args[n] for n in touched or ()) if is_plain else None
        key = indicator(goal.term)
        is_direct = key is not None and key[1] == 3 and MUTATORS.get(key[0], 0) >= Mutation.UNDONE
        return arguments(goal.term)[1:2] if is_direct else None

    def _positions(self, body: Body) -> frozenset[int] | None:
        formals = enumerate(arguments(body.clause.head))
        places = {formal.index: n for n, formal in formals if type(formal) is Var}
        held = self._held.get(body.clause.module.program)
        found = set()
        for goal in _all(body.goals):
            if goal.mutation <= Mutation.PRIVATE:
                continue
            targets = self._targets(goal)
            if targets is None or (held and self._calls_data(goal)):
                return None
            for target in (each for each in targets if not _is_private(each, body.clause)):
                if type(target) is not Var or target.index not in places:
                    return None
                found.add(places[target.index])
        return frozenset(found) or None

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
                found = MUTATORS[key[0]]
            targets = self._targets(goal) if found >= Mutation.UNDONE else None
            if targets is not None and all(_is_private(target, clause) for target in targets):
                found = Mutation.PRIVATE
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
        if not isinstance(goal, g.Control) or (indicator(goal.term) or ("", 0))[0] in MUTATORS:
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


def _is_private(target: Term, clause: Clause) -> bool:
    """Whether the clause has made it, with no variable in its cells, as `State = count(0)` does."""
    if type(target) is not Var:
        return False
    for step in (clause.head, clause.guard or clause.head, *operands(clause.body, ",")):
        if any(variable.index == target.index for variable in variables(step)):
            left, made = match(step, "=", 2) or (step, step)
            is_new = type(made) is Compound and made.name != CONS and not variables(made)
            return is_new and type(left) is Var and step is not clause.head
    return False
