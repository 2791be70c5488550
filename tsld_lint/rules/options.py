"""What decides the findings for a file, beside its text, and what checking it gives back."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from tsld_lint.rules.diagnostic import Diagnostic


class Options(NamedTuple):
    semantics: str = "prolog"
    # None is `swi`, unless the file's imports plainly show another dialect.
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


class Outcome(NamedTuple):
    diagnostics: tuple[Diagnostic, ...]
    # Every other path that loading looked at, with the SHA-256 of its bytes, or None if absent.
    dependencies: Mapping[str, str | None]
    # For each clause of the file: its first and last line.
    clause_lines: tuple[tuple[int, int], ...]
    # Each comment that mentions `tsld-lint`: its start and end offset in the text.
    comments: tuple[tuple[int, int], ...]
    calls: int
    unchecked_calls: int
    seconds_by_pass: Mapping[str, float]
