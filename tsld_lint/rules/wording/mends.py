"""Fixes. One is offered if evidence speaks for it, and the clause so edited is well."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from itertools import combinations, islice
from typing import NamedTuple

from tsld_lint.diagnostic import Diagnostic, Edit, locate
from tsld_lint.inference.analysis import Analysis
from tsld_lint.program.clauses import make_clause, make_query
from tsld_lint.program.model import Clause, Predicate
from tsld_lint.rules.wording.habits import Habits
from tsld_lint.rules.wording.places import is_written, written_arguments
from tsld_lint.rules.wording.spelling import near_misses, other_forms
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
MAX_SWAPS = 66  # pairs of arguments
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
    clashing: list[Term]  # the arguments that clash and have a type
    not_lists: set[int]  # the variables that cannot be the rest of a list


def with_mend(
    found: Diagnostic, clause: Clause, clues: Clues, analysis: Analysis, other_faults: int
) -> Diagnostic:
    known = analysis.knowledge.get(clause.predicate) if clause.predicate else None
    too_long = clause.sentence.end - clause.sentence.start > MAX_CLAUSE_LENGTH
    if too_long or (known is not None and known.cost > MAX_TRIAL_COST):
        return found

    def works(candidate: Candidate) -> bool:
        mended = _reread(clause, candidate.changes)
        return mended is not None and analysis.is_mended_by(clause, mended, other_faults)

    chosen = next(filter(works, islice(_marked_slips(clause, clues), MAX_TRIALS)), None)
    chosen = chosen or _evident_swap(clause, clues, works)
    if chosen is None:
        return found
    reason, around, changes = chosen
    shown = " ".join(_changed(clause, around.start, around.end, changes).split())
    if len(shown) > MAX_SHOWN:
        edits = (f"{' '.join(new.split())}" for _, _, new in changes)
        shown = " ... ".join(
            edit if len(edit) < MAX_SHOWN // 2 else edit[:20] + "..." for edit in edits
        )
    fix = tuple(Edit(locate(clause.source, start, end), new) for start, end, new in changes)
    return found._replace(help=f"{reason}: {shown}", fix=fix)


def _evident_swap(
    clause: Clause, clues: Clues, works: Callable[[Candidate], bool]
) -> Candidate | None:
    """Many swaps remove a clash, as `any` fits anywhere. One must stand out by other evidence."""
    for goal in filter(is_written, clues.goals):
        key = indicator(goal)
        callee = clause.module.resolve(key) if key else None
        habits = Habits(clause, goal, callee if isinstance(callee, Predicate) else None)
        args, scored = written_arguments(goal), []
        for i, j, candidate in islice(_swaps(clause, goal), MAX_SWAPS):
            gain = habits.fit(args[i], j) + habits.fit(args[j], i)
            gain -= habits.fit(args[i], i) + habits.fit(args[j], j)
            # Each of the two clashes where it is, and has a type that fits where the other is.
            gain += args[i] in clues.clashing and args[j] in clues.clashing
            # A template, or a list that is written out, is seldom the wrong term.
            gain += len(args) == 2 and any(
                a in clues.clashing and len(list_items(a)[0]) > 1 for a in args
            )
            gain += any(a in clues.clashing and "~" in _text(clause, a) for a in (args[i], args[j]))
            if gain > (goal is not clues.goals[0]):
                scored.append((gain, candidate))
        scored.sort(key=lambda pair: -pair[0])
        best = list(islice((pair for pair in scored if works(pair[1])), 2))
        if best:
            return best[0][1] if len(best) == 1 or best[0][0] > best[1][0] else None
    return next(filter(works, _wrappings(clause, clues)), None)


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


def _marked_slips(clause: Clause, clues: Clues) -> Iterator[Candidate]:
    """Those that leave a mark in the text, the likeliest first."""
    goals = [term for term in clues.goals if is_written(term)]
    everywhere = [*goals, clause.head] if is_written(clause.head) else goals
    yield from (c for goal in goals for c in _misspellings(clause, goal, clues.names))
    yield from (c for goal in goals[:1] for c in _template_list(goal))
    for goal in goals:
        yield from _quotes(goal, [] if clues.evaluated else clues.clashing)
    yield from (c for goal in goals for c in _operators(clause, goal))
    yield from (c for term in everywhere for c in _list_bars(term, clues.not_lists))
    yield from (c for goal in goals for c in _unwrappings(clause, goal))
    if not clues.evaluated:
        yield from (c for goal in goals[:1] for c in _back_quotes(clause, goal, clues.clashing))


def _text(clause: Clause, term: Term) -> str:
    return clause.source.text[term.start : term.end]


def _parts(goal: Term) -> Iterator[Term]:
    return (part for arg in written_arguments(goal) for part in subterms(arg) if is_written(part))


def _misspellings(clause: Clause, goal: Term, names: list[str]) -> Iterator[Candidate]:
    def instead(start: int, old: str, new: str) -> Candidate:
        return Candidate(f"did you mean {new}", goal, ((start, start + len(old), new),))

    if isinstance(goal, Atom | Compound) and _text(clause, goal).startswith(goal.name):
        meant = near_misses(goal.name, names) or other_forms(goal.name, names)
        yield from (instead(goal.start, goal.name, write_atom(n)) for n in meant)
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


def _swaps(clause: Clause, goal: Term) -> Iterator[tuple[int, int, Candidate]]:
    args, text = written_arguments(goal), clause.source.text
    if indicator(goal) in (("=", 2), ("==", 2), (CONS, 2), ("format", 2)):
        return
    template = args[1] if match(goal, "format", 3) and len(args) == 3 else None
    if isinstance(template, Atom | String) and "~" in _text(clause, template):
        return  # it is in its place
    for (i, a), (j, b) in combinations(enumerate(_with_brackets(text, arg) for arg in args), 2):
        changes = (*a, text[b[0] : b[1]]), (*b, text[a[0] : a[1]])
        yield i, j, Candidate("the arguments fit if they are swapped", goal, changes)


def _with_brackets(text: str, argument: Term) -> tuple[int, int]:
    """The span of one of several arguments, with the brackets that are around it alone."""
    start, end = argument.start, argument.end
    while text[start - 1 : start] == "(" and text[end : end + 1] == ")":
        start, end = start - 1, end + 1
    return start, end


def _quotes(goal: Term, clashing: list[Term]) -> Iterator[Candidate]:
    for part in _parts(goal):
        mends = []
        text = part.value if type(part) is String else part.name if type(part) is Atom else ""
        if re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", text):
            mends.append(("in quotes it is text, not a number", text))
        if "~" in text:
            continue  # a template is text of either kind
        if type(part) is String:
            mends.append(("in double quotes it is a string, not an atom", write_atom(text)))
        elif type(part) is Atom and part in clashing and not mends:
            string = write_term(String(text), Notation())
            mends.append(("it is an atom, and a string needs double quotes", string))
        elif type(part) is Number and type(part.value) is float and part.value.is_integer():
            mends.append(("a float is never an integer", f"{part.value:.0f}"))
        yield from (Candidate(why, goal, ((part.start, part.end, new),)) for why, new in mends)


def _back_quotes(clause: Clause, goal: Term, clashing: list[Term]) -> Iterator[Candidate]:
    strings = [arg for arg in written_arguments(goal) if type(arg) is String]
    changes = tuple((s.start, s.end, f"`{_text(clause, s)[1:-1]}`") for s in strings)
    if any(string in clashing for string in strings):
        yield Candidate("in double quotes it is a string, not a list of codes", goal, changes)


def _unwrappings(clause: Clause, goal: Term) -> Iterator[Candidate]:
    if isinstance(goal, Compound) and goal.name in ("format", "debug"):
        return  # without its list, nothing shows how many arguments there are
    for arg in written_arguments(goal):
        items, tail = list_items(arg)
        if len(items) == 1 and type(tail) is Nil and _text(clause, arg).startswith("["):
            change = arg.start, arg.end, _text(clause, items[0])
            yield Candidate("it fits without the list around it", goal, (change,))


def _wrappings(clause: Clause, clues: Clues) -> Iterator[Candidate]:
    """Any term fits in brackets, so only where an item for a list is a known slip: append/3."""
    goal = clues.goals[0]
    key, args = indicator(goal), written_arguments(goal)
    if key != ("append", 3) or clues.evaluated or len(clues.items) != 1:
        return
    for arg in args[:2]:
        if arg in clues.items:
            change = arg.start, arg.end, f"[{_text(clause, arg)}]"
            yield Candidate("it fits as the one item of a list", goal, (change,))
