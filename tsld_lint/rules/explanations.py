"""Why a goal cannot succeed, in words: the type found, the type wanted, and where each is from."""

from __future__ import annotations

from itertools import islice
from typing import NamedTuple

from tsld_lint.inference import goals as g
from tsld_lint.inference.analysis import Analysis
from tsld_lint.inference.failures import FALSE, LENGTH, LOOPS, UNBOUND, UNDEFINED, Failure, is_error
from tsld_lint.inference.lattice import ANY, FREE, INTEGER, Type, overlaps
from tsld_lint.inference.signatures import Refusal
from tsld_lint.inference.solver import library_summary
from tsld_lint.inference.summaries import Answer
from tsld_lint.inference.undefined import missing
from tsld_lint.inference.widening import erased
from tsld_lint.library.definitions import library_module
from tsld_lint.program.model import Predicate
from tsld_lint.rules.diagnostic import Location
from tsld_lint.rules.places import is_written, place, quote, written_arguments
from tsld_lint.rules.type_names import a_type_name, alternatives, tuple_name, type_name
from tsld_lint.syntax.terms import Term, Var, arguments, indicator, match, subterms
from tsld_lint.syntax.writer import write_atom, write_indicator

MAX_CLAUSES_SHOWN = 3
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth")


class Explanation(NamedTuple):
    rule: str  # where the goal is an ordinary step of a clause
    message: str
    related: tuple[Location, ...] = ()
    suspects: tuple[Term, ...] = ()  # the parts of the goal whose types clash


def written_goal(failure: Failure) -> Term:
    """The goal in the user's text that the failure belongs to, or else its clause's head."""
    goal = failure.goal
    if goal is None:
        return failure.clause.head
    return goal.term if is_written(goal.term) else goal.site.within or failure.clause.head


def is_library(predicate: Predicate) -> bool:
    return predicate.module is library_module()


def explain(failure: Failure, analysis: Analysis) -> Explanation:
    goal = failure.goal
    if goal is None:
        return Explanation("blamed-clause", _no_head_matches(failure))
    if failure.kind == UNDEFINED and failure.cause is None:
        return _undefined(failure, goal)
    if isinstance(goal, g.Call):
        return _call(failure, goal, analysis)
    if isinstance(goal, g.Evaluate):
        return _evaluation(failure)
    if isinstance(goal, g.Format):
        return _format(failure)
    if isinstance(goal, g.Unify | g.Identical | g.Differ) and is_written(goal.term):
        return _comparison(failure, goal)
    if isinstance(goal, g.TypeTest | g.VariableTest):
        subject = _described(failure, goal.args[0], failure.found[0])
        return Explanation(
            "impossible-test", f"{_title(goal.term)} is never true: {subject}", (), goal.args
        )
    if isinstance(goal, g.Reject):
        return Explanation(
            "runtime-type-error", f"{quote(failure.clause, written_goal(failure))} raises"
        )
    return _argument(failure, goal)


def _title(term: Term) -> str:
    return write_indicator(indicator(term) or ("call", 1))


def _values(failure: Failure) -> bool:
    return failure.kind == FALSE


def _described(failure: Failure, term: Term, found: Type) -> str:
    return f"{quote(failure.clause, term)} is {a_type_name(found, _values(failure))}"


def _no_head_matches(failure: Failure) -> str:
    title = failure.clause.predicate.title if failure.clause.predicate else ""
    return f"no clause of {title} takes {tuple_name(failure.found, _values(failure))}"


def _undefined(failure: Failure, goal: g.Goal) -> Explanation:
    absent = missing(failure.clause, goal)
    assert absent is not None
    (name, arity), caller = absent.key, goal.site.within
    through = f", as {_title(caller)} calls it," if caller and _title(caller) != "call/1" else ""
    if not absent.arities:
        return Explanation(
            "undefined-predicate", f"{write_indicator(absent.key)}{through} is not defined"
        )
    targets = (goal.site.module.resolve((name, other)) for other in absent.arities)
    defined = [p for p in targets if isinstance(p, Predicate) and p.clauses]
    titles = [p.title for p in defined] or [write_indicator((name, n)) for n in absent.arities]
    related = tuple(
        place(p.clauses[0], p.clauses[0].head, f"{p.title} is defined here") for p in defined
    )
    count = f"{arity} argument" + "s" * (arity != 1)
    called = f"{write_atom(name)} is called with {count}"
    by = f" by {_title(caller)}" if caller and through else ""
    message = f"{called}{by}, but there is only {' and '.join(titles)}"
    if failure.clause.grammar_rule and not caller and arity - 2 in absent.arities:
        message += "; in a grammar rule, a plain goal needs { } around it"
    return Explanation("wrong-arity", message, related)


def _call(failure: Failure, goal: g.Call, analysis: Analysis) -> Explanation:
    predicate, values, found = goal.predicate, _values(failure), failure.found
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
    return f"which calls {_title(written_goal(link))} with {tuple_name(link.found)}"


def _misfits(
    args: tuple[Term, ...], found: tuple[Type, ...], accepted: tuple[Answer, ...]
) -> list[Term]:
    """The arguments that keep the call from the answer that it comes nearest to."""
    return min(
        (
            [arg for arg, a, b in zip(args, found, answer.types, strict=True) if not overlaps(a, b)]
            for answer in accepted
        ),
        key=len,
        default=[],
    )


def _repeated(args: tuple[Term, ...]) -> Var | None:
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


def _evaluation(failure: Failure) -> Explanation:
    culprit, wanted = failure.culprit, failure.wanted
    assert culprit is not None and wanted is not None and failure.goal is not None
    text, operator = quote(failure.clause, culprit), _title(written_goal(failure))
    described = _described(failure, culprit, failure.found[0])
    if failure.detail == "reassigned":
        message = f"{text} cannot change, so it cannot be its own new value; give that another name"
        return Explanation("never-matches", message)
    if failure.kind == UNBOUND:
        return Explanation(
            "unbound-argument", f"{operator} needs a number, but {text} is unbound", (), (culprit,)
        )
    if not is_error(failure.kind):
        message = (
            f"the left side of `is` can never be the result: {described}, not {type_name(wanted)}"
        )
    elif failure.detail == "value" or (wanted is INTEGER and not failure.detail):
        found = "a float" if failure.detail else type_name(failure.found[0])
        message = f"this function takes only {type_name(wanted)} operands, but {text} is {found}"
    else:
        reason = f" ({failure.detail})" if failure.detail else ""
        message = f"{operator} needs a number, but {described}{reason}"
    return Explanation("arithmetic-type", message, (), (culprit,))


def _format(failure: Failure) -> Explanation:
    culprit, needer = failure.culprit, failure.detail
    if culprit is None:
        return Explanation("format-arguments", needer)
    if failure.wanted is None:
        message = f"{needer} needs a value, but {quote(failure.clause, culprit)} is unbound"
        return Explanation("unbound-argument", message, (), (culprit,))
    described = _described(failure, culprit, failure.found[0])
    message = f"{needer} needs {type_name(failure.wanted)}, but {described}"
    return Explanation("format-arguments", message, (), (culprit,))


def _comparison(failure: Failure, goal: g.Goal) -> Explanation:
    left, right = (
        _described(failure, *side) for side in zip(goal.args, failure.found, strict=True)
    )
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


def _argument(failure: Failure, goal: g.Goal) -> Explanation:
    """A built-in refuses an argument, by its signatures or by its model."""
    term, culprit = written_goal(failure), failure.culprit
    title = _title(term)
    added = len(arguments(term)) - len(written_arguments(term))
    if failure.clause.grammar_rule and added == 2:
        title = f"{title.rpartition('/')[0]}//{len(arguments(term)) - 2}"
    if culprit is None:
        clashing = [(a, t) for a, t in zip(goal.args, failure.found, strict=False) if is_written(a)]
        why = f", as {_described(failure, *clashing[0])}" if clashing else " with these arguments"
        return Explanation(
            "builtin-type", f"{title} cannot succeed{why}", (), tuple(a for a, _ in clashing)
        )
    if isinstance(goal, g.Argument):
        described = _described(failure, culprit, failure.found[0])
        return Explanation(
            "builtin-type", f"{described}, and has no {failure.detail}", (), (culprit,)
        )
    position = next((n for n, arg in enumerate(arguments(term)) if arg is culprit), len(_ORDINALS))
    where = f" as its {_ORDINALS[position]} argument" if position < len(_ORDINALS) else ""
    found = (
        failure.found[goal.args.index(culprit)] if isinstance(goal, g.Builtin) else failure.found[0]
    )
    if failure.kind == UNBOUND or found is FREE:
        message = f"{title} needs a value{where}, but {quote(failure.clause, culprit)} is unbound"
        return Explanation("unbound-argument", message, (), (culprit,))
    only_values = failure.wanted is not None and overlaps(erased(found), erased(failure.wanted))
    wanted = type_name(failure.wanted, only_values) if failure.wanted else "callable"
    if (
        isinstance(goal, g.Builtin)
        and failure.wanted
        and not failure.detail
        and overlaps(found, failure.wanted)
        and (type(culprit) is Var or isinstance(goal.signatures.apply(failure.found), Refusal))
    ):
        takes = alternatives(tuple_name(p.accepted for p in line) for line in goal.signatures.lines)
        message = f"{title} is called with {tuple_name(failure.found)} but takes {takes}"
        return Explanation("builtin-type", message, (), goal.args)
    verb = "gives" if isinstance(goal, g.Collect) else "takes"
    message = f"{title} {verb} {wanted}{where}, but {_described(failure, culprit, found)}"
    return Explanation("builtin-type", message, (), (culprit,))
