"""What a character beyond ASCII is to each Prolog system: a letter, a symbol, a bracket, ...

The scanner runs over a copy of the text in which each such character has been replaced by one
that stands for its class. `re` has no Unicode categories, and large sets compile slowly.
"""

from __future__ import annotations

from enum import Enum
from unicodedata import category, mirrored

LOWER, UPPER, CONTINUES, SYMBOL, SOLO, SOLO_OR_CONTINUES, ILLEGAL = "\x80\x81\x82\x83\x84\x85\x86"
# SWI-Prolog 10's quotes. An opening one stands as the same item of OPENS, a closing one of CLOSES.
_OPENING_QUOTES = "\u00ab\u2018\u201c\u2039\u2e02\u2e04\u2e09\u2e0c\u2e1c\u2e20"
_CLOSING_QUOTES = "\u00bb\u2019\u201d\u203a\u2e03\u2e05\u2e0a\u2e0d\u2e1d\u2e21"
QUOTES = dict(zip(_OPENING_QUOTES, _CLOSING_QUOTES, strict=True))
OPENS = "\x90\x91\x92\x93\x94\x95\x96\x97\x98\x99"
CLOSES = "\xb0\xb1\xb2\xb3\xb4\xb5\xb6\xb7\xb8\xb9"

# Any other bracket is closed by the next code point.
_BRACKETS_APART = {
    "{": "}", "\u298d": "\u2990", "\u298f": "\u298e", "\uff3b": "\uff3d", "\uff5b": "\uff5d",
}  # fmt: skip
_LAYOUT = "\x85\u200e\u200f\u2028\u2029\ufeff"
_SMALL_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉"
# These continue a name since Unicode 15.1, which is later than some Pythons' tables.
_JOINERS = "\u200c\u200d\u30fb\uff65"


class Alphabet(Enum):
    SWI_9 = "symbols join as ASCII's do"
    SWI_10 = "each symbol stands alone, and brackets and quotes come in pairs"
    SCRYER = "whatever is not layout continues a name"


def stand_in(character: str, alphabet: Alphabet) -> str:
    if alphabet is Alphabet.SWI_10:
        return _in_swi_10(character)
    if character.isspace() or character == "\ufeff":
        return " "
    return _in_swi_9(character) if alphabet is Alphabet.SWI_9 else _in_scryer(character)


def closing_bracket(opening: str) -> str:
    return _BRACKETS_APART.get(opening) or chr(ord(opening) + 1)


def _in_swi_9(character: str) -> str:
    kind = category(character)
    if kind == "Lu":
        return UPPER
    if kind[0] == "L" or kind == "Nl":
        return LOWER
    if kind == "Nd":
        return "9"
    if kind[0] == "M" or kind == "Pc":
        return CONTINUES
    if kind[0] in "SP":
        return SYMBOL
    return SOLO if kind == "No" else ILLEGAL


def _in_swi_10(character: str) -> str:
    kind = category(character)
    if character in _LAYOUT:
        return " "
    if character in _OPENING_QUOTES:
        return OPENS[_OPENING_QUOTES.index(character)]
    if character in _CLOSING_QUOTES:
        return CLOSES[_CLOSING_QUOTES.index(character)]
    if kind in ("Ps", "Pe") and mirrored(character):
        return "{" if kind == "Ps" else "}"
    # What this Python does not know may be a letter or a symbol by now. Either can be an atom.
    if character.isidentifier() or kind == "Cn":
        return UPPER if kind == "Lu" else LOWER
    if f"a{character}".isidentifier() or character in _SMALL_DIGITS + _JOINERS:
        return SOLO_OR_CONTINUES if kind[0] in "SP" else CONTINUES
    return SOLO if kind[0] in "SP" else ILLEGAL


def _in_scryer(character: str) -> str:
    if character.isupper() and category(character) != "Lt":
        return UPPER
    if character.isalpha() or character.islower():
        return LOWER
    return ILLEGAL if category(character) == "Cc" else CONTINUES
