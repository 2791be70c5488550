"""The survey and the checker of a run, made to outlast an edit."""

from __future__ import annotations

import os
import sys
from collections.abc import Collection, Mapping
from functools import cached_property

from tsld_lint.driver.checker import Checker
from tsld_lint.driver.discovery import project_files
from tsld_lint.driver.roots import MAX_FILES, Projects
from tsld_lint.driver.work_trees import WorkTrees
from tsld_lint.loadgraph.building import Project
from tsld_lint.loadgraph.outline import Outline
from tsld_lint.program.revision import RevisableLoader

# Their memo tables may be about units. Those of the other packages are about types and libraries.
_ABOUT_UNITS = ("tsld_lint.program.", "tsld_lint.bodies.", "tsld_lint.rules.")


class KeptProjects(Projects):
    @cached_property
    def _number_by_path(self) -> dict[str, int]:
        return {}

    def number_of(self, path: str) -> int:
        # A file outside every project gets one of its own each time that it is asked about.
        real = os.path.realpath(path)
        if real not in self._number_by_path:
            self._number_by_path[real] = super().number_of(path)
        return self._number_by_path[real]

    def revise(self, unsaved: Mapping[str, str], changed: Collection[str]) -> None:
        """Surveys the changed files again, and lays a project out again only if it must."""
        self._unsaved = dict(unsaved)
        reshaped = set()
        for path in self._outlines.keys() & changed:
            old, self._outlines[path] = self._outlines[path], self._outline(path)
            if _without_offsets(old) != _without_offsets(self._outlines[path]):
                reshaped.add(path)
        for number, (layout, _) in enumerate(self.all):
            files = layout.graph.outlines
            if reshaped.isdisjoint(files):
                self.all[number] = Project(layout, {p: unsaved[p] for p in unsaved if p in files})
            else:
                self.all[number] = self._builds[number]()

    def sources(self) -> Collection[str]:
        return self._outlines.keys()

    def other_inputs(self) -> list[str]:
        """Scripts, foreign code, and the places where a load was looked for."""
        listed = (files for files in self._files.values() if files)
        found = [path for files in listed for path in (*files.commands, *files.foreign)]
        return found + [path for each in self.all for path in each.layout.graph.search.tried()]

    def have_other_files(self) -> bool:
        work_trees = WorkTrees()
        return any(
            project_files(root, self._configuration, MAX_FILES, work_trees) != files
            for root, files in self._files.items()
        )


class KeptChecker(Checker):
    def __init__(self, project: Project) -> None:
        super().__init__()
        self._units = RevisableLoader(project)
        self._loader = project, self._units

    def revise(self, project: Project, texts: Mapping[str, str]) -> None:
        outdated = self._units.revise(project, texts)
        self._loader = project, self._units
        if outdated.analyses:
            self._analyses = {}
        self._checked = {k: v for k, v in self._checked.items() if k[0] not in outdated.findings}
        if outdated.findings:
            clear_memo_tables()


def clear_memo_tables() -> None:
    for name, module in list(sys.modules.items()):
        for value in vars(module).values() if name.startswith(_ABOUT_UNITS) else ():
            if hasattr(value, "cache_clear") and value.__module__ == name:
                value.cache_clear()


def _without_offsets(outline: Outline) -> Outline:
    """A layout uses where loads and settings stand only to put them in order."""
    starts = {0, *(load.start for load in outline.loads), *(s.start for s in outline.settings)}
    rank = {start: number for number, start in enumerate(sorted(starts))}
    return outline._replace(
        loads=[load._replace(start=rank[load.start], end=0) for load in outline.loads],
        settings=[setting._replace(start=rank[setting.start]) for setting in outline.settings],
    )
