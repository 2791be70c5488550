"""The rules. Each has a page in `pages/`, which `explain`, the docs and SARIF all show."""

from __future__ import annotations

import os
from typing import NamedTuple

from tsld_lint.rules.diagnostic import Level


class Rule(NamedTuple):
    name: str
    level: Level
    default: bool
    summary: str


RULES = {
    rule.name: rule
    for rule in (
        Rule("syntax-error", "error", True, "The clause cannot be read."),
        Rule("blamed-clause", "error", True, "A call or unification is wrong on every derivation."),
        Rule("query-type-error", "error", True, "A query or a directive is wrong for the program."),
        Rule("builtin-type", "error", True, "A built-in is given a type that it cannot take."),
        Rule("arithmetic-type", "error", True, "Arithmetic is given what it cannot evaluate."),
        Rule("unbound-argument", "error", True, "An unbound variable is where a value is needed."),
        Rule("format-arguments", "error", True, "A format template and its arguments disagree."),
        Rule("runtime-type-error", "error", True, "Following a call leads to a type error."),
        Rule("impossible-test", "warning", True, "A test is decided by types alone."),
        Rule("wrong-arity", "warning", True, "The predicate exists only with another arity."),
        Rule("undefined-predicate", "warning", True, "Nothing defines the predicate."),
        Rule("doc-mismatch", "warning", True, "A call or clause contradicts its PlDoc header."),
        Rule("never-matches", "warning", True, "The types agree, but the values never do."),
        Rule("corner-case-only", "warning", True, "A goal is wrong but for a corner case."),
        Rule("nested-tail", "warning", True, "The rest of a list is written as one of its items."),
        Rule("unused-suppression", "warning", True, "A suppression comment hides nothing."),
        Rule("not-checked", "note", True, "Something was skipped or assumed."),
    )
}


def page(name: str) -> str:
    """The rule's page, in Markdown."""
    path = os.path.join(os.path.dirname(__file__), "pages", f"{name}.md")
    with open(path, encoding="utf-8") as file:
        return file.read()
