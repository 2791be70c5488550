"""Loads a file in the dialect that is configured, or that its text plainly shows."""

from __future__ import annotations

import re

from tsld_lint.dialects.systems import get_dialect, guess_dialect
from tsld_lint.program.clauses import called
from tsld_lint.program.loader import Loader, SearchPaths
from tsld_lint.program.model import External, Problem, Program, Unresolved
from tsld_lint.program.search_paths import canonical
from tsld_lint.rules.options import Options
from tsld_lint.syntax.source import Source

_IMPORT = re.compile(r"^:-\s*use_module\(\s*library\(([\w/]+)\)", re.M)
_WORD = r"\b[a-z]\w*(?=\()"
_MIN_GNU_CALLS = 2  # one may be a predicate of another file that has the same name


class Workspace:
    """A loader for each configuration."""

    def __init__(self) -> None:
        self._loaders: dict[object, Loader] = {}

    def load(self, source: Source, options: Options) -> tuple[Program, list[Problem]]:
        """The program, and a note if its dialect was guessed."""
        source = Source(canonical(source.path), source.text)
        if options.dialect is not None:
            return self._loader(options.dialect, options).load(source), []
        imports = list(_IMPORT.finditer(source.text))
        dialect = guess_dialect([found[1] for found in imports])
        if dialect is not None:
            program = self._loader(dialect, options).load(source)
            return program, [_guessed(program, "its imports", *imports[0].span())]
        program = self._loader("swi", options).load(source)
        if not imports and not program.is_module and (_is_misread(program) or _calls_gnu(program)):
            # GNU Prolog has no imports. Its own built-ins and operators give it away.
            evidence = _gnu_builtin(source)
            other = evidence and self._loader("gnu", options).load(source)
            if evidence and other and not _is_misread(other):
                return other, [_guessed(other, "its built-ins and operators", *evidence)]
        return program, []

    def _loader(self, dialect: str, options: Options) -> Loader:
        key = (
            dialect,
            options.library_paths,
            options.aliases,
            options.operators,
            options.double_quotes,
        )
        if key not in self._loaders:
            paths = SearchPaths(options.library_paths, options.aliases)
            self._loaders[key] = Loader(
                get_dialect(dialect), paths, options.operators, options.double_quotes
            )
        return self._loaders[key]


def _is_misread(program: Program) -> bool:
    return program.lacks_operators or any(problem.is_error for problem in program.problems)


def _calls_gnu(program: Program) -> bool:
    """Whether it calls several built-ins that only GNU Prolog has, and none that it lacks."""
    keys = called(clause for clause in program.clauses if not clause.conditional)
    targets = {key: program.module.resolve(key) for key in keys}
    missing = [key for key, target in targets.items() if isinstance(target, Unresolved)]
    if len(missing) < _MIN_GNU_CALLS:
        return False
    gnu = get_dialect("gnu")
    used = (key for key, target in targets.items() if isinstance(target, External))
    return sum(map(gnu.is_builtin, missing)) >= _MIN_GNU_CALLS and all(map(gnu.is_builtin, used))


def _gnu_builtin(source: Source) -> tuple[int, int] | None:
    gnu, swi = ({name for name, _ in get_dialect(d).global_predicates()} for d in ("gnu", "swi"))
    only_gnu = (gnu - swi) | {"foreign"}
    return next((w.span() for w in re.finditer(_WORD, source.text) if w[0] in only_gnu), None)


def _guessed(program: Program, evidence: str, start: int, end: int) -> Problem:
    name = program.dialect.name
    message = f"{evidence} show the {name} dialect, so it is checked as that; --dialect overrides"
    return Problem(False, message, program.source, start, end)
