"""Whether a predicate's callers are ready for it to fail or to raise."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from tsld_lint.inference.intent import expects_errors, is_expected_to_fail
from tsld_lint.program.model import Clause, Predicate, Program
from tsld_lint.runtime.entries import has_fallback
from tsld_lint.syntax.terms import (
    Atom,
    Compound,
    Term,
    arguments,
    indicator,
    match,
    operands,
    subterms,
)

_PLAIN = frozenset(
    {",", ":", "once", "call", "time", "initialization", "maplist", "foldl", "phrase"}
)
_TESTS = frozenset({"\\+", "not", "ignore", "findall", "bagof", "setof", "aggregate_all"})
_REPORTS = frozenset({"print_message", "halt", "message_to_codes"})


class Use(NamedTuple):
    clause: Clause
    may_fail: bool
    may_raise: bool


class Excuses:
    """Goes by names alone, which can only add excuses."""

    def __init__(self, program: Program) -> None:
        self._uses: dict[str, list[Use]] = {}
        for clause in (*program.clauses, *program.queries):
            for name, use in _uses(clause):
                self._uses.setdefault(name, []).append(use)

    def cover(self, clause: Clause, raises: bool) -> bool:
        """Whether any chain of calls to the clause passes where that outcome is expected."""
        pending = [clause]
        seen: set[Predicate] = set()
        while pending:
            predicate = pending.pop().predicate
            if predicate is None or predicate in seen:
                continue
            seen.add(predicate)
            for use in self._uses.get(predicate.key[0], ()):
                if use.may_raise if raises else use.may_fail:
                    return True
                pending.append(use.clause)
        return False


def _uses(clause: Clause) -> Iterator[tuple[str, Use]]:
    expected = is_expected_to_fail(clause)
    goals = operands(clause.body, ",")
    cut = next((n for n, goal in enumerate(goals) if indicator(goal) == ("!", 0)), len(goals))
    dispatches = indicator(clause.body) != ("true", 0) and has_fallback(clause)
    pending = [(g, expected or (dispatches and n < cut), expected) for n, g in enumerate(goals)]
    data = [*arguments(clause.head), *([clause.guard] if clause.guard else [])]
    while pending:
        goal, may_fail, may_raise = pending.pop()
        if not isinstance(goal, Atom | Compound):
            continue
        yield goal.name, Use(clause, may_fail, may_raise)
        name, args = goal.name, arguments(goal)
        if name in _PLAIN:
            pending += ((arg, may_fail, may_raise) for arg in args)
        elif name in _TESTS:
            pending += ((arg, True, may_raise) for arg in args)
        elif name in (";", "->", "*->", "forall") and len(args) == 2:
            is_choice = name != ";" or match(args[0], "->", 2) is None
            pending += (args[0], may_fail or is_choice, may_raise), (args[1], may_fail, may_raise)
        elif match(goal, "catch", 3):
            expects = expects_errors(args[1]) and _REPORTS.isdisjoint(_names(args[2]))
            pending += (args[0], may_fail, may_raise or expects), (args[2], may_fail, may_raise)
        else:
            data += args
    # A goal that is handed over as data may be run in any way.
    for term in data:
        for name in _names(term):
            yield name, Use(clause, True, True)


def _names(term: Term) -> set[str]:
    return {part.name for part in subterms(term) if isinstance(part, Atom | Compound)}
