"""A whole run: from paths and a configuration to one sorted report."""

from __future__ import annotations

import os
import time
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cache as memoised

from tsld_lint.project.baseline import Baseline, with_fingerprints
from tsld_lint.project.cache import Cache
from tsld_lint.project.configuration import Configuration
from tsld_lint.project.discovery import discover
from tsld_lint.project.errors import LintError
from tsld_lint.project.jobs import FileResult, Job, Query
from tsld_lint.project.roots import Projects
from tsld_lint.project.schedule import Progress, run_jobs
from tsld_lint.project.settings import Settings, enabled_rules
from tsld_lint.report.findings import QUERY_PATH, Finding, Report, Suppression
from tsld_lint.rules.diagnostic import Diagnostic
from tsld_lint.rules.options import Coverage
from tsld_lint.syntax.decoding import UnreadableError, read_source
from tsld_lint.syntax.source import Source

# What a file says of a query that is not meant for it: it lacks the predicates or the operators.
_CANNOT_ANSWER = ("not-checked", "syntax-error")


def check_project(
    paths: Sequence[str],
    configuration: Configuration,
    *,
    sources: Sequence[Source] = (),
    force_exclude: bool = False,
    use_baseline: bool = True,
    workers: int | None = 1,
    cache: Cache | None = None,
    progress: Progress | None = None,
) -> Report:
    """Checks files and folders, and `sources` that are not read from disk.

    Raises `LintError` before any check if the configuration or a file that it names is unusable.
    """
    files, failures = discover(paths, configuration, force_exclude)
    sources = [s for s in sources if not (force_exclude and configuration.excludes(s.path))]
    files = list(dict.fromkeys([*files, *(source.path for source in sources)]))
    settings = {path: configuration.settings(path) for path in files}
    started = time.perf_counter()
    projects = Projects(configuration, filter(os.path.isdir, paths), sources, cache)
    jobs = list(_jobs(settings, projects))
    seconds = {"survey": time.perf_counter() - started}
    baseline_paths = {s.baseline for s in settings.values() if s.baseline and use_baseline}
    baselines = {path: Baseline(path) for path in sorted(baseline_paths)}

    results, cached = run_jobs(jobs, projects.all, workers, cache, progress)

    for path, note in projects.notes.items():
        if path in results and "not-checked" in enabled_rules(settings[path].options):
            results[path] = results[path]._replace(findings=(*results[path].findings, note))
    findings = []
    for finding in with_fingerprints(_merged(jobs, results, settings, configuration)):
        baseline = baselines.get(settings[finding.root].baseline or "")
        if baseline and finding.suppression is None and baseline.accepts(finding):
            finding = finding._replace(suppression=Suppression("baseline"))
        findings.append(finding)
    failures += {failure for result in results.values() for failure in result.failures}
    # A file that is included counts once, however many files include it.
    coverage = {path: each for result in results.values() for path, each in result.coverage.items()}
    for result in results.values():
        for name, spent in result.seconds_by_pass.items():
            seconds[name] = seconds.get(name, 0) + spent
    return Report(
        tuple(findings),
        tuple(sorted(failures)),
        files=sum(result.is_checked for result in results.values()),
        cached_files=cached,
        coverage=Coverage.total(coverage.values()),
        seconds_by_pass=seconds,
    )


def _jobs(settings: Mapping[str, Settings], projects: Projects) -> Iterator[Job]:
    read = memoised(_query_file)
    for path, (options, _, goals, query_files, _) in settings.items():
        # A file of queries may lie among the sources, but it is no program.
        if os.path.abspath(path) not in map(os.path.abspath, query_files):
            queries = (*(Query(QUERY_PATH, goal) for goal in goals), *map(read, query_files))
            yield Job(path, options, queries, projects.number_of(path))


def _query_file(path: str) -> Query:
    try:
        return Query(os.path.normpath(path), read_source(path).text)
    except UnreadableError as error:
        raise LintError(f"cannot read the queries in {path}: {error}") from None


def _merged(
    jobs: Sequence[Job],
    results: Mapping[str, FileResult],
    settings: Mapping[str, Settings],
    configuration: Configuration,
) -> list[Finding]:
    """The findings of all files, each once, at its configured level, in order."""
    unanswered = _unanswered_queries(jobs, results)
    settings_of = memoised(configuration.settings)
    unique: dict[object, Finding] = {}
    for job in jobs:
        for finding in results[job.path].findings:
            diagnostic = finding.diagnostic
            location = diagnostic.location
            governing = settings[job.path]
            if any(query.path == location.path for query in job.queries):
                if diagnostic.rule in _CANNOT_ANSWER and _query_line(diagnostic) not in unanswered:
                    continue
            elif location.path != job.path:
                # An included file has settings of its own.
                governing = settings_of(location.path)
                is_on = diagnostic.rule in enabled_rules(governing.options)
                if not is_on or configuration.excludes(location.path):
                    continue
            level = governing.levels.get(diagnostic.rule, diagnostic.level)
            key = (os.path.abspath(location.path), *_order(finding)[1:])
            unique.setdefault(key, finding._replace(diagnostic=diagnostic._replace(level=level)))
    return sorted(unique.values(), key=_order)


def _unanswered_queries(
    jobs: Sequence[Job], results: Mapping[str, FileResult]
) -> set[tuple[str, int, str]]:
    """The lines of queries that none of the files that were asked could answer."""
    asked: Counter[tuple[Query, ...]] = Counter()
    declined: Counter[tuple[str, int, str]] = Counter()
    for job in jobs:
        result = results[job.path]
        if job.queries and result.is_prolog and result.is_checked:
            asked[job.queries] += 1
            diagnostics = (finding.diagnostic for finding in result.findings)
            declined.update({_query_line(d) for d in diagnostics if d.rule in _CANNOT_ANSWER})
    askers: Counter[tuple[str, int, str]] = Counter()
    for queries, count in asked.items():
        lines = {
            (path, number, line)
            for path, text in queries
            for number, line in enumerate(text.split("\n"), 1)
        }
        askers.update(dict.fromkeys(lines, count))
    return {line for line, count in declined.items() if count >= askers[line]}


def _query_line(diagnostic: Diagnostic) -> tuple[str, int, str]:
    # Every `--query` has the same path, so only its text tells it from the others.
    location = diagnostic.location
    return location.path, location.line, location.source_line


def _order(finding: Finding) -> tuple[str, str, int, int, str, str]:
    rule, _, message, location, *_ = finding.diagnostic
    query = location.source_line if location.path == QUERY_PATH else ""
    return location.path, query, location.line, location.column, rule, message
