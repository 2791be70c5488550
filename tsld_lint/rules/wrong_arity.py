"""`wrong-arity`: a name that exists only with another number of arguments."""

from __future__ import annotations

from collections.abc import Iterator

from tsld_lint.diagnostic import Diagnostic
from tsld_lint.rules.unit import Unit
from tsld_lint.rules.wording.places import diagnostic


def check(unit: Unit) -> Iterator[Diagnostic]:
    """The one assert or retract that gives a declared predicate another number of arguments."""
    for module in unit.program.modules:
        for (name, arity), predicate in module.predicates.items():
            if len(predicate.changed_at) != 1 or predicate.declared or predicate.clauses:
                continue
            clause, term = predicate.changed_at[0]
            others = [p for p in module.named(name) if p.declared and p.dynamic]
            mentions = unit.program.functor_counts().get((name, arity), 0)
            if others and mentions == 1 and not predicate.open:
                titles = " and ".join(other.title for other in others)
                message = f"nothing else uses {predicate.title}; the dynamic predicate is {titles}"
                yield diagnostic("wrong-arity", message, clause, term, "this is another predicate")
