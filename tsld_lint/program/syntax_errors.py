"""Which unreadable sentences are errors, and which may need something that is not in view."""

from __future__ import annotations

import re
from collections.abc import Iterable

from tsld_lint.program.missing_operators import explain_missing_operator, may_lack_an_operator
from tsld_lint.program.model import LoadMessage, Program
from tsld_lint.program.openness import directive_goals
from tsld_lint.syntax.reader import Unreadable
from tsld_lint.syntax.terms import indicator


def names_at_stake(error: Unreadable, text: str) -> Iterable[str]:
    """Those of the predicates that the sentence may have defined, declared or asserted."""
    necks = [number for number, name in enumerate(error.names) if name in (":-", "-->", "=>")]
    changes = any(name.startswith(("assert", "dynamic")) for name in error.names)
    if len(necks) != 1 or not necks[0] or changes:
        return error.names
    # With a full stop missing, it holds the next clause too, which starts no further right.
    start = error.sentence_start
    indent = start - text.rfind("\n", 0, start) - 1
    outdented = re.compile(rf"\n[ \t]{{0,{indent}}}'?(\w+)").findall(
        text, start, error.sentence_end
    )
    return (*error.names[: necks[0]], *outdented)


def report_syntax_errors(program: Program) -> None:
    """Ask once expansions have been applied: one may declare operators, or make a clause."""
    rewritten = {
        c.source: c for c in reversed(program.sentences) if c.opaque and directive_goals(c)
    }
    for error, source, module, is_conditional, operators_unknown in program.misread:
        operators_unknown |= source in rewritten and rewritten[source].sentence.start < error.start
        message, certain = error.message, not error.too_deep
        doubtful = may_lack_an_operator(error, source, module)
        if is_conditional and (doubtful or "missing after" not in message):
            message, certain = f"this may be for another Prolog system: {message}", False
        elif doubtful and operators_unknown:
            message = f"this may need an operator from code that is not in view: {message}"
            certain = False
        elif error.about_operators:
            message, certain = explain_missing_operator(error, source, program.dialect)
        program.problems.append(LoadMessage(certain, message, source, error.start, error.end))
    _report_bad_heads(program)


def _report_bad_heads(program: Program) -> None:
    if program.module.has_unseen_code() or program.context.reader:
        return
    for clause in program.sentences:
        if indicator(clause.head) is None and not clause.opaque:
            message = "the head of a clause must be an atom or a compound term"
            span = clause.head.start, clause.head.end
            program.problems.append(
                LoadMessage(not clause.conditional, message, clause.source, *span)
            )
