"""A loader that outlives edits, and keeps the units that an edit cannot affect.

In a project whose modules import each other, nearly every unit has consulted every other. So this
tells apart three ways in which a unit depends on another:

- Linking it read the other. Linking marks a unit for good, so it is read again.
- One of its names led to the other. Its text stands, but its names and its analysis do not.
- It only loads the other, or shares a module with it. Then its analysis can see no more than
  `_surroundings` lists, and stands as long as that does.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import NamedTuple, TypeVar

from tsld_lint.loadgraph.answers import LayoutAnswers
from tsld_lint.loadgraph.building import Project
from tsld_lint.loadgraph.layout import Layout
from tsld_lint.program.expansion import GOAL_EXPANSIONS, TERM_EXPANSIONS
from tsld_lint.program.linking import ProjectLinker
from tsld_lint.program.loader import Loader
from tsld_lint.program.model import Module, Program, Target
from tsld_lint.syntax.terms import Indicator

_T = TypeVar("_T")


class Outdated(NamedTuple):
    analyses: set[Program]
    findings: set[Program]  # rules and runs may read the text of any unit that is loaded


class _RecordingLinker(ProjectLinker):
    """Notes on whose behalf each unit is read, even at the end of a chain of `reexport`."""

    def __init__(self, layout: Layout, read: Callable[[str], Program | None]) -> None:
        super().__init__(layout, read)
        self.read_to_link: dict[Program, set[str]] = defaultdict(set)
        self.read_for_names: dict[Program, set[str]] = defaultdict(set)
        self.shared: set[str] = set()  # the units whose module is in part another's
        self._records: list[set[str]] = []
        self._is_linking = False

    def unit(self, asker: Program, path: str) -> Program | None:
        for record in self._records:
            record.add(path)
        return super().unit(asker, path)

    def link(self, program: Program) -> Program:
        if program in self._linked:
            return program
        outer = self._records, self._is_linking
        self._records, self._is_linking = [self.read_to_link[program]], True
        try:
            return super().link(program)
        finally:
            self._records, self._is_linking = outer

    def find(self, module: Module, key: Indicator) -> Target:
        return self._recorded(module.program, super().find, module, key)

    def module_named(self, program: Program, name: str) -> Module | None:
        return self._recorded(program, super().module_named, program, name)

    def neighbours(self, module: Module) -> Sequence[Module]:
        found = super().neighbours(module)
        self.shared.update(each.program.path for each in found if each is each.program.module)
        return found

    def is_linked(self, program: Program) -> bool:
        return program in self._linked

    def forget(self, layout: Layout, programs: Collection[Program]) -> None:
        """Drops the units, and whatever was worked out from several."""
        self._layout = layout
        self._linked.difference_update(programs)
        self._doubts.clear()
        for program in programs:
            self.read_to_link.pop(program, None)
        self.forget_names(programs)

    def forget_names(self, programs: Collection[Program]) -> None:
        self._modules = {key: m for key, m in self._modules.items() if key[0] not in programs}
        for program in programs:
            self.read_for_names.pop(program, None)
            for module in _modules(program):
                module.forget_targets()

    def _recorded(self, asker: Program, look_up: Callable[..., _T], *args: object) -> _T:
        reads = self.read_to_link if self._is_linking else self.read_for_names
        self._records.append(reads[asker])
        try:
            return look_up(*args)
        finally:
            self._records.pop()


class RevisableLoader(Loader):
    linker: _RecordingLinker

    def __init__(self, project: Project) -> None:
        super().__init__(project)
        self.linker = _RecordingLinker(self.layout, self._read_unit)
        self._answers = LayoutAnswers(self.layout)

    def revise(self, project: Project, texts: Mapping[str, str]) -> Outdated:
        """Moves to a new state of the project, in which these files may have other texts."""
        units = [unit for unit in self._units.values() if unit]
        changed = {
            unit
            for unit in units
            if any(p in unit.texts and unit.texts[p].source.text != texts[p] for p in texts)
        }
        if project.layout is not self.layout:
            changed.update(self._with_other_answers(units, project.layout))
        self.layout, self._unsaved = project
        paths = {unit.path for unit in changed}
        linker = self.linker
        changed.update(u for u in units if not paths.isdisjoint(linker.read_to_link[u]))
        consulters = _with_consulters(changed, units)
        reads = {u: linker.read_for_names[u] | linker.read_to_link[u] for u in units}
        callers = _with_dependants(changed, reads)
        shared = set(linker.shared)
        before = {unit: _surroundings(unit, shared) for unit in changed if linker.is_linked(unit)}
        self._drop(changed)
        new = {unit: self._read_unit(unit.path) for unit in changed}
        is_contained = all(
            other
            and not (_has_expansions(unit) or _has_expansions(other))
            and (unit not in before or before[unit] == _surroundings(linker.link(other), shared))
            for unit, other in new.items()
        )
        if not is_contained:
            gone = consulters | callers | {unit for unit in new.values() if unit}
            gone = _with_consulters(gone, filter(None, self._units.values()))
            self._drop(gone)
            return Outdated(gone, gone)
        linker.forget_names(callers)
        for unit in units:
            for old in unit.consulted & changed:
                unit.consulted.remove(old)
                linker.unit(unit, old.path)
        return Outdated(callers, consulters | callers)

    def _with_other_answers(self, units: list[Program], layout: Layout) -> Iterable[Program]:
        old, self._answers = self._answers, LayoutAnswers(layout)
        return [u for u in units if old.digest(u.questions) != self._answers.digest(u.questions)]

    def _drop(self, programs: Collection[Program]) -> None:
        for program in programs:
            self._units.pop(program.path, None)
        self.linker.forget(self.layout, programs)


def _modules(program: Program) -> list[Module]:
    return [*program.modules, *program.extended.values()]


def _has_expansions(program: Program) -> bool:
    keys = TERM_EXPANSIONS + GOAL_EXPANSIONS
    return any(key in module.predicates for module in _modules(program) for key in keys)


def _surroundings(program: Program, shared: Collection[str]) -> object:
    """What the analysis of another unit can learn of this one, though no name leads here."""
    shares = [program.module, *program.extended.values()]
    doubts = [{name: getattr(m.doubts, name) for name in m.doubts.__slots__} for m in shares]
    if program.path not in shared:
        # Half a clause puts its name in doubt, but only in its own module.
        del doubts[0]["names"], doubts[0]["stems"]
    return (
        program.context._replace(dialect_span=None),  # any edit above it moves it
        (program.is_module, program.loads, program.asserts_unknown),
        any("format_predicate" in text.source.text for text in program.texts.values()),
        [(module.name, module.functions, module.redefined) for module in shares],
        doubts,
    )


def _with_consulters(start: set[Program], units: Iterable[Program]) -> set[Program]:
    return _with_dependants(start, {u: {other.path for other in u.consulted} for u in units})


def _with_dependants(start: set[Program], reads: Mapping[Program, set[str]]) -> set[Program]:
    readers: dict[str, list[Program]] = defaultdict(list)
    for reader, paths in reads.items():
        for path in paths:
            readers[path].append(reader)
    found, pending = set(start), list(start)
    while pending:
        fresh = set(readers.pop(pending.pop().path, ())) - found
        found |= fresh
        pending += fresh
    return found
