"""Goals that are passed as data: a closure's type may tell which predicate it calls."""

from __future__ import annotations

from collections.abc import Callable

from tsld_lint.bodies import goals as g
from tsld_lint.bodies.compiler import Compiler
from tsld_lint.inference.clause_run import Summaries
from tsld_lint.inference.summaries import Answer, Summary, Types
from tsld_lint.program.model import Clause, Module, Predicate
from tsld_lint.syntax.terms import Compound, Indicator, Var
from tsld_lint.types.lattice import (
    ANY,
    CELL,
    EMPTY_LIST,
    NUMBERS,
    STRINGS,
    Type,
    arguments_of,
    compound,
    constant,
    dict_keys,
    make,
    only_constant,
    within,
)
from tsld_lint.types.store import Store, type_of

_QUALIFIED = (":", 2)
_NOT_CALLABLE = make(NUMBERS | STRINGS | EMPTY_LIST)
# Goals with no parts, which never bind one variable to another.
_SIMPLE = (g.Builtin, g.TypeTest, g.Evaluate, g.Undefined, g.Call, g.VariableTest)


def meta_summary(
    summary_of: Callable[[Predicate, Types], Summary], clause: Clause, goal: g.Call, found: Types
) -> Summary:
    """The summary of a call to a meta-predicate, in terms of what the caller wrote.

    A module-sensitive argument arrives as `Module:Term`, so its answers say nothing of `Term`.
    """
    modes = goal.predicate.meta_arguments or ()
    sensitive = [mode in (":", "^", "//") or mode.isdigit() for mode in modes]
    module = _context(clause, goal)

    def qualified(given: Type) -> Type:
        if arguments_of(given, _QUALIFIED) is None:
            return compound(_QUALIFIED, (constant(module.name) if module else ANY, given))
        # Of several qualifiers only the innermost arrives.
        once = _only_shape(given) == _QUALIFIED and not arguments_of(
            given.shapes[_QUALIFIED][1], _QUALIFIED
        )
        return given if once else compound(_QUALIFIED, (ANY, ANY))

    def unqualified(answers: tuple[Answer, ...]) -> tuple[Answer, ...]:
        return tuple(
            Answer(tuple(ANY if s else t for s, t in zip(sensitive, answer.types, strict=True)))
            for answer in answers
        )

    pattern = tuple(qualified(t) if s else t for s, t in zip(sensitive, found, strict=True))
    summary = summary_of(goal.predicate, pattern)
    return summary._replace(
        answers=unqualified(summary.answers), stopped=unqualified(summary.stopped)
    )


def closure_goal(
    clause: Clause, goal: g.Goal, store: Store, callees: Summaries
) -> g.Goal | Type | None:
    """What `call/N` runs, or the closure's type if that cannot be called, or None if not known.

    The closure's own arguments become variables at the end of the store.
    """
    closure, *extra = goal.args
    found = type_of(closure, store)
    module, qualifier = _context(clause, goal), None
    while _only_shape(found) == _QUALIFIED:
        written, found = found.shapes[_QUALIFIED]
        name = only_constant(written)
        module, qualifier = None, name if isinstance(name, str) else None
    if within(found, _NOT_CALLABLE) and found.kinds != EMPTY_LIST:
        return found
    key, name = _only_shape(found), only_constant(found)
    is_data = key is not None and (key == CELL or dict_keys(key) is not None)
    if is_data or (key is None and not isinstance(name, str)):
        return None
    called = key[0] if key else str(name), (key[1] if key else 0) + len(extra)
    if (module := callees.home_of(called, module, qualifier)) is None:
        return None
    own = []
    for part in found.shapes[key] if key else ():
        own.append(Var("_", len(store), closure.end, closure.end))
        store.append(part)
    span = max(goal.term.start, 0), max(goal.term.end, 0)
    term = Compound(called[0], (*own, *extra), *span)
    compiled: g.Goals = []
    Compiler(clause, len(store)).add(term, goal.site._replace(module=module), compiled)
    if len(compiled) == 1 and type(compiled[0]) in _SIMPLE:
        return compiled[0]
    return None


def _context(clause: Clause, goal: g.Goal) -> Module | None:
    """The module in which the goal's closures are looked up, unless the caller decides that."""
    return None if clause.predicate and clause.predicate.transparent else goal.site.module


def _only_shape(found: Type) -> Indicator | None:
    if len(found.shapes) == 1 and not (found.kinds or found.constants or found.element):
        return next(iter(found.shapes))
    return None
