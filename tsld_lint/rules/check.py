"""Checks one file: loads it, runs the passes, and gathers their diagnostics."""

from __future__ import annotations

import time
from collections.abc import Sequence

from tsld_lint.library.dialects import get_dialect
from tsld_lint.program.loader import Loader, SearchPaths
from tsld_lint.program.model import Problem, Program
from tsld_lint.program.queries import read_queries
from tsld_lint.rules.catalogue import RULES
from tsld_lint.rules.diagnostic import Diagnostic, locate
from tsld_lint.rules.options import Options, Outcome
from tsld_lint.syntax.source import Source


class Checker:
    """Keeps the modules that it has loaded and analysed, for the next file that imports them."""

    def __init__(self) -> None:
        self._loaders: dict[Options, Loader] = {}

    def load(self, source: Source, options: Options) -> Program:
        if options not in self._loaders:
            paths = SearchPaths(options.library_paths, options.aliases)
            dialect = get_dialect(options.dialect or "swi")
            self._loaders[options] = Loader(dialect, paths, options.operators)
        return self._loaders[options].load(source)

    def check(self, source: Source, options: Options, queries: Sequence[Source] = ()) -> Outcome:
        started = time.perf_counter()
        program = self.load(source, options)
        asked = [query for text in queries for query in read_queries(text, program)]
        found = []
        for problem in (*program.problems, *asked):
            if isinstance(problem, Problem):
                rule = "syntax-error" if problem.is_error else "not-checked"
                where = locate(problem.source, problem.start, problem.end)
                found.append(Diagnostic(rule, RULES[rule].level, problem.message, where))
        lines = tuple(
            (source.position(start)[0], source.position(end)[0])
            for start, end in program.sentence_spans
        )
        return Outcome(
            tuple(d for d in found if options.rules is None or d.rule in options.rules),
            {k: v for p in program.with_imports() for k, v in p.dependencies.items()},
            lines,
            tuple(program.marked_comments),
            0,
            0,
            {"read": time.perf_counter() - started},
        )
