"""`undefined-predicate`: when a goal that nothing in view defines is a fault."""

from __future__ import annotations

import re
from collections import Counter
from functools import lru_cache
from typing import NamedTuple

from tsld_lint.bodies import goals as g
from tsld_lint.bodies.goals import Goal
from tsld_lint.bodies.intent import may_be_for_another_system
from tsld_lint.dialects.systems import DIALECT_NAMES, get_dialect, is_built_in_elsewhere
from tsld_lint.inference.failures import Failure
from tsld_lint.program.clauses import calls_in, is_fact
from tsld_lint.program.model import Clause, External, Module, Predicate, Program, Unresolved
from tsld_lint.rules.wording.explanation import Explanation, title_of
from tsld_lint.rules.wording.places import place
from tsld_lint.rules.wording.spelling import evident_slips, near_misses
from tsld_lint.syntax.specifications import members, named_predicate
from tsld_lint.syntax.terms import DICT, Compound, Indicator, arguments, indicator
from tsld_lint.syntax.writer import write_atom, write_indicator

MAX_ARITY = 16  # up to which other arities of a name are looked for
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


@lru_cache(maxsize=4)
def _named_in_facts(program: Program) -> set[Indicator]:
    """A fact such as `forward(copy/2)` is how a file asks its loader to make a predicate."""
    heads = (clause.head for clause in program.clauses if is_fact(clause))
    compounds = (arg for head in heads for arg in arguments(head) if type(arg) is Compound)
    named = (named_predicate(item) for arg in compounds for item in members(arg))
    return {found[1] for found in named if found}


def explain_undefined(failure: Failure, goal: g.Goal) -> Explanation:
    absent = missing(failure.clause, goal)
    assert absent is not None
    (name, arity), caller = absent.key, goal.site.within
    through = (
        f", as {title_of(caller)} calls it," if caller and title_of(caller) != "call/1" else ""
    )
    if not absent.arities:
        return Explanation(
            "undefined-predicate", f"{write_indicator(absent.key)}{through} is not defined"
        )
    targets = (goal.site.module.resolve((name, other)) for other in absent.arities)
    defined = [p for p in targets if isinstance(p, Predicate) and p.clauses]
    titles = [p.title for p in defined] or [write_indicator((name, n)) for n in absent.arities]
    related = tuple(
        place(p.clauses[0], p.clauses[0].head, f"{p.title} is defined here") for p in defined
    )
    count = f"{arity} argument" + "s" * (arity != 1)
    called = f"{write_atom(name)} is called with {count}"
    by = f" by {title_of(caller)}" if caller and through else ""
    message = f"{called}{by}, but there is only {' and '.join(titles)}"
    if failure.clause.grammar_rule and not caller and arity - 2 in absent.arities:
        message += "; in a grammar rule, a plain goal needs { } around it"
    return Explanation("wrong-arity", message, related)
