"""Reads a file as a Prolog system would load it, without running anything."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import NamedTuple

from tsld_lint.dialects.notations import initial_notation
from tsld_lint.dialects.systems import Dialect, Library
from tsld_lint.program.clauses import is_fact, make_clause, make_query
from tsld_lint.program.conditions import Conditions
from tsld_lint.program.declarations import declare, module_for
from tsld_lint.program.expansion import GOAL_EXPANSIONS, TERM_EXPANSIONS, apply_expansions
from tsld_lint.program.missing_operators import excuse_a_part, explain_missing_operator
from tsld_lint.program.model import USER, Clause, Import, Module, Problem, Program
from tsld_lint.program.openness import open_doubtful_predicates
from tsld_lint.program.records import record_sentences
from tsld_lint.program.search_paths import candidates, canonical, split_alias
from tsld_lint.syntax.decoding import UnreadableError, decode, read_bytes
from tsld_lint.syntax.notation import Notation
from tsld_lint.syntax.reader import Reader, Sentence, Unreadable
from tsld_lint.syntax.source import Source
from tsld_lint.syntax.specifications import (
    declared_operators,
    import_list,
    members,
    named_predicate,
    unqualified,
    with_flag,
)
from tsld_lint.syntax.terms import (
    CONS,
    Atom,
    Compound,
    Indicator,
    Nil,
    Term,
    Var,
    arguments,
    indicator,
    match,
    operands,
    subterms,
)
from tsld_lint.syntax.writer import write_indicator

COMMENT_MARKER = "tsld-lint"
_LOADS = frozenset({
    ("use_module", 1), ("use_module", 2), ("reexport", 1), ("reexport", 2), ("autoload", 1),
    ("autoload", 2), ("ensure_loaded", 1), ("consult", 1), ("reconsult", 1), ("load_files", 1),
    ("load_files", 2), ("include", 1),
})  # fmt: skip
_EXPANSIONS = TERM_EXPANSIONS + GOAL_EXPANSIONS


class SearchPaths(NamedTuple):
    library: Sequence[str] = ()
    aliases: Sequence[tuple[str, str]] = ()


class Loader:
    """Loads programs under one configuration, and each module file only once."""

    def __init__(
        self,
        dialect: Dialect,
        paths: SearchPaths | None = None,
        operators: Sequence[tuple[int, str, str]] = (),
        double_quotes: str | None = None,
    ) -> None:
        self.dialect = dialect
        self.paths = paths or SearchPaths()
        self.notation = initial_notation(dialect.name).with_operators(operators)
        self.notation = self.notation._replace(double_quotes=double_quotes or dialect.double_quotes)
        self.modules: dict[str, Program] = {}

    def load(self, source: Source) -> Program:
        known = self.modules.get(source.path)
        if known is not None and known.source.text == source.text:
            return known
        if known is not None:  # its importers saw another text
            self.modules = {}
        loading = _Loading(self, Program(source, self.dialect))
        loading.read(source, self.notation)
        return loading.finish()

    def is_module(self, source: Source) -> bool:
        for sentence in Reader(source.text, self.notation):
            directive = isinstance(sentence, Sentence) and match(sentence.term, ":-", 1)
            name = (indicator(directive[0]) or ("", 0))[0] if directive else ""
            if name not in ("encoding", "expects_dialect", "if", "endif", "set_prolog_flag"):
                return name == "module"
        return False


class _File:
    """The state of reading one file."""

    def __init__(self, source: Source, notation: Notation, dialect: Dialect, doubtful: bool):
        self.source = source
        self.reader = Reader(source.text, notation, marker=COMMENT_MARKER)
        self.conditions = Conditions(dialect)
        self.doubtful = doubtful  # the directive that loads it is conditional

    @property
    def conditional(self) -> bool:
        return self.doubtful or self.conditions.loaded is None

    def add_operators(self, operators: Sequence[tuple[int, str, str]]) -> None:
        if operators:
            self.reader.notation = self.reader.notation.with_operators(operators)


class _Loading:
    """The state of loading one program."""

    def __init__(self, loader: Loader, program: Program) -> None:
        self.loader = loader
        self.program = program
        self.module = program.module
        self.aliases = list(loader.paths.aliases)
        self.aliases += (("library", folder) for folder in loader.paths.library)
        self.loaded = {canonical(program.source.path)}
        self.reading: list[str] = []
        self.history: list[tuple[Clause, bool]] = []
        self.lost_names: set[str] = set()  # of predicates that may have lost a clause
        self.operators_unknown = False
        self.operator_errors: dict[Problem, Unreadable] = {}

    def read(self, source: Source, notation: Notation, doubtful: bool = False) -> Notation:
        file = _File(source, notation, self.loader.dialect, doubtful)
        is_root = source is self.program.source
        self.reading.append(os.path.realpath(source.path))
        for sentence in file.reader:
            if isinstance(sentence, Unreadable):
                span = sentence.sentence_start, sentence.sentence_end
                if file.conditions.loaded is not False:
                    self._unreadable(sentence, file)
            else:
                span = sentence.start, sentence.end
                self._sentence(sentence, file)
            if is_root:
                self.program.sentence_spans.append(span)
        self.reading.pop()
        if is_root:
            self.program.marked_comments = file.reader.marked_comments
            self.program.notation = file.reader.notation
        return file.reader.notation

    def finish(self) -> Program:
        program = self.program
        open_doubtful_predicates(program, self.lost_names)
        if any(starts for _, starts in self.history):
            apply_expansions(program, self.history)
        excuse_a_part(program, self.operator_errors, self.lost_names)
        return program

    def _unreadable(self, error: Unreadable, file: _File) -> None:
        # A clause that could not be read may be the one that matches, so its predicate is open.
        # With a full stop missing, it holds the next clause too.
        self.lost_names.update(error.names)
        self.module.incomplete = True
        if error.names[:1] == (":-",):
            self.operators_unknown |= not {"op", "module", "use_module"}.isdisjoint(error.names)
            if not {name for name, _ in _LOADS}.isdisjoint(error.names):
                self.module.imports.append(Import(None, None, frozenset(), False))
        message, certain = error.message, not error.too_deep
        if file.conditional:
            message, certain = f"this may be for another Prolog system: {message}", False
        elif error.about_operators and self.operators_unknown and error.names[:1] != (":-",):
            message = f"this may need an operator from code that is not in view: {message}"
            certain = False
        elif error.about_operators and self.module.has_unresolved_import():
            message = f"this may need an operator from an import that was not found: {message}"
            certain = False
        elif error.about_operators:
            message, certain = explain_missing_operator(error, file.source, self.loader.dialect)
        problem = Problem(certain, message, file.source, error.start, error.end)
        self.program.problems.append(problem)
        if certain and error.about_operators:
            self.operator_errors[problem] = error

    def _sentence(self, sentence: Sentence, file: _File) -> None:
        term = sentence.term
        directive = match(term, ":-", 1) or match(term, "?-", 1)
        if directive and file.conditions.follow(directive[0]):
            return
        if file.conditions.loaded is False or _is_inert(term):
            return
        if not directive:
            self._clause(sentence, file)
            return
        whole = make_query(directive[0], sentence, file.source, self.module)
        whole.conditional = file.conditional
        self.history.append((whole, False))
        understood = [self._directive(goal, sentence, file) for goal in operands(directive[0], ",")]
        if not all(understood):
            self.program.queries.append(whole)

    def _clause(self, sentence: Sentence, file: _File) -> None:
        qualifier, clause = make_clause(sentence, file.source, self.module)
        key = indicator(clause.head)
        if key is None:
            if not clause.opaque:
                message = "the head of a clause must be an atom or a compound term"
                self._problem(True, message, clause.head, file)
            return
        if not file.conditional and self._is_a_stray_goal(clause, key):
            message = (
                f"{write_indicator(key)} is built in; is the full stop above meant as a comma?"
            )
            self._problem(True, message, clause.head, file)
            previous = self.program.clauses[-1].predicate
            self.lost_names.update(previous.key[:1] if previous else ())
            return
        clause.conditional = file.conditional
        clause.predicate = module_for(self.module, qualifier).predicate(key)
        clause.predicate.clauses.append(clause)
        self.program.clauses.append(clause)
        self.history.append((clause, False))
        if key in _EXPANSIONS:
            self.history.append((clause, True))
            if qualifier in (USER, "system"):
                self.program.expansions.append(clause)
        elif key == ("file_search_path", 2) and is_fact(clause):
            alias, folder = arguments(clause.head)
            found = split_alias(folder)
            if type(alias) is Atom and found and found[0] is None:
                beside = os.path.dirname(file.source.path)
                self.aliases.append((alias.name, os.path.join(beside, found[1])))

    def _is_a_stray_goal(self, clause: Clause, key: Indicator) -> bool:
        """Whether it is a fact that the system refuses, indented as a goal of the rule above."""
        above = self.history[-1][0] if self.history else None
        if not is_fact(clause) or above is None or above.predicate is None or is_fact(above):
            return False
        indented = clause.source.text[clause.sentence.start - 1] in " \t"
        return indented and self.loader.dialect.is_protected(key)

    def _directive(self, goal: Term, sentence: Sentence, file: _File) -> bool:
        """Takes in the goal and returns True, if it is no more than a declaration."""
        qualifier, goal = unqualified(goal)
        key, args = indicator(goal), arguments(goal)
        if key in (("module", 2), ("module", 3)):
            self._module_header(args[0], args[1], file)
        elif key == ("op", 3):
            operators = declared_operators(goal)
            file.add_operators(operators)
            return bool(operators)
        elif key == ("set_prolog_flag", 2):
            file.reader.notation = with_flag(file.reader.notation, args[0], args[1])
            self.module.incomplete |= indicator(args[0]) == ("unknown", 0)
        elif key in _LOADS or key == (CONS, 2):
            assert isinstance(goal, Compound)
            for specification in members(goal if key == (CONS, 2) else args[0]):
                self._load(goal, unqualified(specification)[1], file)
        elif key in (("begin_tests", 1), ("begin_tests", 2)) and type(args[0]) is Atom:
            self.module = Module(f"plunit_{args[0].name}", self.program, self.module)
            self.module.test_options = args[1] if len(args) == 2 else None
            self.program.modules.append(self.module)
        elif key == ("end_tests", 1):
            self.module = self.module.parent or self.module
        elif key == ("record", 1) and key not in self.module.predicates:
            for declaration in members(args[0]):
                if type(declaration) is Compound:
                    for generated in record_sentences(declaration, sentence):
                        self._clause(generated, file)
        elif key == ("expects_dialect", 1) and indicator(args[0]) != ("swi", 0):
            self.module.imports.append(Import(None, None, frozenset(), False))
            file.reader.notation = file.reader.notation._replace(double_quotes="codes")
            self._problem(False, "what this emulation defines is not checked", goal, file)
        else:
            if declare(goal, module_for(self.module, qualifier)):
                return True
            self.operators_unknown |= self._may_declare_operators(goal)
            return False
        return True

    def _may_declare_operators(self, goal: Term) -> bool:
        key, dialect = indicator(goal), self.loader.dialect
        if key is None or any(match(part, "op", 3) for part in subterms(goal)):
            return True
        if key in self.module.predicates:
            return any(_may_call_op(clause) for clause in self.program.clauses)
        return not dialect.is_builtin(key)

    def _module_header(self, name: Term, exports: Term, file: _File) -> None:
        program = self.program
        if file.source is not program.source or program.is_module:
            return
        program.is_module = True
        self.loader.modules[program.source.path] = program
        stem = os.path.splitext(os.path.basename(program.source.path))[0]
        self.module.name = name.name if type(name) is Atom else stem
        for item in members(exports):
            self.module.operators += declared_operators(item)
            if named := named_predicate(item):
                self.module.exports.add(named[1])
        file.add_operators(self.module.operators)

    def _load(self, directive: Compound, specification: Term, file: _File) -> None:
        found = self._find(specification, file)
        if isinstance(found, Source) and (
            directive.name == "include" or not self.loader.is_module(found)
        ):
            self._read_inline(found, directive, file)
            return
        origin: Module | Library | None
        if isinstance(found, Source):
            imported = self.loader.load(found)
            origin = imported.module
            if imported not in self.program.imported:
                self.program.imported.append(imported)
                others = imported.with_imports()
                self.history += ((c, True) for p in others for c in p.expansions)
        else:
            origin = found
        self._import(origin, directive, file)
        if origin is None:
            text = file.source.text[specification.start : specification.end]
            message = f"{text} was not found, so calls that it may define are not checked"
            self._problem(False, message, specification, file)

    def _import(self, origin: Module | Library | None, directive: Compound, file: _File) -> None:
        has_list = len(directive.args) == 2 and directive.name not in (CONS, "load_files")
        listed = directive.args[1] if has_list else None
        only, excepted, renamed = import_list(listed)
        reexport = directive.name == "reexport"
        self.module.imports.append(Import(origin, only, excepted, reexport))
        if renamed:
            self.module.imports.append(Import(origin, renamed, frozenset(), reexport))
        if origin is None:
            self.operators_unknown = True
            return
        operators = list(origin.operators)
        if only is not None and listed is not None:
            patterns = [item for item in members(listed) if match(item, "op", 3)]
            if patterns:
                operators += (op for item in patterns for op in declared_operators(item))
            elif not self.loader.dialect.traditional:
                operators = []
        file.add_operators(operators)
        if reexport:
            self.module.operators += operators
        if isinstance(origin, Library):
            self.module.incomplete |= origin.generates_code and origin.module != "record"
        else:
            self.module.functions |= origin.functions

    def _read_inline(self, source: Source, directive: Compound, file: _File) -> None:
        including = directive.name == "include"
        if os.path.realpath(source.path) in self.reading:
            if including:
                self._problem(False, "this file includes itself; it is read once", directive, file)
            return
        if source.path in self.loaded:
            return
        self.loaded.add(source.path)
        before = file.reader.notation
        if including:
            if file.source in self.program.own_sources:
                self.program.own_sources.append(source)
            file.reader.notation = self.read(source, before, file.conditional)
        else:
            # Operators outlast the file that declares them. Flags do not.
            after = self.read(source, before, file.conditional)
            file.reader.notation = before._replace(
                prefix=after.prefix, infix=after.infix, postfix=after.postfix
            )

    def _find(self, specification: Term, file: _File) -> Source | Library | None:
        found = split_alias(specification)
        if found is None:
            return None
        alias, path = found
        folders = [folder for name, folder in self.aliases if name == alias]
        for candidate in candidates(
            path, folders if alias else [os.path.dirname(file.source.path)]
        ):
            if source := self._open(candidate):
                return source
        if alias == "library":
            return self.loader.dialect.library(path.removesuffix(".pl"))
        return None

    def _open(self, path: str) -> Source | None:
        from hashlib import sha256

        self.program.dependencies[path] = None
        try:
            data = read_bytes(path)
            self.program.dependencies[path] = sha256(data).hexdigest()
            known = self.loader.modules.get(path)
            return known.source if known else Source(path, decode(data))
        except UnreadableError:
            return None

    def _problem(self, is_error: bool, message: str, at: Term, file: _File) -> None:
        self.program.problems.append(Problem(is_error, message, file.source, at.start, at.end))


def _is_inert(term: Term) -> bool:
    """`[]` is no clauses, and `_ :- _` is how a file of data lists a neck among other functors."""
    if type(term) is Compound and term.name in (":-", "?-", "-->"):
        return all(type(arg) is Var and arg.name == "_" for arg in term.args)
    return type(term) is Nil


def _may_call_op(clause: Clause) -> bool:
    return "op(" in clause.source.text[clause.sentence.start : clause.sentence.end]
