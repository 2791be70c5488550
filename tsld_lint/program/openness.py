"""Which predicates of a loaded program may have answers that their clauses do not show."""

from __future__ import annotations

from tsld_lint.dialects.systems import Library
from tsld_lint.program.database import note_database_changes
from tsld_lint.program.model import USER, Clause, Module, Program
from tsld_lint.syntax.specifications import (
    members,
    named_predicate,
    unqualified,
)
from tsld_lint.syntax.terms import (
    Compound,
    Indicator,
    arguments,
    indicator,
    match,
    operands,
)


def open_doubtful_predicates(program: Program, lost_names: set[str]) -> None:
    """`lost_names` are those in the sentences that could not be read."""
    doubted = lost_names.union(*map(_names_given_to_a_library, program.queries))
    note_database_changes(program)
    for module in program.modules:
        for key, predicate in module.predicates.items():
            # A definition under `:- if` often stands in for one that the system may have.
            stands_in = all(clause.conditional for clause in predicate.clauses)
            hook = module.name == USER and program.dialect.is_hook(key)
            predicate.open |= (stands_in and not predicate.dynamic) or hook or key[0] in doubted
    for module in program.extended.values():
        for predicate in module.predicates.values():
            predicate.open = True


def _names_given_to_a_library(query: Clause) -> set[str]:
    """A directive from a library, such as `rdf_meta`, may define or change what it names."""
    module, dialect = query.module, query.module.program.dialect
    names = set()
    for goal in operands(query.body, ",") if match(query.sentence.term, ":-", 1) else ():
        key = indicator(goal)
        if key is None or key in module.predicates or dialect.is_builtin(key):
            continue
        library = _library_of(module, key)
        if _imports_definition(module, key) or (library and dialect.meta_arguments(library, key)):
            continue
        for item in (item for arg in arguments(goal) for item in members(arg)):
            named = named_predicate(item)
            if found := named[1] if named else indicator(unqualified(item)[1]):
                names.add(found[0])
                module.incomplete |= bool(named) or type(item) is Compound
    return names


def _imports_definition(module: Module, key: Indicator) -> bool:
    return any(isinstance(e.origin, Module) and key in e.origin.predicates for e in module.imports)


def _library_of(module: Module, key: Indicator) -> str | None:
    for entry in module.imports:
        if isinstance(entry.origin, Library) and key in entry.origin.exports:
            return entry.origin.exports[key]
    return module.program.dialect.autoload(key)
