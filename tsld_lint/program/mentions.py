"""The names that a text holds anywhere: as goals, closures, data or in declarations."""

from __future__ import annotations

from collections.abc import Iterable

from tsld_lint.syntax.terms import Atom, Compound, String, Term, subterms


def names_in(terms: Iterable[Term]) -> set[str]:
    found = set()
    for part in (part for term in terms for part in subterms(term)):
        if isinstance(part, Atom | Compound):
            found.add(part.name)
        elif type(part) is String:
            found.add(part.value)
    return found
