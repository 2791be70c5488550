"""Syntax errors that an operator would mend: a library's, a later release's or a loader's."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from functools import lru_cache

from tsld_lint.dialects.systems import Dialect, Library
from tsld_lint.program.clauses import called
from tsld_lint.program.model import Module, Problem, Program, Unresolved
from tsld_lint.syntax.reader import Unreadable
from tsld_lint.syntax.source import Source

# Signs that a file is a part of a program, whose loader declares operators for it.
MIN_CALLS_OUT_OF_VIEW = 2  # one may be a misspelling
MIN_USES_ALONE = 5  # of one unknown operator, in a file that shows no other sign

_WITH_OPERATORS = ("clpfd", "clpz", "clpb", "pce", "chr", "record", "persistency")
_ARITIES = range(1, 5)
_SYMBOLS = re.compile(r"[-#$&*+/:<=>?@^~\\]{2,}")
_INFIX_NAME = re.compile(r"(?:[a-z]\w*+|[-#$&*+/:<=>?@^~\\]++)(?!\(|\s*[,.|)\]}])")
_ADVICE = "declare it with op/3, or under `operators` in the configuration"


def explain_missing_operator(
    error: Unreadable, source: Source, dialect: Dialect
) -> tuple[str, bool]:
    """The message, and whether it is certainly an error."""
    unknown = source.text[error.start : error.end]
    if unknown == "==>" and dialect.name == "swi" and not _declares_arrow(source.text):
        return "rules with `==>`, which later releases of SWI-Prolog read, are not checked", False
    for path, library, name in _suppliers(error, dialect):
        # A library that loads itself on first use may be there already, operators and all.
        written = _names_with_arguments(source.text)
        keys = (key for key in library.exports if key[0] in written and key[1] in _ARITIES)
        if any(map(dialect.autoload, keys)):
            return f"this may need the operators of library({path}): {error.message}", False
        return f"{error.message}; `{name}` is an operator once library({path}) is imported", True
    declared = any(name == unknown for _, _, name in dialect.operators)
    if not declared and _SYMBOLS.fullmatch(unknown) and "expected" in error.message:
        return f"{error.message}; {_ADVICE}", True
    return error.message, True


# These two read the whole text, and each of a file's errors may ask.
@lru_cache(maxsize=1)
def _declares_arrow(text: str) -> bool:
    return re.search(r"\bop\([^)]*[^=<]==>", text) is not None


@lru_cache(maxsize=1)
def _names_with_arguments(text: str) -> frozenset[str]:
    return frozenset(re.findall(r"\b[a-z]\w*(?=\()", text))


def excuse_a_part(program: Program, errors: Mapping[Problem, Unreadable], lost: set[str]) -> None:
    """Makes notes of the errors that the loader of a part of a program may mend.

    `lost` are the names in the sentences that could not be read.
    """
    if not errors or program.is_whole():
        return
    supplied = {p: list(_suppliers(error, program.dialect)) for p, error in errors.items()}
    names = {p: name for p in errors if (name := _infix_name(p, program.module))}
    # A library's operator is no sign by its number: the import may simply be forgotten.
    own = (name for p, name in names.items() if all(name != found[2] for found in supplied[p]))
    uses = max(Counter(own).values(), default=0)
    libraries = {path: library for found in supplied.values() for path, library, _ in found}
    if uses < MIN_USES_ALONE and not (
        (libraries or uses > 1) and _calls_out_of_view(program, lost, libraries.values())
    ):
        return
    program.lacks_operators = True
    for number, problem in enumerate(program.problems):
        if problem in names or supplied.get(problem):
            message = (
                "this may need an operator from the file that loads this one, which `operators` "
                f"in the configuration can supply: {errors[problem].message}"
            )
            program.problems[number] = problem._replace(is_error=False, message=message)


def _infix_name(problem: Problem, module: Module) -> str | None:
    """The name at the error, if it stands as an operator would and is no goal such as `nl`."""
    found = _INFIX_NAME.match(problem.source.text, problem.start)
    if found is None or not problem.message.startswith("expected"):
        return None
    return found[0] if isinstance(module.resolve((found[0], 0)), Unresolved) else None


def _calls_out_of_view(program: Program, lost: set[str], forgotten: Collection[Library]) -> bool:
    outside = {
        key
        for key in called(program.clauses)
        if key[0] not in lost
        and isinstance(program.module.resolve(key), Unresolved)
        and not any(key in library.exports for library in forgotten)
    }
    return len(outside) >= MIN_CALLS_OUT_OF_VIEW


def _suppliers(error: Unreadable, dialect: Dialect) -> Iterator[tuple[str, Library, str]]:
    """Each well-known library that has an operator which the sentence names, and that name."""
    standard = {name for _, _, name in dialect.operators}
    for path in _WITH_OPERATORS:
        if library := dialect.library(path):
            declared = {name for _, _, name in library.operators} - standard
            if used := [name for name in error.names if name in declared]:
                yield path, library, used[0]
