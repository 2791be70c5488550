"""What a program's term and goal expansions put in doubt. The expansions are never run."""

from __future__ import annotations

from collections.abc import Iterable

from tsld_lint.program.model import Clause, Predicate, Problem, Program
from tsld_lint.syntax.specifications import unqualified
from tsld_lint.syntax.terms import (
    Atom,
    Compound,
    Indicator,
    Term,
    Var,
    arguments,
    indicator,
    match,
    operands,
    subterms,
)

TERM_EXPANSIONS = (("term_expansion", 2), ("term_expansion", 4))
GOAL_EXPANSIONS = (("goal_expansion", 2), ("goal_expansion", 4))
_FOLLOWED_CALLS = 3


def apply_expansions(program: Program, history: list[tuple[Clause, bool]]) -> None:
    """`history` has each clause and directive in order, with True where an expansion starts."""
    term_patterns: list[tuple[Term, Clause]] = []
    goals: frozenset[Indicator] = frozenset()
    every_goal = False
    used: set[Clause] = set()
    doubted: set[str] = set()
    for clause, starts in history:
        if starts:
            patterns = _patterns(clause, arguments(clause.head)[0], _FOLLOWED_CALLS)
            if indicator(clause.head) in TERM_EXPANSIONS:
                term_patterns += ((pattern, clause) for pattern in patterns)
                if any(_may_unify(pattern, Atom("end_of_file")) for pattern in patterns):
                    used.add(clause)
            else:
                keys = [indicator(unqualified(pattern)[1]) for pattern in patterns]
                goals |= {key for key in keys if key}
                every_goal = every_goal or None in keys
            continue
        clause.expanded_goals = goals
        matched = {by for pattern, by in term_patterns if _may_unify(pattern, clause.sentence.term)}
        clause.opaque = clause.opaque or every_goal or bool(matched)
        if matched:
            used |= matched
            doubted |= _names([clause.sentence.term])
    opaque = next((c for c, starts in history if not starts and c.opaque), None)
    if opaque is not None and (used or every_goal):
        message = "an expansion may rewrite this clause, so it and others like it are not checked"
        span = opaque.sentence.start, opaque.sentence.end
        program.problems.append(Problem(False, message, opaque.source, *span))
    if used:
        # The clauses that an expansion makes take their names from its code or from its input.
        doubted |= _names_within_reach(used)
        for module in program.modules:
            module.incomplete = True
            for (name, _), predicate in module.predicates.items():
                predicate.open = predicate.open or name in doubted


def _patterns(clause: Clause, subject: Term, depth: int) -> list[Term]:
    """Terms of which each input that the clause accepts as `subject` is an instance."""
    if type(subject) is not Var or not depth:
        return [subject]
    for goal in operands(clause.body, ","):
        args = arguments(goal)
        places = [
            n for n, arg in enumerate(args) if type(arg) is Var and arg.index == subject.index
        ]
        if not places:
            continue
        if match(goal, "=", 2):
            return [args[1 - places[0]]]
        callee = clause.module.predicates.get(indicator(goal) or ("", 0))
        if callee is not None and callee.closed:
            return [
                pattern
                for other in callee.clauses
                for pattern in _patterns(other, arguments(other.head)[places[0]], depth - 1)
            ]
    return [subject]


def _may_unify(pattern: Term, term: Term) -> bool:
    pending = [(pattern, term)]
    while pending:
        left, right = pending.pop()
        if type(left) is not Var and type(right) is not Var:
            if indicator(left) != indicator(right):
                return False
            pending += zip(arguments(left), arguments(right), strict=True)
    return True


def _names(terms: Iterable[Term]) -> set[str]:
    return {p.name for term in terms for p in subterms(term) if isinstance(p, Atom | Compound)}


def _names_within_reach(expansions: set[Clause]) -> set[str]:
    found: set[str] = set()
    for module in {clause.module for clause in expansions}:
        by_name: dict[str, list[Predicate]] = {}
        for (name, _), predicate in module.predicates.items():
            by_name.setdefault(name, []).append(predicate)
        pending = [clause for clause in expansions if clause.module is module]
        while pending:
            names = _names([pending.pop().sentence.term])
            found |= names
            for name in names:
                pending += (c for predicate in by_name.pop(name, ()) for c in predicate.clauses)
    return found
