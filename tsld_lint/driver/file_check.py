"""Checks one file: reads it, runs the analysis, and applies its suppression comments."""

from __future__ import annotations

import gc
import os
from collections.abc import Sequence
from hashlib import sha256

from tsld_lint.config.settings import enabled_rules
from tsld_lint.diagnostic import Location
from tsld_lint.dialects.notations import initial_notation
from tsld_lint.driver.checker import Checker
from tsld_lint.driver.deep_stack import on_deep_stack
from tsld_lint.driver.jobs import Comments, FileResult, Job
from tsld_lint.driver.suppression import Suppressions
from tsld_lint.errors import describe_crash
from tsld_lint.loadgraph.building import Project
from tsld_lint.loadgraph.other_languages import other_language
from tsld_lint.program.loader import COMMENT_MARKER
from tsld_lint.report.findings import QUERY_PATH, CheckFailure, Finding
from tsld_lint.rules.not_checked import skipped
from tsld_lint.rules.unused_suppression import UNUSED
from tsld_lint.syntax.decoding import UnreadableError, decode, read_bytes
from tsld_lint.syntax.reader import Reader, Sentence
from tsld_lint.syntax.source import Source

_OBJECTS_PER_COLLECTION = 2_000_000  # a few hundred megabytes


class FileChecker:
    """One for each process of a run, so that the files share the units that they load."""

    def __init__(self, projects: Sequence[Project], checker: Checker | None = None) -> None:
        self._projects = projects
        self._checker = checker or Checker()

    def check(self, job: Job) -> FileResult:
        """Never raises: whatever goes wrong is this file's failure alone."""
        try:
            return on_deep_stack(lambda: self._check(job))
        except UnreadableError as error:
            failure = CheckFailure(job.path, f"cannot read {job.path}: {error}")
        except Exception as error:
            # It may have been half-way through a module that the next file imports.
            self._checker = Checker()
            summary, traceback = describe_crash(error)
            failure = CheckFailure(job.path, f"internal error in {job.path}: {summary}", traceback)
        return FileResult(failures=(failure,), is_checked=False)

    def _check(self, job: Job) -> FileResult:
        if gc.get_count()[0] > _OBJECTS_PER_COLLECTION:
            # The collector is off during a check. This frees the cycles that earlier ones left.
            gc.collect(0)
        inputs: dict[str, str | None] = {}
        project = self._projects[job.project]
        text = project.unsaved.get(os.path.realpath(job.path))
        source = _read(job.path, inputs) if text is None else Source(job.path, text)
        enabled = enabled_rules(job.options)
        outline = project.layout.graph.outlines.get(os.path.realpath(job.path))
        is_surveyed = outline and outline.is_prolog and not os.path.islink(job.path)
        if not is_surveyed and (kind := other_language(job.path, source.text)):
            notes = (Finding(skipped(source, kind), job.path),) if "not-checked" in enabled else ()
            return FileResult(notes, inputs, is_prolog=False)
        queries = [Source(*query) for query in job.queries]
        outcome = self._checker.check(source, job.options, queries, project)
        comments = {query.path: _comments_in(query) for query in queries} | dict(outcome.comments)
        suppressions = {path: Suppressions(each) for path, each in comments.items()}
        findings = []
        for diagnostic in outcome.diagnostics:
            path = diagnostic.location.path
            there = None if path == QUERY_PATH else suppressions.get(path)
            findings.append(
                Finding(diagnostic, job.path, there.suppress(diagnostic) if there else None)
            )
        if UNUSED in enabled:
            own = suppressions[job.path]
            findings += (Finding(d, job.path, own.suppress(d)) for d in own.unused(enabled))
        return FileResult(
            tuple(findings),
            {**outcome.digests, **inputs},
            outcome.questions,
            outcome.coverage,
            outcome.seconds_by_pass,
            failures=tuple(_crash(*crash) for crash in outcome.crashes),
        )


def _read(path: str, inputs: dict[str, str | None]) -> Source:
    data = read_bytes(path)
    inputs[os.path.realpath(path)] = sha256(data).hexdigest()
    return Source(path, decode(data))


def _comments_in(queries: Source) -> Comments:
    # Only the reader can tell a comment from quoted text, and where a query ends.
    reader = Reader(queries.text, initial_notation("swi"), marker=COMMENT_MARKER)
    spans = [(s.start, s.end) for s in reader if isinstance(s, Sentence)]
    return Comments(queries, reader.marked_comments, spans)


def _crash(error: Exception, at: Location) -> CheckFailure:
    summary, traceback = describe_crash(error)
    message = f"internal error in {at.path}: the clause at line {at.line} is not checked: {summary}"
    return CheckFailure(at.path, message, traceback)
