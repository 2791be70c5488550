"""Puts recorded questions to a layout again, to learn whether a cached result still holds."""

from __future__ import annotations

import json
from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Any

from tsld_lint.digests import digest_of
from tsld_lint.loadgraph.layout import Layout

Question = tuple[str, ...]

_ABOUT_FILES: dict[str, Callable[..., object]] = {
    question.__name__: question
    for question in (
        *(Layout.context, Layout.find, Layout.part, Layout.left_by, Layout.spare_operators),
        *(Layout.expansions, Layout.names, Layout.module_files, Layout.neighbours),
        *(Layout.loaders, Layout.units, Layout.declares, Layout.autoloads),
        *(Layout.module_names, Layout.absent_file, Layout.structure),
    )
}
# Each with the names for which it has an answer. They are few of those that are asked about.
_ABOUT_NAMES: dict[str, Callable[[Layout], Collection[str]]] = {
    Layout.supplies.__name__: lambda layout: layout.supplied,
    Layout.exporters.__name__: lambda layout: layout.exported,
    Layout.is_foreign.__name__: lambda layout: layout.foreign,
    Layout.is_interpreted.__name__: lambda layout: layout.interpreted,
}


class Questions:
    """Those that were put on behalf of one unit."""

    __slots__ = ("about_files", "about_names")

    def __init__(self, listed: Iterable[Sequence[str]] = ()) -> None:
        self.about_files: set[Question] = set()
        self.about_names: dict[str, set[str]] = {}
        for kind, *args in listed:
            self.add(kind, *args)

    def add(self, kind: str, *args: Any) -> None:
        if kind in _ABOUT_NAMES:
            self.about_names.setdefault(kind, set()).update(args)
        else:
            self.about_files.add((kind, *args))


def listed(own: Iterable[Questions], others: Iterable[Questions] = ()) -> list[Question]:
    """A question about names holds all the names, or none, which stands for any.

    What `others` have asked is too much to list, and is covered by the widest questions.
    """
    about_files: set[Question] = set()
    about_names: dict[str, set[str]] = {}
    for each in own:
        about_files |= each.about_files
        for kind, names in each.about_names.items():
            about_names.setdefault(kind, set()).update(names)
    for each in others:
        about_files.add((Layout.structure.__name__,))
        about_names |= {kind: set() for kind in (Layout.supplies.__name__, *each.about_names)}
    return sorted([*about_files, *((kind, *sorted(names)) for kind, names in about_names.items())])


class LayoutAnswers:
    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self._known: dict[Question, str] = {}
        self._sets: dict[frozenset[object], str] = {}

    def digest(self, questions: Iterable[Sequence[str]]) -> str:
        known = self._known
        return digest_of(
            [known.get(each) or self._work_out(each) for each in map(tuple, questions)]
        )

    def _work_out(self, question: Question) -> str:
        kind, *args = question
        if kind in _ABOUT_FILES:
            found = self._digest(_ABOUT_FILES[kind](self.layout, *args))
        elif len(args) == 1:
            found = self._digest([args, getattr(self.layout, kind)(*args)])
        else:
            answered = _ABOUT_NAMES[kind](self.layout)
            names = filter(answered.__contains__, args) if args else sorted(answered)
            found = self.digest([(kind, name) for name in names])
        self._known[question] = found
        return found

    def _digest(self, answer: object) -> str:
        return digest_of(json.dumps(answer, default=self._set))

    def _set(self, items: frozenset[object]) -> str:
        if items not in self._sets:
            self._sets[items] = digest_of(sorted(map(str, items)))
        return self._sets[items]
