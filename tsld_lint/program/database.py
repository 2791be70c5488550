"""What clause bodies do to the program itself: asserting clauses and loading code."""

from __future__ import annotations

import re

from tsld_lint.program.clauses import is_fact
from tsld_lint.program.model import Clause, Import, Predicate, Program
from tsld_lint.syntax.specifications import members, named_predicate, unqualified
from tsld_lint.syntax.terms import Atom, Compound, Indicator, Term, indicator, match, subterms

ASSERTS = frozenset({"assert", "asserta", "assertz"})
_CHANGES = ASSERTS | {"retract", "retractall"}
_DECLARES = frozenset({"dynamic", "thread_local", "abolish"})
_LOADS = frozenset({
    "consult", "reconsult", "ensure_loaded", "load_files", "use_module", "load", "import",
    "load_foreign_library", "use_foreign_library", "load_foreign_files", "compile_aux_clauses",
    "add_import_module", "set_module",
})  # fmt: skip
_MENTION = re.compile("|".join(sorted(_CHANGES | _DECLARES | _LOADS)))


def asserted_head(argument: Term) -> tuple[str | None, Term]:
    qualifier, term = unqualified(argument)
    inner, head = unqualified((match(term, ":-", 2) or (term,))[0])
    return inner or qualifier, head


def note_database_changes(program: Program) -> None:
    """Marks what the program's goals may add to it while it runs."""
    for clause in (*program.clauses, *program.queries):
        sentence = clause.sentence
        if not is_fact(clause) and _MENTION.search(
            clause.source.text, sentence.start, sentence.end
        ):
            imports = len(clause.module.imports)
            for part in subterms(clause.body):
                if isinstance(part, Atom | Compound):
                    _note(part, clause)
            loads = len(clause.module.imports) > imports
            program.loads_elsewhere |= loads and _may_name_another_module(clause)


def _note(term: Atom | Compound, clause: Clause) -> None:
    module = clause.module
    if isinstance(term, Atom):
        if term.name in ASSERTS:  # a closure, as in `maplist(assertz, Facts)`
            module.program.asserts_unknown = module.incomplete = True
    elif term.name in _LOADS and (term.name, len(term.args)) not in module.predicates:
        if term.name != "load" or module.program.dialect.is_builtin(("load", 1)):
            module.imports.append(Import(None, None, frozenset(), False))
    elif term.name in _DECLARES and term.args:
        for item in members(term.args[0]):
            if named := named_predicate(item):
                _make_dynamic(clause, *named)
            else:
                module.incomplete = True
    elif term.name in _CHANGES and term.args:
        qualifier, head = asserted_head(term.args[0])
        key = indicator(head)
        if key is None:
            if term.name in ASSERTS:
                module.program.asserts_unknown = module.incomplete = True
        elif predicate := _make_dynamic(clause, qualifier, key):
            predicate.changed_at.append((clause, head))
            if term.name in ASSERTS:
                predicate.asserted.add(term.args[0])


def _may_name_another_module(clause: Clause) -> bool:
    predicate = clause.predicate
    if predicate is None:
        return False
    if predicate.transparent or predicate.meta_arguments:
        return True
    return any(match(part, ":", 2) or match(part, "@", 2) for part in subterms(clause.body))


def _make_dynamic(clause: Clause, qualifier: str | None, key: Indicator) -> Predicate | None:
    module = clause.module
    if qualifier not in (None, "?", module.name) or module.program.dialect.is_protected(key):
        return None
    owner = next((m for m in module.lineage() if key in m.predicates), None)
    if owner is None and any(_may_bring(e, key) for m in module.lineage() for e in m.imports):
        return None
    predicate = (owner or module).predicate(key)
    predicate.dynamic = True
    return predicate


def _may_bring(entry: Import, key: Indicator) -> bool:
    if entry.only is not None:
        return key in entry.only
    return entry.origin is not None and key in entry.origin.exports
