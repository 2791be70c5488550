"""Comparisons as other languages spell them, and what Prolog has in their place."""

from __future__ import annotations

from tsld_lint.program.model import Advice
from tsld_lint.syntax.reader import Sentence
from tsld_lint.syntax.terms import Compound, Number, Term, Var, subterms

SPELLINGS = {"=>": ">=", "<=": "=<", "<>": "\\=", "/=": "\\=", "!=": "\\=", "!==": "\\=="}
_FUNCTIONS = frozenset(
    ("+", "-", "*", "/", "//", "**", "^", "mod", "rem", "div", "abs", "min", "max", "sqrt")
)


def comparison_advice(wrong: str, start: int, mended: Sentence, at: int) -> Advice | None:
    """`wrong` stands at `start`. In `mended` it has its Prolog spelling, and stands at `at`."""
    right = SPELLINGS[wrong]
    sides = next(
        (
            part.args
            for part in subterms(mended.term)
            if type(part) is Compound and part.name == right and len(part.args) == 2
            if part.args[0].end <= at < part.args[1].start
        ),
        None,
    )
    if sides is None:
        return None
    numeric = all(map(_may_be_a_number, sides))
    message = f"Prolog has no `{wrong}`; write `{right}`"
    if wrong == "=>":
        if not numeric:
            return None  # it may stand for `->`
        message = "`=>` is not a comparison; write `>=`"
    elif right == "\\=" and numeric:
        # `A-B` is a pair as often as a difference.
        if not any(type(s) is Number or (type(s) is Compound and s.name != "-") for s in sides):
            return Advice(f"{message} for terms, `=\\=` for numbers")
        right = "=\\="
        message = f"Prolog has no `{wrong}`; write `{right}` to compare numbers"
    return Advice(
        message, f"replace `{wrong}` with `{right}`", ((start, start + len(wrong), right),)
    )


def _may_be_a_number(term: Term) -> bool:
    return all(
        type(part) in (Var, Number) or (type(part) is Compound and part.name in _FUNCTIONS)
        for part in subterms(term)
    )
