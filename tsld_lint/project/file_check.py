"""Checks one file: reads it, runs the analysis, and applies its suppression comments."""

from __future__ import annotations

import gc
import os
from hashlib import sha256

from tsld_lint.project.deep_stack import on_deep_stack
from tsld_lint.project.errors import describe_crash
from tsld_lint.project.jobs import FileResult, Job
from tsld_lint.project.other_languages import other_language
from tsld_lint.project.settings import enabled_rules
from tsld_lint.project.suppression import UNUSED, Suppressions
from tsld_lint.report.findings import QUERY_PATH, Failure, Finding
from tsld_lint.rules.catalogue import RULES
from tsld_lint.rules.check import Checker
from tsld_lint.rules.diagnostic import Diagnostic, locate
from tsld_lint.syntax.decoding import UnreadableError, decode, read_bytes
from tsld_lint.syntax.source import Source


class FileChecker:
    """One for each process of a run, so that the files share the modules that they import."""

    def __init__(self) -> None:
        self._checker = Checker()
        self._has_run = False

    def check(self, job: Job) -> FileResult:
        """Never raises: whatever goes wrong is this file's failure alone."""
        try:
            return on_deep_stack(lambda: self._check(job))
        except UnreadableError as error:
            failure = Failure(job.path, f"cannot read {job.path}: {error}")
        except Exception as error:
            # It may have been half-way through a module that the next file imports.
            self._checker = Checker()
            summary, traceback = describe_crash(error)
            failure = Failure(job.path, f"internal error in {job.path}: {summary}", traceback)
        return FileResult(failure=failure)

    def _check(self, job: Job) -> FileResult:
        if self._has_run:
            # The collector is off during a check. This frees the cycles that the last one left.
            gc.collect(0)
        self._has_run = True
        inputs: dict[str, str | None] = {}
        source = _read(job.path, inputs) if job.text is None else Source(job.path, job.text)
        enabled = enabled_rules(job.options)
        if kind := other_language(job.path, source.text):
            notes = (Finding(_skipped(source, kind), job.path),) if "not-checked" in enabled else ()
            return FileResult(notes, inputs, is_prolog=False)

        outcome = self._checker.check(source, job.options, [Source(*q) for q in job.queries])
        inputs = {**outcome.dependencies, **inputs}
        own = Suppressions(source, outcome)
        by_path = {job.path: own, QUERY_PATH: None}
        findings = []
        for diagnostic in outcome.diagnostics:
            path = diagnostic.location.path
            if path not in by_path:
                is_own = os.path.abspath(path) == os.path.abspath(job.path)
                by_path[path] = own if is_own else self._suppressions_in(path, job, inputs)
            comments = by_path[path]
            suppression = comments.suppress(diagnostic) if comments else None
            findings.append(Finding(diagnostic, job.path, suppression))
        if UNUSED in enabled:
            findings += (Finding(d, job.path, own.suppress(d)) for d in own.unused(enabled))
        return FileResult(
            tuple(findings), inputs, outcome.calls, outcome.unchecked_calls, outcome.seconds_by_pass
        )

    def _suppressions_in(
        self, path: str, job: Job, inputs: dict[str, str | None]
    ) -> Suppressions | None:
        """The comments of an included file or a file of queries."""
        try:
            source = _read(path, inputs)
        except UnreadableError:
            return None
        if "tsld-lint" not in source.text:
            return None
        # Only the reader can tell a comment from quoted text, and where a clause ends.
        outcome = self._checker.check(source, job.options._replace(rules=frozenset()))
        for dependency, digest in outcome.dependencies.items():
            inputs.setdefault(dependency, digest)
        return Suppressions(source, outcome)


def _read(path: str, inputs: dict[str, str | None]) -> Source:
    data = read_bytes(path)
    inputs.setdefault(path, sha256(data).hexdigest())
    return Source(path, decode(data))


def _skipped(source: Source, kind: str) -> Diagnostic:
    location = locate(source, 0, 0)._replace(source_line="")
    message = f"this is {kind}, not Prolog, so it was skipped"
    return Diagnostic("not-checked", RULES["not-checked"].level, message, location)
