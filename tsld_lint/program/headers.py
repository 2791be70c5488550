"""PlDoc headers that name types, such as `%! len(+List:list, -N:integer) is det.`"""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from tsld_lint.program.model import Predicate, Program
from tsld_lint.syntax.notation import Notation
from tsld_lint.syntax.reader import Sentence, read_term
from tsld_lint.syntax.source import Source
from tsld_lint.syntax.terms import Indicator, Term

_HEADER = re.compile(r"^(?:%[!%]|/\*\*)[ \t]+([a-z]\w*)\(", re.M)
_PIECE = r"[(\[{]|[)\]}]|,|\n%!?|\n|[^(\[{)\]},\n]+"
_ARGUMENT = r"([-+?@!:]*)\s*([A-Z_]\w*)\s*:\s*(.+)"


class HeaderArgument(NamedTuple):
    name: str
    is_output: bool
    type: Term | None
    type_text: str


class Header(NamedTuple):
    arguments: tuple[HeaderArgument, ...]
    source: Source
    start: int
    end: int


_UNTYPED = HeaderArgument("", False, None, "")


def headers_of(predicate: Predicate) -> Sequence[Header]:
    """One for each of its modes, or none unless each of them names a type."""
    program = predicate.module.program
    return (
        _read_headers(program).get(predicate.key, ()) if predicate.module is program.module else ()
    )


@lru_cache(maxsize=256)
def _read_headers(program: Program) -> dict[Indicator, list[Header]]:
    found: dict[Indicator, list[Header]] = {}
    for source in (text.source for text in program.texts.values()):
        for opening in _HEADER.finditer(source.text):
            texts, end = _split_arguments(source.text, opening.end())
            arity = len(texts) + 2 * source.text.startswith("//", end)
            typed = tuple(_argument(text, program.notation) for text in texts)
            found.setdefault((opening[1], arity), []).append(
                Header(typed, source, opening.start(1), end)
            )
    return {
        key: headers
        for key, headers in found.items()
        if all(any(argument.type for argument in header.arguments) for header in headers)
    }


def _split_arguments(text: str, start: int) -> tuple[list[str], int]:
    """The arguments up to the closing bracket, over comment lines, and the offset after it."""
    texts, depth = [""], 0
    for piece in re.compile(_PIECE).finditer(text, start):
        depth += (piece[0] in "([{") - (piece[0] in ")]}")
        if depth < 0:
            return texts, piece.end()
        if piece[0] == "\n":
            break
        if piece[0] == "," and not depth:
            texts.append("")
        elif piece[0][0] != "\n":
            texts[-1] += piece[0]
    return [], start


def _argument(text: str, notation: Notation) -> HeaderArgument:
    named = re.fullmatch(_ARGUMENT, text.strip()) if ":" in text else None
    if named is None:
        return _UNTYPED
    mode, name, type_text = named.groups()
    sentence = read_term(type_text, notation)
    term = sentence.term if isinstance(sentence, Sentence) else None
    return HeaderArgument(name, mode.startswith("-"), term, type_text)
