"""Puts a layout together from files, their outlines and their configuration."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from tsld_lint.loadgraph.file_names import HERE, FileSpec
from tsld_lint.loadgraph.graph import LoadGraph, Start
from tsld_lint.loadgraph.layout import Layout
from tsld_lint.loadgraph.outline import Given, Outline
from tsld_lint.loadgraph.search import FileSearch
from tsld_lint.syntax.decoding import UnreadableError, read_source

_PACK_LIBRARY = (("library", FileSpec("", f"{HERE}/prolog")),)


class Project(NamedTuple):
    layout: Layout
    unsaved: Mapping[str, str] = {}  # texts that stand in for files, by real path


def build_layout(
    root: str,
    files: Sequence[str],
    outline_of: Callable[[str], Outline],
    given_for: Callable[[str], Given],
    commands: Mapping[str, Outline] | None = None,
    starts: Sequence[Start] = (),
    foreign_files: Sequence[str] = (),
) -> Layout:
    """All paths are real. A file that only a load leads to has the settings of its loader."""
    given: dict[str, Given] = {}
    search = FileSearch(root, frozenset(files), given)

    def outline(path: str, loader: str | None) -> Outline:
        given[path] = given_for(path) if loader is None else given.get(loader, Given())
        return outline_of(path)

    for path in files:
        if os.path.basename(path) == "pack.pl":
            search.declare(path, _PACK_LIBRARY)
    return Layout(LoadGraph(files, outline, search, commands or {}, starts), given, foreign_files)


def lone_project(path: str, text: str, given: Given) -> Project:
    """That of a text which belongs to no project: itself, and what it loads."""
    from tsld_lint.loadgraph.survey import survey

    def outline_of(file: str) -> Outline:
        try:
            return survey(text if file == path else read_source(file).text, file)
        except UnreadableError:
            return Outline(is_prolog=False)

    layout = build_layout(os.path.dirname(path), [path], outline_of, lambda _: given)
    return Project(layout, {path: text})
