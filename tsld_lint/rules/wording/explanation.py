"""The words for one failure, and the phrases that all of them use."""

from __future__ import annotations

from typing import NamedTuple

from tsld_lint.diagnostic import Location
from tsld_lint.inference.failures import Failure
from tsld_lint.rules.wording.places import is_written, quote
from tsld_lint.syntax.terms import Term, Terms, indicator
from tsld_lint.syntax.writer import write_indicator
from tsld_lint.types.grades import FALSE
from tsld_lint.types.lattice import Type
from tsld_lint.types.type_names import a_type_name


class Explanation(NamedTuple):
    rule: str  # where the goal is an ordinary step of a clause
    message: str
    related: tuple[Location, ...] = ()
    suspects: Terms = ()  # the parts of the goal whose types clash


def written_goal(failure: Failure) -> Term:
    """The goal in the user's text that the failure belongs to, or else its clause's head."""
    goal = failure.goal
    if goal is None:
        return failure.clause.head
    return goal.term if is_written(goal.term) else goal.site.within or failure.clause.head


def title_of(term: Term) -> str:
    return write_indicator(indicator(term) or ("call", 1))


def about_values(failure: Failure) -> bool:
    return failure.kind == FALSE


def describe(failure: Failure, term: Term, found: Type) -> str:
    return f"{quote(failure.clause, term)} is {a_type_name(found, about_values(failure))}"
