"""What decides the findings for a file, beside its text, and what checking it gives back."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from tsld_lint.loadgraph.outline import Given
from tsld_lint.rules.diagnostic import Diagnostic, Location
from tsld_lint.syntax.source import Source


class Options(NamedTuple):
    semantics: str = "prolog"
    # None is `swi`, unless the file or its project plainly shows another dialect.
    dialect: str | None = None
    library_paths: tuple[str, ...] = ()
    # Search aliases: `("app", "/src")` makes `app(db)` mean `/src/db.pl`.
    aliases: tuple[tuple[str, str], ...] = ()
    operators: tuple[tuple[int, str, str], ...] = ()
    double_quotes: str | None = None  # at the start of each file; None is the dialect's
    # The rules to report. None is those that are on by default.
    rules: frozenset[str] | None = None
    # Steps for one clause's or query's TSLD-tree, under the paper's semantics.
    tree_steps: int = 10_000
    # Goals analysed to follow one call's argument types into its callees.
    inference_steps: int = 400
    # Steps of bounded runs, for each clause of the file.
    run_steps: int = 400

    @property
    def given(self) -> Given:
        aliases = (*self.aliases, *(("library", folder) for folder in self.library_paths))
        absolute = tuple((name, os.path.realpath(folder)) for name, folder in aliases)
        return Given(self.dialect, absolute, self.operators, self.double_quotes)


class Coverage(NamedTuple):
    """How much of a file was checked. A clause that is unreadable or may be rewritten was not."""

    clauses: int = 0
    unchecked_clauses: int = 0
    calls: int = 0
    unchecked_calls: int = 0

    @staticmethod
    def total(parts: Iterable[Coverage]) -> Coverage:
        return Coverage(*map(sum, zip(*parts, strict=True)))


class Comments(NamedTuple):
    """What suppressions need to know of a file."""

    source: Source
    spans: Sequence[tuple[int, int]]  # of each comment that mentions `tsld-lint`
    sentence_spans: Sequence[tuple[int, int]]


class Outcome(NamedTuple):
    diagnostics: tuple[Diagnostic, ...]
    # By real path, each file that the check looked at, with its SHA-256, or None if unreadable.
    digests: Mapping[str, str | None]
    questions: Sequence[tuple[str, ...]]  # that it put to the project's layout
    # These two are by the path in diagnostics, for the file and those that it includes.
    comments: Mapping[str, Comments]
    coverage: Mapping[str, Coverage]
    crashes: Sequence[tuple[Exception, Location]]
    seconds_by_pass: Mapping[str, float]
