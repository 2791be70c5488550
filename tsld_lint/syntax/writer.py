"""Terms to text that reads back as the same term."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from typing import TYPE_CHECKING

from tsld_lint.syntax.notation import ARGUMENT_PRIORITY, MAX_PRIORITY, Notation
from tsld_lint.syntax.terms import (
    CONS,
    DICT,
    QUASI_QUOTATION,
    Atom,
    Compound,
    Indicator,
    Nil,
    Number,
    String,
    Term,
    Var,
    list_items,
)

if TYPE_CHECKING:
    from fractions import Fraction

_SYMBOLS = "#$&*+-./:<=>?@^~\\"
_ESCAPES = {"\\": "\\\\", "\n": "\\n", "\t": "\\t", "\r": "\\r", "\a": "\\a", "\b": "\\b"}
_SPACED = frozenset({":-", "-->", "=>", "->", "*->", ";"})
_COMPARISON_PRIORITY = 700
_DIGITS_AT_ONCE = 4000  # Python's `str` refuses much more


def write_atom(name: str) -> str:
    word = name[:1].islower() and re.fullmatch(r"\w+", name)
    symbolic = name and not name.strip(_SYMBOLS) and name != "." and not name.startswith("/*")
    return name if word or symbolic or name in ("!", ";", "{}") else _quote(name, "'")


def write_indicator(key: Indicator) -> str:
    return f"{write_atom(key[0])}/{key[1]}"


def write_number(value: int | float | Fraction) -> str:
    if isinstance(value, int):
        return _integer(value)
    if not isinstance(value, float):
        return f"{_integer(value.numerator)}r{_integer(value.denominator)}"
    if math.isnan(value):
        return "1.5NaN"
    if math.isinf(value):
        return "1.0Inf" if value > 0 else "-1.0Inf"
    digits, _, exponent = repr(value).partition("e")
    return digits + ".0" * ("." not in digits) + (f"e{int(exponent):+}" if exponent else "")


def print_number(value: int | float | Fraction) -> str:
    """As SWI-Prolog prints it. Baselines hold `write_number`'s spelling, so that one stays."""
    text = write_number(value)
    whole = re.fullmatch(r"(-?\d)(\d{15})\.0", text)
    return f"{whole[1]}.{whole[2].rstrip('0') or '0'}e+15" if whole else text


def write_term(
    term: Term,
    notation: Notation,
    *,
    priority: int = MAX_PRIORITY,
    quoted: bool = True,
    spaced: bool = True,
    limit: int | None = None,
    numbers: Callable[[int | float | Fraction], str] = write_number,
) -> str:
    """As `writeq/1`, or `write/1` if not `quoted`. Text beyond `limit` characters becomes `...`.

    `spaced` adds the spaces that a programmer would: after commas and around comparisons.
    """
    layout = _Layout(notation, quoted, spaced, numbers)
    pieces: list[str] = []
    length = 0
    pending: list[str | tuple[Term, int]] = [(term, priority)]
    while pending:
        item = pending.pop()
        if not isinstance(item, str):
            pending += reversed(layout.parts(*item))
        elif item:
            if pieces and _would_fuse(pieces[-1][-1], item[0]):
                item = " " + item
            pieces.append(item)
            length += len(item)
            if limit is not None and length > limit:
                return "".join(pieces)[:limit] + "..."
    return "".join(pieces)


class _Layout:
    """One level of a term: text, and the parts that are still to write with their priorities."""

    def __init__(
        self,
        notation: Notation,
        quoted: bool,
        spaced: bool,
        numbers: Callable[[int | float | Fraction], str],
    ) -> None:
        self.numbers = numbers
        self.notation = notation
        self.quoted = quoted
        self.spaced = spaced
        self.comma = ", " if spaced else ","

    def parts(self, term: Term, priority: int) -> list[str | tuple[Term, int]]:
        if isinstance(term, Var):
            return [term.name]
        if isinstance(term, Number):
            return [self.numbers(term.value)]
        if isinstance(term, String):
            return [_quote(term.value, '"') if self.quoted else term.value]
        if isinstance(term, Nil):
            return ["[]"]
        if isinstance(term, Atom):
            return [self._name(term.name)]
        return self._compound(term, priority)

    def _name(self, name: str) -> str:
        return write_atom(name) if self.quoted else name

    def _compound(self, term: Compound, priority: int) -> list[str | tuple[Term, int]]:
        name, args = term.name, term.args
        if name == CONS and len(args) == 2:
            items, tail = list_items(term)
            rest = () if type(tail) is Nil else ("|", self._argument(tail))
            return ["[", *self._arguments(items), *rest, "]"]
        if name == "{}" and len(args) == 1:
            return ["{", (args[0], MAX_PRIORITY), "}"]
        if name == QUASI_QUOTATION:
            return ["{|...||...|}"]
        if name == DICT and len(args) % 2:  # a dict that is called as a closure gains arguments
            pairs: list[str | tuple[Term, int]] = []
            for key, value in zip(args[1::2], args[2::2], strict=True):
                pairs += (self.comma, (key, 0), ":", self._argument(value))
            return [(args[0], 0), "{", *pairs[1:], "}"]
        own, parts = self._operation(term)
        if not parts:
            return [self._name(name) + "(", *self._arguments(list(args)), ")"]
        return ["(", *parts, ")"] if own > priority else parts

    def _operation(self, term: Compound) -> tuple[int, list[str | tuple[Term, int]]]:
        name, args, text = term.name, term.args, self._name(term.name)
        if len(args) == 2 and name != "." and (infix := self.notation.infix.get(name)):
            roomy = self.spaced and (infix.priority >= _COMPARISON_PRIORITY or name in _SPACED)
            if name in (",", "|"):
                text = self.comma if name == "," else "|"
            elif roomy or name[0].isalpha():
                text = f" {text} "
            left, right = self._operand(args[0], infix.left), self._operand(args[1], infix.right)
            return infix.priority, [*left, text, *right]
        if len(args) == 1 and (prefix := self.notation.prefix.get(name)):
            operand = self._operand(args[0], prefix.right)
            apart = name[0].isalpha() or self._misread_after_prefix(args[0], prefix.right)
            if apart and name == "-" and self.notation.loose_minus and len(operand) == 1:
                operand = ["(", (args[0], MAX_PRIORITY), ")"]  # `- 1` would be a number
            return prefix.priority, [text, " " if apart else "", *operand]
        if len(args) == 1 and (postfix := self.notation.postfix.get(name)):
            return postfix.priority, [*self._operand(args[0], postfix.left), text]
        return 0, []

    def _misread_after_prefix(self, term: Term, priority: int) -> bool:
        """Whether the term starts with a bracket or a digit, which would bind to the operator."""
        while type(term) is Compound:
            own, parts = self._operation(term)
            if own > priority or term.name == "{}":
                return True
            if not parts or isinstance(parts[0], str):
                return parts[:1] == ["("]
            term, priority = parts[0]
        return type(term) is Number or (
            type(term) is Atom and (term.name == "{}" or self.notation.is_operator(term.name))
        )

    def _operand(self, term: Term, priority: int) -> list[str | tuple[Term, int]]:
        if type(term) is Atom and self.notation.is_operator(term.name):
            return ["(", self._name(term.name), ")"]
        return [(term, priority)]

    def _argument(self, term: Term) -> tuple[Term, int]:
        return term, ARGUMENT_PRIORITY

    def _arguments(self, items: list[Term]) -> list[str | tuple[Term, int]]:
        return [part for item in items for part in (self.comma, self._argument(item))][1:]


def _would_fuse(before: str, after: str) -> bool:
    if before in _SYMBOLS:
        return after in _SYMBOLS
    return (before.isalnum() or before in "_'") and (after.isalnum() or after in "_'")


def _quote(text: str, quote: str) -> str:
    def escaped(character: str) -> str:
        if character == quote:
            return "\\" + quote
        printable = character if character.isprintable() else f"\\x{ord(character):X}\\"
        return _ESCAPES.get(character, printable)

    return quote + "".join(map(escaped, text)) + quote


def _integer(value: int) -> str:
    digits = value.bit_length() * 3 // 10
    if digits < _DIGITS_AT_ONCE:
        return str(value)
    high, low = divmod(abs(value), 10 ** (digits // 2))
    return "-" * (value < 0) + _integer(high) + _integer(low).zfill(digits // 2)
