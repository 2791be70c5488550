"""Decides where each file's result comes from: the cache, this process or a worker."""

from __future__ import annotations

import os
import sys
import threading
from collections.abc import Callable, Generator, Sequence
from contextlib import closing, suppress

from tsld_lint.driver.cache import Cache
from tsld_lint.driver.jobs import FileResult, Job
from tsld_lint.loadgraph.building import Project

# The source that a worker must be given to repay its start.
_BYTES_PER_WORKER = {"fork": 30_000, "spawn": 200_000}

# Told how many files are done, and how many there are.
Progress = Callable[[int, int], None]


def run_jobs(
    jobs: Sequence[Job],
    projects: Sequence[Project],
    workers: int | None,
    cache: Cache | None,
    progress: Progress | None,
) -> tuple[dict[str, FileResult], int]:
    """The result for each path, and how many came from the cache."""
    hits = ((job, cache.load(job, projects[job.project])) for job in jobs if cache)
    results = {job.path: hit for job, hit in hits if hit is not None}
    cached = len(results)
    misses = [job for job in jobs if job.path not in results]
    if misses:
        with closing(_check(misses, projects, workers)) as checked:
            for job, result in checked:
                results[job.path] = result
                if cache:
                    cache.store(job, projects[job.project], result)
                if progress:
                    progress(len(results), len(jobs))
    return results, cached


def _check(
    jobs: Sequence[Job], projects: Sequence[Project], workers: int | None
) -> Generator[tuple[Job, FileResult], None, None]:
    # A fork starts with everything imported, but is safe only on Linux and with one thread.
    method = "fork" if sys.platform == "linux" and threading.active_count() == 1 else "spawn"
    # The files of a unit are analysed together, so they go to one worker.
    batches: dict[tuple[int, str], list[Job]] = {}
    for job in jobs:
        path = os.path.realpath(job.path)
        unit = projects[job.project].layout.graph.units.get(path, (path,))[0]
        batches.setdefault((job.project, unit), []).append(job)
    sizes = {key: sum(map(_size, batch)) for key, batch in batches.items()}
    if workers is None:
        # No number of workers finishes before the largest unit does.
        shareable = sum(sizes.values()) - max(sizes.values())
        workers = min(usable_cores(), 1 + shareable // _BYTES_PER_WORKER[method])
    # A project at a time, and in it the largest first, so that the workers finish together.
    ordered = [batches[key] for key in sorted(batches, key=lambda key: (key[0], -sizes[key]))]
    if min(workers, len(batches)) > 1:
        from tsld_lint.driver.workers import check_in_workers

        yield from check_in_workers(ordered, projects, workers, method)
    else:
        from tsld_lint.driver.file_check import FileChecker

        checker = FileChecker(projects)
        yield from ((job, checker.check(job)) for batch in ordered for job in batch)


def _size(job: Job) -> int:
    try:
        return os.path.getsize(job.path)
    except (OSError, ValueError):
        return 0


def usable_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    # A container sees all its host's cores, but may have a quota of far fewer.
    with suppress(OSError, ValueError), open("/sys/fs/cgroup/cpu.max", "rb") as file:
        quota, period = map(int, file.read().split())
        cores = min(cores, -(-quota // period))
    return cores
