"""`tsld-lint unify`."""

from __future__ import annotations

import click

from tsld_lint.cli.inputs import dialect_option, query_source, semantics_option
from tsld_lint.dialects.notations import initial_notation
from tsld_lint.errors import LintError
from tsld_lint.report.escapes import printable
from tsld_lint.syntax.notation import Notation
from tsld_lint.syntax.reader import Unreadable, read_term
from tsld_lint.syntax.terms import Term
from tsld_lint.tsld.budget import BudgetSpentError
from tsld_lint.tsld.equations import MOST_REWRITES, solve_equation
from tsld_lint.tsld.unification import REPEATED, Semantics


# A term may start with a minus sign.
@click.command("unify", context_settings={"ignore_unknown_options": True})
@click.argument("first", metavar="T1")
@click.argument("second", metavar="T2")
@click.option("--steps", is_flag=True, help="Show each rule as it is applied.")
@semantics_option
@dialect_option
def command(
    first: str, second: str, steps: bool, semantics: str | None, dialect: str | None
) -> None:
    """Unify T1 and T2 by typed unification: true, false or wrong."""
    notation = initial_notation(dialect or "swi")
    left, right = _term("T1", first, notation), _term("T2", second, notation)
    try:
        solution = solve_equation(
            left, right, notation, Semantics(semantics or "prolog"), rewrites=steps
        )
    except BudgetSpentError:
        raise LintError("these terms take too many steps to unify") from None
    lines = [solution.truth.value]
    lines += [solution.clash] if solution.clash else (f"{x} = {t}" for x, t in solution.bindings)
    if steps:
        lines.append("")
        for rule, result in solution.rewrites:
            name = "start" if rule is None else "repeat" if rule == REPEATED else f"rule {rule}"
            lines.append(f"{name:<7}  {result}")
        if len(solution.rewrites) == MOST_REWRITES:
            lines.append("(any further steps are not shown)")
    click.echo("\n".join(map(printable, lines)))


def _term(name: str, argument: str, notation: Notation) -> Term:
    source = query_source(argument)
    read = read_term(source.text, notation)
    if isinstance(read, Unreadable):
        line, column = source.position(read.start)
        raise LintError(f"{name}:{line}:{column}: syntax error: {read.message}")
    return read.term
