"""The classic slips. A mend is offered only if the clause, read and analysed again, is well."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import combinations, islice
from typing import NamedTuple

from tsld_lint.diagnostic import Diagnostic, Edit, locate
from tsld_lint.inference.analysis import Analysis
from tsld_lint.program.clauses import make_clause, make_query
from tsld_lint.program.model import Clause
from tsld_lint.rules.wording.places import is_written, written_arguments
from tsld_lint.rules.wording.spelling import near_misses
from tsld_lint.syntax.notation import Notation
from tsld_lint.syntax.reader import Sentence, read_term
from tsld_lint.syntax.source import Source
from tsld_lint.syntax.terms import (
    CONS,
    Atom,
    Compound,
    Nil,
    Number,
    String,
    Term,
    Var,
    indicator,
    list_items,
    match,
    subterms,
)
from tsld_lint.syntax.writer import write_atom, write_term
from tsld_lint.types.lattice import is_function

MAX_TRIALS = 40
MAX_TRIAL_COST = 400  # clauses and calls of a predicate that is analysed again for each trial
MAX_CLAUSE_LENGTH = 4000
MAX_SHOWN = 72

Change = tuple[int, int, str]  # start, end, new text


class Candidate(NamedTuple):
    reason: str
    around: Term  # what to show, mended
    changes: tuple[Change, ...]


class Clues(NamedTuple):
    goals: list[Term]  # the goal that is at fault, then those that gave it its types
    names: list[str]  # what a misspelt name may stand for
    items: list[Term]  # the arguments that may be an item where a list is wanted
    # The clash is in an evaluation. SWI-Prolog evaluates `[X]` and `"a"`, but nobody means that.
    evaluated: bool
    # Arguments not to swap: an unbound variable fits anywhere, so that would only hide the fault.
    unmoved: list[Term]
    not_lists: set[int]  # the variables that cannot be the rest of a list


def with_mend(
    found: Diagnostic, clause: Clause, clues: Clues, analysis: Analysis, other_faults: int
) -> Diagnostic:
    known = analysis.knowledge.get(clause.predicate) if clause.predicate else None
    too_long = clause.sentence.end - clause.sentence.start > MAX_CLAUSE_LENGTH
    if too_long or (known is not None and known.cost > MAX_TRIAL_COST):
        return found
    for reason, around, changes in islice(_candidates(clause, clues), MAX_TRIALS):
        mended = _reread(clause, changes)
        if mended is not None and analysis.is_mended_by(clause, mended, other_faults):
            shown = " ".join(_changed(clause, around.start, around.end, changes).split())
            fix = tuple(Edit(locate(clause.source, start, end), new) for start, end, new in changes)
            help_text = f"{reason}: {shown}" if len(shown) <= MAX_SHOWN else reason
            return found._replace(help=help_text, fix=fix)
    return found


def _changed(clause: Clause, start: int, end: int, changes: tuple[Change, ...]) -> str:
    pieces: list[str] = []
    for first, last, new in changes:
        pieces += (clause.source.text[start:first], new)
        start = last
    return "".join(pieces) + clause.source.text[start:end]


def _reread(clause: Clause, changes: tuple[Change, ...]) -> Clause | None:
    source = Source("", _changed(clause, clause.sentence.start, clause.sentence.end, changes))
    sentence = read_term(source.text, clause.sentence.notation)
    if not isinstance(sentence, Sentence):
        return None
    if clause.predicate is None:
        goal = (match(sentence.term, ":-", 1) or match(sentence.term, "?-", 1) or (sentence.term,))[
            0
        ]
        return make_query(goal, sentence, source, clause.module)
    mended = make_clause(sentence, source, clause.module)[1]
    mended.predicate, mended.expanded_goals = clause.predicate, clause.expanded_goals
    return mended if indicator(mended.head) == indicator(clause.head) else None


def _candidates(clause: Clause, clues: Clues) -> Iterator[Candidate]:
    """The likeliest first: a slip that leaves a mark in the text, before one that fits anywhere."""
    goals = [term for term in clues.goals if is_written(term)]
    everywhere = [*goals, clause.head] if is_written(clause.head) else goals
    items = [] if clues.evaluated else clues.items
    wrappings = [c for goal in goals[:1] for c in _wrappings(clause, goal, items)]
    yield from (c for goal in goals for c in _misspellings(clause, goal, clues.names))
    yield from (c for goal in goals for c in _operators(clause, goal))
    yield from (c for term in everywhere for c in _list_bars(term, clues.not_lists))
    if any(match(arg, CONS, 2) for goal in goals[:1] for arg in written_arguments(goal)):
        yield from wrappings  # with a list beside it, a swap would only move the fault
    yield from (c for goal in goals[:1] for c in _template_list(goal))
    swaps = [c for goal in goals[:1] for c in _swaps(clause, goal, clues.unmoved)]
    # A swap that leaves a string where it stands may fit only because a tail can be anything.
    moving = [c for c in swaps if any(new.startswith('"') for _, _, new in c.changes)]
    yield from moving
    if not clues.evaluated:
        yield from (c for goal in goals[:1] for c in _back_quotes(clause, goal))
    yield from (c for c in swaps if c not in moving)
    yield from (c for goal in goals for c in _quotes(goal, clues.evaluated))
    yield from (c for goal in goals[1:] for c in _swaps(clause, goal, []))
    yield from (c for goal in goals for c in _unwrappings(clause, goal))
    yield from wrappings


def _text(clause: Clause, term: Term) -> str:
    return clause.source.text[term.start : term.end]


def _parts(goal: Term) -> Iterator[Term]:
    return (part for arg in written_arguments(goal) for part in subterms(arg) if is_written(part))


def _misspellings(clause: Clause, goal: Term, names: list[str]) -> Iterator[Candidate]:
    def instead(start: int, old: str, new: str) -> Candidate:
        return Candidate(f"did you mean {new}", goal, ((start, start + len(old), new),))

    if isinstance(goal, Atom | Compound) and _text(clause, goal).startswith(goal.name):
        yield from (
            instead(goal.start, goal.name, write_atom(n)) for n in near_misses(goal.name, names)
        )
    named = [name for name in clause.sentence.names if name != "_"]
    for part in _parts(goal):
        if type(part) is Var:
            similar = near_misses(part.name, named)
        elif type(part) is Atom:
            similar = [
                name for name in named if name.lower() == part.name.lower() != name[0].lower()
            ]
            similar += map(write_atom, near_misses(part.name, names))
        else:
            continue
        yield from (instead(part.start, _text(clause, part), name) for name in similar)


def _operators(clause: Clause, goal: Term) -> Iterator[Candidate]:
    def operator(reason: str, old: str, new: str) -> Iterator[Candidate]:
        left, right = args
        at = re.compile(rf"\s*{old}\s*").search(clause.source.text, left.end, right.start)
        if at:
            yield Candidate(reason, goal, ((at.start(), at.end(), f" {new} "),))

    args = written_arguments(goal)
    if len(args) == 2 and indicator(goal) in (("=", 2), ("==", 2)):
        if _is_sum(args[1]) and match(goal, "=", 2):
            yield from operator("`=` does not evaluate, `is` does", "=", "is")
        if type(args[0]) is Var and match(goal, "==", 2) and not _is_sum(args[1]):
            yield from operator("`==` only compares; `=` binds", "==", "=")
        if any(map(_is_sum, args)):
            yield from operator("`=:=` compares the values of two expressions", "==?", "=:=")
    elif len(args) == 2 and indicator(goal) in (("\\=", 2), ("\\==", 2)):
        yield from operator("`=\\=` compares the values of two expressions", r"\\==?", "=\\=")
    elif len(args) == 2 and match(goal, "is", 2):
        if _is_sum(args[0]):
            yield from operator("`=:=` compares the values of two expressions", "is", "=:=")
        if not _is_sum(args[1]):
            yield from operator("`is` evaluates; `=` binds a term as it is", "is", "=")
    elif len(args) == 2 and match(goal, "=:=", 2):
        if type(args[0]) is Var:
            yield from operator("`=:=` only compares; `is` binds the result", "=:=", "is")
        yield from operator("`=:=` is for numbers; `==` compares terms", "=:=", "==")
    elif "Value" not in clause.names and not clause.grammar_rule:
        for arg in filter(_is_sum, args):
            first = (goal.start, goal.start, f"Value is {_text(clause, arg)}, ")
            reason = "an argument is not evaluated, so compute it first"
            yield Candidate(reason, goal, (first, (arg.start, arg.end, "Value")))


def _is_sum(term: Term) -> bool:
    return type(term) is Compound and is_function((term.name, len(term.args)))


def _list_bars(term: Term, not_lists: set[int]) -> Iterator[Candidate]:
    if isinstance(term, Compound) and term.name in ("format", "debug"):
        return  # an open list would only hide how many arguments there are
    for part in _parts(term):
        cell = match(part, CONS, 2)
        last = cell and match(cell[1], CONS, 2)
        if (
            cell
            and last
            and type(last[0]) is Var
            and type(last[1]) is Nil
            and last[0].index not in not_lists
        ):
            reason = "`,` makes one more item; `|` is for the rest of the list"
            yield Candidate(reason, term, ((cell[0].end, last[0].start, "|"),))


def _template_list(goal: Term) -> Iterator[Candidate]:
    args = written_arguments(goal)
    is_format = type(goal) is Compound and goal.name == "format"
    if is_format and len(args) > 2 and isinstance(args[0], Atom | String):
        changes = (args[1].start, args[1].start, "["), (args[-1].end, args[-1].end, "]")
        yield Candidate("the arguments of a template go in one list", goal, changes)


def _swaps(clause: Clause, goal: Term, unmoved: list[Term]) -> Iterator[Candidate]:
    args, text = written_arguments(goal), clause.source.text
    if indicator(goal) in (("=", 2), ("==", 2), (CONS, 2), ("format", 2)):
        return
    template = args[1] if match(goal, "format", 3) and len(args) == 3 else None
    if isinstance(template, Atom | String) and "~" in _text(clause, template):
        return  # it is in its place
    spans = [_with_brackets(text, arg) for arg in args if arg not in unmoved]
    for a, b in sorted(
        combinations(spans, 2), key=lambda two: spans.index(two[1]) - spans.index(two[0])
    ):
        changes = (*a, text[b[0] : b[1]]), (*b, text[a[0] : a[1]])
        yield Candidate("the arguments fit if they are swapped", goal, changes)


def _with_brackets(text: str, argument: Term) -> tuple[int, int]:
    """The span of one of several arguments, with the brackets that are around it alone."""
    start, end = argument.start, argument.end
    while text[start - 1 : start] == "(" and text[end : end + 1] == ")":
        start, end = start - 1, end + 1
    return start, end


def _quotes(goal: Term, evaluated: bool) -> Iterator[Candidate]:
    for part in _parts(goal):
        mends = []
        text = part.value if type(part) is String else part.name if type(part) is Atom else ""
        if re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", text):
            mends.append(("in quotes it is text, not a number", text))
        if type(part) is String:
            mends.append(("in double quotes it is a string, not an atom", write_atom(text)))
        elif type(part) is Atom and not evaluated:
            string = write_term(String(text), Notation())
            mends.append(("it is an atom, and a string needs double quotes", string))
        elif type(part) is Number and type(part.value) is float and part.value.is_integer():
            mends.append(("a float is never an integer", f"{part.value:.0f}"))
        yield from (Candidate(why, goal, ((part.start, part.end, new),)) for why, new in mends)


def _back_quotes(clause: Clause, goal: Term) -> Iterator[Candidate]:
    strings = [arg for arg in written_arguments(goal) if type(arg) is String]
    changes = tuple((s.start, s.end, f"`{_text(clause, s)[1:-1]}`") for s in strings)
    if changes:
        yield Candidate("in double quotes it is a string, not a list of codes", goal, changes)


def _unwrappings(clause: Clause, goal: Term) -> Iterator[Candidate]:
    for arg in written_arguments(goal):
        items, tail = list_items(arg)
        if len(items) == 1 and type(tail) is Nil and _text(clause, arg).startswith("["):
            change = arg.start, arg.end, _text(clause, items[0])
            yield Candidate("it fits without the list around it", goal, (change,))


def _wrappings(clause: Clause, goal: Term, items: list[Term]) -> Iterator[Candidate]:
    for arg in written_arguments(goal):
        if arg in items:
            change = arg.start, arg.end, f"[{_text(clause, arg)}]"
            yield Candidate("it fits as the one item of a list", goal, (change,))
