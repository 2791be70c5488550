"""What a module's company may have added to the system, found once for each cycle of imports."""

from __future__ import annotations

from collections.abc import Iterable

from tsld_lint.components import components
from tsld_lint.program.model import Extensions, Module, Program


def extensions_for(module: Module) -> Extensions:
    program = module.program

    def unknown(unit: Program) -> list[Program]:
        return [other for other in unit.linker.imported_by(unit) if other.extensions is None]

    for cycle in components([program], unknown) if program.extensions is None else ():
        imported = (other for unit in cycle for other in unit.linker.imported_by(unit))
        found = _joined(
            [*(_own(unit.module) for unit in cycle), *(each.extensions for each in imported)]
        )
        for unit in cycle:
            unit.extensions = found
    near = [*module.lineage(), *program.linker.neighbours(module)]
    return _joined([program.extensions, *map(_own, near)])


def _own(module: Module) -> Extensions:
    formats = module.program.mentions("format_predicate")
    return Extensions(frozenset(module.functions), module.doubts.unseen_code, formats)


def _joined(parts: Iterable[Extensions | None]) -> Extensions:
    functions, unseen, formats = zip(*set(filter(None, parts)), strict=True)
    return Extensions(frozenset().union(*functions), any(unseen), any(formats))
