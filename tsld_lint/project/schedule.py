"""Decides where each file's result comes from: the cache, this process or a worker."""

from __future__ import annotations

import os
import sys
import threading
from collections.abc import Callable, Generator, Sequence
from contextlib import closing, suppress

from tsld_lint.project.cache import Cache
from tsld_lint.project.jobs import FileResult, Job

# The source that a worker must be given to repay its start.
_BYTES_PER_WORKER = {"fork": 30_000, "spawn": 200_000}

# Told how many files are done, and how many there are.
Progress = Callable[[int, int], None]


def run_jobs(
    jobs: Sequence[Job], workers: int | None, cache: Cache | None, progress: Progress | None
) -> tuple[dict[str, FileResult], int]:
    """The result for each path, and how many came from the cache."""
    results = {job.path: hit for job in jobs if cache and (hit := cache.load(job)) is not None}
    cached = len(results)
    misses = [job for job in jobs if job.path not in results]
    if misses:
        with closing(_check(misses, workers)) as checked:
            for job, result in checked:
                results[job.path] = result
                if cache:
                    cache.store(job, result)
                if progress:
                    progress(len(results), len(jobs))
    return results, cached


def _check(
    jobs: Sequence[Job], workers: int | None
) -> Generator[tuple[Job, FileResult], None, None]:
    # A fork starts with everything imported, but is safe only on Linux and with one thread.
    method = "fork" if sys.platform == "linux" and threading.active_count() == 1 else "spawn"
    sizes = {job.path: _size(job) for job in jobs}
    if workers is None:
        # No number of workers finishes before the largest file does.
        shareable = sum(sizes.values()) - max(sizes.values())
        workers = min(usable_cores(), 1 + shareable // _BYTES_PER_WORKER[method])
    if min(workers, len(jobs)) > 1:
        from tsld_lint.project.workers import check_in_workers

        # Largest first, so that the workers finish together.
        yield from check_in_workers(sorted(jobs, key=lambda j: -sizes[j.path]), workers, method)
    else:
        from tsld_lint.project.file_check import FileChecker

        checker = FileChecker()
        yield from ((job, checker.check(job)) for job in jobs)


def _size(job: Job) -> int:
    try:
        return os.path.getsize(job.path) if job.text is None else len(job.text)
    except (OSError, ValueError):
        return 0


def usable_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    # A container sees all its host's cores, but may have a quota of far fewer.
    with suppress(OSError, ValueError), open("/sys/fs/cgroup/cpu.max", "rb") as file:
        quota, period = map(int, file.read().split())
        cores = min(cores, -(-quota // period))
    return cores
