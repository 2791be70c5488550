"""All the rules that rest on inferred types."""

from __future__ import annotations

from typing import NamedTuple

from tsld_lint.inference.analysis import Analysis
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
    visits = [visit for visit in findings.visits if visit.clause.source in program.own_sources]
    nested = list(nested_tails(visits))
    nesting = {clause.predicate for clause, _ in nested}
    faults = [f for f in findings.faults if f.passage.clause.source in program.own_sources]
    faults += (fault for query in queries for fault in analysis.query_findings(query).faults)
    faulty = {fault.passage.clause for fault in (*findings.faults, *faults)}
    faulty.update(clause for clause, _ in nested)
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


def _follows_from(fault: Fault, reported: set[Predicate | None]) -> bool:
    return any(link.clause.predicate in reported for link in fault.failure.chain[1:])
