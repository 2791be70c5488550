"""`check --diff` and `check --fix`."""

from __future__ import annotations

import sys

import click

from tsld_lint.cli.console import tell
from tsld_lint.driver.fixing import fixes_by_file, patch, revise, save
from tsld_lint.errors import LintError
from tsld_lint.report.escapes import counted, printable
from tsld_lint.report.findings import CheckFailure, Report


def carry_out(report: Report, write: bool) -> tuple[int, tuple[CheckFailure, ...]]:
    """Writes the fixes or prints them. Gives their number, and the files that were refused."""
    fixed, files, refused = 0, 0, []
    for path, fixes in fixes_by_file(report).items():
        try:
            revision = revise(path, fixes, report)
            if write:
                save(revision)
            else:
                _print(b"".join(patch(revision)))
            fixed, files = fixed + revision.fixes, files + 1
        except LintError as error:
            refused.append(CheckFailure(path, str(error)))
    verb = "Fixed" if write else "Would fix"
    tell(f"{verb} {counted(fixed, 'finding')} in {counted(files, 'file')}.")
    return fixed, tuple(refused)


def _print(data: bytes) -> None:
    if sys.stdout.isatty():
        lines = data.decode("utf-8", "replace").split("\n")[:-1]
        click.echo("\n".join(printable(line.rstrip("\r").expandtabs()) for line in lines))
    else:
        click.echo(data, nl=False)
