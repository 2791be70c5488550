"""When a goal that nothing in view defines is a fault, and what may have been meant."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from tsld_lint.dialects.systems import DIALECT_NAMES, get_dialect, is_built_in_elsewhere
from tsld_lint.inference.goals import Goal
from tsld_lint.inference.intent import may_be_for_another_system
from tsld_lint.program.clauses import calls_in, is_fact
from tsld_lint.program.model import Clause, External, Module, Predicate, Program, Unresolved
from tsld_lint.syntax.specifications import members, named_predicate
from tsld_lint.syntax.terms import (
    DICT,
    Atom,
    Compound,
    Indicator,
    arguments,
    indicator,
    operands,
    subterms,
)

MIN_MISSPELT_LENGTH = 4  # shorter names are too often one letter apart by design
MIN_LENGTH_WITH_ENDING = 6  # of a name after which one more letter is a slip
MAX_ARITY = 16  # up to which other arities of a name are looked for
_ENDINGS = "dersy"  # that make another form of an English word
_ASKS_FIRST = re.compile("current_predicate|predicate_property|current_prolog_flag")


class Missing(NamedTuple):
    key: Indicator
    arities: tuple[int, ...]  # with which the name is defined
    similar: tuple[str, ...]  # names that are defined with this arity


def missing(clause: Clause, goal: Goal) -> Missing | None:
    """None if the predicate may well exist when the goal runs."""
    key, sentence = indicator(goal.term), clause.sentence
    if key is None or key[0] == DICT or may_be_for_another_system(clause) or goal.site.caught:
        return None
    if _ASKS_FIRST.search(clause.source.text, sentence.start, sentence.end):
        return None
    absent = _missing(clause.module.program, goal.site.module, key)
    # Each system has declarations of its own, and the others pass over them with a warning.
    declares = clause.predicate is None and any(map(named_predicate, arguments(goal.term)[:1]))
    return None if declares and absent and not absent.similar else absent


@lru_cache(maxsize=256)
def _missing(caller: Program, module: Module, key: Indicator) -> Missing | None:
    program, name = module.program, key[0]
    doubts, counts = program.linker.doubts(module), caller.functor_counts()
    if key in _named_in_facts(program) or _is_another_systems(key, program):
        return None
    asserts = doubts.asserts or any(p.asserts_unknown for p in program.linker.imported_by(program))
    if asserts and (counts.get(key, 0) > _calls(caller)[key] or (key[1] and (name, 0) in counts)):
        return None  # it is data too, and so may be what is asserted
    is_unseen = doubts.unseen_code or doubts.computed_loads
    is_unseen = is_unseen or (program is not caller and caller.context.has_foreign_code)
    is_certain = not (is_unseen or doubts.asserts)
    # The fingers seldom make the same slip twice.
    is_alone = counts.get(key, 0) < 2
    if not (is_certain or is_alone or doubts.asserts):
        return None
    in_view = _names_in_view(module)
    arities: tuple[int, ...] = ()
    if name in in_view and not is_unseen:
        arities = tuple(n for n in range(MAX_ARITY) if _is_defined(module, (name, n)))
    near = near_misses(name, (n for n in in_view if n[:1] == name[:1] or n[-1:] == name[-1:]))
    near = near if is_certain else evident_slips(name, near) if is_alone else []
    # A library's foreign predicates come in families, of which its table has only those exported.
    nowhere = (Unresolved.UNDEFINED, *(External(module.name, (n, key[1])) for n in near))
    similar = tuple(n for n in near if program.linker.find(module, (n, key[1])) not in nowhere)
    return Missing(key, arities, similar) if is_certain or arities or similar else None


def _is_defined(module: Module, key: Indicator) -> bool:
    if isinstance(module.resolve(key), Unresolved):
        return any(key in keys for each in module.lineage() for _, keys in each.imports)
    return True


@lru_cache(maxsize=4)
def _names_in_view(module: Module) -> frozenset[str]:
    keys = [key for each in module.lineage() for key in each.visible()]
    keys += module.program.dialect.global_predicates()
    return frozenset((*(name for name, _ in keys), *module.program.linker.names_around(module)))


@lru_cache(maxsize=4)
def _calls(program: Program) -> Counter[Indicator]:
    return Counter(calls_in((*program.clauses, *program.queries)))


def _is_another_systems(key: Indicator, program: Program) -> bool:
    """Whether the file may be for a system that has this built in. Its dialect is only a guess."""
    context = program.context
    if context.given.dialect or (context.dialect == "swi" and program.is_module):
        return False
    dialects = (get_dialect(name) for name in DIALECT_NAMES)
    return is_built_in_elsewhere(key[0]) or any(
        dialect.is_builtin(key) or dialect.autoload(key) for dialect in dialects
    )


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
    return [other for other in near_misses(name, names) if not _is_another_word(name, other)]


def _is_another_word(name: str, other: str) -> bool:
    if len(name) == len(other):
        return name.lower() != other.lower() and not _swapped(name, other)
    short, long = sorted((name, other), key=len)
    if long[:-1] == short:
        return long[-1] in _ENDINGS or len(short) < MIN_LENGTH_WITH_ENDING
    # A family of names differs in a short word, as `rdf_label` and `rdfs_label` do.
    words = set(short.split("_")).symmetric_difference(long.split("_"))
    return long[1:] == short or (len(words) == 2 and min(map(len, words)) < MIN_MISSPELT_LENGTH)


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
