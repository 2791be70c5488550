"""Values as text, with the bindings applied. Whatever a value's size, the text is short."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable

from tsld_lint.syntax.notation import ARGUMENT_PRIORITY, Notation
from tsld_lint.syntax.terms import (
    Atom,
    Compound,
    Nil,
    Number,
    String,
    Term,
    Var,
    arguments,
    rewrite,
    variables,
)
from tsld_lint.syntax.writer import print_number, write_atom, write_term
from tsld_lint.tsld.bindings import Frame, Value
from tsld_lint.tsld.truth import Truth
from tsld_lint.tsld.unification import Clash, Semantics, type_name

ELLIPSIS = "..."
OPERAND_PRIORITY = 699  # of either side of `=`
_TERM_WIDTH = 60
_TYPE_WIDTH = 40
_MOST_TYPES = 12
# The writer prints a variable's name as it is, so a variable stands in for any bare text.
_BARE = -1


def write_value(
    value: Value, notation: Notation, width: int = _TERM_WIDTH, priority: int = ARGUMENT_PRIORITY
) -> str:
    return write_term(
        instance(value, width), notation, priority=priority, limit=width, numbers=print_number
    )


def write_types(goal: Value, notation: Notation) -> str:
    """The types of a goal's arguments, as in `(atom, f(integer))`.

    A variable is `any`, unless it occurs twice and so ties two types together.
    """
    term, frame = goal
    args = arguments(term)
    shown = [instance((arg, frame), _TYPE_WIDTH) for arg in args[:_MOST_TYPES]]
    uses = Counter(variable.name for arg in shown for variable in variables(arg))

    def type_of(part: Term) -> Term | None:
        if isinstance(part, Compound):
            return None
        if isinstance(part, Nil) or (
            isinstance(part, Var) and (part.index == _BARE or uses[part.name] > 1)
        ):
            return part
        return Var(type_name(part, Semantics.PAPER), _BARE)

    types = [
        write_term(rewrite(arg, type_of), notation, priority=ARGUMENT_PRIORITY, limit=_TYPE_WIDTH)
        for arg in shown
    ]
    return f"({', '.join(types + [ELLIPSIS] * (len(args) > _MOST_TYPES))})"


def write_clash(clash: Clash, notation: Notation, semantics: Semantics) -> str:
    left, right = write_value(clash.left, notation), write_value(clash.right, notation)
    if isinstance(clash.left[0], Var):
        return f"{left} occurs in {right}"
    first, second = (
        clipped(type_name(term, semantics), _TERM_WIDTH) for term, _ in (clash.left, clash.right)
    )
    if clash.truth is Truth.FALSE:
        return f"{left} and {right} differ, but both have type {first}"
    return f"{left} has type {first}, but {right} has type {second}"


def clipped(text: str, width: int) -> str:
    return text if len(text) <= width else text[:width] + ELLIPSIS


def variable_name(variable: Var, frame: Frame) -> str:
    """A clause's variables are renamed apart by the number of the step that used the clause."""
    name = f"_G{variable.index}" if variable.name == "_" else variable.name
    return f"{name}_{frame.age}" if frame.age else name


def instance(value: Value, size: int) -> Term:
    """The value as a term, with `...` for what lies beyond `size` subterms and bindings.

    A cyclic term shows the name of the variable that leads back into it.
    """
    built: list[Term] = []
    entered: dict[tuple[int, Frame], None] = {}
    room = 2 * size
    pending: list[Value | Callable[[], object]] = [value]

    def close(name: str, arity: int) -> Callable[[], object]:
        def build() -> None:
            start = len(built) - arity
            built[start:] = [Compound(clipped(name, size), tuple(built[start:]))]

        return build

    while pending:
        item = pending.pop()
        if callable(item):
            item()
            continue
        term, frame = item
        if isinstance(term, Compound):
            if len(term.args) > room:
                built.append(Var(f"{write_atom(term.name[:size])}({ELLIPSIS})", _BARE))
                continue
            room -= len(term.args)
            pending.append(close(term.name, len(term.args)))
            pending += [(arg, frame) for arg in reversed(term.args)]
        elif not isinstance(term, Var):
            built.append(_short_constant(term, size))
        elif term.index not in frame.values or (term.index, frame) in entered:
            built.append(Var(variable_name(term, frame), term.index))
        elif room > 0:
            room -= 1
            entered[term.index, frame] = None
            pending += (entered.popitem, frame.values[term.index])
        else:
            built.append(Var(ELLIPSIS, _BARE))
    return built[0]


def _short_constant(term: Term, size: int) -> Term:
    """Writing a huge constant takes long, even if most of its text is then dropped."""
    if isinstance(term, Atom):
        return Atom(clipped(term.name, size))
    if isinstance(term, String):
        return String(clipped(term.value, size))
    if isinstance(term, Number) and not isinstance(term.value, float):
        bits = term.value.numerator.bit_length() + term.value.denominator.bit_length()
        return term if bits < 16 * size else Var(ELLIPSIS, _BARE)
    return term
