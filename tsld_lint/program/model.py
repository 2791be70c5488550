"""A loaded program: its modules, predicates and clauses, and what a goal's name refers to."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from enum import Enum
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from tsld_lint.dialects.systems import SYSTEM, Dialect, Library
from tsld_lint.syntax.notation import Notation
from tsld_lint.syntax.reader import Sentence
from tsld_lint.syntax.source import Source
from tsld_lint.syntax.terms import Atom, Compound, Indicator, Term
from tsld_lint.syntax.writer import write_indicator

if TYPE_CHECKING:
    from tsld_lint.program.headers import Header

USER = "user"
# Stands in a body for work that the linter cannot see, such as reading a dict's key.
UNSEEN = "$unseen"


class Clause:
    """`head :- body`, with grammar rules translated. A directive or a query is all body."""

    __slots__ = (
        "body", "conditional", "expanded_goals", "grammar_rule", "guard", "head", "module",
        "names", "opaque", "predicate", "sentence", "source",
    )  # fmt: skip

    def __init__(
        self, head: Term, body: Term, sentence: Sentence, source: Source, module: Module
    ) -> None:
        self.head = head
        self.body = body
        self.sentence = sentence
        self.source = source
        self.module = module  # in which the body's goals are looked up
        self.names = sentence.names  # of all its variables, by index
        self.predicate: Predicate | None = None  # None for a directive or a query
        self.guard: Term | None = None  # not None for `Head, Guard => Body`
        self.grammar_rule = False
        self.conditional = False  # under an `:- if` that cannot be decided
        self.opaque = False  # an expansion may turn it into something else
        self.expanded_goals: frozenset[Indicator] = frozenset()  # may be turned into others


class Predicate:
    __slots__ = (
        "asserted", "changed_at", "clauses", "declared", "dynamic", "key", "meta_arguments",
        "module", "open", "tabled", "transparent",
    )  # fmt: skip

    def __init__(self, module: Module, key: Indicator) -> None:
        self.module = module
        self.key = key
        self.clauses: list[Clause] = []
        self.declared = False  # a directive names it
        self.dynamic = False
        self.changed_at: list[tuple[Clause, Term]] = []  # its heads in asserts and retracts
        self.asserted: set[Term] = set()  # the arguments of the asserts that add to it
        self.open = False  # for a reason other than `dynamic`, its clauses do not tell its answers
        self.tabled = False
        self.transparent = False  # its meta-calls run in the caller's module
        self.meta_arguments: Sequence[str] | None = None

    @property
    def closed(self) -> bool:
        """Whether its answers are exactly those of the clauses in view."""
        return bool(self.clauses) and not (self.open or self.dynamic)

    @property
    def title(self) -> str:
        name, arity = self.key
        if self.clauses and self.clauses[0].grammar_rule:
            return write_indicator((name, arity - 2)).removesuffix(f"{arity - 2}") + f"/{arity - 2}"
        return write_indicator(self.key)


class External(NamedTuple):
    """A built-in, or a library predicate known from the dialect's table."""

    module: str
    key: Indicator


class Unresolved(Enum):
    UNKNOWN = "something out of view may define it"
    UNDEFINED = "nothing in view defines it"


Target: TypeAlias = Predicate | External | Unresolved


class Import(NamedTuple):
    origin: Module | Library | None  # None if it could not be found
    only: Mapping[Indicator, Indicator] | None  # by the importer's name for each; None is all
    excepted: frozenset[Indicator]
    reexport: bool


class Module:
    def __init__(self, name: str, program: Program, parent: Module | None = None) -> None:
        self.name = name
        self.program = program
        self.parent = parent  # of a unit of tests
        self.test_options: Term | None = None  # the second argument of its `begin_tests`
        self.predicates: dict[Indicator, Predicate] = {}
        self.imports: list[Import] = []
        self.exports: set[Indicator] = set()
        self.operators: list[tuple[int, str, str]] = []  # exported
        self.functions: set[Indicator] = set()  # its own arithmetic functions
        # It may have predicates that its text does not show.
        self.incomplete = False
        self._targets: dict[Indicator, Target] = {}
        self._by_name: dict[str, list[Predicate]] | None = None

    def predicate(self, key: Indicator) -> Predicate:
        if key not in self.predicates:
            self.predicates[key] = Predicate(self, key)
        return self.predicates[key]

    def resolve(self, key: Indicator) -> Target:
        """What a goal with this name and arity calls. Ask only once the program is loaded."""
        target = self._targets.get(key)
        if target is None:
            target = self._targets[key] = self._look_up(key)
        return target

    def resolve_qualified(self, qualifier: str, key: Indicator) -> Target:
        """What `Qualifier:Goal` calls."""
        if (
            qualifier in self.program.extended
            and key in self.program.extended[qualifier].predicates
        ):
            return Unresolved.UNKNOWN
        module = self.program.module_named(qualifier)
        if module is not None:
            return module.resolve(key)
        dialect = self.program.dialect
        if dialect.is_protected(key) or (qualifier == SYSTEM and dialect.is_builtin(key)):
            return External(SYSTEM, key)
        library = dialect.library(qualifier)
        if library is not None and key in library.exports:
            return External(library.exports[key], key)
        return Unresolved.UNKNOWN

    def named(self, name: str) -> Sequence[Predicate]:
        """The predicates of any arity that a closure with this name may call."""
        if self._by_name is None:
            self._by_name = {}
            keys = [key for module in self.lineage() for key in module.visible(libraries=False)]
            for key in dict.fromkeys(keys):
                if isinstance(target := self.resolve(key), Predicate):
                    self._by_name.setdefault(key[0], []).append(target)
        return self._by_name.get(name, ())

    def visible(self, libraries: bool = True) -> list[Indicator]:
        """What it defines or imports."""
        keys = list(self.predicates)
        for origin, only, _, _ in self.imports:
            if isinstance(origin, Module) or (libraries and origin is not None):
                keys += origin.exports if only is None else only
        return keys

    def lineage(self) -> Iterator[Module]:
        module: Module | None = self
        while module is not None:
            yield module
            module = module.parent

    def has_unresolved_import(self) -> bool:
        return any(
            entry.origin is None and entry.only is None
            for module in self.lineage()
            for entry in module.imports
        )

    def _look_up(self, key: Indicator) -> Target:
        dialect = self.program.dialect
        if dialect.is_protected(key):
            return External(SYSTEM, key)
        unresolved = False
        for module in self.lineage():
            found = module.predicates.get(key) or module._imported(key, False, set())
            if found is Unresolved.UNDEFINED:
                unresolved = True
            elif found is not None:
                return found
        if dialect.is_builtin(key):
            return External(SYSTEM, key)
        if unresolved or dialect.is_hook(key) or key[0].startswith("$"):
            return Unresolved.UNKNOWN
        library = dialect.autoload(key)
        if library is not None:
            return External(library, key)
        incomplete = any(module.incomplete for module in self.lineage())
        return Unresolved.UNKNOWN if incomplete else Unresolved.UNDEFINED

    def _imported(self, key: Indicator, reexported: bool, seen: set[Module]) -> Target | None:
        """UNDEFINED here means that only an import which was not found could supply it."""
        seen.add(self)
        result = None
        for origin, only, excepted, reexport in self.imports:
            theirs = key if only is None else only.get(key)
            if theirs is None or key in excepted or (reexported and not reexport):
                continue
            found: Target | None = None
            if origin is None:
                found = Unresolved.UNDEFINED
            elif isinstance(origin, Library):
                if theirs in origin.exports:
                    found = External(origin.exports[theirs], theirs)
            elif origin not in seen:
                if theirs in origin.exports or only is not None:
                    found = origin.predicates.get(theirs) or origin._imported(theirs, False, seen)
                    found = found or Unresolved.UNKNOWN
                else:
                    found = origin._imported(theirs, True, seen)
            if found is Unresolved.UNDEFINED and only is None:
                result = found
            elif found is not None or only is not None:
                return Unresolved.UNKNOWN if found in (None, Unresolved.UNDEFINED) else found
        return result


class Problem(NamedTuple):
    """A syntax error, or a note of what loading skipped or assumed."""

    is_error: bool
    message: str
    source: Source
    start: int
    end: int


class Program:
    """One file with all that it includes or consults. A module that it imports is another."""

    def __init__(self, source: Source, dialect: Dialect) -> None:
        self.source = source
        self.dialect = dialect
        self.module = Module(USER, self)
        self.is_module = False
        # The modules that it defines whole: `module`, and its units of tests.
        self.modules: list[Module] = [self.module]
        # Other modules that it adds clauses to, as in `user:portray(X) :- ...`.
        self.extended: dict[str, Module] = {}
        self.clauses: list[Clause] = []  # in the order of loading
        self.queries: list[Clause] = []  # directives that run a goal, and `?- Goal.`
        self.own_sources = [source]  # itself and what it includes
        self.imported: list[Program] = []
        self.problems: list[Problem] = []
        self.dependencies: dict[str, str | None] = {}
        self.sentence_spans: list[tuple[int, int]] = []
        self.marked_comments: list[tuple[int, int]] = []
        self.expansions: list[Clause] = []  # the term and goal expansions that importers get too
        self.asserts_unknown = False  # it asserts a term whose name the text does not show
        self.lacks_operators = False  # which the file that loads it may declare
        self.loads_elsewhere = False  # a clause of it may load code into another module
        self.notation = Notation()  # as it stands at the end of the file, for queries
        self.headers: dict[Indicator, list[Header]] | None = None  # see `headers_of`
        self.named_in_facts: set[Indicator] | None = None  # see `inference.undefined`
        self._functor_counts: Counter[Indicator] | None = None
        self._named: dict[str, Module] | None = None

    def is_whole(self) -> bool:
        """Whether no file that is out of view is likely to be loaded into the same module."""
        mains = (self.module.predicates.get(("main", arity)) for arity in (0, 1))
        return self.is_module or any(main is not None and main.clauses for main in mains)

    def with_imports(self) -> list[Program]:
        """Itself, and all that it imports directly or not."""
        found = [self]
        seen = {self}
        for program in found:
            fresh = [other for other in program.imported if other not in seen]
            seen.update(fresh)
            found += fresh
        return found

    def functor_counts(self) -> Mapping[Indicator, int]:
        """How often its text has each name and arity, as a goal or as data."""
        if self._functor_counts is None:
            pending = [clause.sentence.term for clause in (*self.clauses, *self.queries)]
            keys = []
            for term in pending:  # it grows as it goes: a third of the time of `subterms`
                if type(term) is Compound:
                    keys.append((term.name, len(term.args)))
                    pending += term.args
                elif type(term) is Atom:
                    keys.append((term.name, 0))
            self._functor_counts = Counter(keys)
        return self._functor_counts

    def module_named(self, name: str) -> Module | None:
        if self._named is None:
            programs = reversed(self.with_imports())
            self._named = {m.name: m for program in programs for m in program.modules}
        return self._named.get(name)
