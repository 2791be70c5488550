"""The findings of bounded runs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence

from tsld_lint.program.model import Clause, Program, contained
from tsld_lint.rules.diagnostic import Diagnostic
from tsld_lint.runtime.entries import closed_clauses, directives

# A small file counts as this many clauses, so that its `main` can finish.
FEWEST_CLAUSES = 50
MOST_CLAUSES = 400  # of one file


def run_diagnostics(
    program: Program, queries: Sequence[Clause], budget: int, reported: Collection[Clause]
) -> list[Diagnostic]:
    """`budget` is in steps a clause. A run that enters a `reported` clause ends in silence."""
    loading, clauses = directives(program), list(closed_clauses(program))
    if not budget or not (loading or queries or clauses):
        return []
    from tsld_lint.runtime.survey import survey

    sizes = Counter(clause.source for clause in program.clauses).values()
    steps = budget * max(sum(min(size, MOST_CLAUSES) for size in sizes), FEWEST_CLAUSES)
    found: dict[object, Diagnostic] = {}
    for entry, fault, entered in survey(program, loading, queries, clauses, steps, reported):
        from tsld_lint.rules.run_faults import run_diagnostic

        with contained(entry):
            result = run_diagnostic(fault, entry, entered, program)
            found.setdefault(result.location[:5], result)
    return list(found.values())
