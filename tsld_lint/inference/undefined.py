"""When a goal that nothing in view defines is a fault, and what may have been meant."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from tsld_lint.inference.goals import Goal
from tsld_lint.inference.intent import may_be_for_another_system
from tsld_lint.library.dialects import DIALECT_NAMES, get_dialect
from tsld_lint.program.model import Clause, Module, Predicate, Unresolved
from tsld_lint.syntax.terms import Atom, Indicator, indicator, operands, subterms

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
    if any(program.asserts_unknown for program in module.program.with_imports()):
        return None
    own = [known for each in module.lineage() for known in each.visible()]
    others = module.program.dialect.global_predicates()
    whole = is_whole(module)
    if not whole and any(_is_known_to(name, key) for name in DIALECT_NAMES):
        return None
    candidates = [*own, *(k for k in others if whole or module.program.dialect.is_builtin(k))]
    arities = tuple(sorted({arity for name, arity in candidates if name == key[0]} - {key[1]}))
    names = (name for name, arity in candidates if arity == key[1])
    similar = tuple((near_misses if whole else evident_slips)(key[0], names))
    return Missing(key, arities, similar) if whole or arities or similar else None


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


def is_whole(module: Module) -> bool:
    """Whether no file that is out of view is likely to be loaded into the same module."""
    program = module.program
    if program.is_module:
        return True
    mains = (program.module.predicates.get(("main", arity)) for arity in (0, 1))
    return any(main is not None and main.clauses for main in mains)


def near_misses(name: str, names: Iterable[str]) -> list[str]:
    """The names that one slip of the fingers makes into `name`."""
    if len(name) < MIN_MISSPELT_LENGTH:
        return sorted({n for n in names if len(n) == len(name) > 2 and _swapped(name, n)})
    return sorted({n for n in names if abs(len(n) - len(name)) < 2 and _one_slip(name, n)})


def evident_slips(name: str, names: Iterable[str]) -> list[str]:
    """As `near_misses`, without those that often make another word: `joan` and `parser`."""
    near = [n for n in near_misses(name, names) if not name.startswith(n)]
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
