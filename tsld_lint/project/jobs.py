"""The check of one file as plain data, going in and coming out, so that it can cross processes."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from tsld_lint.report.findings import Failure, Finding
from tsld_lint.rules.options import Options


class Query(NamedTuple):
    path: str
    text: str


class Job(NamedTuple):
    path: str
    options: Options
    queries: tuple[Query, ...] = ()
    # The source, where it does not come from the file at `path`.
    text: str | None = None


class FileResult(NamedTuple):
    findings: tuple[Finding, ...] = ()
    # The file and all that its check looked at: the SHA-256 of the bytes, or None if absent.
    inputs: Mapping[str, str | None] = {}
    calls: int = 0
    unchecked_calls: int = 0
    seconds_by_pass: Mapping[str, float] = {}
    is_prolog: bool = True
    failure: Failure | None = None
