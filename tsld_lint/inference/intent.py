"""Signs in the text that a goal is meant to fail or to raise, so that to say so is no news."""

from __future__ import annotations

import re

from tsld_lint.program.clauses import is_fact
from tsld_lint.program.model import Clause, Predicate
from tsld_lint.syntax.terms import Term, Var, arguments, indicator, list_items, match, operands

_EXPECTATIONS = frozenset(
    {"fail", "false", "throws", "error", "exception", "blocked", "fixme", "all", "set", "condition"}
)
_CATCHABLE = frozenset(
    {"type_error", "instantiation_error", "existence_error", "format", "domain_error"}
)
_GIVES_UP = re.compile(r"throw|halt|fail|false|assertion|print_message|must_be|.*error.*")
_EXCUSES = re.compile(r"catch|\\\+|->|;|\bnot\(|ignore\(|findall\(|assert")


def is_expected_to_fail(clause: Clause) -> bool:
    """Whether the clause is a plunit test that may pass, or be skipped, without succeeding."""
    if indicator(clause.head) not in (("test", 1), ("test", 2)):
        return False
    listed = [*arguments(clause.head)[1:], clause.module.test_options]
    options = [o for each in listed if each for o in list_items(each)[0] or (each,)]
    return any((indicator(option) or ("", 0))[0] in _EXPECTATIONS for option in options)


def expects_errors(catcher: Term) -> bool:
    formal = (match(catcher, "error", 2) or (catcher,))[0]
    return type(formal) is Var or (indicator(formal) or ("", 0))[0] in _CATCHABLE


def is_defensive(branch: Term) -> bool:
    """Whether the branch only reports that something is amiss."""
    return any(
        _GIVES_UP.fullmatch((indicator(goal) or ("", 0))[0]) for goal in operands(branch, ",")
    )


def is_table_of_facts(predicate: Predicate) -> bool:
    return all(map(is_fact, predicate.clauses))


def is_setting(predicate: Predicate) -> bool:
    """One fact such as `log_level(none)`, which is there to be edited."""
    return len(predicate.clauses) == 1 and predicate.key[1] == 1 and is_table_of_facts(predicate)


def may_excuse_its_goal(predicate: Predicate) -> bool:
    """Whether a meta-predicate may be one, like `must_fail/1`, that wants its goal to go wrong."""
    return not predicate.closed or any(
        _EXCUSES.search(clause.source.text, clause.sentence.start, clause.sentence.end)
        or len(predicate.clauses) > 1
        or any(
            isinstance(clause.module.resolve(indicator(goal) or ("call", 1)), Predicate)
            for goal in operands(clause.body, ",")
        )
        for clause in predicate.clauses
    )
