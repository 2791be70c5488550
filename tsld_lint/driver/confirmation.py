"""Keeps the results that an edit of another file has left true, without checking their files."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from tsld_lint.driver.cache import Cache, Kept, Shelving
from tsld_lint.driver.grounds import inputs_of, questions_of
from tsld_lint.driver.jobs import FileResult, Job
from tsld_lint.driver.workload import Workload
from tsld_lint.reuse.recall import RecallingAnalysis
from tsld_lint.reuse.reliance import still_holds
from tsld_lint.reuse.restoring import RestoringLoader
from tsld_lint.rules.failures.policy import POLICY


def confirmed(
    doubtful: Sequence[tuple[Job, Kept]], workload: Workload, cache: Cache
) -> list[tuple[str, FileResult]]:
    by_analysis: dict[object, list[tuple[Job, Kept]]] = {}
    for job, kept in doubtful:
        by_analysis.setdefault((job.project, job.options.inference_steps), []).append((job, kept))
    found = []
    for batch in by_analysis.values():
        # After an internal error the rest are checked, which reports it.
        with suppress(Exception):
            found += _confirmed(batch, workload, cache)
    return found


def _confirmed(
    batch: Sequence[tuple[Job, Kept]], workload: Workload, cache: Cache
) -> list[tuple[str, FileResult]]:
    first = batch[0][0]
    project = workload.project_of(first)
    loader = RestoringLoader(project, Shelving(cache, first.root, project.layout), ())
    analysis = RecallingAnalysis(first.options.inference_steps, POLICY, loader)
    found = []
    for job, (result, _, _, reliance) in batch:
        assert reliance is not None
        if program := still_holds(reliance, workload.units_of(job)[0], analysis):
            result = result._replace(inputs=inputs_of([program], loader) | reliance["digests"])
            questions = [*questions_of([program], loader), *reliance["questions"]]
            answers = cache.answered(project.layout, questions)
            cache.store(job, Kept(result, questions, answers, reliance))
            found.append((job.path, result))
    analysis.keep_all_but(())
    return found
