"""`tsld-lint types`."""

from __future__ import annotations

from typing import Unpack

import click

from tsld_lint.cli.console import standard_output, tell
from tsld_lint.cli.inputs import ProgramFlags, described, load_source, program_options
from tsld_lint.project.errors import LintError
from tsld_lint.report.escapes import printable
from tsld_lint.rules.check import Checker
from tsld_lint.rules.domains import domains


@click.command("types")
@click.argument("files", nargs=-1, required=True)
@program_options
def command(files: tuple[str, ...], **flags: Unpack[ProgramFlags]) -> None:
    """Print the domain that is inferred for each predicate of FILES."""
    checker = Checker()
    unreadable = []
    for file in files:
        try:
            source, options, project = load_source(file, **flags)
        except LintError as error:
            unreadable.append(str(error))
            continue
        program = checker.load(source, options, project)
        for problem in program.problems:
            tell(described(problem))
        lines = [f"% {source.path}"] if len(files) > 1 else []
        for title, alternatives, remark in domains(program, source, checker.analysis(options)):
            lines.append(f"{title}  % {remark}" if remark else title)
            lines += (f"    {alternative}" for alternative in alternatives)
        for line in lines:
            click.echo(printable(line, standard_output().encoding))
    if unreadable:
        raise LintError("; ".join(unreadable))
