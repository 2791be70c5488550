"""Fixes. One is offered if evidence speaks for it, and the clause so edited is well."""

from __future__ import annotations

from collections.abc import Callable
from itertools import islice

from tsld_lint.diagnostic import Diagnostic, Edit, locate
from tsld_lint.inference.analysis import Analysis
from tsld_lint.program.clauses import make_clause, make_query
from tsld_lint.program.model import Clause, Predicate
from tsld_lint.rules.wording.habits import Habits
from tsld_lint.rules.wording.places import is_written, written_arguments
from tsld_lint.rules.wording.slips import (
    Candidate,
    Change,
    Clues,
    marked_slips,
    swaps,
    text_of,
    wrappings,
)
from tsld_lint.syntax.reader import Sentence, read_term
from tsld_lint.syntax.source import Source
from tsld_lint.syntax.terms import indicator, list_items, match

MAX_TRIALS = 40
MAX_SWAPS = 66  # pairs of arguments
MAX_TRIAL_COST = 400  # clauses and calls of a predicate that is analysed again for each trial
MAX_CLAUSE_LENGTH = 4000
MAX_SHOWN = 72


def with_mend(
    found: Diagnostic, clause: Clause, clues: Clues, analysis: Analysis, other_faults: int
) -> Diagnostic:
    known = analysis.knowledge(clause.predicate) if clause.predicate else None
    too_long = clause.sentence.end - clause.sentence.start > MAX_CLAUSE_LENGTH
    if too_long or (known is not None and known.cost > MAX_TRIAL_COST):
        return found

    def works(candidate: Candidate) -> bool:
        mended = _reread(clause, candidate.changes)
        return mended is not None and analysis.is_mended_by(clause, mended, other_faults)

    chosen = next(filter(works, islice(marked_slips(clause, clues), MAX_TRIALS)), None)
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
        for i, j, candidate in islice(swaps(clause, goal), MAX_SWAPS):
            gain = habits.fit(args[i], j) + habits.fit(args[j], i)
            gain -= habits.fit(args[i], i) + habits.fit(args[j], j)
            # Each of the two clashes where it is, and has a type that fits where the other is.
            gain += args[i] in clues.clashing and args[j] in clues.clashing
            # A template, or a list that is written out, is seldom the wrong term.
            gain += len(args) == 2 and any(
                a in clues.clashing and len(list_items(a)[0]) > 1 for a in args
            )
            gain += any(
                a in clues.clashing and "~" in text_of(clause, a) for a in (args[i], args[j])
            )
            if gain > (goal is not clues.goals[0]) and not habits.needs_a_third(args, i, j):
                scored.append((gain, candidate))
        scored.sort(key=lambda pair: -pair[0])
        best = list(islice((pair for pair in scored if works(pair[1])), 2))
        if best:
            return best[0][1] if len(best) == 1 or best[0][0] > best[1][0] else None
    return next(filter(works, wrappings(clause, clues)), None)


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
