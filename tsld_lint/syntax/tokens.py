"""The lexical grammar: a pyparsing token that scans one whole clause."""

from __future__ import annotations

import re
from typing import Any, TypeAlias

import pyparsing

# A match whose `lastindex` is the token's kind, and whose span of that group is the token's.
# What the match holds before that group is layout and comments.
Token: TypeAlias = re.Match[str]

(
    VARIABLE, NAME, COMMA, OPEN, CLOSE, END, QUASI_QUOTATION, OPEN_LIST, CLOSE_LIST, BAR,
    OPEN_COMMENT, SYMBOL, NUMBER, QUOTED, OPEN_CURLY, CLOSE_CURLY, END_OF_TEXT, ILLEGAL,
) = range(1, 19)  # fmt: skip

# The pattern runs over a copy of the text in which each character beyond ASCII has been replaced
# by one that stands for its class. `re` has no Unicode categories, and large sets compile slowly.
_LOWER, _UPPER, _CONTINUES, _SYMBOL, _SOLO, _ILLEGAL = "\x80\x81\x82\x83\x84\x86"
_WORD = r"[a-zA-Z0-9_\x80-\x82]*"
_ESCAPE = r"\\x[0-9a-fA-F]+\\?|\\[0-7]+\\?|\\u[0-9a-fA-F]{4}|\\U[0-9a-fA-F]{8}|\\."
_NUMBER = "|".join(
    (
        rf"0'(?:{_ESCAPE}|''|.)",
        r"0x[0-9a-fA-F]+(?:_\s*[0-9a-fA-F]+)*",
        r"0o[0-7]+(?:(?:_\s*| )[0-7]+)*|0b[01]+(?:(?:_\s*| )[01]+)*",
        r"(?:[12]\d|3[0-6]|[2-9])'[0-9a-zA-Z]+(?:_[0-9a-zA-Z]+)*",
        r"\d+(?:\.\d+(?:Inf|NaN|[eE][+-]?\d+)?|[eE][+-]?\d+|(?:_\s*\d+| \d+)*(?:r\d+)?)",
    )
)


def _pattern(escapes: bool) -> re.Pattern[str]:
    # The closing quote is optional so that the match never fails, and so never backtracks.
    quoted = "|".join(
        rf"{q}[^{q}\\]*(?:(?:{q}{q}|{_ESCAPE})[^{q}\\]*)*{q}?"
        if escapes
        else rf"{q}[^{q}]*(?:{q}{q}[^{q}]*)*{q}?"
        for q in "'\"`"
    )
    kinds = (
        rf"[A-Z_\x81]{_WORD}", rf"[a-z\x80]{_WORD}", ",", r"\(", r"\)", r"\.(?=[\s%]|\Z)",
        r"\{\|[^|]*\|\|.*?\|\}", r"\[", r"\]", r"\|", r"/\*.*",
        r"[-#$&*+./:<=>?@^~\\\x83]+|[!;\x84]", _NUMBER, quoted, r"\{", r"\}", r"\Z", ".",
    )  # fmt: skip
    layout = r"\s*(?:(?:%[^\n]*|/\*.*?\*/)\s*)*"
    return re.compile(f"{layout}(?:{'|'.join(f'({kind})' for kind in kinds)})", re.S | re.A)


_PATTERNS: dict[bool, re.Pattern[str]] = {}
_COMMENT = re.compile(r"%[^\n]*|/\*.*?\*/", re.S)


def classified(text: str) -> str:
    """The text to scan: as long as `text`, with a stand-in for each character beyond ASCII."""
    if text.isascii():
        return text
    return text.translate({ord(c): _class_of(c) for c in set(text) if not c.isascii()})


def _class_of(character: str) -> str:
    from unicodedata import category

    kind = category(character)
    if character.isspace() or character == "\ufeff":
        return " "
    if kind in ("Lu", "Lt"):
        return _UPPER
    if kind[0] == "L" or kind == "Nl":
        return _LOWER
    if kind == "Nd":
        return "9"
    if kind[0] == "M" or kind == "Pc":
        return _CONTINUES
    if kind[0] in "SP":
        return _SYMBOL
    return _SOLO if kind == "No" else _ILLEGAL


def span(token: Token) -> tuple[int, int]:
    return token.span(token.lastindex or 0)


def comments_before(token: Token) -> list[tuple[int, int]]:
    found = _COMMENT.finditer(token.string, token.start(), span(token)[0])
    return [comment.span() for comment in found]


def scan(text: str, start: int, escapes: bool) -> list[Token]:
    """The tokens from `start` up to and with the next full stop, or the end of the text."""
    if escapes not in _PATTERNS:
        _PATTERNS[escapes] = _pattern(escapes)
    tokens = []
    for token in _PATTERNS[escapes].finditer(text, start):
        tokens.append(token)
        if token.lastindex in (END, END_OF_TEXT):
            break
    return tokens


class ClauseTokens(pyparsing.Token):
    """Matches the tokens of one clause. An element for each kind of token is 60 times slower."""

    def __init__(self) -> None:
        super().__init__()
        self.escapes = True
        self.leave_whitespace()

    def parseImpl(self, instring: str, loc: int, do_actions: bool = True) -> tuple[int, Any]:
        tokens = scan(instring, loc, self.escapes)
        return tokens[-1].end(), tokens
