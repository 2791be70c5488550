"""What a result rests on for certain: files, and the answers of the project's layout."""

from __future__ import annotations

from collections.abc import Sequence

from tsld_lint.loadgraph.answers import Question, listed
from tsld_lint.loadgraph.building import Project
from tsld_lint.loadgraph.layout import Layout
from tsld_lint.program.loader import Loader
from tsld_lint.program.model import Program


def grounds_in_a_project(
    programs: Sequence[Program], loader: Loader
) -> tuple[dict[str, str | None], list[Question]]:
    units = loader.with_consulted(programs)
    inputs: dict[str, str | None] = {path: None for path, unit in units.items() if unit is None}
    others = [unit for unit in units.values() if unit and unit not in programs]
    for unit in (*programs, *others):
        inputs |= unit.digests
    return inputs, listed((p.questions for p in programs), (unit.questions for unit in others))


def grounds_alone(
    programs: Sequence[Program], loader: Loader, project: Project
) -> tuple[dict[str, str | None], list[Question]]:
    """Its layout follows from the files that were looked for, and so need not be built again."""
    inputs, questions = grounds_in_a_project(programs, loader)
    graph = project.layout.graph
    inputs |= {
        path: project.texts.digest(path) for path in (*graph.outlines, *graph.search.tried())
    }
    has_listed = graph.search.has_listed_folders or any(
        question[0] == Layout.absent_file.__name__ for question in questions
    )
    return inputs, questions if has_listed else []
