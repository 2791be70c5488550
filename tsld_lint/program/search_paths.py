"""From a file specification, such as `library(lists)` or `'../db'`, to the paths that it means."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence

from tsld_lint.syntax.terms import Atom, Compound, Number, String, Term, list_items, operands

EXTENSIONS = (".pl", ".prolog", ".pro", "")


def canonical(path: str) -> str:
    """One spelling for each file: relative if it is under the working folder, else absolute."""
    absolute = os.path.abspath(path)
    return absolute.removeprefix(os.path.join(os.getcwd(), ""))


def split_alias(specification: Term) -> tuple[str | None, str] | None:
    """The alias and the path of a specification, if its text shows them."""
    alias = None
    if type(specification) is Compound and len(specification.args) == 1:
        alias, specification = specification.name, specification.args[0]
    segments = [_segment(part) for part in operands(specification, "/")]
    return (alias, "/".join(segments)) if all(segments) else None


def _segment(term: Term) -> str:
    if type(term) is Atom:
        return term.name
    if type(term) is String:
        return term.value
    codes = [item.value for item in list_items(term)[0] if type(item) is Number]
    return "".join(chr(code) for code in codes if type(code) is int and 0 < code < 0xD800)


def candidates(path: str, folders: Sequence[str]) -> Iterator[str]:
    for folder in folders:
        base = canonical(os.path.join(folder, path))
        if base.endswith(EXTENSIONS[:-1]):
            yield base
        else:
            yield from (base + extension for extension in EXTENSIONS)
