"""Answers and ports, written as a Prolog top level and its tracer would."""

from __future__ import annotations

from tsld_lint.runtime.faults import Link
from tsld_lint.runtime.ports import Event
from tsld_lint.runtime.session import Run
from tsld_lint.runtime.templates import FIRST_SLOT, SHOWN_CELLS, whole, written
from tsld_lint.runtime.values import Ref, Spot, Value, follow
from tsld_lint.syntax.notation import Notation
from tsld_lint.syntax.terms import Term, Var
from tsld_lint.syntax.writer import print_number, write_term

_BINDING_PRIORITY = 699
_MAX_GOAL = 200


def answer_text(run: Run) -> str:
    """The bindings of the query's named variables, or `true`."""
    machine = run.machine
    values = {
        name: follow(run.frame[FIRST_SLOT + index])
        for index, name in enumerate(run.query.clause.names)
        if not name.startswith("_")
    }
    names = {value: name for name, value in values.items() if type(value) is Ref}
    others: dict[Value, str] = {}

    def variable(ref: Value) -> Term:
        return Var(names.get(ref) or others.setdefault(ref, f"_G{len(others) + 1}"), 0)

    notation = machine.database.program.notation
    lines = []
    for name, value in values.items():
        if type(value) is not Ref or names[value] != name:
            term = whole(machine, value, variable)
            text = write_term(
                term,
                notation,
                priority=_BINDING_PRIORITY,
                limit=machine.room(),
                numbers=machine.number_text,
            )
            machine.spend(len(text))
            lines.append(f"{name} = {text}")
    return ", ".join(lines) or "true"


def port_line(event: Event, run: Run) -> str:
    def variable(ref: Value) -> Term:
        return Var(f"_G{run.machine.serial(ref)}", 0)

    term = written(event.goal, variable, SHOWN_CELLS)[0]
    goal = write_term(
        term, run.machine.database.program.notation, limit=_MAX_GOAL, numbers=print_number
    )
    where = f"  % {_line(event.site)}" if event.site else ""
    return f"{event.port:>9}: ({event.depth}) {goal}{where}"


def goal_text(link: Link, notation: Notation) -> str:
    goal = write_term(link.goal, notation, limit=_MAX_GOAL, numbers=print_number)
    return f"{goal} at {_line(link.site)}" if link.site else goal


def _line(site: Spot) -> str:
    source = site.clause.source
    return f"{source.path}:{source.position(site.term.start)[0]}"
