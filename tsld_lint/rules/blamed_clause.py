"""`blamed-clause`: a call or a unification that is wrong on every derivation."""

from __future__ import annotations

from collections.abc import Callable
from itertools import islice

from tsld_lint.bodies import goals as g
from tsld_lint.diagnostic import Location
from tsld_lint.inference.analysis import Analysis
from tsld_lint.inference.failures import Failure
from tsld_lint.inference.solver import library_summary
from tsld_lint.inference.summaries import Answer
from tsld_lint.library.definitions import library_module
from tsld_lint.program.model import Predicate
from tsld_lint.rules.wording.explanation import (
    Explanation,
    about_values,
    describe,
    title_of,
    written_goal,
)
from tsld_lint.rules.wording.places import is_written, place, quote
from tsld_lint.syntax.terms import Term, Terms, Var, arguments, match, subterms
from tsld_lint.types.grades import FALSE, LENGTH, LOOPS, UNBOUND, UNDEFINED, is_error
from tsld_lint.types.lattice import ANY, Type, overlaps
from tsld_lint.types.type_names import alternatives, tuple_name

MAX_CLAUSES_SHOWN = 3


def is_library(predicate: Predicate) -> bool:
    return predicate.module is library_module()


def no_head_matches(failure: Failure) -> str:
    title = failure.clause.predicate.title if failure.clause.predicate else ""
    return f"no clause of {title} takes {tuple_name(failure.found, about_values(failure))}"


def explain_call(
    failure: Failure,
    goal: g.Call,
    analysis: Analysis,
    explain: Callable[[Failure, Analysis], Explanation],
) -> Explanation:
    predicate, values, found = goal.predicate, about_values(failure), failure.found
    if is_library(predicate):
        generic = library_summary(predicate, (ANY,) * len(found))
    else:
        generic = analysis.knowledge[predicate].generic
    accepted = (*generic.answers, *generic.stopped)
    takes = alternatives(tuple_name(answer.types, values) for answer in accepted)
    called = f"{predicate.title} is called with {tuple_name(found, values)}"
    suspects = tuple(_misfits(goal.args, found, accepted))
    inner = [link for link in failure.chain[1:] if link.clause.module is not library_module()]
    root = inner[-1] if inner else None
    rule = "builtin-type" if is_library(predicate) else "blamed-clause"
    if failure.detail == "same" and failure.culprit:
        name = quote(failure.clause, failure.culprit)
        return Explanation(rule, f"{name} is both the list and the item of {predicate.title}")
    if failure.detail:
        needs = f"the rest of the clause needs {predicate.title} to hold for {tuple_name(found)}"
        return Explanation(
            rule, f"{needs}, but it takes {takes}", _heads(predicate, takes), goal.args
        )
    if failure.kind == LOOPS:
        others = [
            p for p in predicate.module.named(predicate.key[0]) if p is not predicate and p.clauses
        ]
        related = [place(p.clauses[0], p.clauses[0].head, f"this is {p.title}") for p in others]
        return Explanation(rule, f"{predicate.title} has no base case", tuple(related))
    if is_library(predicate) and failure.endless and not suspects:
        return Explanation(rule, f"{called}, and no item of the list can match", (), goal.args)
    if failure.endless and not is_error(failure.kind) and not suspects:
        known = analysis.knowledge.get(predicate)
        ends = [b.clause for b in (known.bodies if known else ()) if predicate not in b.callees]
        related = [place(c, c.head, "a base case") for c in ends[:MAX_CLAUSES_SHOWN]]
        message = f"{called}, from which its recursion never gets to a base case"
        return Explanation(rule, message, tuple(related), goal.args)
    if (
        root is not None
        and (is_error(failure.kind) or not suspects)
        and (root.goal or len(inner) > 1)
    ):
        deeper = explain(root._replace(cause=None), analysis)
        related = [place(link.clause, written_goal(link), _step_label(link)) for link in inner[:-1]]
        related.append(place(root.clause, written_goal(root), deeper.message))
        rule = "runtime-type-error" if is_error(failure.kind) else rule
        rule = deeper.rule if failure.kind in (UNBOUND, UNDEFINED) else rule
        return Explanation(
            rule,
            f"{called}, and then {deeper.message}",
            (*related, *deeper.related),
            suspects or goal.args,
        )
    if not suspects and (same := _repeated(goal.args)):
        message = f"{predicate.title} is given {same.name} twice, but takes {takes}"
    elif not suspects and not any(not all(map(overlaps, found, a.types)) for a in accepted):
        linked = all(answer.links for answer in accepted)
        why = "but needs two of its arguments to be one term" if linked else "which no clause takes"
        message = f"{called}, {why}"
    else:
        message = f"{called} but takes {takes}"
    related_heads = () if is_library(predicate) else _heads(predicate, takes)
    if root is not None and root.goal is not None:
        why = explain(root._replace(cause=None), analysis).message
        related_heads += (place(root.clause, written_goal(root), why),)
    return Explanation(rule, message, related_heads, suspects or goal.args)


def _step_label(link: Failure) -> str:
    return f"which calls {title_of(written_goal(link))} with {tuple_name(link.found)}"


def _misfits(args: Terms, found: tuple[Type, ...], accepted: tuple[Answer, ...]) -> list[Term]:
    """The arguments that keep the call from the answer that it comes nearest to."""
    return min(
        (
            [arg for arg, a, b in zip(args, found, answer.types, strict=True) if not overlaps(a, b)]
            for answer in accepted
        ),
        key=len,
        default=[],
    )


def _repeated(args: Terms) -> Var | None:
    named = [arg for arg in args if type(arg) is Var]
    return next(
        (v for n, v in enumerate(named) if any(v.index == w.index for w in named[:n])), None
    )


def _heads(predicate: Predicate, takes: str) -> tuple[Location, ...]:
    clauses = predicate.clauses
    subject = (
        f"{predicate.title} takes"
        if len(clauses) == 1
        else f"the {len(clauses)} clauses of {predicate.title} take"
    )
    labels = [
        f"{subject} {takes}",
        *(f"clause {n} of {predicate.title}" for n in range(2, MAX_CLAUSES_SHOWN + 1)),
    ]
    shown = [place(c, c.head, label) for c, label in zip(clauses, labels, strict=False)]
    bars = ((c, arg) for c in clauses for arg in arguments(c.head) if match(arg, "|", 2))
    shown += (place(c, arg, "without [ ] around it, this is no list") for c, arg in islice(bars, 1))
    return tuple(shown)


def explain_comparison(failure: Failure, goal: g.Goal) -> Explanation:
    left, right = (describe(failure, *side) for side in zip(goal.args, failure.found, strict=True))
    if isinstance(goal, g.Differ) and failure.kind != FALSE:
        return Explanation("impossible-test", f"the two sides always differ: {left}, and {right}")
    if isinstance(goal, g.Differ):
        return Explanation("never-matches", f"the two sides never differ: {left}", (), goal.args)
    if failure.clause.grammar_rule and not all(map(is_written, goal.args)):
        message = f"this cannot be matched, as {left if not is_written(goal.args[0]) else right}"
        return Explanation("blamed-clause", message, (), goal.args)
    verb = "unify" if isinstance(goal, g.Unify) else "be identical"
    if failure.kind in (FALSE, LENGTH) and not any(type(p) is Var for p in subterms(goal.args[1])):
        message = f"{left}, never {quote(failure.clause, goal.args[1])}"
    else:
        message = f"the two sides can never {verb}: {left}, and {right}"
    return Explanation("blamed-clause", message, (), goal.args)
