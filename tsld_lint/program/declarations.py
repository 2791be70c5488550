"""Directives that say something about predicates: `dynamic`, `table`, `meta_predicate` and kin."""

from __future__ import annotations

from tsld_lint.program.model import Module, Predicate
from tsld_lint.syntax.specifications import members, meta_argument, named_predicate, unqualified
from tsld_lint.syntax.terms import Compound, Indicator, Term, Terms, Var, arguments, indicator

# They change no predicate's answers.
_REMARKS = frozenset({
    "public", "volatile", "mode", "det", "non_terminal", "noprofile", "encoding",
    "predicate_options", "style_check", "license", "require", "built_in", "ensure_linked",
    "create_prolog_flag", "$hide", "$iso", "$clausable", "$notransact", "quasi_quotation_syntax",
})  # fmt: skip
_ABOUT_PREDICATES = frozenset({
    "dynamic", "thread_local", "multifile", "table", "meta_predicate", "module_transparent",
    "export", "arithmetic_function", "discontiguous",
})  # fmt: skip


def module_for(module: Module, qualifier: str | None) -> Module:
    """The module that gets a clause or a declaration with this qualifier."""
    program = module.program
    if qualifier is None:
        return module
    for own in program.modules:
        if own.name == qualifier:
            return own
    if qualifier not in program.extended:
        program.extended[qualifier] = Module(qualifier, program)
    return program.extended[qualifier]


def declare(directive: Term, module: Module) -> bool:
    """Takes in the directive and returns True, if it is a declaration."""
    if type(directive) is not Compound or not directive.args:
        return False
    if directive.name == "foreign" and (key := indicator(directive.args[0])):
        module.predicate(key).open = True
        return True
    if directive.name not in _ABOUT_PREDICATES:
        return directive.name in _REMARKS and indicator(directive) not in module.predicates
    _declare_each(directive.name, directive.args[0], module)
    return True


def _declare_each(property_name: str, items: Term, module: Module) -> None:
    for item in members(items):
        qualifier, item = unqualified(item)
        owner = module_for(module, qualifier)
        named = named_predicate(item)
        if named:
            _set_property(property_name, module_for(owner, named[0]), named[1], ())
        elif indicator(item) in ((",", 2), ("[|]", 2)):
            _declare_each(property_name, item, owner)
        elif key := indicator(item):
            _set_property(property_name, owner, key, arguments(item))


def _set_property(name: str, module: Module, key: Indicator, modes: Terms) -> None:
    if name == "export":
        module.exports.add(key)
        return
    if name == "arithmetic_function":
        module.functions.add(key)
        return
    predicate: Predicate = module.predicate(key)
    predicate.declared = True
    if name in ("dynamic", "thread_local"):
        predicate.dynamic = predicate.declared_dynamic = True
    elif name == "multifile":
        predicate.open = predicate.multifile = True
    elif name == "table":
        predicate.tabled = True
        # A moded table's answer is made from the clauses' answers, and need not be one of them.
        moded = any(type(m) is not Var and indicator(m) != ("index", 0) for m in modes)
        predicate.open = predicate.open or moded
    elif name == "module_transparent":
        predicate.transparent = True
    elif modes:
        predicate.meta_arguments = tuple(map(meta_argument, modes))
