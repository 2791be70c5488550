"""The check of one file as plain data, going in and coming out, so that it can cross processes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from tsld_lint.report.findings import Failure, Finding
from tsld_lint.rules.options import Coverage, Options


class Query(NamedTuple):
    path: str
    text: str


class Job(NamedTuple):
    path: str
    options: Options
    queries: tuple[Query, ...] = ()
    project: int = 0  # its place among the run's projects
    root: str | None = None  # of its project, if it has one


class FileResult(NamedTuple):
    findings: tuple[Finding, ...] = ()
    # By real path, all that its check looked at: the SHA-256 of the bytes, or None if absent.
    inputs: Mapping[str, str | None] = {}
    questions: Sequence[Sequence[str]] = ()  # that it put to the project's layout
    coverage: Mapping[str, Coverage] = {}  # of the file, and of those that it includes
    seconds_by_pass: Mapping[str, float] = {}
    is_prolog: bool = True
    failures: tuple[Failure, ...] = ()
    is_checked: bool = True  # but for the clauses that `failures` name
