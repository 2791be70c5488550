"""Puts recorded questions to a layout again, to learn whether a cached result still holds."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Sequence
from hashlib import sha256

from tsld_lint.loadgraph.layout import Layout

_QUESTIONS: dict[str, Callable[..., object]] = {
    question.__name__: question
    for question in (
        *(Layout.context, Layout.find, Layout.part, Layout.left_by, Layout.spare_operators),
        *(Layout.expansions, Layout.supplies, Layout.names, Layout.module_files, Layout.neighbours),
        *(Layout.loaders, Layout.units),
        *(
            Layout.declares,
            Layout.exporters,
            Layout.autoloads,
            Layout.is_foreign,
            Layout.is_interpreted,
            Layout.module_names,
            Layout.absent_file,
        ),
    )
}


class LayoutAnswers:
    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._known: dict[tuple[str, ...], bytes] = {}
        self._sets: dict[frozenset[object], str] = {}

    def digest(self, questions: Iterable[Sequence[str]]) -> str:
        return sha256(b"".join([self._answer(tuple(each)) for each in questions])).hexdigest()

    def _answer(self, question: tuple[str, ...]) -> bytes:
        found = self._known.get(question)
        if found is None:
            answer = _QUESTIONS[question[0]](self._layout, *question[1:])
            text = json.dumps(answer, default=self._set)
            found = self._known[question] = sha256(text.encode()).digest()
        return found

    def _set(self, items: frozenset[object]) -> str:
        if items not in self._sets:
            self._sets[items] = sha256(json.dumps(sorted(map(str, items))).encode()).hexdigest()
        return self._sets[items]
