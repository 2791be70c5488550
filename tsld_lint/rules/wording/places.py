"""Where in the text a term is, and how to speak of it."""

from __future__ import annotations

from collections.abc import Sequence

from tsld_lint.diagnostic import Diagnostic, Location, locate
from tsld_lint.program.model import Clause
from tsld_lint.rules.catalogue import RULES
from tsld_lint.syntax.terms import Term, Var, arguments
from tsld_lint.syntax.writer import write_term

MAX_QUOTED = 48


def place(clause: Clause, term: Term, label: str = "") -> Location:
    return locate(clause.source, term.start, term.end, label)


def is_written(term: Term) -> bool:
    """False for what a grammar rule or a model adds."""
    return 0 <= term.start < term.end


def written_arguments(term: Term) -> list[Term]:
    return [a for a in arguments(term) if is_written(a) and term.start <= a.start < term.end]


def quote(clause: Clause, term: Term) -> str:
    """The term as the user wrote it, on one short line."""
    if type(term) is Var and not is_written(term):
        return "the rest of the input" if clause.grammar_rule else "the argument"
    if not is_written(term):
        return write_term(term, clause.sentence.notation, limit=MAX_QUOTED)
    text = " ".join(clause.source.text[term.start : min(term.end, term.start + 400)].split())
    return text if len(text) <= MAX_QUOTED else text[: MAX_QUOTED - 3] + "..."


def diagnostic(
    rule: str,
    message: str,
    clause: Clause,
    term: Term,
    label: str,
    related: Sequence[Location] = (),
    trace: Sequence[Location] = (),
) -> Diagnostic:
    here = place(clause, term, label)
    return Diagnostic(
        rule,
        RULES[rule].level,
        message,
        here,
        tuple({other[:5]: other for other in related if other[:5] != here[:5]}.values()),
        tuple(trace),
        predicate=clause.predicate.title if clause.predicate else "",
        anchor=write_term(term, clause.sentence.notation, spaced=False, limit=400),
    )
