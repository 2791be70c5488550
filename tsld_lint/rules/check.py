"""Checks one file: loads it, runs the passes, and gathers their diagnostics."""

from __future__ import annotations

import time
from collections.abc import Sequence

from tsld_lint.inference.analysis import Analysis
from tsld_lint.inference.undefined import undefined_in
from tsld_lint.program.model import Clause, Problem, Program
from tsld_lint.program.queries import read_queries
from tsld_lint.rules.catalogue import RULES
from tsld_lint.rules.diagnostic import Diagnostic, Location, locate
from tsld_lint.rules.inferred import inferred_diagnostics, with_runs
from tsld_lint.rules.loading import Workspace
from tsld_lint.rules.options import Options, Outcome
from tsld_lint.syntax.source import Source
from tsld_lint.syntax.writer import write_indicator


class Checker:
    """Keeps the modules that it has loaded and analysed, for the next file that imports them."""

    def __init__(self) -> None:
        self._workspace = Workspace()
        self._analyses: dict[int, Analysis] = {}

    def load(self, source: Source, options: Options) -> Program:
        return self._workspace.load(source, options)[0]

    def analysis(self, options: Options) -> Analysis:
        return self._analyses.setdefault(options.inference_steps, Analysis(options.inference_steps))

    def check(self, source: Source, options: Options, queries: Sequence[Source] = ()) -> Outcome:
        started = time.perf_counter()
        program, notes = self._workspace.load(source, options)
        asked = [query for text in queries for query in read_queries(text, program)]
        problems = [p for p in program.problems if p.source in program.own_sources]
        problems += (*notes, *(query for query in asked if isinstance(query, Problem)))
        found = _problem_diagnostics(problems)
        goals = [query for query in asked if isinstance(query, Clause)]
        seconds = {"read": time.perf_counter() - started}
        calls = unchecked = 0
        if options.semantics == "paper":
            from tsld_lint.rules.paper import paper_diagnostics

            found += paper_diagnostics(program, [*program.queries, *goals], options.tree_steps)
            seconds["trees"] = time.perf_counter() - started - seconds["read"]
        else:
            analysis = self.analysis(options)
            found += self._typed(program, goals, options, seconds)
            bodies = [
                b for known in analysis.knowledge_of(program) for b in known.bodies if b.goals
            ]
            calls, unchecked = sum(b.calls for b in bodies), sum(b.unchecked_calls for b in bodies)
            if not program.is_module:
                analysis.discard(program)
        rules = options.rules
        found = [d for d in found if (RULES[d.rule].default if rules is None else d.rule in rules)]
        return Outcome(
            tuple(_respelt(d, program.source.path, source.path) for d in found),
            {k: v for p in program.with_imports() for k, v in p.dependencies.items()},
            tuple(
                (source.position(a)[0], source.position(b)[0]) for a, b in program.sentence_spans
            ),
            tuple(program.marked_comments),
            calls,
            unchecked,
            seconds,
        )

    def _typed(
        self, program: Program, queries: list[Clause], options: Options, seconds: dict[str, float]
    ) -> list[Diagnostic]:
        started = time.perf_counter()
        # The same query is put to every file, and may be about another of them.
        absent = {query: key for query in queries if (key := undefined_in(query))}
        queries = [query for query in queries if query not in absent]
        found, faulty = inferred_diagnostics(program, queries, self.analysis(options))
        for query, key in absent.items():
            message = f"{write_indicator(key)} is not defined, so the query is not checked"
            note = Problem(False, message, query.source, query.body.start, query.body.end)
            found += _problem_diagnostics([note])
        seconds["types"] = time.perf_counter() - started
        if options.rules is None or options.rules & {"runtime-type-error", "query-type-error"}:
            from tsld_lint.rules.runs import run_diagnostics

            found = with_runs(found, run_diagnostics(program, queries, options.run_steps, faulty))
            seconds["runs"] = time.perf_counter() - started - seconds["types"]
        return found


def _problem_diagnostics(problems: list[Problem]) -> list[Diagnostic]:
    """A note is given once a file, however often its cause recurs."""
    found = []
    noted = set()
    for is_error, message, source, start, end in problems:
        cause = source, message.partition(": ")[0]
        if is_error or cause not in noted:
            noted.add(cause)
            rule = "syntax-error" if is_error else "not-checked"
            where = locate(source, start, end)
            anchor = "".join(where.source_line.split())[:400]
            found.append(Diagnostic(rule, RULES[rule].level, message, where, anchor=anchor))
    return found


def _respelt(found: Diagnostic, canonical: str, given: str) -> Diagnostic:
    """The diagnostic with the checked file's path as the user spelt it."""
    if canonical == given:
        return found

    def respelt(where: Location) -> Location:
        return where._replace(path=given) if where.path == canonical else where

    return found._replace(
        location=respelt(found.location),
        related=tuple(map(respelt, found.related)),
        trace=tuple(map(respelt, found.trace)),
        fix=tuple(edit._replace(location=respelt(edit.location)) for edit in found.fix),
    )
