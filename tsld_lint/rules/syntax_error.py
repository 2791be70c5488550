"""`syntax-error`: what the loader could not read, and with it the notes of what it assumed."""

from __future__ import annotations

from tsld_lint.diagnostic import Diagnostic, locate
from tsld_lint.program.model import LoadMessage
from tsld_lint.rules.catalogue import RULES


def load_diagnostics(problems: list[LoadMessage]) -> list[Diagnostic]:
    """A note is given once a file, however often its cause recurs."""
    found = []
    noted = set()
    for is_error, message, source, start, end in problems:
        cause = source, message.partition(": ")[0]
        if is_error or cause not in noted:
            noted.add(cause)
            rule = "syntax-error" if is_error else "not-checked"
            where = locate(source, start, end)
            anchor = "".join(where.source_line.split())[:400]
            found.append(Diagnostic(rule, RULES[rule].level, message, where, anchor=anchor))
    return found
