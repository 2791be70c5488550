"""All the rules that rest on inferred types."""

from __future__ import annotations

from typing import NamedTuple

from tsld_lint.inference.analysis import Analysis
from tsld_lint.inference.failures import WRONG
from tsld_lint.inference.goals import Call
from tsld_lint.inference.verdicts import Fault
from tsld_lint.program.model import Clause, Predicate, Program
from tsld_lint.rules.database_use import database_diagnostics, stray_arities
from tsld_lint.rules.diagnostic import Diagnostic
from tsld_lint.rules.documentation import documentation_diagnostics
from tsld_lint.rules.list_tails import nested_tails
from tsld_lint.rules.near_patterns import near_pattern_diagnostics


class Inferred(NamedTuple):
    diagnostics: list[Diagnostic]
    faulty: set[Clause]  # a run that goes wrong through one of these has nothing to add


def inferred_diagnostics(program: Program, queries: list[Clause], analysis: Analysis) -> Inferred:
    findings = analysis.findings(program)
    visits = findings.visits
    nested = list(nested_tails(visits))
    nesting = {clause.predicate for clause, _ in nested}
    faults = list(findings.faults)
    faults += (fault for query in queries for fault in analysis.query_findings(query).faults)
    faulty = {fault.passage.clause for fault in faults}
    faulty.update(clause for clause, _ in nested)
    # Where types tell only that a call is wrong, a run may show the goal inside that goes wrong.
    faulty -= {f.passage.clause for f in faults if _has_no_cause(f)}
    found = [diagnostic for _, diagnostic in nested]
    faults = [fault for fault in faults if not _follows_from(fault, nesting)]
    if faults:
        # Most files have none, and need not pay for loading the words.
        from tsld_lint.rules.faults import fault_diagnostics

        found += fault_diagnostics(faults, analysis)
    found += documentation_diagnostics(program, visits)
    found += near_pattern_diagnostics(program, visits)
    found += database_diagnostics(program, findings.visits, analysis)
    found += stray_arities(program)
    return Inferred(found, faulty)


def _has_no_cause(fault: Fault) -> bool:
    failure = fault.failure
    ends_at_a_head = isinstance(failure.chain[-1].goal, Call | None)
    return isinstance(failure.goal, Call) and failure.kind == WRONG and ends_at_a_head


def with_runs(inferred: list[Diagnostic], runs: list[Diagnostic]) -> list[Diagnostic]:
    """One fault gives one finding: a run through a reported goal only adds where it ends."""
    merged = list(inferred)
    at = {found.location[:5]: number for number, found in enumerate(inferred)}
    for run in runs:
        known = next((at[w[:5]] for w in (run.location, *run.trace) if w[:5] in at), None)
        if known is None:
            merged.append(run)
        elif merged[known].location[:5] != run.location[:5] and not merged[known].trace:
            end = run.location._replace(label=run.message)
            merged[known] = merged[known]._replace(
                related=(*merged[known].related, end), trace=run.trace
            )
    return merged


def _follows_from(fault: Fault, reported: set[Predicate | None]) -> bool:
    return any(link.clause.predicate in reported for link in fault.failure.chain[1:])
