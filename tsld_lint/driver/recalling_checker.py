"""A checker for one project that uses, and adds to, the records of its units."""

from __future__ import annotations

from collections.abc import Collection

from tsld_lint.config.options import Options
from tsld_lint.driver.cache import Shelving
from tsld_lint.driver.checker import Checker
from tsld_lint.loadgraph.building import Project
from tsld_lint.program.model import Program
from tsld_lint.reuse.recall import RecallingAnalysis
from tsld_lint.reuse.reliance import reliance_of
from tsld_lint.reuse.restoring import Record, RestoringLoader
from tsld_lint.rules.failures.policy import POLICY


class RecallingChecker(Checker):
    def __init__(self, project: Project, shelf: Shelving, checked: Collection[str]) -> None:
        super().__init__()
        self._restoring = RestoringLoader(project, shelf, checked)
        self._loader = project, self._restoring
        self._kept: set[Program] = set()

    def keep(self, program: Program, options: Options, is_clean: bool) -> Record | None:
        """Writes the record of a checked unit. For one with no finding, gives what it relied on."""
        analysis = self.analysis(options)
        assert isinstance(analysis, RecallingAnalysis)
        if program not in self._kept:
            self._kept.add(program)
            analysis.keep(program)
        is_seen = analysis.has_observed(program) and program not in analysis.partly_seen
        return reliance_of(program, analysis) if is_clean and is_seen else None

    def keep_the_rest(self) -> None:
        """Writes what it has found out about the units that it has only consulted."""
        for analysis in self._analyses.values():
            assert isinstance(analysis, RecallingAnalysis)
            analysis.keep_all_but(self._kept)

    def _new_analysis(self, steps: int) -> RecallingAnalysis:
        return RecallingAnalysis(steps, POLICY, self._restoring)
