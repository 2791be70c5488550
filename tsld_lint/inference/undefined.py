"""When a goal that nothing in view defines is a fault, and what may have been meant."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from tsld_lint.dialects.systems import DIALECT_NAMES, get_dialect
from tsld_lint.inference.goals import Goal
from tsld_lint.inference.intent import may_be_for_another_system
from tsld_lint.program.clauses import is_fact
from tsld_lint.program.model import Clause, Predicate, Program, Unresolved
from tsld_lint.syntax.specifications import members, named_predicate
from tsld_lint.syntax.terms import (
    Atom,
    Compound,
    Indicator,
    arguments,
    indicator,
    operands,
    subterms,
)

MIN_MISSPELT_LENGTH = 4  # shorter names are too often one letter apart by design
_ASKS_FIRST = re.compile("current_predicate|predicate_property|current_prolog_flag")


class Missing(NamedTuple):
    key: Indicator
    arities: tuple[int, ...]  # with which the name is defined
    similar: tuple[str, ...]  # names that are defined with this arity


def missing(clause: Clause, goal: Goal) -> Missing | None:
    """None if the predicate may well exist when the goal runs."""
    key, module = indicator(goal.term), goal.site.module
    sentence = clause.sentence
    if key is None or may_be_for_another_system(clause) or goal.site.caught:
        return None
    if _ASKS_FIRST.search(clause.source.text, sentence.start, sentence.end):
        return None
    if any(p.asserts_unknown or p.loads_elsewhere for p in module.program.with_imports()):
        return None
    if module.program.dialect.comes_later(key) and not module.named(key[0]):
        return None
    if key in _named_in_facts(module.program):
        return None
    own = [known for each in module.lineage() for known in each.visible()]
    others = module.program.dialect.global_predicates()
    whole = module.program.is_whole()
    if not whole and any(_is_known_to(name, key) for name in DIALECT_NAMES):
        return None
    candidates = [*own, *(k for k in others if whole or module.program.dialect.is_builtin(k))]
    arities = tuple(sorted({arity for name, arity in candidates if name == key[0]} - {key[1]}))
    names = (name for name, arity in candidates if arity == key[1])
    if whole:
        return Missing(key, arities, tuple(near_misses(key[0], names)))
    # The fingers seldom make the same slip twice.
    is_alone = module.program.functor_counts().get(key, 0) < 2
    similar = tuple(evident_slips(key[0], names)) if is_alone else ()
    return Missing(key, arities, similar) if arities or similar else None


def _named_in_facts(program: Program) -> set[Indicator]:
    """A fact such as `forward(copy/2)` is how a file asks its loader to make a predicate."""
    if program.named_in_facts is None:
        heads = (clause.head for clause in program.clauses if is_fact(clause))
        compounds = (arg for head in heads for arg in arguments(head) if type(arg) is Compound)
        named = (named_predicate(item) for arg in compounds for item in members(arg))
        program.named_in_facts = {found[1] for found in named if found}
    return program.named_in_facts


def undefined_in(query: Clause) -> Indicator | None:
    """A predicate that the query calls, and whose name means nothing in its module."""
    for goal in operands(query.body, ","):
        key = indicator(goal)
        unresolved = key is not None and isinstance(query.module.resolve(key), Unresolved)
        if key is not None and unresolved and not query.module.named(key[0]):
            return key
    return None


def atoms_in_heads(predicate: Predicate) -> set[str]:
    heads = (clause.head for clause in predicate.clauses)
    return {part.name for head in heads for part in subterms(head) if type(part) is Atom}


def near_misses(name: str, names: Iterable[str]) -> list[str]:
    """The names that one slip of the fingers makes into `name`."""
    if len(name) < MIN_MISSPELT_LENGTH:
        return sorted({n for n in names if len(n) == len(name) > 2 and _swapped(name, n)})
    return sorted({n for n in names if abs(len(n) - len(name)) < 2 and _one_slip(name, n)})


def evident_slips(name: str, names: Iterable[str]) -> list[str]:
    """As `near_misses`, without those that often make another word: `joan`, `parser`, `swrite`."""
    near = [n for n in near_misses(name, names) if n not in (name[:-1], name[1:])]
    return [
        n for n in near if len(n) != len(name) or n.lower() == name.lower() or _swapped(name, n)
    ]


def _one_slip(a: str, b: str) -> bool:
    if a == b or a.rstrip("_s0123456789") == b.rstrip("_s0123456789"):
        return False
    if a.lower() == b.lower() or _swapped(a, b):
        return True
    start = next((n for n, pair in enumerate(zip(a, b, strict=False)) if pair[0] != pair[1]), None)
    start = min(len(a), len(b)) if start is None else start
    if (a[start : start + 1] + b[start : start + 1]).isdigit():
        return False
    return a[start + (len(a) >= len(b)) :] == b[start + (len(b) >= len(a)) :]


def _swapped(a: str, b: str) -> bool:
    return a != b and any(a[:n] + a[n + 1] + a[n] + a[n + 2 :] == b for n in range(len(a) - 1))


def _is_known_to(dialect: str, key: Indicator) -> bool:
    return get_dialect(dialect).is_builtin(key)
