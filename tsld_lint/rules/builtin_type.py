"""`builtin-type`: an argument that a built-in refuses."""

from __future__ import annotations

from tsld_lint.bodies import goals as g
from tsld_lint.inference.failures import Failure
from tsld_lint.library.signatures import Refusal
from tsld_lint.rules.unbound_argument import explain_unbound
from tsld_lint.rules.wording.explanation import Explanation, describe, title_of, written_goal
from tsld_lint.rules.wording.places import is_written, written_arguments
from tsld_lint.syntax.terms import Var, arguments
from tsld_lint.types.grades import UNBOUND
from tsld_lint.types.lattice import FREE, overlaps
from tsld_lint.types.type_names import alternatives, tuple_name, type_name
from tsld_lint.types.widening import erased

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth")


def explain_argument(failure: Failure, goal: g.Goal) -> Explanation:
    """A built-in refuses an argument, by its signatures or by its model."""
    term, culprit = written_goal(failure), failure.culprit
    title = title_of(term)
    added = len(arguments(term)) - len(written_arguments(term))
    if failure.clause.grammar_rule and added == 2:
        title = f"{title.rpartition('/')[0]}//{len(arguments(term)) - 2}"
    if culprit is None:
        clashing = [(a, t) for a, t in zip(goal.args, failure.found, strict=False) if is_written(a)]
        why = f", as {describe(failure, *clashing[0])}" if clashing else " with these arguments"
        return Explanation(
            "builtin-type", f"{title} cannot succeed{why}", (), tuple(a for a, _ in clashing)
        )
    if isinstance(goal, g.Argument | g.Key):
        described = describe(failure, culprit, failure.found[0])
        return Explanation(
            "builtin-type", f"{described}, and has no {failure.detail}", (), (culprit,)
        )
    position = next((n for n, arg in enumerate(arguments(term)) if arg is culprit), len(_ORDINALS))
    where = f" as its {_ORDINALS[position]} argument" if position < len(_ORDINALS) else ""
    found = (
        failure.found[goal.args.index(culprit)] if isinstance(goal, g.Builtin) else failure.found[0]
    )
    if failure.kind == UNBOUND or found is FREE:
        return explain_unbound(failure, culprit, f"{title} needs a value{where}")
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
    message = f"{title} {verb} {wanted}{where}, but {describe(failure, culprit, found)}"
    return Explanation("builtin-type", message, (), (culprit,))
