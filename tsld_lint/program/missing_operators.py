"""Syntax errors that an operator would mend: a library's, a later release's or a loader's."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Mapping

from tsld_lint.program.dialect import Dialect, Library
from tsld_lint.program.model import Problem, Program, Unresolved
from tsld_lint.syntax.reader import Unreadable
from tsld_lint.syntax.source import Source
from tsld_lint.syntax.terms import Indicator, arguments, indicator

MIN_CALLS_OUT_OF_VIEW = 2  # one may be a misspelling

_WITH_OPERATORS = ("clpfd", "clpz", "clpb", "pce", "chr", "record", "persistency")
_ARITIES = range(1, 5)
_DECLARES_ARROW = re.compile(r"\bop\([^)]*[^=<]==>")
_SYMBOLS = re.compile(r"[-#$&*+/:<=>?@^~\\]{2,}")
_INFIX_NAME = re.compile(r"(?:[a-z]\w*+|[-#$&*+/:<=>?@^~\\]++)(?!\()")
_CONTROL = frozenset({(",", 2), (";", 2), ("->", 2), ("*->", 2), ("\\+", 1)})
_ADVICE = "declare it with op/3, or under `operators` in the configuration"


def explain_missing_operator(
    error: Unreadable, source: Source, dialect: Dialect
) -> tuple[str, bool]:
    """The message, and whether it is certainly an error."""
    unknown = source.text[error.start : error.end]
    if unknown == "==>" and dialect.name == "swi" and not _DECLARES_ARROW.search(source.text):
        return "rules with `==>`, which later releases of SWI-Prolog read, are not checked", False
    for path, library, name in _suppliers(error, dialect):
        # A library that loads itself on first use may be there already, operators and all.
        called = set(re.findall(r"\b[a-z]\w*(?=\()", source.text))
        keys = ((each, arity) for each in called for arity in _ARITIES)
        if any(key in library.exports and dialect.autoload(key) for key in keys):
            return f"this may need the operators of library({path}): {error.message}", False
        return f"{error.message}; `{name}` is an operator once library({path}) is imported", True
    declared = any(name == unknown for _, _, name in dialect.operators)
    if not declared and _SYMBOLS.fullmatch(unknown) and "expected" in error.message:
        return f"{error.message}; {_ADVICE}", True
    return error.message, True


def excuse_a_part(program: Program, errors: Mapping[Problem, Unreadable], lost: set[str]) -> None:
    """Makes notes of the errors that the loader of a part of a program may mend.

    A file shows that it is such a part by calling what nothing in view defines. `lost` are the
    names in the sentences that could not be read.
    """
    if not errors or program.is_whole():
        return
    dialect, module = program.dialect, program.module
    libraries = {p: [found[1] for found in _suppliers(e, dialect)] for p, e in errors.items()}
    forgotten = {id(each): each for found in libraries.values() for each in found}.values()
    outside = {
        key
        for key in _called(program)
        if key[0] not in lost
        and isinstance(module.resolve(key), Unresolved)
        and not any(key in library.exports for library in forgotten)
    }
    if len(outside) < MIN_CALLS_OUT_OF_VIEW:
        return
    names = {p: _INFIX_NAME.match(p.source.text, p.start) for p in errors}
    counts = Counter(name[0] for name in names.values() if name)
    for number, problem in enumerate(program.problems):
        name = names.get(problem)
        # A slip is seldom made twice, unless it is a comma left out before a goal such as `nl`.
        repeated = name and counts[name[0]] > 1
        if libraries.get(problem) or (
            name and repeated and isinstance(module.resolve((name[0], 0)), Unresolved)
        ):
            message = (
                "this may need an operator from the file that loads this one, which `operators` "
                f"in the configuration can supply: {errors[problem].message}"
            )
            program.problems[number] = problem._replace(is_error=False, message=message)


def _suppliers(error: Unreadable, dialect: Dialect) -> Iterator[tuple[str, Library, str]]:
    """Each well-known library that has an operator which the sentence names, and that name."""
    standard = {name for _, _, name in dialect.operators}
    for path in _WITH_OPERATORS:
        if library := dialect.library(path):
            declared = {name for _, _, name in library.operators} - standard
            if used := [name for name in error.names if name in declared]:
                yield path, library, used[0]


def _called(program: Program) -> Iterator[Indicator]:
    pending = [clause.body for clause in program.clauses]
    for goal in pending:
        key = indicator(goal)
        if key in _CONTROL:
            pending += arguments(goal)
        elif key is not None:
            yield key
